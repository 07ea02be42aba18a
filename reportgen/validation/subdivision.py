"""The subdivision index of a box whose survival can be told by hand."""

from collections.abc import Iterator

from reportgen.validation.cases import Case, Trial, run

# With two zones flooded the draft amidships is at most 5.37 m, and with three at least 5.43 m.
_BOX = """
draft = 5
criteria = []
tables.drafts = [5]
geometry = { shape = "box", length = 100, breadth = 20, depth = 12 }
openings = [{ name = "Air pipe", position = [50, 0, 5.4], kind = "weathertight" }]
subdivision = { ship = "cargo", light_draft = 4.95, kg = { light = 5, partial = 5, deepest = 5 } }
""" + "".join(
    f'[[compartments]]\nname = "Zone {zone + 1}"\nbox = [{10 * zone}, {10 * zone + 10}, -10, 10, 0, 12]\n'
    "permeability = 0.3\n"
    for zone in range(10)
)


def _within(span: float) -> float:
    """p of an inner span, as a share of Ls, from the length density of a ship under 198 m: 11 − 65.34·J up to
    J = 5/33, and then 2.2 − 7.26·J. It is that density integrated twice.
    """
    return 11 * span**2 / 2 - 65.34 * span**3 / 6 + (65.34 - 7.26) * max(span - 5 / 33, 0) ** 3 / 6


def subdivision_cases() -> Iterator[Case]:
    index, one, two = run(_BOX).subdivision, _within(0.1), _within(0.2)
    assert index is not None
    # Each of nine pairs of zones holds the damages to one or both. That counts the eight inner zones twice.
    attained = 7 * two + 2 * (two + 0.2) / 2 - 8 * one
    trials = (
        Trial("Required index R", "", 1 - 128 / 252, index.required, 1e-9),
        Trial("Sum of the probabilities", "", 1, index.total_p, 1e-9),
        Trial("Attained index A", "", attained, index.attained, 1e-6),
    )
    yield Case(
        "Subdivision index of a box, 100 × 20 × 12 m",
        "Ten equal zones, and an air pipe that stays dry with two of them flooded but not with three. "
        "A is then the probability of a damage to one or two zones, by SOLAS II-1/7-1.",
        trials,
    )
