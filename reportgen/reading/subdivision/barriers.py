"""How far inboard each space lies, and the penetration b of a longitudinal barrier (SOLAS II-1, regulation 7-1.1.2).

Breadths are measured outboard from the centreline, on the damaged side, in metres. A cell is the part of one space
in one band of heights; the bands part at every deck.
"""

from dataclasses import dataclass

import numpy as np

from reportgen.arrays import Floats, Ints, Mask
from reportgen.geometry.partitions import in_bands
from reportgen.hull.subdivision import Side
from reportgen.reading.damage.reach import Sections

_SLOPES = np.linspace(-1, 1, 33)
_ZOOMS = 6


@dataclass(frozen=True, eq=False)
class SideView:
    """The spaces as a damage from one side meets them."""

    x: Floats  # [station]
    shell: Floats  # [station], at the deepest waterline; beyond the waterline's ends, the hull's greatest breadth
    on_waterline: Mask  # [station]
    breadth: Floats  # [station, space, band], of each cell's outermost point; −∞ if absent, and ∞ if on the shell

    def at(self, stations: Ints) -> "SideView":
        return SideView(*(column[stations] for column in vars(self).values()))

    @property
    def depth(self) -> Floats:
        """[space, band]: the least distance from the shell in to each cell; zero on the shell, and ∞ if absent."""
        depth: Floats = np.maximum((self.shell[:, None, None] - self.breadth).min(axis=0), 0)
        return depth


def side_view(sections: Sections, side: Side) -> SideView:
    edges, slack, sign = sections.z_planes, sections.tolerance, -1 if side == "starboard" else 1
    # The last band is the waterline, and the last space is the hull.
    low = np.r_[edges[:-1] + slack / 2, sections.draft - slack / 100]
    high = np.r_[edges[1:] - slack / 2, sections.draft]
    breadth = np.full((len(sections.x), sections.spaces + 1, len(low)), -np.inf)
    for station, (outline, owner) in enumerate(zip(sections.outlines, sections.owners, strict=True)):
        start, stop, span = in_bands((outline - [sections.centreline, 0]) * [sign, 1], low, high)
        np.maximum.at(breadth[station], owner, np.where(span != 0, np.maximum(start, stop), -np.inf))
    cells, hull, waterline = breadth[:, :-1, :-1], breadth[:, -1, :-1], breadth[:, -1, -1]
    cells = np.where(np.isfinite(cells) & (cells >= hull[:, None] - slack), np.inf, cells)
    # A bottom that rises, as under a counter, is no deck: its spaces count as reaching down to the baseline.
    bands = np.maximum(np.arange(hull.shape[1]), np.isfinite(hull).argmax(axis=1)[:, None])
    cells = np.take_along_axis(cells, bands[:, None], axis=2)
    on_waterline = np.isfinite(waterline)
    shell = np.where(on_waterline, waterline, np.nan_to_num(hull.max(axis=1), neginf=0))
    return SideView(sections.x, shell, on_waterline, cells)


def penetration_to(view: SideView, closed: Mask) -> float:
    """b of the barrier that keeps some cells [space, band] closed, over all the stations of the view.

    It is the mean distance from the shell to a vertical plane that touches the outermost of them. The plane is turned
    to make that greatest, and it counts for no more than twice the least distance.
    """
    barrier = view.breadth[:, closed].max(axis=1)
    used = view.on_waterline if np.ptp(view.x[view.on_waterline] if view.on_waterline.any() else 0) > 0 else slice(None)
    x, shell = view.x[used], view.shell[used]
    length, middle = x[-1] - x[0], (x[-1] + x[0]) / 2
    mean_shell = np.trapezoid(shell, x) / length
    best, reach = 0.0, 4 * max(np.abs(shell).max(), np.abs(barrier[np.isfinite(barrier)]).max()) / length
    # Both distances are concave in the plane's slope, so the greatest lies beside the best of the samples.
    for _ in range(_ZOOMS):
        slope = (best + reach * _SLOPES)[:, None]
        plane = (barrier - slope * (view.x - middle)).max(axis=1)
        least = (shell - slope * (x - middle)).min(axis=1) - plane
        b = np.minimum(mean_shell - plane, 2 * least)
        best, reach = float(slope[b.argmax(), 0]), reach * (_SLOPES[1] - _SLOPES[0])
    return max(float(b.max()), 0.0)
