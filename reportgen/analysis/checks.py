"""One condition's verdicts, as the rows and the working that a reader can follow."""

import numpy as np

from reportgen.analysis.numbers import known
from reportgen.analysis.results import Check, Side, WeatherWorking, Working
from reportgen.criteria.judging import Verdicts
from reportgen.criteria.rules import RuleSet

SIDES: tuple[Side, Side] = ("starboard", "port")


def checks_of(verdicts: Verdicts) -> tuple[Check, ...]:
    return tuple(
        Check(
            id=criterion.id,
            clause=criterion.clause,
            title=criterion.title,
            required=known(verdicts.required[row, 0]),
            actual=known(verdicts.actual[row, 0]),
            unit=criterion.unit,
            passed=bool(verdicts.passed[row, 0]),
            is_minimum=criterion.is_minimum,
            margin=known(verdicts.margin[row, 0]),
            side=SIDES[verdicts.side[row, 0]],
        )
        for row, criterion in enumerate(verdicts.criteria)
        if verdicts.counts[row, 0]
    )


def working_of(rule_sets: tuple[RuleSet, ...], verdicts: Verdicts, side: int) -> tuple[Working, ...]:
    """The weather criterion has a table of its own, so a set's steps toward it are left out."""
    return tuple(
        Working(key, value.title, known(verdicts.values[side][key][0]), value.unit)
        for rule_set in rule_sets
        for value in rule_set.values
        if (key := f"{rule_set.id}/{value.name}")
        and not (len(rule_set.values) == 1 and "weather_ratio" in rule_set.words)
    )


def weather_of(verdicts: Verdicts, preferred: int) -> WeatherWorking | None:
    """On the side with the lower b/a."""
    if not verdicts.sides[0].gusts:
        return None
    gusts = [next(iter(measures.gusts.values())) for measures in verdicts.sides]
    ratios = [np.nan_to_num(gust.area_ratio[0], nan=-np.inf) for gust in gusts]
    side = 1 - preferred if ratios[1 - preferred] < ratios[preferred] - 1e-4 else preferred
    gust, ship = gusts[side], verdicts.sides[side].stability.ship
    return WeatherWorking(
        side=SIDES[side],
        pressure=float(gust.pressure[0]),
        wind_area=ship.wind_area,
        wind_arm=ship.wind_arm,
        breadth=ship.breadth,
        lwl=ship.lwl,
        draft=ship.draft,
        block_coefficient=ship.block_coefficient,
        x1=float(gust.roll.x1[0]),
        x2=float(gust.roll.x2[0]),
        k=float(gust.roll.k[0]),
        r=float(gust.roll.r[0]),
        c=float(gust.roll.c[0]),
        s=known(gust.roll.s[0]),
        roll_period=known(gust.roll.period[0]),
        roll_angle=known(np.degrees(gust.roll.angle[0])),
        steady_lever=float(gust.steady_lever[0]),
        gust_lever=float(gust.gust_lever[0]),
        steady_heel=known(np.degrees(gust.steady_heel[0])),
        gust_heel=known(np.degrees(gust.gust_heel[0])),
        end_angle=known(np.degrees(gust.end[0])),
        area_a=known(gust.area_a[0]),
        area_b=known(gust.area_b[0]),
    )
