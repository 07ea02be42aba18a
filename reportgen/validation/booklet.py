"""Strength and the inclining test, against beam formulas and a prism whose KG is known."""

from collections.abc import Iterator
from math import radians, tan

from reportgen.validation.cases import Case, Trial, run

_PRISM_HEELS = (0, 0.8028, 1.6711, 2.6237)  # degrees, at 0, 4, 8 and 12 t·m


def booklet_cases() -> Iterator[Case]:
    yield from (_strength(), _inclining())


def _strength() -> Case:
    length, middle, cargo = 100, 40, 4250
    found = (
        run(
            'draft = 5\ntables.drafts = [5]\ngeometry = { shape = "box", length = 100, breadth = 20, depth = 10 }\n'
            "criteria = []\nstrength = {}\nlightship = { mass = 6000, lcg = 50, vcg = 5, span = [0, 100] }\n"
            "conditions = [{ weights = [{ mass = 4250, lcg = 50, vcg = 5, span = [30, 70] }] }]"
        )
        .conditions[0]
        .strength
    )
    shear, sagging = (found.greatest_shear, found.greatest_sagging) if found else (None, None)
    trials = (
        Trial(
            "Shear, −W(L − l)/2L", "t", -cargo * (length - middle) / (2 * length), shear.value if shear else None, 1e-6
        ),
        Trial("Moment, −W(L − l)/8", "t·m", -cargo * (length - middle) / 8, sagging.value if sagging else None, 1e-5),
        Trial("Moment at the bow", "t·m", 0, found.closing_moment if found else None, 1e-5),
    )
    return Case("Shear and bending of a box", "A beam of length L with a load W on its middle length l.", trials)


def _inclining() -> Case:
    moves, last = [], 0
    for step in (1, 2, 3, -1, -2, -3):
        deflection = 4 * tan(radians(_PRISM_HEELS[abs(step)])) * (1 if step > 0 else -1)
        moves.append(f"{{ mass = 2, distance = {2 * (step - last)}, deflections = [{deflection}] }}")
        last = step
    test = run(
        "draft = 0.92\ntables.drafts = [0.92]\ncriteria = []\n"
        'geometry = { shape = "polygon", points = [[0, 0], [3, 0.9], [3, 3], [-3, 3], [-3, 0.9]], length = 20 }\n'
        f"inclining = {{ draft_aft = 0.92, draft_forward = 0.92, pendulums = [4], moves = [{', '.join(moves)}] }}"
    ).inclining
    trials = (
        Trial("KG, with no fixed metacentre", "m", 2.0, test.kg if test else None, 1e-3),
        Trial("KG, classical", "m", 2.380, test.kg_classical if test else None, 1e-3),
    )
    basis = "The heels of a prism with KG 2 m, whose chine leaves the water, and the straight line through them."
    return Case("Inclining test of a chined prism", basis, trials)
