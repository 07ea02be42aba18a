"""The settings that every geometry reader takes, and the mesh, notes and fittings that it returns."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from reportgen.arrays import Floats
from reportgen.geometry.mesh import Mesh
from reportgen.messages import InputError, Note
from reportgen.units import FOOT, INCH

Units = Literal["m", "cm", "mm", "ft", "in"]
Axis = Literal["+x", "-x", "+y", "-y", "+z", "-z"]
METRES: dict[Units, float] = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": FOOT, "in": INCH}


@dataclass(frozen=True)
class FileSettings:
    """The keys of [geometry] that say how to read a file. None means that the user did not say."""

    units: Units | None = None
    scale: float | None = None
    forward: Axis | None = None
    up: Axis | None = None
    stations: tuple[float, ...] | None = None
    waterlines: tuple[float, ...] | None = None
    interpolation: Literal["curved", "straight"] = "curved"
    mirror: bool | None = None
    sheet: str | None = None  # of a workbook
    cells: str | None = None  # such as "B3:K24"
    default_units: Units | None = None  # for a file whose unit neither it nor `units` states; metres if None
    may_turn: bool = False  # whether a table that is measured aft may be turned, since no other x is given

    @property
    def rotation(self) -> Floats:
        """Rows [3, 3]: forward, port and up in the file's axes. It never mirrors."""
        forward, up = (np.eye(3)["xyz".index(a[1])] * int(a[0] + "1") for a in (self.forward or "+x", self.up or "+z"))
        if forward @ up:
            raise InputError("forward and up lie along the same axis; give both, on different axes")
        return np.array([forward, np.cross(up, forward), up])


@dataclass(frozen=True)
class FileTank:
    name: str
    mesh: Mesh
    density: float
    permeability: float


@dataclass(frozen=True)
class FileOpening:
    name: str
    position: Floats


@dataclass(frozen=True)
class FileContents:
    """The contents of a geometry file."""

    mesh: Mesh
    layout: str  # what the file was taken for, such as "binary STL, 3436 triangles"
    notes: tuple[Note, ...] = ()
    units: Units | None = None  # where the format states its own
    tanks: tuple[FileTank, ...] = ()
    openings: tuple[FileOpening, ...] = ()
    deck_edge: Floats | None = None  # points [n, 3], both sides
    windage: tuple[Mesh, ...] = ()  # parts that catch wind and give no buoyancy
    usual_units: Units | None = None  # where the format implies a unit that files often flout, so `units` overrules it
