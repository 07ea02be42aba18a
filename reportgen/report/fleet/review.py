"""What the front of the review pack says: failures, then changes, then ships beside ships and sections apart."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from reportgen.messages import counted
from reportgen.report.filters import evenly
from reportgen.report.fleet import columns
from reportgen.report.fleet.digest import Digest
from reportgen.report.fleet.summary import Change, HullSummary, Summary
from reportgen.report.printing import Rounding
from reportgen.report.tables.description import Cell, Column, Table
from reportgen.units import MASS, MASS_PER_LENGTH, NUMBER, PERCENT

_BARS_ON_A_CHART, _CURVES_ON_A_CHART = 36, 8

Numbered = Sequence[tuple[int, Digest]]


@dataclass(frozen=True)
class Listed:
    """A hull that was built, with its number in the pack, and a name that no other has."""

    number: int
    digest: Digest
    changes: tuple[Change, ...]  # if it has news


@dataclass(frozen=True)
class Item:
    name: str
    text: str  # goes on from the name


@dataclass(frozen=True)
class Kind:
    """The ships, or the sections."""

    title: str
    is_section: bool
    table: Table
    limit_charts: Sequence[Numbered]
    margin_charts: Sequence[Numbered]
    curve_charts: Sequence[Numbered]


@dataclass(frozen=True)
class Review:
    unbuilt: int
    failing: int
    urgent: Sequence[Item]
    all_clear: str  # what to say if nothing is urgent
    changed: Sequence[Listed]
    kinds: Sequence[Kind]
    further_checks: Table | None  # of the hulls that are judged on more than intact stability

    @property
    def scope(self) -> str:
        return "Stability review" if self.further_checks else "Intact stability only"


def review_of(summary: Summary) -> Review:
    listed, unbuilt = list(_listed(summary.failures_first)), summary.count("failed")
    ships, sections = ([one for one in listed if (one.digest.length is None) == kind] for kind in (False, True))
    judged = [one for one in listed if one.digest.passed is not None]
    further = [
        one for one in listed if one.digest.subdivision or any(len(c.verdicts) > 1 for c in one.digest.conditions)
    ]
    verdict = (
        f"All that is judged passes, on {counted(len(judged), 'hull')}" if judged else "None has a loading condition"
    )
    return Review(
        unbuilt=unbuilt,
        failing=sum(hull.fails for hull in summary.hulls),
        urgent=list(_urgent(summary, listed)),
        all_clear=f"Every hull was built. {verdict}.",
        changed=sorted((one for one in listed if one.changes), key=lambda one: not _has_flipped(one)),
        kinds=[_kind(title, hulls) for title, hulls in (("Ships", ships), ("Sections", sections)) if hulls],
        further_checks=_further_checks(further) if further else None,
    )


def _listed(hulls: Sequence[HullSummary]) -> Iterator[Listed]:
    built = sorted(((hull, hull.current) for hull in hulls if hull.current), key=lambda pair: pair[1].length is None)
    names = Counter(digest.name for _, digest in built)
    for number, (hull, digest) in enumerate(built, 1):
        name = digest.name + f" ({hull.id})" * (names[digest.name] > 1)
        yield Listed(number, replace(digest, name=name), hull.changes if hull.has_news else ())


def _has_flipped(hull: Listed) -> bool:
    return any(change.kind == "verdict" for change in hull.changes)


def _urgent(summary: Summary, listed: Sequence[Listed]) -> Iterator[Item]:
    for hull in (hull for hull in summary.hulls if not hull.current):
        yield Item(hull.id, f" was not built, and has no report in this pack. {hull.message.rstrip('.')}.")
    for digest in (one.digest for one in listed if one.digest.passed is False):
        yield Item(digest.name, f": {'; '.join(digest.failures)}.")
    for digest in (one.digest for one in listed if one.digest.passed is not False and one.digest.unsafe_warnings):
        yield Item(digest.name, f" has {counted(digest.unsafe_warnings, 'warning')} on safety. {digest.warnings[0]}")


def _kind(title: str, hulls: Sequence[Listed]) -> Kind:
    is_section = hulls[0].digest.length is None
    numbered = [(one.number, one.digest) for one in hulls]
    with_margins = [(number, digest) for number, digest in numbered if digest.conditions]
    with_curves = [
        (n, digest) for n, digest in numbered if len({r.draft for r in digest.limits if r.zg is not None}) > 1
    ]
    return Kind(
        title,
        is_section,
        _table(hulls, is_section),
        evenly(numbered, _BARS_ON_A_CHART) if len(numbered) > 1 else [],
        evenly(with_margins, _BARS_ON_A_CHART),
        evenly(with_curves, _CURVES_ON_A_CHART),
    )


def _table(hulls: Sequence[Listed], is_section: bool) -> Table:
    def by_rules(row: Listed) -> Cell:
        hull = row.digest
        if hull.limit_kind != "rules":
            return Cell(None)
        return Cell("no G passes" if hull.limiting_zg is None else hull.limiting_zg, places=hull.decimals)

    def displacement(row: Listed) -> Cell:
        return Cell(row.digest.displacement, like=row.digest.displacement)

    has_rules = any(one.digest.limit_kind == "rules" for one in hulls)
    is_judged = any(one.digest.passed is not None for one in hulls)
    chosen = [
        Column("", "number"),
        Column("Section" if is_section else "Ship", "digest.name", width=34),
        *[columns.length("Length", "length", fewer=1)] * (not is_section),
        columns.length("Breadth", "breadth", fewer=1),
        columns.length("Draft", "draft"),
        Column("Displ.", displacement, MASS_PER_LENGTH if is_section else MASS),
        *[replace(columns.limit("Limiting Z_G\nby the rules", "limiting_zg", style="strong", width=17), value=by_rules)]
        * has_rules,
        *[Column("Set by", lambda row: row.digest.governing if row.digest.limit_kind == "rules" else None)] * has_rules,
        columns.limit("Z_G for\nG at M", "zg_metacentre", style="" if has_rules else "strong"),
        *[columns.limit("Least\nmargin", "least_margin")] * is_judged,
        replace(columns.WARNINGS, heading="Warn-\nings" if has_rules else "Warnings"),
        *[columns.VERDICT] * is_judged,
    ]
    return Table(chosen, hulls, style="dense" * has_rules)


def _further_checks(hulls: Sequence[Listed]) -> Table:
    def cases(row: Listed) -> str | None:
        verdicts = [case.passed for one in row.digest.conditions for case in one.parts("damage")]
        return f"{sum(verdicts)} of {len(verdicts)}" if verdicts else None

    def within_the_limit(row: Listed) -> bool | None:
        verdicts = [part.passed for one in row.digest.conditions for part in one.parts("subdivision")]
        return all(verdicts) if verdicts else None

    def share(row: Listed) -> float | None:
        return None if row.digest.strength_share is None else 100 * row.digest.strength_share

    def verdict(heading: str, kind: str) -> Column:
        return Column(heading, lambda row: row.digest.passes(kind), right=True)

    def index(heading: str, name: str, rounding: Rounding) -> Column:
        return Column(heading, lambda row: getattr(row.digest.subdivision, name, None), NUMBER, rounding, places=4)

    chosen = [Column("", "number"), Column("Hull", "digest.name", width=34), verdict("Intact", "intact")]
    if any(map(cases, hulls)):
        chosen += [Column("Damage cases\npassed", cases, right=True), verdict("Damage", "damage")]
    if any(share(one) is not None for one in hulls):
        chosen += [Column("Strength\nlimit used", share, PERCENT, "up"), verdict("Strength", "strength")]
    if any(one.digest.subdivision for one in hulls):
        chosen += [
            index("Attained\nindex A", "attained", "down"),
            index("Required\nindex R", "required", "up"),
            Column("Index", lambda row: getattr(row.digest.subdivision, "passed", None), right=True),
            Column("Conditions\nwithin its limit", within_the_limit, right=True),
        ]
    return Table(chosen, hulls)
