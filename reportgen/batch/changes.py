"""What differs between two builds of a hull."""

from collections.abc import Iterator

from reportgen.batch.jobs import OPTIONS, PROGRAM, TEMPLATE_FILES
from reportgen.batch.records import Record
from reportgen.messages import listed
from reportgen.report.digits import down, fixed, short, up
from reportgen.report.fleet.digest import ConditionDigest, Digest
from reportgen.report.fleet.summary import Change

_WORDS = {PROGRAM: "The program", TEMPLATE_FILES: "The templates", OPTIONS: "The options"}


def changes_since(last: Record | None, inputs: dict[str, str], digest: Digest) -> tuple[Change, ...]:
    """Building the same inputs again forgets nothing."""
    if last is None or last.inputs == inputs:
        return last.changes if last else ()
    results = (change for compare in (_subdivision, _conditions, _limits) for change in compare(last.digest, digest))
    return (*results, *_inputs(last.inputs, inputs))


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
    if before.limit_kind != after.limit_kind:
        kinds = {"rules": "set by the rules", "metacentre": "G at M"}
        yield Change(
            "limit", "kind", f"The limiting Z_G was {kinds[before.limit_kind]}, and is now {kinds[after.limit_kind]}"
        )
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
        yield from _parts(old, new, after.decimals)
    yield from (Change("condition", name, f"The condition “{name}” was removed") for name in earlier)


def _parts(old: ConditionDigest, new: ConditionDigest, places: int) -> Iterator[Change]:
    """A damage case or the strength may come to fail in a condition that was failing already."""
    earlier = {(one.kind, one.name): one.passed for one in old.verdicts}
    for passed in (False, True) if len(new.verdicts) > 1 else ():
        # A part that is new is news only if it fails.
        flipped = [one for one in new.verdicts if one.passed == passed != earlier.get((one.kind, one.name), True)]
        if flipped:
            verb = ("passes" if passed else "fails") if len(flipped) == 1 else "pass" if passed else "fail"
            titles = listed([one.title for one in flipped], 5)
            yield Change(
                "verdict", f"{new.name}: {titles}", f"In “{new.name}”, {titles} now {verb}", not passed, passed
            )
    # A verdict that improves because something is no longer judged is no improvement.
    judged = {(one.kind, one.name) for one in new.verdicts}
    if dropped := [one.title for one in old.verdicts if (one.kind, one.name) not in judged]:
        yield Change("condition", new.name, f"“{new.name}” is no longer judged on {listed(dropped, 4)}")
    if old.parts("damage") and new.parts("damage") and (words := _shift(old.damage_margin, new.damage_margin, places)):
        text = f"The damage margin of “{new.name}” {words}"
        yield Change("margin", f"{new.name}: damage", text, old.damage_margin, new.damage_margin)
    before, after = old.strength_share, new.strength_share
    if before is not None and after is not None and abs(after - before) >= 0.0005:
        text = f"“{new.name}” now uses {up(100 * after, 1)}% of the limits on strength, from {up(100 * before, 1)}%"
        yield Change("strength", new.name, text, before, after)


def _subdivision(before: Digest, after: Digest) -> Iterator[Change]:
    old, new = before.subdivision, after.subdivision
    if new is None:
        yield from [Change("index", "subdivision", "The subdivision index is no longer judged")] * (old is not None)
        return
    verdict = "passes" if new.passed else "fails"
    if old is None:
        yield Change("index", "subdivision", f"The subdivision index is new, and {verdict}", None, new.attained)
        return
    if old.passed != new.passed:
        yield Change("verdict", "subdivision", f"The subdivision index now {verdict}", old.passed, new.passed)
    if abs(new.attained - old.attained) >= 0.00005:
        text = f"The attained index moved {fixed(new.attained - old.attained, 4, True)}, to {down(new.attained, 4)}"
        yield Change("index", "subdivision", text, old.attained, new.attained)
