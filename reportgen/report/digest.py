"""The little that a batch keeps of each hull's results. It loads without the engine, so that a rerun is quick."""

from dataclasses import dataclass
from typing import Any, Literal, Self

Status = Literal["built", "unchanged", "failed"]


@dataclass(frozen=True)
class ConditionDigest:
    name: str
    passed: bool
    margin: float | None
    failed_criteria: tuple[str, ...]


@dataclass(frozen=True)
class LimitDigest:
    draft: float
    trim: float
    zg: float | None


@dataclass(frozen=True)
class Digest:
    """Metres and tonnes. The limit is that at the design draft and level trim."""

    name: str
    length: float | None  # None for a section
    breadth: float
    depth: float
    draft: float
    displacement: float
    limiting_zg: float | None
    limiting_kg: float | None
    minimum_gm: float | None
    governing: str
    decimals: int
    warnings: tuple[str, ...]
    conditions: tuple[ConditionDigest, ...]
    limits: tuple[LimitDigest, ...]
    thumbnail: str  # an SVG path in a box of 100 by 36, with the waterline at `waterline`
    waterline: float

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> Self:
        conditions = (one | {"failed_criteria": tuple(one["failed_criteria"])} for one in data["conditions"])
        nested: dict[str, Any] = {
            "warnings": tuple(data["warnings"]),
            "conditions": tuple(ConditionDigest(**one) for one in conditions),
            "limits": tuple(LimitDigest(**one) for one in data["limits"]),
        }
        return cls(**data | nested)

    @property
    def least_margin(self) -> float | None:
        return min((one.margin for one in self.conditions if one.margin is not None), default=None)

    @property
    def passed(self) -> bool | None:
        """None where there is no condition to judge."""
        return all(one.passed for one in self.conditions) if self.conditions else None


@dataclass(frozen=True)
class Change:
    """One difference from the last build that had other inputs."""

    kind: Literal["input", "limit", "margin", "verdict", "condition"]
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
class Summary:
    hulls: tuple[HullSummary, ...]
    passed_over: tuple[PassedOver, ...] = ()
    pack: str | None = None  # the review pack's file, if this run has one
    problems: tuple[str, ...] = ()  # of the run as a whole

    @property
    def failures_first(self) -> list[HullSummary]:
        return sorted(
            self.hulls, key=lambda h: (h.status != "failed", not h.fails, h.status != "built" or not h.has_news)
        )

    def count(self, status: Status) -> int:
        return sum(hull.status == status for hull in self.hulls)

    def exit_status(self, strict: bool = False) -> int:
        if self.count("failed") or self.problems:
            return 1
        return 3 if strict and any(hull.fails for hull in self.hulls) else 0
