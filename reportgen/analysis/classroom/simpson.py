"""Any body by hand, from its offsets: Simpson's first rule, a last layer, and the wall-sided formula."""

import numpy as np

from reportgen.analysis.classroom.formulas import wall_sided_buoyancy
from reportgen.analysis.classroom.results import Flotation, Integration, Offsets
from reportgen.analysis.metacentric.results import Point
from reportgen.analysis.numbers import plain
from reportgen.arrays import Floats


def multipliers(count: int) -> tuple[int, ...]:
    """1, 4, 2, 4 … 1, for an odd number of ordinates."""
    return tuple(1 if index in (0, count - 1) else 4 if index % 2 else 2 for index in range(count))


def moments_afloat(offsets: Offsets) -> Floats:
    """At each station [station, 3]: the waterline's breadth, and its first and second moments about the centreline."""
    return np.array(
        [
            [sum(right**power - left**power for left, right in pieces) / power for power in (1, 2, 3)]
            for pieces in offsets.afloat
        ]
    )


def from_offsets(offsets: Offsets, size: float, heel: float, heeled_flotation: Point) -> Flotation:
    """`size` is the immersed volume in m³, or a section's immersed area in m². The heel is in radians."""
    heights, stations = np.array(offsets.heights), len(offsets.breadths)
    along = np.array(multipliers(stations)) * (offsets.station_spacing / 3 if offsets.station_spacing else 1)
    upward = np.array(multipliers(len(heights))) * offsets.waterline_spacing / 3
    planes = along @ np.array(offsets.breadths)
    below, moment = float(upward @ planes), float(upward @ (planes * (heights - offsets.lowest)))
    plane, first, second = (along @ moments_afloat(offsets)).tolist()
    layer = (size - below) / float((planes[-1] + plane) / 2)
    draft = offsets.heights[-1] + layer
    kb = offsets.lowest + (moment + (size - below) * (draft - layer / 2 - offsets.lowest)) / size
    bm = (second - first**2 / plane) / size
    return Flotation(
        draft=draft,
        kb=kb,
        bm=bm,
        waterline=plane,
        heeled_buoyancy=wall_sided_buoyancy(bm, draft - kb, heel),
        heeled_flotation=heeled_flotation,
        integration=Integration(plain(planes), below, moment, plane, layer, first, second),
    )
