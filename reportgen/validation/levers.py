"""Heeling levers on a wall-sided box, whose GZ is sin φ·(GM + ½·BM·tan²φ)."""

from math import cos, degrees, radians, sin, tan

from reportgen.validation.cases import Case, Trial, run

_MASS, _BM, _KM = 8036.0, 7 / 3, 35 / 6  # t and m, of the box below
_KG, _HEEL = 5.25, radians(8)


def lever_cases() -> list[Case]:
    """The grain moment is worked back from a heel of 8°, so that every expected value is in closed form."""
    upright_lever = _gz(_KG, _HEEL) / _grain_share(_HEEL)
    results = run(f"""
        draft = 7
        criteria = ["grain"]
        inputs.grain_moment = {upright_lever * _MASS}
        geometry = {{ shape = "box", length = 80, breadth = 14, depth = 14 }}
        tables.drafts = [7]
        conditions = [{{ draft = 7, kg = {_KG} }}]
    """)
    lever, table, end, most = results.conditions[0].levers[0], results.permissible_moments, radians(40), radians(12)
    residual = _area(end) - _area(_HEEL) - upright_lever * (end - _HEEL) * _grain_share((end + _HEEL) / 2)
    limit = (_gz(0, most) - upright_lever * _grain_share(most)) / sin(most)
    moment = table.rows[0].exact[table.kg.index(_KG)] if table else None
    trials = (
        Trial("Heel after the shift", "°", degrees(_HEEL), lever.first_intercept, 0.005),
        Trial("Residual area to 40°", "m·rad", residual, lever.residual_area, 2e-5),
        Trial("Limiting KG, for 12° of heel", "m", limit, results.limits[0].kg, 5e-4),
        Trial("Permissible moment at KG 5.25 m", "t·m", _MASS * _gz(_KG, most) / _grain_share(most), moment, 0.1),
    )
    return [Case("Grain in a box 80 × 14 × 14 m, at draft 7 m", "The wall-sided formula", trials)]


def _gz(kg: float, heel: float) -> float:
    return sin(heel) * (_KM - kg + _BM / 2 * tan(heel) ** 2)


def _area(heel: float) -> float:
    return (_KM - _KG) * (1 - cos(heel)) + _BM / 2 * (1 / cos(heel) + cos(heel) - 2)


def _grain_share(heel: float) -> float:
    """Of the upright lever: 0.8 at 40°."""
    return 1 - 0.005 * degrees(heel)
