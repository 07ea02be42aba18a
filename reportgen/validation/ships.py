"""Hulls, against formulas that share no code with the engine."""

from collections.abc import Iterator
from math import atan, cos, degrees, radians, sin, sqrt, tan

from scipy.optimize import brentq

from reportgen.validation.cases import Case, Trial, run

_SMALL_BOX = 'draft = 2\ngeometry = { shape = "box", length = 20, breadth = 5, depth = 4 }\ntables.drafts = [2]\n'
_BM = 25 / 24


def _wall_sided(gm: float, bm: float, heel: float) -> float:
    """GZ in m, for a heel in radians, while the deck edge is dry and the bilge wet."""
    return sin(heel) * (gm + bm / 2 * tan(heel) ** 2)


def _area(gm: float, bm: float, heel: float) -> float:
    """Its integral from upright, in m·rad."""
    return gm * (1 - cos(heel)) + bm / 2 * (1 / cos(heel) + cos(heel) - 2)


def ship_cases() -> Iterator[Case]:
    yield from (case() for case in (_box, _tank, _wigley, _catamaran, _weather))


def _box() -> Case:
    loads = "{ draft = 2, kg = 1.5 }, { draft = 2, kg = 2.1 }, { draft = 2, kg = 1.5, tcg = 0.05 }"
    results = run(f"{_SMALL_BOX}conditions = [{loads}, {{ draft = 2, kg = 1.5, lcg = 10.3 }}]")
    row, (level, lolling, listing, trimmed), gm = results.design, results.conditions, 1 + _BM - 1.5
    gz = dict(zip(level.curve.heel, level.curve.gz, strict=True))
    heel = brentq(lambda angle: _wall_sided(gm, _BM, angle) - 0.05 * cos(angle), 0, 0.5)
    pitch = brentq(lambda angle: _wall_sided(50 / 3 - 0.5, 50 / 3, angle) - 0.3 * cos(angle), 0, 0.1)
    trials = (
        Trial("Volume", "m³", 200, row.volume, 1e-7),
        Trial("Wetted area", "m²", 200, row.wetted_area, 1e-7),
        Trial("KB", "m", 1, row.kb, 1e-9),
        Trial("BMt, B²/12T", "m", _BM, row.bmt, 1e-9),
        Trial("BMl, L²/12T", "m", 50 / 3, row.bml, 1e-9),
        *(Trial(f"GZ at {a}°, KG 1.5", "m", _wall_sided(gm, _BM, radians(a)), gz[a], 1e-6) for a in (10, 35)),
        Trial("GZ at 90°, D/2 − KG", "m", 0.5, gz[90], 1e-6),
        Trial("Loll, KG 2.1", "°", degrees(atan(sqrt(2 * (1.1 - _BM) / _BM))), abs(lolling.heel or 0), 1e-3),
        Trial("Heel, G 0.05 m to port", "°", -degrees(heel), listing.heel, 1e-3),
        Trial("Trim, G 0.3 m forward", "m", -20 * tan(pitch), trimmed.trim, 1e-5),
    )
    return Case("Box, 20 × 5 × 4 m at draft 2 m", "The wall-sided formula.", trials)


def _tank() -> Case:
    tank = 'tanks = [{ name = "T", box = [8, 12, -1.5, 1.5, 0, 2], density = 1 }]\n'
    load = "conditions = [{ weights = [{ mass = 193, lcg = 10, vcg = 1.5 }], fills = { T = 0.5 } }]"
    results = run(_SMALL_BOX + tank + load)
    condition, loss, kg = results.conditions[0], 9 / 205, (193 * 1.5 + 12 * 0.5) / 205
    gz, gm = dict(zip(condition.curve.heel, condition.curve.gz, strict=True)), 1 + _BM - kg - loss
    trials = (
        Trial("Capacity", "m³", 24, results.tanks[0].capacity, 1e-7),
        Trial("Displacement", "t", 205, condition.displacement, 1e-7),
        Trial("Free-surface correction, ρ·i/Δ", "m", loss, condition.free_surface_correction, 1e-9),
        Trial("Fluid GM", "m", gm, condition.gm, 1e-6),
        *(Trial(f"GZ at {a}°", "m", _wall_sided(gm, _BM - loss, radians(a)), gz[a], 1e-6) for a in (5, 20, 30)),
    )
    basis = "The wall-sided formula: 193 t at z = 1.5 m, and a 4 × 3 × 2 m tank half full of fresh water."
    return Case("The same box with a slack tank", basis, trials)


