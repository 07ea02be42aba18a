"""Everything that is known of a hull once it is analysed. `results.json` is written from these, key for key.

Metres, tonnes and degrees; per metre of length for a section. None stands for a value that does not exist.
"""

from dataclasses import dataclass, field

from reportgen.analysis.conditions.results import Condition
from reportgen.analysis.cross_curves.results import CrossCurve
from reportgen.analysis.hydrostatics.results import Hydrostatics
from reportgen.analysis.limits.results import Envelope, Example, Limit
from reportgen.analysis.lines.cuts import Lines
from reportgen.analysis.metacentric.results import Metacentric
from reportgen.analysis.numbers import DRAWN_ONLY
from reportgen.analysis.particulars.results import OpeningPlace, Particulars, RuleSetText
from reportgen.analysis.tanks.results import TankTable
from reportgen.hull.hull import InputFile
from reportgen.messages import Note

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
