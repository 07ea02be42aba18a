"""Several loading conditions on one sheet, which must not be added together as if they were sections of one list."""

import re
from collections.abc import Sequence
from itertools import combinations

from reportgen.messages import InputError, Note, unsafe
from reportgen.reading.tables.headings import words_of
from reportgen.reading.tables.ranges import Area, area_of, cells_key
from reportgen.reading.weights.rows import SAYS_TOTAL, Entry
from reportgen.reading.weights.subtotals import run_summed, without_sums

_CONDITION = re.compile(r"condition|\b(load ?)?case\b|\blc ?\d|departure|arrival|\bloaded\b|full load|half load|voyage")
LIGHTSHIP = re.compile(r"light ?(ship|weight|craft)|empty (ship|vessel|boat)")
_SECTION = re.compile(
    r"^$|light ?(ship|weight)|deadweight|tank|cargo|fixed|variable|structur|hull|outfit|machinery|stores|consum|items"
    r"|group|crew|liquid|solid|equipment|electric|fuel|water|page|continued"
)
Part = list[Entry]


def check_is_one_condition(entries: Sequence[Entry], is_chosen: bool, sheet: str, notes: list[Note]) -> None:
    """Refuse with the cells of each condition. `sheet` is the key that names the sheet, if one is needed."""
    parts = _parts(entries)
    conditions = _conditions(parts) if parts else []
    is_sure = any(
        LIGHTSHIP.search(name) for one, other in combinations(map(_names, conditions[:20]), 2) for name in one & other
    )
    if len(conditions) < 2 or (is_chosen and not is_sure) or _closes_with_grand_total(entries):
        return
    first, second, *_ = conditions
    is_likely = (
        is_sure
        or any(map(_condition_named, conditions[1:]))
        or _repeat(_names(first), _names(second))
        or _stand_side_by_side(first, second)
        or _starts_alike(first, second)
        or all(map(_ends_in_own_total, conditions))
        or not all(_SECTION.search(words_of(part[0].title)) for part in conditions[1:])
    )
    if not is_likely:
        places = ", ".join(str(_area(part)) for part in conditions[:8])
        text = f"The lists at {places} were added together, as parts of one condition."
        notes.append(unsafe(f"{text} If each is a condition of its own, give its cells."))
        return
    # The lightship may stand once, over conditions that list only what is added to it.
    is_common = _has_lightship(first) and not _condition_named(first) and len(conditions) > 2
    is_common = is_common and all(_condition_named(part) and not _has_lightship(part) for part in conditions[1:])
    common, own = (first, conditions[1:]) if is_common else ([], conditions)
    choices = "; or ".join(sheet + _choice(common, part) for part in own[:12])
    whole = "" if is_sure else f". If they are parts of one condition, {sheet}{cells_key(_area(entries))}"
    raise InputError(
        f"the sheet holds {len(own)} lists of weights. Write weights = {{ file = …, cells = … }}, with {choices}{whole}"
    )


def _is_total(entry: Entry) -> bool:
    return bool(SAYS_TOTAL.search(entry.words) or re.fullmatch(r"displacement\W*", entry.words.lower()))


def _case_of(entry: Entry) -> str:
    """What a column headed "Condition" says of it."""
    return " ".join(entry.row[column].text for column in entry.block.head.columns("condition"))


def _parts(entries: Sequence[Entry]) -> list[Part]:
    """The entries, parted at each title, gap, total and change of condition, and where the first item comes again."""
    parts: list[Part] = []
    case = ""
    for entry, following in zip(entries, (*entries[1:], None), strict=False):
        is_new_case = _case_of(entry) not in ("", case)
        case = _case_of(entry) or case
        before = parts[-1] if parts else []
        is_again = len(before) > 1 and following is not None and _starts_alike(before, [entry])
        is_closed = len(before) > 1 and _is_total(before[-1])
        heads_a_group = entry.is_after_gap and following and not (following.is_after_gap or _is_total(following))
        starts_anew = (entry.title or heads_a_group) if _is_total(entry) else entry.is_after_gap or is_closed
        if not before or is_new_case or is_again or starts_anew or entry.is_first:
            parts.append([])
        parts[-1].append(entry)
    return parts


def _starts_alike(first: Part, second: Part) -> bool:
    """Whether both begin with the lightship, or with the very same item."""
    one, other = first[0], second[0]
    return bool(one.name) and one.name == other.name and (one.values == other.values or _has_lightship([one]))


def _ends_in_own_total(part: Part) -> bool:
    """Whether its last row is a plain total, which does not say that it is of some group alone."""
    return re.fullmatch(r"(totals?( weight| mass)?|(total )?displacement)\W*", part[-1].words.lower()) is not None


def _names(part: Sequence[Entry]) -> set[str]:
    return {words_of(entry.name) for entry in part if entry.name and not _is_total(entry)}


def _has_lightship(part: Sequence[Entry]) -> bool:
    return any(LIGHTSHIP.search(name) for name in _names(part))


def _condition_named(part: Part) -> bool:
    return bool(_CONDITION.search(words_of(part[0].title)) or _case_of(part[0]))


def _repeat(first: set[str], second: set[str]) -> bool:
    """Whether two sets of names share the lightship, or half of the smaller set."""
    shared = first & second
    return any(map(LIGHTSHIP.search, shared)) or len(shared) >= max(1, min(len(first), len(second)) / 2)


def _conditions(parts: Sequence[Part]) -> list[Part]:
    """The parts, joined into what may be conditions."""
    titled = sum(map(_condition_named, parts))
    conditions, names = [list(parts[0])], _names(parts[0])
    repeats = any(_repeat(names, _names(part)) for part in parts[1:])
    for part in parts[1:]:
        current = conditions[-1]
        is_closed = _is_total(current[-1])
        is_repeated = _repeat(names, _names(part)) or _starts_alike(current, part)
        is_finished = _ends_in_own_total(current) and _ends_in_own_total(parts[-1]) and not repeats
        is_titled = _condition_named(part) and (titled > 1 or is_closed)
        # New headings with nothing else before them are a page break.
        is_set_off = bool(part[0].title) or is_closed or _stand_side_by_side(current, part)
        is_headed = part[0].block is not current[-1].block and is_set_off and not repeats and titled < 2
        if is_repeated or is_finished or is_titled or is_headed:
            conditions.append([])
            names = set()
        conditions[-1] += part
        names |= _names(part)
    return conditions


def _closes_with_grand_total(entries: Sequence[Entry]) -> bool:
    *rest, last = entries
    if not _is_total(last):
        return False
    try:
        items = without_sums(rest, [])
    except InputError:
        return False
    return bool(items) and bool(run_summed(last, items, len(items), 1e-3))


def _stand_side_by_side(first: Part, second: Part) -> bool:
    return second[0].row.line <= first[-1].row.line


def _area(entries: Sequence[Entry]) -> Area:
    """That of the entries, with the headings of each block that they begin."""
    cells = [cell for entry in entries for cell in entry.row.part(entry.block.head.width)]
    return area_of(cells + [cell for entry in entries if entry.is_first for cell in entry.block.head.cells])


def _choice(common: Part, own: Part) -> str:
    """The cells of one condition, with its title and its mass, by which the user will know it."""
    try:
        items = without_sums([*common, *own], [])
    except InputError:
        items = [entry for entry in (*common, *own) if not _is_total(entry)]
    title = _case_of(own[0]) or own[0].title
    named = f"'{title[-60:]}', " * bool(title)
    cells = cells_key(*(_area(part) for part in (common, own) if part))
    return f"{cells} for {named}{sum(item.values['mass'] for item in items):.6g} t"
