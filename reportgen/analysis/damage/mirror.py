"""On a symmetric ship, damage to port sets the same limit as its mirror image to starboard, so one of them will do."""

from collections.abc import Sequence

import numpy as np

from reportgen.analysis.damage.fillings import FULL, TankContents
from reportgen.analysis.damage.ship import FloodableShip
from reportgen.arrays import Floats, Ints
from reportgen.physics.immersion import dot, earth_axes, immerse_each
from reportgen.physics.symmetry import is_symmetric

_ALIKE = 1e-6  # share of the breadth, or of a volume
_HEELS, _TRIMS = np.array([0.3, 0.9, 1.5, 2.1, 2.7]), np.array([0.2, -0.5, 0.0, 0.7, -0.1])  # of the probing planes

Scenario = tuple[int, Ints]  # a case, and the filling [space] of its tanks


def without_mirror_images(
    contents: TankContents, permeability: Floats, scenarios: Sequence[Scenario]
) -> list[Scenario]:
    """The first of each pair that mirror each other, and all the others. `permeability` is [case, space]."""
    twin, kept = _twins(contents), dict[bytes, Scenario]()
    for case, filling in scenarios:
        own = np.array([permeability[case], filling])
        has_image = (twin[permeability[case] > 0] >= 0).all()
        if not (has_image and np.where(twin >= 0, own[:, twin], 0).tobytes() in kept):
            kept.setdefault(own.tobytes(), (case, filling))
    return list(kept.values())


def _twins(contents: TankContents) -> Ints:
    """For each space, that which mirrors it and holds as much; −1 for none, and for all in a lopsided ship."""
    ship, none = contents.ship, np.full(len(contents.mass), -1)
    if not is_symmetric(ship.hull.body):
        return none
    amounts = np.c_[np.log(ship.bodies.volume), np.log1p(contents.mass[:, FULL])]
    own, mirrored = (np.c_[amounts, _shapes(ship, side)] for side in (1, -1))
    twin = np.array([_match(own, row) for row in mirrored])
    return twin if _points_are_symmetric(ship, twin) else none


def _shapes(ship: FloodableShip, side: int) -> Floats:
    """[space, n]: each one's centre, and those of what lies under some planes through it; mirrored if `side` is −1."""
    centroid = np.array([space.body.centroid for space in ship.spaces])
    axes = np.tile(earth_axes(side * _HEELS, _TRIMS), (len(centroid), 1, 1))
    which = np.repeat(np.arange(len(centroid)), len(_HEELS))
    wet = immerse_each(ship.bodies, which, axes, dot(axes[:, 2], centroid[which])).buoyancy.reshape(
        len(centroid), -1, 3
    )
    places = (np.concatenate([centroid[:, None], wet], axis=1) - ship.hull.body.centre) * [1, side, 1]
    shapes: Floats = places.reshape(len(centroid), -1) / ship.breadth
    return shapes


def _match(rows: Floats, wanted: Floats) -> int:
    alike = np.flatnonzero(np.abs(rows - wanted).max(axis=1) < _ALIKE)
    return int(alike[0]) if len(alike) else -1


def _points_are_symmetric(ship: FloodableShip, twin: Ints) -> bool:
    points, into = ship.points, ship.opening_into
    own = np.c_[points.openings / ship.breadth, points.ends_range, into]
    mirrored = np.c_[own[:, :4] * [1, -1, 1, 1], np.where(into < 0, into, np.where(twin[into] < 0, -2, twin[into]))]
    heel, trim = np.meshgrid(np.linspace(0.02, 1.5, 12), np.linspace(-0.15, 0.15, 13))
    starboard, port = (
        (earth_axes(s * heel.ravel(), trim.ravel())[:, 2] @ points.deck_edge.T).min(axis=1) for s in (1, -1)
    )
    return all(_match(own, row) >= 0 for row in mirrored) and np.abs(starboard - port).max() < _ALIKE * ship.breadth
