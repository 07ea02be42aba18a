"""What differs between two builds of a hull."""

from collections.abc import Iterator

from reportgen.batch.jobs import OPTIONS, PROGRAM, TEMPLATE_FILES
from reportgen.batch.records import Record
from reportgen.report.digest import Change, ConditionDigest, Digest
from reportgen.report.digits import down, fixed, short

_WORDS = {PROGRAM: "The program", TEMPLATE_FILES: "The templates", OPTIONS: "The options"}


def changes_since(last: Record | None, inputs: dict[str, str], digest: Digest) -> tuple[Change, ...]:
    """Building the same inputs again forgets nothing."""
    if last is None or last.inputs == inputs:
        return last.changes if last else ()
    return (*_conditions(last.digest, digest), *_limits(last.digest, digest), *_inputs(last.inputs, inputs))


def _inputs(before: dict[str, str], after: dict[str, str]) -> Iterator[Change]:
    for name in after | before:
        if before.get(name) != after.get(name):
            verb = "is new" if name not in before else "is no longer used" if name not in after else "changed"
            yield Change("input", name.strip("<>") if name in _WORDS else name, f"{_WORDS.get(name, name)} {verb}")


def _shift(before: float | None, after: float | None, places: int) -> str | None:
    """Nothing, for a move too small to print."""
    if before is None or after is None:
        words = [("none" if value is None else f"{down(value, places)} m") for value in (before, after)]
        return None if before is after else f"went from {words[0]} to {words[1]}"
    if abs(after - before) < 0.5 * 10.0**-places:
        return None
    return f"moved {fixed(after - before, places, True)} m, to {down(after, places)} m"


def _limits(before: Digest, after: Digest) -> Iterator[Change]:
    if words := _shift(before.limiting_zg, after.limiting_zg, after.decimals):
        yield Change(
            "limit", "design", f"The limiting Z_G at design draft {words}", before.limiting_zg, after.limiting_zg
        )
    earlier = {(row.draft, row.trim): row.zg for row in before.limits}
    pairs = [(row, earlier[row.draft, row.trim]) for row in after.limits if (row.draft, row.trim) in earlier]
    moved = [(row, old, words) for row, old in pairs if (words := _shift(old, row.zg, after.decimals))]
    if moved:
        row, old, words = max(
            moved, key=lambda m: float("inf") if m[0].zg is None or m[1] is None else abs(m[0].zg - m[1])
        )
        place = f"draft {short(row.draft)} m" + f", trim {short(row.trim)} m" * bool(row.trim)
        text = f"{len(moved)} of {len(pairs)} limits moved; the furthest, at {place}, {words}"
        yield Change("limit", place, text, old, row.zg)


def _conditions(before: Digest, after: Digest) -> Iterator[Change]:
    earlier: dict[str, ConditionDigest] = {one.name: one for one in before.conditions}
    for new in after.conditions:
        old, verdict = earlier.pop(new.name, None), "passes" if new.passed else "fails"
        if old is None:
            yield Change("condition", new.name, f"The condition “{new.name}” is new, and {verdict}")
            continue
        if old.passed != new.passed:
            yield Change("verdict", new.name, f"The condition “{new.name}” now {verdict}", old.passed, new.passed)
        if words := _shift(old.margin, new.margin, after.decimals):
            yield Change("margin", new.name, f"The margin of “{new.name}” {words}", old.margin, new.margin)
    yield from (Change("condition", name, f"The condition “{name}” was removed") for name in earlier)
