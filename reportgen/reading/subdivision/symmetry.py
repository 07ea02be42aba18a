"""Whether damage from port is the mirror image of damage from starboard."""

from collections.abc import Sequence

import numpy as np

from reportgen.arrays import Floats
from reportgen.hull.damage import Space
from reportgen.hull.hull import Hull
from reportgen.physics.body import Body
from reportgen.physics.immersion import earth_axes, immerse

# Share of the breadth. The triangles of a real mesh seldom mirror each other, which moves centres by millimetres.
_ALIKE = 2.5e-4


def is_mirrored(hull: Hull, spaces: Sequence[Space], traits: Sequence[object]) -> bool:
    """The hull, its spaces and its openings. Two spaces are each other's image only if their `traits` are equal."""
    slack, bodies = _ALIKE * 2 * hull.body.half_extent[1], [hull.body, *(space.body for space in spaces)]
    starboard, port = _shapes(bodies, hull.centreline, 1), _shapes(bodies, hull.centreline, -1)
    if np.abs(starboard[0] - port[0]).max() > slack:
        return False
    image: dict[str | None, str | None] = {None: None}
    names = [space.name for space in spaces]
    for name, shape, own in zip(names, starboard[1:], traits, strict=True):
        apart = np.abs(port[1:] - shape).max(axis=1)
        if apart.min() > slack or traits[int(apart.argmin())] != own:
            return False
        image[name] = names[apart.argmin()]
    marks = {
        (round(x / slack), round((y - hull.centreline) / slack), round(z / slack), one.kind, one.into)
        for one in hull.openings
        if one.kind != "watertight"
        for x, y, z in one.points(hull.centreline)
    }
    return marks == {(x, -y, z, kind, image[into]) for x, y, z, kind, into in marks}


def _shapes(bodies: Sequence[Body], centreline: float, side: int) -> Floats:
    """[body, k]: lengths that tell each body's shape and place, as they are (side 1) or mirrored (−1)."""
    axes, rows = earth_axes(side * np.array([0.0, 0.6, -1.1]), np.array([0.0, 0.1, -0.2])), []
    for body in bodies:
        wet = immerse(body, axes, axes[:, 2] @ body.centroid)
        points = (np.vstack([body.centre, body.centroid, wet.buoyancy]) - [0, centreline, 0]) * [1, side, 1]
        rows.append(np.r_[points.ravel(), body.half_extent, np.cbrt(wet.volume)])
    shapes: Floats = np.nan_to_num(np.array(rows))
    return shapes
