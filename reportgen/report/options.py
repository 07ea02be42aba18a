"""What to write for each hull, and how it should look."""

from dataclasses import dataclass

from reportgen.units import UnitSystem

FORMATS = ("pdf", "html", "json", "csv", "xlsx")
DEFAULT_FORMATS = ("pdf", "json", "csv")
REPORTS = ("booklet", "handout", "damage", "worksheet")
PAPERS = ("a4", "letter")

Overrides = tuple[tuple[str, bytes], ...]  # a firm's templates: the name and the contents of each file


@dataclass(frozen=True)
class Look:
    paper: str = "a4"
    date: str | None = None
    overrides: Overrides = ()
    units: UnitSystem | None = None  # None for those of each definition


@dataclass(frozen=True)
class Options:
    formats: tuple[str, ...] = DEFAULT_FORMATS
    reports: tuple[str, ...] | None = None  # None for what each definition asks for
    look: Look = Look()
