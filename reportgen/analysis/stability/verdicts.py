"""One condition's verdicts, as the rows and the working that a reader can follow."""

import numpy as np

from reportgen.analysis.numbers import angle_if_reached, known, plain
from reportgen.analysis.stability.results import Check, Side, WeatherWorking, Working
from reportgen.criteria.judging import Verdicts
from reportgen.criteria.measures import Measures
from reportgen.criteria.rules import RuleSet

SIDES: tuple[Side, Side] = ("starboard", "port")


def checks_of(verdicts: Verdicts, column: int = 0, side: Side | None = None) -> tuple[Check, ...]:
    """The criteria that count, for one load. Each is on its own worse side, unless the load has but one."""
    passed = verdicts.passed[:, column]
    return tuple(
        Check(
            id=criterion.id,
            clause=criterion.clause,
            title=criterion.title,
            required=known(verdicts.required[row, column]),
            actual=known(verdicts.actual[row, column]),
            unit=criterion.unit,
            passed=bool(passed[row]),
            is_minimum=criterion.is_minimum,
            margin=known(verdicts.margin[row, column]),
            side=side or SIDES[verdicts.side[row, column]],
        )
        for row, criterion in enumerate(verdicts.criteria)
        if verdicts.counts[row, column]
    )


def working_of(rule_sets: tuple[RuleSet, ...], verdicts: Verdicts, side: int) -> tuple[Working, ...]:
    """The sets' inputs and values, less those that only serve criteria which do not count.

    The weather criterion has a table of its own, so a set's one step toward it is left out too.
    """
    counted = {one.id for one, counts in zip(verdicts.criteria, verdicts.counts[:, 0], strict=True) if counts}
    rows = []
    for rule_set in rule_sets:
        given = [one for one in rule_set.inputs if not np.isnan(one.value)]
        steps = [(one.name, one.title + f": {one.choice}" * bool(one.choice), one.unit) for one in given]
        steps += [(one.name, one.title, one.unit) for one in rule_set.values]
        if len(steps) == 1 and "weather_ratio" in rule_set.words:
            continue
        behind = {one.id: rule_set.names_behind(one) for one in rule_set.criteria}
        for name, title, unit in steps:
            users = {criterion for criterion, names in behind.items() if name in names}
            if not users or users & counted:
                key = f"{rule_set.id}/{name}"
                rows.append(Working(key, title, known(verdicts.values[key][side]), unit))
    return tuple(rows)


def measures_of(verdicts: Verdicts) -> list[Measures]:
    """One for each class of opening at which a rule set's curve ends."""
    return list(dict.fromkeys(one.measures for one in verdicts.scopes if isinstance(one.measures, Measures)))


def area_bounds(verdicts: Verdicts, side: int) -> tuple[float, ...]:
    """The heels at which the criteria's areas start and stop, up to flooding."""
    bounds = np.array(
        [
            np.clip(bound[side], 0, np.degrees(measures.stability.flooding_angle[side]))
            for measures in measures_of(verdicts)
            for span in measures.spans
            for bound in span
        ]
    )
    return plain(np.unique(bounds[np.isfinite(bounds)].round(6)))


def weather_of(verdicts: Verdicts, preferred: int) -> WeatherWorking | None:
    """On the side with the lower b/a."""
    measures = next((one for one in measures_of(verdicts) if one.gusts), None)
    if measures is None:
        return None
    gust, ship = next(iter(measures.gusts.values())), measures.stability.ship
    ratios = np.nan_to_num(gust.area_ratio, nan=-np.inf)
    side = 1 - preferred if ratios[1 - preferred] < ratios[preferred] - 1e-4 else preferred
    return WeatherWorking(
        side=SIDES[side],
        pressure=float(gust.pressure[side]),
        wind_area=float(measures.spread(ship.wind_area)[side]),
        wind_arm=float(measures.spread(ship.wind_arm)[side]),
        breadth=ship.breadth,
        lwl=float(measures.spread(ship.lwl)[side]),
        draft=float(measures.spread(ship.draft)[side]),
        block_coefficient=float(measures.spread(ship.block_coefficient)[side]),
        sharp_bilge=ship.sharp_bilge,
        bilge_keel_area=ship.bilge_keel_area,
        x1=float(gust.roll.x1[side]),
        x2=float(gust.roll.x2[side]),
        k=float(gust.roll.k[side]),
        r=float(gust.roll.r[side]),
        c=float(gust.roll.c[side]),
        s=known(gust.roll.s[side]),
        roll_period=known(gust.roll.period[side]),
        roll_angle=known(np.degrees(gust.roll.angle[side])),
        steady_lever=float(gust.steady_lever[side]),
        gust_lever=float(gust.gust_lever[side]),
        steady_heel=known(np.degrees(gust.steady_heel[side])),
        gust_heel=known(np.degrees(gust.gust_heel[side])),
        end_angle=known(np.degrees(gust.end[side])),
        area_a=known(gust.area_a[side]),
        area_b=known(gust.area_b[side]),
        flooding_angle=angle_if_reached(measures.stability.flooding_angle[side]),
    )
