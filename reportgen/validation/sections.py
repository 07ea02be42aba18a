"""Sections, against Mégel and Kliava's closed forms and figures."""

from collections.abc import Iterator
from math import atan, degrees, pi

from reportgen.analysis.metacentric.results import Metacentric
from reportgen.validation.cases import Case, Trial, run

_SHAPES = {
    "circle": ("radius = 1", 0.7, 2.0),
    "box": ("breadth = 4.5, depth = 4", 2.0, 4.5),
    "parabola": ("breadth = 6, depth = 4", 1.5, 6.0),
    "ellipse": ("breadth = 4, depth = 2", 1.0, 4.0),
}
_NAMES = {
    "area": ("Immersed area", "m²"),
    "bm": ("BM", "m"),
    "buoyancy_depth": ("Depth of C", "m"),
    "buoyancy_lever": ("Lever about O", "m"),
    "metacentre_height": ("Height of M", "m"),
    "energy": ("Energy over μg", "m³"),
    "limit": ("Limiting Z_G, upright", "m"),
}


def _study(definition: str) -> Metacentric:
    study = run(definition).metacentric
    assert study is not None
    return study


def section_cases() -> Iterator[Case]:
    yield _attitudes()
    for shape, (sizes, draft, size) in _SHAPES.items():
        forms = _study(f'draft = {draft}\ngeometry = {{ shape = "{shape}", {sizes} }}').closed_forms
        assert forms is not None
        trials = []
        for row in forms.rows:
            name, unit = _NAMES.get(row.quantity, (f"{row.quantity[0]} of {row.quantity[-1]}", "m"))
            trials.append(Trial(f"{name} ({row.equation})", unit, row.closed_form, row.computed, 1e-6 * size))
        trials.append(Trial("Largest difference at any heel", "m", 0, forms.largest_difference, 1e-6 * size))
        title = f"The {shape} heeled {forms.heel_shown:g}°"
        yield Case(title, f"Appendix II of the paper, with {sizes} and draft = {draft:g}.", tuple(trials))


def _attitudes() -> Case:
    def least_stable_heel(density: float) -> float | None:
        log = _study(f'geometry = {{ shape = "box", breadth = 1, depth = 1 }}\nhandout.relative_density = {density}')
        return min((abs(rest.heel) for rest in log.floating.attitudes if rest.stable), default=None)

    ellipse = _study('geometry = { shape = "ellipse", breadth = 400, depth = 200 }\nhandout.relative_density = 0.5')
    limits = {round(rest.heel): rest.zg_metacentre for rest in ellipse.floating.attitudes}
    trials = (
        Trial("Square log of relative density 0.1: stable heel", "°", 0, least_stable_heel(0.1), 1e-3),
        Trial("The same at 0.25, atan ½", "°", degrees(atan(0.5)), least_stable_heel(0.25), 1e-3),
        Trial("The same at 0.5", "°", 45, least_stable_heel(0.5), 1e-3),
        Trial("Ellipse of semi-axes 200 and 100: limiting Z_G, flat", "m", 400 / pi, limits.get(0), 4e-4),
        Trial("The same, on edge", "m", -200 / pi, limits.get(90), 4e-4),
    )
    return Case("Positions of rest", "The classical square log, and A.40 for the half-immersed ellipse.", trials)
