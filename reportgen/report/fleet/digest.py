"""The little that a batch keeps of each hull's results, in metres and tonnes.

It loads without the engine, so that a rerun is quick. A field that was added after the first release has a default,
so that the records which that release wrote are still read.
"""

from dataclasses import dataclass
from typing import Any, Literal, Self

# What a limiting Z_G is: the highest G that meets the rule sets, or, where there are none, G at the metacentre.
LimitKind = Literal["rules", "metacentre"]


@dataclass(frozen=True)
class Verdict:
    """Of one part of a condition: its intact stability, one damage case, the limit of subdivision, or strength."""

    kind: Literal["intact", "damage", "subdivision", "strength"]
    name: str  # of the damage case
    passed: bool
    reason: str = ""  # why it fails

    @property
    def title(self) -> str:
        return {"intact": "intact stability", "damage": f"damage case '{self.name}'"}.get(self.kind, self.kind)


@dataclass(frozen=True)
class ConditionDigest:
    name: str
    passed: bool  # in every part
    margin: float | None  # limiting KG less fluid KG
    failed_criteria: tuple[str, ...]  # intact
    verdicts: tuple[Verdict, ...] = ()
    damage_margin: float | None = None  # the least rise of G that fails a damage case
    strength_share: float | None = None  # the greatest share of a limit on shear or bending

    def parts(self, kind: str) -> list[Verdict]:
        return [one for one in self.verdicts if one.kind == kind]

    @property
    def fails_on(self) -> str:
        """Such as "intact stability, 2 of 9 damage cases"; nothing if it passes."""
        cases = self.parts("damage")
        failed = [one for one in self.verdicts if not one.passed]
        lost = sum(one.kind == "damage" for one in failed)
        many = f"{lost} of {len(cases)} damage cases"
        return ", ".join(dict.fromkeys(many if one.kind == "damage" and lost > 1 else one.title for one in failed))


@dataclass(frozen=True)
class LimitDigest:
    draft: float
    trim: float
    zg: float | None


@dataclass(frozen=True)
class SubdivisionDigest:
    required: float
    attained: float
    passed: bool
    reason: str = ""  # why it fails, which may be a partial index and not A itself


@dataclass(frozen=True)
class Answer:
    """One column of a teacher's table of answers, for one worksheet."""

    label: str  # plain text, the same on every worksheet of a family
    value: float | str | None  # metric
    unit: str = ""  # as in messages: m, m², t, °
    decimals: int = 3
    is_limit: bool = False  # it is then rounded down
    is_printed: bool = True  # false for a column of the CSV file alone


@dataclass(frozen=True)
class Digest:
    """The limit is that at the design draft and level trim."""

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
    warnings: tuple[str, ...]  # those that can make the result unsafe come first
    conditions: tuple[ConditionDigest, ...]
    limits: tuple[LimitDigest, ...]
    thumbnail: str  # an SVG path in a box of 100 by 36, with the waterline at `waterline`
    waterline: float
    limit_kind: LimitKind = "rules"
    zg_metacentre: float | None = None  # for G at M, whatever the rules
    unsafe_warnings: int = 0
    subdivision: SubdivisionDigest | None = None
    answers: tuple[Answer, ...] = ()

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> Self:
        nested: dict[str, Any] = {
            "warnings": tuple(data["warnings"]),
            "conditions": tuple(map(_condition_from_json, data["conditions"])),
            "limits": tuple(LimitDigest(**one) for one in data["limits"]),
            "limit_kind": data.get("limit_kind", "metacentre" if data["governing"] == "G at M" else "rules"),
            "subdivision": SubdivisionDigest(**data["subdivision"]) if data.get("subdivision") else None,
            "answers": tuple(Answer(**one) for one in data.get("answers", ())),
        }
        return cls(**data | nested)

    @property
    def least_margin(self) -> float | None:
        """None, and not the others' least, if that is positive while a condition fails with no margin to show."""
        least = min((one.margin for one in self.conditions if one.margin is not None), default=None)
        is_hopeless = any(one.margin is None and not one.passed for one in self.conditions)
        return None if is_hopeless and least is not None and least >= 0 else least

    @property
    def strength_share(self) -> float | None:
        return max((one.strength_share for one in self.conditions if one.strength_share is not None), default=None)

    def passes(self, kind: str) -> bool | None:
        """Whether all that is judged of one kind of `Verdict` passes, the index included; None if nothing is."""
        parts = [part.passed for one in self.conditions for part in one.parts(kind)]
        parts += [self.subdivision.passed] if self.subdivision and kind == "subdivision" else []
        return all(parts) if parts else None

    @property
    def passed(self) -> bool | None:
        """Every condition, and the subdivision index. None where there is nothing to judge."""
        verdicts = [one.passed for one in self.conditions] + ([self.subdivision.passed] if self.subdivision else [])
        return all(verdicts) if verdicts else None

    @property
    def failures(self) -> list[str]:
        """A clause for each thing that fails."""
        conditions = (one for one in self.conditions if not one.passed)
        found = [f"the condition '{one.name}' FAILS" + f" on {one.fails_on}" * bool(one.fails_on) for one in conditions]
        if (index := self.subdivision) and not index.passed:
            found.append(f"the subdivision index FAILS. {index.reason}".rstrip(". "))
        return found


def _condition_from_json(data: dict[str, Any]) -> ConditionDigest:
    nested: dict[str, Any] = {
        "failed_criteria": tuple(data["failed_criteria"]),
        "verdicts": tuple(Verdict(**one) for one in data.get("verdicts", ())),
    }
    return ConditionDigest(**data | nested)
