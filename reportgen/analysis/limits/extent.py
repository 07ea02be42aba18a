"""A hull's loading table: the drafts and trims that it covers, and the limits that it is built from."""

from collections.abc import Sequence

import numpy as np

from reportgen.analysis.hydrostatics.upright import float_each
from reportgen.analysis.limits.further import FurtherLimit
from reportgen.analysis.limits.limit_search import allowed_at
from reportgen.analysis.limits.loading_table import Extent, loading_table
from reportgen.analysis.limits.neighbours import Neighbours
from reportgen.analysis.limits.results import Allowed, Limit, LoadingRow
from reportgen.analysis.stability.rule_geometry import RuleGeometry
from reportgen.geometry.mesh import Mesh
from reportgen.hull.hull import Hull
from reportgen.units import LENGTH

_FLAT = 0.005  # share of the hull's length times its breadth: a flat with less area moves no limit by a jump
_MOST_FLATS = 12


def loading_table_of(
    geometry: RuleGeometry,
    limits: Sequence[Limit],
    further: Sequence[FurtherLimit],
    neighbours: Neighbours,
    decimals: int,
) -> tuple[LoadingRow, ...]:
    """`limits` are those already found. Lengths are printed to `decimals` places of a metre, or one fewer of a foot."""
    hull, known = geometry.hull, {(limit.draft, limit.trim): limit.allowed for limit in limits}

    def allowed(attitudes: Sequence[tuple[float, float]]) -> list[tuple[Allowed, ...]]:
        new = [attitude for attitude in attitudes if attitude not in known]
        known.update(zip(new, allowed_at(geometry, float_each(hull, None, new), further, neighbours), strict=True))
        return [known[attitude] for attitude in attitudes]

    (_, _, keel), (_, _, top) = hull.bounds.tolist()
    place = 10.0**-decimals
    draft_step = place if hull.units == "metric" else LENGTH.to_metric(10 * place, hull.units)
    return loading_table(allowed, Extent(hull.drafts, hull.trims, _flats(hull), keel, top - keel, draft_step, place))


def _flats(hull: Hull) -> list[float]:
    """The heights of the hull's largest level faces, in m."""
    _, breadth, depth = 2 * hull.body.half_extent
    if isinstance(hull.shape, Mesh):
        facets = hull.shape.triangles
        sides = facets[:, 1:, :2] - facets[:, :1, :2]
        share = np.abs(np.linalg.det(sides)) / (4 * hull.body.half_extent[0] * breadth)
    else:
        facets = hull.shape.edges
        share = np.abs(facets[:, 1, 1] - facets[:, 0, 1]) / breadth
    is_level = np.ptp(facets[..., 2], axis=1) < 1e-4 * depth
    heights, which = np.unique(np.rint(facets[is_level, 0, 2] / (1e-4 * depth)), return_inverse=True)
    shares = np.bincount(which, share[is_level], len(heights))
    exact = np.bincount(which, share[is_level] * facets[is_level, 0, 2], len(heights))
    return [float(exact[one] / shares[one]) for one in np.argsort(-shares)[:_MOST_FLATS] if shares[one] > _FLAT]
