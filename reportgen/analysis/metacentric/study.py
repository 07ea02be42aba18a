"""The whole paper, for one hull at its design displacement."""

import numpy as np

from reportgen.analysis.hydrostatics.upright import Upright
from reportgen.analysis.metacentric import curves, draft_sweeps
from reportgen.analysis.metacentric.attitudes import attitudes_of, is_neutral
from reportgen.analysis.metacentric.comparison import compare
from reportgen.analysis.metacentric.curves import Turn
from reportgen.analysis.metacentric.results import (
    Crossing,
    Floating,
    Lengthwise,
    Metacentric,
    Point,
    Rolling,
    Source,
    ThreeWays,
)
from reportgen.analysis.numbers import plain
from reportgen.arrays import Floats
from reportgen.geometry.mesh import Mesh
from reportgen.geometry.section import in_section_plane
from reportgen.geometry.slicing import cut_at
from reportgen.hull.hull import Hull
from reportgen.physics.heeling import righting_curve
from reportgen.physics.immersion import SURFACE, dot
from reportgen.physics.loading import GRAVITY, Loading

HEELS = np.arange(-180.0, 181.0)
_UPRIGHT, _SHOWN = 180, 200  # the rows for 0° and 20°


def study(hull: Hull, design: Upright, condition_kg: float | None) -> Metacentric:
    volume, force = design.row.volume, design.row.displacement * GRAVITY
    at, beside = curves.turn_and_steps(hull.body, volume, np.radians(HEELS))
    origin = at.flotation[_UPRIGHT]
    energies = curves.energies_about_flotation(at, beside)
    floating = _floating(hull, design, at, condition_kg)
    square = {abs(round(one.heel)) for one in floating.attitudes if abs(one.heel - round(one.heel / 90) * 90) < 0.01}
    sweeps = [draft_sweeps.sweep(hull, heel) for heel in sorted({0, *square}) if hull.is_section or heel == 0]
    return Metacentric(
        heel=plain(HEELS),
        buoyancy=_points(at.buoyancy - origin),
        flotation=_points(at.flotation - origin),
        metacentre=_points(at.metacentre - origin),
        bm=plain(at.bm),
        buoyancy_depth=plain(at.buoyancy_depth),
        metacentre_height=plain(at.metacentre_height),
        buoyancy_lever=plain(at.buoyancy_lever),
        energy=plain(force * at.buoyancy_depth),  # III.2
        origin=_points(origin[None])[0],
        force=force,
        inertia=float(at.wet.inertia[_UPRIGHT, 2]),
        three_ways=_three_ways(hull, at, curves.geometrical_metacentre(at, beside), energies),
        floating=floating,
        limits=draft_sweeps.limit_rows(hull),
        # A body that is the same upside down gives the same curve twice.
        sweeps=tuple(
            s for s in sweeps if not s.heel or not np.allclose(s.zg_metacentre, sweeps[0].zg_metacentre, 1e-4, 1e-6)
        ),
        translation=draft_sweeps.translation(hull),
        rolling=_rolling(at, energies),
        euler=_crossings(hull, at),
        lengthwise=_lengthwise(hull.shape, design) if isinstance(hull.shape, Mesh) else None,
        closed_forms=compare(hull, volume),
    )


def _points(points: Floats) -> tuple[Point, ...]:
    return tuple((x, z) for x, z in (points + 0.0).tolist())


def _three_ways(hull: Hull, at: Turn, centre: Floats, energies: Floats) -> ThreeWays:
    bm_dynamical = curves.dynamical_height(energies) + at.buoyancy_depth
    scale = np.maximum(at.bm, 1e-4 * hull.body.half_extent[1:].max())  # BM vanishes with the waterplane
    geometrical, dynamical = (
        np.linalg.norm(centre - at.metacentre, axis=1) / scale,
        np.abs(bm_dynamical - at.bm) / scale,
    )
    either = np.maximum(geometrical, dynamical)
    return ThreeWays(
        geometrical=_points(centre - at.flotation[_UPRIGHT]),
        bm_geometrical=plain(np.linalg.norm(centre - at.buoyancy, axis=1)),
        bm_dynamical=plain(bm_dynamical),
        geometrical_difference=plain(geometrical),
        dynamical_difference=plain(dynamical),
        median_difference=float(np.median(either)),
        largest_difference=float(either.max()),
        heel_of_largest=float(HEELS[either.argmax()]),
    )


