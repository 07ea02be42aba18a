"""The few cases that are worth a picture: those that govern or fail."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from reportgen.analysis.damage.condition_cases import judged_cases, least_margin
from reportgen.analysis.damage.drawings import section_through
from reportgen.analysis.damage.fillings import FULL, TankContents, tank_contents
from reportgen.analysis.damage.loads import loads_at
from reportgen.analysis.damage.results import DamagedCase, FeaturedCase
from reportgen.analysis.damage.ship import floodable_ship
from reportgen.analysis.damage.trials import case_table
from reportgen.analysis.hydrostatics.upright import float_upright
from reportgen.analysis.limits.results import Limit
from reportgen.analysis.stability.rule_geometry import RuleGeometry
from reportgen.geometry.mesh import Mesh
from reportgen.hull.damage import DamagePlan

_MOST_IN_CONDITIONS, _MOST_AT_LIMITS = 8, 3

Pair = tuple[str, DamagedCase]  # with the name of its condition


def featured_cases(
    geometry: RuleGeometry, shape: Mesh, plan: DamagePlan, pairs: Sequence[Pair], limits: Sequence[Limit]
) -> tuple[FeaturedCase, ...]:
    """From pairs that have the worst first: each condition's worst case, other failures, and cases that set limits."""
    of_condition, of_kind, of_case = dict[str, Pair](), dict[object, Pair](), dict[object, Pair]()
    failures = [pair for pair in pairs if not pair[1].passed]
    for pair in pairs:
        of_condition.setdefault(pair[0], pair)
    for pair in failures:
        of_kind.setdefault((pair[1].outcome, pair[1].governing), pair)
    # One of each kind of failure comes before a second of any. A ship that sinks looks the same each time.
    for pair in (*of_condition.values(), *of_kind.values(), *(pair for pair in failures if not pair[1].sinks)):
        of_case.setdefault(_likeness(plan, pair[1]), pair)
    chosen = sorted(list(of_case.values())[:_MOST_IN_CONDITIONS], key=lambda pair: least_margin(pair[1]))
    featured = [*(FeaturedCase(case, name) for name, case in chosen), *_at_limits(geometry, plan, limits)]
    return tuple(
        replace(one, section=section_through(shape, plan.spaces, plan.cases[one.case.number - 1].floods))
        for one in featured
    )


def _likeness(plan: DamagePlan, case: DamagedCase) -> tuple[str, ...]:
    """The same for a case and its mirror image."""
    bodies = (plan.spaces[number].body for number in plan.cases[case.number - 1].floods)
    return tuple(sorted(f"{body.volume:.4g} {body.centroid[0]:.4g} {body.centroid[2]:.4g}" for body in bodies))


def _at_limits(geometry: RuleGeometry, plan: DamagePlan, limits: Sequence[Limit]) -> Iterator[FeaturedCase]:
    """Each case that sets a limit, at its row that is nearest to the design draft."""
    numbers, rows = {case.name: number for number, case in enumerate(plan.cases)}, dict[int, Limit]()
    for limit in sorted(limits, key=lambda one: (abs(one.draft - geometry.hull.draft), abs(one.trim))):
        if limit.damage_case in numbers:
            rows.setdefault(numbers[limit.damage_case], limit)
    if rows:
        contents = tank_contents(floodable_ship(geometry))
        for number, limit in list(rows.items())[:_MOST_AT_LIMITS]:
            yield _at_limit(contents, plan, number, limit)


def _at_limit(contents: TankContents, plan: DamagePlan, number: int, limit: Limit) -> FeaturedCase:
    """With G at the damage limit, or at the intact one if there is none, and the worst filling that can be found."""
    ship, table = contents.ship, case_table(contents.ship, plan)
    state = float_upright(ship.hull, ship.geometry.midship, limit.draft, limit.trim)
    kg = next(height for height in (limit.kg_damage, limit.kg_intact, limit.draft) if height is not None)
    is_open = table.permeability[number] > 0
    fillings = contents.likely_worst(is_open)
    for _ in range(3):
        same = np.zeros(len(fillings), int)
        loads = contents.aboard(loads_at(ship, [state], [kg]).take(same), np.array(fillings))
        cases = judged_cases(plan, plan.rule_sets, table.take(same + number, loads), same + number)
        row = min(range(len(cases)), key=lambda one: least_margin(cases[one]))
        if (cases[row].margin or 0) < 2e-4 * ship.breadth:
            break
        fillings = [fillings[row], *contents.variations(fillings[row], is_open)]
    shares = loads.liquid_volume[row] / ship.bodies.volume
    fills = {ship.spaces[n].name: float(shares[n]) for n in np.flatnonzero(is_open & (contents.mass[:, FULL] > 0))}
    return FeaturedCase(cases[row], None, limit.draft, limit.trim, kg, limit.kg_damage is not None, fills)
