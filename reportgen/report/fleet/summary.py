"""What a run did with each hull. `reportgen.build` returns the Summary."""

from dataclasses import dataclass, field
from typing import Any, Literal

from reportgen.report.fleet.digest import Digest
from reportgen.units import UnitSystem

Status = Literal["built", "unchanged", "failed"]


@dataclass(frozen=True)
class Change:
    """One difference from the last build that had other inputs. A change of kind `hull` is one of the run."""

    kind: Literal["input", "limit", "margin", "verdict", "condition", "index", "strength", "hull"]
    subject: str
    text: str
    before: float | bool | None = None
    after: float | bool | None = None


@dataclass(frozen=True)
class HullSummary:
    """For a hull that failed, all but the message is that of its last good build, if it has one."""

    id: str
    status: Status
    message: str = ""
    files: tuple[str, ...] = ()  # relative to the output folder
    digest: Digest | None = None
    changes: tuple[Change, ...] = ()
    variant: dict[str, Any] | None = field(default=None, hash=False)  # of a family's member, as typed
    units: UnitSystem = "metric"  # in which its reports are printed
    is_waiting: bool = False  # it counts as failed until the run comes to it
    fingerprint: str = ""  # of what its figures depend on; nothing if it failed

    @property
    def name(self) -> str:
        return self.digest.name if self.digest else self.id

    @property
    def out_of_date(self) -> bool:
        return self.status == "failed" and self.digest is not None

    @property
    def current(self) -> Digest | None:
        """Figures that are out of date are never shown as if they held."""
        return None if self.status == "failed" else self.digest

    @property
    def has_news(self) -> bool:
        """Whether anything changed but the program, which changes for every hull at once."""
        return any((change.kind, change.subject) != ("input", "program") for change in self.changes)

    @property
    def fails(self) -> bool:
        return self.current is not None and self.current.passed is False


@dataclass(frozen=True)
class PassedOver:
    file: str
    reason: str


@dataclass(frozen=True)
class LeftOut:
    """A hull whose reports are in the output folder, and which this run did not look at."""

    id: str
    name: str
    files: tuple[str, ...]


@dataclass(frozen=True)
class FamilySummary:
    id: str
    name: str
    keys: tuple[str, ...]  # those that vary
    members: int
    files: tuple[str, ...] = ()  # of the family as a whole, relative to the output folder


@dataclass(frozen=True)
class Summary:
    hulls: tuple[HullSummary, ...]
    passed_over: tuple[PassedOver, ...] = ()
    pack: str | None = None  # the review pack's file, if this run has one
    problems: tuple[str, ...] = ()  # of the run as a whole; they fail it
    notices: tuple[str, ...] = ()  # what the user should know, though nothing failed
    changes: tuple[Change, ...] = ()  # the hulls that have left since the last run
    left_out: tuple[LeftOut, ...] = ()
    families: tuple[FamilySummary, ...] = ()
    finished: bool = True

    @property
    def failures_first(self) -> list[HullSummary]:
        return sorted(
            self.hulls, key=lambda h: (h.status != "failed", not h.fails, h.status != "built" or not h.has_news)
        )

    @property
    def units(self) -> UnitSystem:
        """For what is printed of all the hulls together: US units only if every report is in them."""
        printed = [hull.units for hull in self.hulls if hull.current] or [hull.units for hull in self.hulls]
        return "us" if set(printed) == {"us"} else "metric"

    def count(self, status: Status) -> int:
        return sum(hull.status == status for hull in self.hulls)

    def exit_status(self, strict: bool = False) -> int:
        if self.count("failed") or self.problems:
            return 1
        return 3 if strict and any(hull.fails for hull in self.hulls) else 0
