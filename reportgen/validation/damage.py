"""Flooded boxes, against closed forms and a separate calculation by solid booleans."""

from collections.abc import Iterator

import numpy as np

from reportgen.validation.cases import Case, Trial, run

_BOX = """
draft = 5
criteria = []
geometry = { shape = "box", length = 100, breadth = 20, depth = 10 }
tables = { drafts = [5], heels = [0, 20, 40] }
conditions = [{ draft = 5, kg = 6 }]
"""
_MM = 5e-4


def damage_cases() -> Iterator[Case]:
    yield from (_full_breadth(), _wing())


def _full_breadth() -> Case:
    results = run(
        _BOX + 'compartments = [{ name = "Hold", box = [40, 60, -10, 10, 0, 10], permeability = 0.85 }]\n'
        'damage = { cases = [{ floods = ["Hold"] }], floodable_length = { permeabilities = [0.85], kg = 6 } }'
    )
    case, [curve], intact_length = results.conditions[0].damage[0], results.floodable_length, 100 - 0.85 * 20
    draft, amidships = 500 / intact_length, float(np.interp(50, curve.x, curve.length))
    trials = (
        Trial("Draft, L·T/(L − μl)", "m", draft, case.draft_aft, 1e-6),
        Trial("GM, KG 6", "m", draft / 2 + intact_length * 20**2 / (12 * 500) - 6, case.gm, 1e-6),
        Trial("Floodable length amidships, L·(1 − T/H)/μ", "m", 100 * (1 - 5 / 9.924) / 0.85, amidships, 0.002),
    )
    return Case(
        "Box, 100 × 20 × 10 m at draft 5 m, with 20 m flooded amidships", "Lost buoyancy, in closed form.", trials
    )


def _wing() -> Case:
    results = run(
        _BOX + 'compartments = [{ name = "Wing", box = [30, 70, -10, -6, 0, 10], permeability = 0.95 }]\n'
        'damage = { criteria = ["marpol-28"], cases = [{ floods = ["Wing"] }] }'
    )
    case = results.conditions[0].damage[0]
    trials = (
        Trial("Heel, KG 6", "°", 14.780, case.heel, 0.01),
        Trial("Draft", "m", 5.5849, case.draft_aft, _MM),
        Trial("GZ at 20°", "m", 0.2948, case.curve.gz[1], _MM),
        Trial("GZ at 40°", "m", 1.0757, case.curve.gz[2], _MM),
        Trial("GZ at 20° to port", "m", 1.5314, case.port_curve.gz[1], _MM),
        Trial("Limiting KG under MARPOL", "m", 7.4375, results.design_limit.kg, 0.002),
    )
    basis = "A separate calculation, by solid booleans and bracketed roots."
    return Case("The same box, with a wing space of 40 × 4 m flooded", basis, trials)