def _wigley() -> Case:
    length, breadth, draft = 100, 10, 6.25
    sizes = f"length = {length}, breadth = {breadth}, draft = {draft}, depth = 10"
    row = run(f'draft = {draft}\ncriteria = []\ngeometry = {{ shape = "wigley", {sizes} }}\ntables.drafts = 5').design
    values = (
        ("Volume, 4LBT/9", "m³", 4 * length * breadth * draft / 9, row.volume),
        ("Waterplane, 2LB/3", "m²", 2 * length * breadth / 3, row.waterplane_area),
        ("KB, 5T/8", "m", 5 * draft / 8, row.kb),
        ("BMt, 3B²/35T", "m", 3 * breadth**2 / (35 * draft), row.bmt),
        ("BMl, 3L²/40T", "m", 3 * length**2 / (40 * draft), row.bml),
    )
    trials = tuple(Trial(name, unit, exact, found, 1e-4 * exact) for name, unit, exact, found in values)
    return Case(
        "Wigley hull, 100 × 10 m at draft 6.25 m", "Its integrals. The tolerance is for the mesh's facets.", trials
    )


def _catamaran() -> Case:
    hulls = (f'{{ shape = "box", length = 20, breadth = 2, depth = 3, offset = [0, {y}, 0] }}' for y in (-3, 3))
    row = run(f"draft = 1\ncriteria = []\ngeometry.parts = [{', '.join(hulls)}]").design
    trials = (Trial("Volume", "m³", 80, row.volume, 1e-7), Trial("BMt", "m", 4 / 12 + 9, row.bmt, 1e-9))
    return Case("Twin boxes, 20 × 2 m and 6 m apart, at draft 1 m", "The parallel-axis theorem.", trials)


def _weather() -> Case:
    results = run(f"""
        draft = 8
        criteria = ["is2008-general", "is2008-weather"]
        geometry = {{ shape = "box", length = 100, breadth = 20, depth = 20 }}
        tables.drafts = [8]
        weather.bilge = "sharp"
        openings = [{{ name = "Vent", position = [50, 10, {8 + 10 * tan(radians(35))}] }}]
        conditions = [{{ draft = 8, kg = 7.5 }}]
    """)
    condition, limits, bm, flooding = results.conditions[0], results.design_limit.by_criterion, 25 / 6, radians(35)
    wind, actual, gm = condition.weather, {check.id: check.actual for check in condition.criteria}, 4 + bm - 7.5
    assert wind is not None
    lever = 504 * 1200 * 10 / (1000 * 9.81 * 16400)
    period = 2 * (0.373 + 0.023 * 2.5 - 0.043) * 20 / sqrt(gm)
    roll = 109 * 0.7 * 0.98 * sqrt((0.73 + 0.6 * (7.5 - 8) / 8) * (0.038 - 0.0015 * (period - 18)))
    steady, gust = (brentq(lambda a, w=w: _wall_sided(gm, bm, a) - w, 0, 0.5) for w in (lever, 1.5 * lever))
    start, to_30, to_gust = steady - radians(roll), _area(gm, bm, radians(30)), _area(gm, bm, gust)
    highest = 4 + bm - brentq(lambda gm: _area(gm, bm, flooding) - 0.09, -2, 2)
    trials = (
        Trial("Flooding angle", "°", 35, condition.flooding_angle, 1e-3),
        Trial("Area 0° to 30°", "m·rad", to_30, actual["is2008-general/area-0-30"], 1e-5),
        Trial(
            "Area 30° to flooding", "m·rad", _area(gm, bm, flooding) - to_30, actual["is2008-general/area-30-40"], 1e-5
        ),
        Trial("Limiting KG for the area to flooding", "m", highest, limits["is2008-general/area-0-40"], 1e-3),
        Trial("Limiting KG for GM", "m", 4 + bm - 0.15, limits["is2008-general/gm"], 1e-3),
        Trial("Wind lever lw1", "m", lever, wind.steady_lever, 1e-7),
        Trial("Roll period", "s", period, wind.roll_period, 1e-4),
        Trial("Steady heel φ0", "°", degrees(steady), wind.steady_heel, 1e-3),
        Trial("Roll to windward φ1", "°", roll, wind.roll_angle, 1e-3),
        Trial("Area a", "m·rad", 1.5 * lever * (gust - start) - to_gust + _area(gm, bm, start), wind.area_a, 1e-5),
        Trial(
            "Area b", "m·rad", _area(gm, bm, flooding) - to_gust - 1.5 * lever * (flooding - gust), wind.area_b, 1e-5
        ),
    )
    basis = "IS Code A 2.2 and A 2.3, worked on the wall-sided formula: KG 7.5 m, sharp bilges, flooding at 35°."
    return Case("Criteria for a box, 100 × 20 × 20 m at draft 8 m", basis, trials)