def _floating(hull: Hull, design: Upright, at: Turn, condition_kg: float | None) -> Floating:
    """G is as the definition gives it; else that of the first condition; else at the body's own centroid."""
    source: Source
    if hull.handout_kg is not None:
        source, gravity = "given", design.gravity(hull.handout_kg)
        gravity[1] = gravity[1] if hull.handout_tcg is None else hull.handout_tcg
    elif hull.is_homogeneous or (hull.is_section and condition_kg is None):
        source, gravity = "homogeneous", hull.body.centroid
    elif condition_kg is not None:
        source, gravity = "condition", design.gravity(condition_kg)
    else:
        source, gravity = "centroid", design.gravity(hull.body.centroid[2])
    loading = Loading(np.array([design.row.volume]), gravity[None])
    curve = righting_curve(hull.body, loading)
    energy = design.row.displacement * GRAVITY * dot(in_section_plane(gravity) - at.buoyancy, at.up)
    return Floating(
        source=source,
        kg=float(gravity[2]),
        tcg=float(gravity[1]),
        gravity=_points(in_section_plane(gravity)[None] - at.flotation[_UPRIGHT])[0],
        relative_density=design.row.volume / hull.body.volume,
        neutral=is_neutral(hull, curve),
        attitudes=attitudes_of(hull, loading, curve),
        total_energy=plain(energy - energy[_UPRIGHT]),
    )


def _rolling(at: Turn, energies: Floats) -> Rolling:
    return Rolling(
        heel=float(HEELS[_SHOWN]),
        energetical=float((energies[0] - energies[2])[_SHOWN] / (2 * curves.STEP)),
        buoyancy=float(at.buoyancy_lever[_SHOWN]),
        dynamical_height=float(curves.dynamical_height(energies)[_SHOWN]),
        metacentre_height=float(at.metacentre_height[_SHOWN]),
        curvature_along=float(np.diff(at.buoyancy_depth, 2)[_SHOWN - 1] / np.radians(1) ** 2),
    )


def _crossings(hull: Hull, at: Turn) -> tuple[Crossing, ...]:
    """Euler's theorem (V.12): the crossing closes on O as the step shrinks."""
    steps = np.array([10, 1, 0.1, 0.01])
    later = curves.turn(hull.body, at.wet.volume[0], np.radians(HEELS[_SHOWN] + steps))
    distance = np.abs(later.level - later.up @ at.flotation[_SHOWN]) / np.sin(np.radians(steps))
    return tuple(Crossing(float(HEELS[_SHOWN]), *pair) for pair in zip(steps.tolist(), distance.tolist(), strict=True))


def _lengthwise(mesh: Mesh, design: Upright) -> Lengthwise:
    """VI.11 is the plain mean of the sections' BM. It is taken over the immersed length, by Gauss's rule."""
    row = design.row
    wet = np.r_[mesh.vertices[mesh.vertices[:, 2] < row.draft, 0], cut_at(mesh, 2, row.draft)[..., 0].ravel()]
    nodes, weights = np.polynomial.legendre.leggauss(48)
    x, level = np.interp(nodes, [-1, 1], [wet.min(), wet.max()]), row.draft - SURFACE * np.ptp(mesh.vertices)
    wetted = Mesh(mesh.vertices, mesh.faces[(mesh.vertices[:, 2] < level)[mesh.faces].any(axis=1)])
    bm = np.array([_section_bm(cut_at(wetted, 0, place)[..., 1:], level) for place in x])
    return Lengthwise(
        row.bml or 0, (row.kml or 0) - row.draft, row.bmt or 0, float(weights @ bm / 2), plain(x), plain(bm)
    )


def _section_bm(edges: Floats, level: float) -> float:
    """I/V in m, by Green's theorem on a section's edges [k, end, (y, z)]. It is far cheaper than preparing a body."""
    edges = edges[(edges[..., 1] < level).any(axis=1)]
    if not len(edges):
        return 0.0
    y, z = edges[..., 0] - edges[0, 0, 0], edges[..., 1]
    is_dry, rise = z >= level, z[:, 1] - z[:, 0]
    crossing = y[:, 0] + (y[:, 1] - y[:, 0]) * (level - z[:, 0]) / np.where(rise == 0, np.inf, rise)
    area = np.where(is_dry, crossing[:, None], y).mean(axis=1) @ np.diff(np.minimum(z, level))[:, 0]
    leaving = is_dry[:, 1].astype(float) - is_dry[:, 0]
    breadth, first, second = (leaving @ crossing**power / power for power in (1, 2, 3))
    return float((second - first**2 / breadth) / area) if area and breadth else 0.0
