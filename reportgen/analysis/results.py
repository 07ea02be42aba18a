"""Everything that is known of a hull once it is analysed. `results.json` is written from these, key for key.

Metres, tonnes and degrees; per metre of length for a section. None stands for a value that does not exist.
"""

from dataclasses import dataclass, field

from reportgen.analysis.booklet.results import BookletTables, Inclining, Lightship
from reportgen.analysis.classroom.results import Worksheet
from reportgen.analysis.conditions.results import Condition
from reportgen.analysis.cross_curves.results import CrossCurve
from reportgen.analysis.damage.results import DamageSummary, FloodableLength
from reportgen.analysis.hydrostatics.results import Hydrostatics
from reportgen.analysis.levers.results import PermissibleMoments
from reportgen.analysis.limits.results import Envelope, Example, Limit, LoadingRow
from reportgen.analysis.lines.cuts import Lines
from reportgen.analysis.metacentric.results import Metacentric
from reportgen.analysis.numbers import DRAWN_ONLY
from reportgen.analysis.particulars.results import OpeningPlace, Particulars, RuleSetText
from reportgen.analysis.subdivision.results import Subdivision
from reportgen.analysis.tanks.results import TankTable
from reportgen.hull.frames import Frames
from reportgen.hull.hull import InputFile
from reportgen.messages import Note
from reportgen.units import UnitSystem

FORMAT = 1


@dataclass(frozen=True)
class Results:
    format: int
    name: str
    version: str
    notes: tuple[Note, ...]
    files: tuple[InputFile, ...]
    particulars: Particulars
    rule_sets: tuple[RuleSetText, ...]
    design: Hydrostatics  # at the design draft and level trim, whether or not the tables hold that row
    design_limit: Limit
    hydrostatics: tuple[Hydrostatics, ...]
    cross_curves: tuple[CrossCurve, ...]
    limits: tuple[Limit, ...]
    limit_envelope: tuple[Envelope, ...]
    example: Example | None
    tanks: tuple[TankTable, ...]
    openings: tuple[OpeningPlace, ...]
    conditions: tuple[Condition, ...]
    metacentric: Metacentric | None  # None where the design draft leaves no freeboard
    notes_on_criteria: tuple[Note, ...] = field(metadata=DRAWN_ONLY)  # those of the notes that no handout needs
    lines: Lines = field(metadata=DRAWN_ONLY, repr=False)
    printed_units: UnitSystem = field(default="metric", metadata=DRAWN_ONLY)  # every number here is metric
    frames: Frames | None = None
    loading_table: tuple[LoadingRow, ...] = ()
    damage: DamageSummary | None = None
    floodable_length: tuple[FloodableLength, ...] = ()
    subdivision: Subdivision | None = None
    lightship: Lightship | None = None
    inclining: Inclining | None = None
    booklet: BookletTables | None = None
    permissible_moments: PermissibleMoments | None = None
    worksheet: Worksheet | None = None
