"""The box, the parabola and the ellipse by hand, from the paper's Appendix II.

Each takes the breadth and height of the whole section in m, its immersed area in m², and a heel in radians.
"""

from math import cos, hypot, pi, sin, sqrt, tan

from reportgen.analysis.classroom.results import Flotation, Segment
from reportgen.analysis.metacentric.results import Point

_SETTLED = 1e-6  # radians
_MOST_TRIALS = 12


def wall_sided_buoyancy(bm: float, depth: float, heel: float) -> Point:
    """C at a heel (A.13, A.24), from the upright BM and depth of C."""
    return bm * tan(heel), -depth + bm / 2 * tan(heel) ** 2


def box(breadth: float, area: float, heel: float) -> Flotation:
    draft, bm = area / breadth, breadth**3 / (12 * area)
    return Flotation(draft, draft / 2, bm, breadth, wall_sided_buoyancy(bm, draft / 2, heel), (0.0, 0.0))


def parabola(breadth: float, height: float, area: float, heel: float) -> Flotation:
    draft = (1.5 * area * sqrt(height) / breadth) ** (2 / 3)
    waterline = breadth * sqrt(draft / height)
    bm = waterline**3 / (12 * area)
    flotation = wall_sided_buoyancy(bm, 0, heel)  # A.23
    return Flotation(draft, 0.6 * draft, bm, waterline, wall_sided_buoyancy(bm, 0.4 * draft, heel), flotation)


def ellipse(breadth: float, height: float, area: float, heel: float) -> Flotation:
    """At any draft: it is the circle of A.6 to A.9, stretched. Half immersed, that gives A.34."""
    a, b = breadth / 2, height / 2
    target = 2 * area / (a * b)
    trials = _central_angle(target)
    alpha = trials[-1] / 2
    reach, waterline = 4 * sin(alpha) ** 3 / (3 * target), 2 * a * sin(alpha)
    radius = hypot(a * sin(heel), b * cos(heel))  # A.32

    def toward_lowest_point(share: float) -> Point:
        return share * a**2 * sin(heel) / radius, b * cos(alpha) - share * b**2 * cos(heel) / radius

    return Flotation(
        draft=b * (1 - cos(alpha)),
        kb=b * (1 - reach),
        bm=waterline**3 / (12 * area),
        waterline=waterline,
        heeled_buoyancy=toward_lowest_point(reach),
        heeled_flotation=toward_lowest_point(cos(alpha)),
        segment=Segment(target, trials, reach, cos(alpha), radius),
    )


def _central_angle(target: float) -> tuple[float, ...]:
    """Newton's trials for φ − sin φ = target. The first is from the series for a thin segment, wet or dry."""
    thin = (6 * max(min(target, 2 * pi - target), _SETTLED**2)) ** (1 / 3)
    trials = [thin if target < pi else 2 * pi - thin]
    while len(trials) < _MOST_TRIALS:
        step = (target - trials[-1] + sin(trials[-1])) / (1 - cos(trials[-1]))
        if abs(step) < _SETTLED:
            return (*trials[:-1], trials[-1] + step)
        trials.append(trials[-1] + step)
    return tuple(trials)
