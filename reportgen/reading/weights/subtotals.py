"""Rows of a weight list that only add up other rows, and must not be counted again."""

import re
from collections.abc import Sequence
from itertools import accumulate
from math import isclose

from reportgen.messages import InputError, Note, unsafe, warning
from reportgen.reading.tables.ranges import area_of, cells_key
from reportgen.reading.weights.rows import SAYS_TOTAL, Entry

_MAY_BE_TOTAL = re.compile(r"\b(displacement|deadweight|dwt)\b", re.IGNORECASE)
_MUST_BE_TOTAL = re.compile(r"(sub|grand )?-?(totals?|sum)( weight| mass)?\W*|(total )?displacement\W*", re.IGNORECASE)
_WHOLES = re.compile(r"light ?(ship|weight)|condition|loaded|departure|arrival", re.IGNORECASE)
SHIP_PARTS = re.compile(
    r"light ?(ship|weight)|hull|steel|structur|shell|deckhouse|outfit|machinery|engine|electric|piping|joinery|margin",
    re.IGNORECASE,
)
_CORRECTED = re.compile(r"fluid|corrected|effective|virtual|free surface|\bf\.?s\.?[cme]?\b", re.IGNORECASE)
_SURELY_CORRECTED = re.compile(r"corrected|virtual|free surface", re.IGNORECASE)
_FILLER = re.compile(r"\b(kg|v?cg|with|incl\w*|plus|after|correction|weight|mass|ship)\b|[\W\d]", re.IGNORECASE)
_ROUNDING = 0.01  # share by which a total, as it is printed, may miss the sum
_LONGEST_GROUP = 100  # items under a sum that is not named as one


def without_sums(entries: Sequence[Entry], notes: list[Note]) -> list[Entry]:
    """The items. A sum has the mass of the items just above or below it, and their centre where it gives one."""
    items: list[Entry] = []
    for index, entry in enumerate(entries):
        if _is_corrected_total(entry, items):
            continue
        above = items[::-1] if _is_named(entry) else items[: -_LONGEST_GROUP - 1 : -1]
        below = entries[index + 1 : None if _is_named(entry) else index + 1 + _LONGEST_GROUP]
        if not _is_sum(entry, above, "above", notes) and not _heads_a_group(entry, below, notes):
            _check_is_item(entry, items, notes)
            items.append(entry)
    return items


def _is_corrected_total(entry: Entry, items: Sequence[Entry]) -> bool:
    """Whether it repeats the whole mass, with G raised for free surface. The items' moments must give that rise."""
    if not _may_be_corrected_total(entry, items) or _names_a_thing(entry):
        return False
    mass = sum(item.values["mass"] for item in items)
    moment = sum(item.values["mass"] * item.values.get("vcg", 0) + item.values.get("fsm", 0) for item in items)
    if entry.values["vcg"] > moment / mass + 0.011:
        raise InputError(
            f"{entry.row.place}: '{entry.words}' has a VCG of {entry.values['vcg']:.4g} m, and the items with their "
            f"free-surface moments give {moment / mass:.4g} m; enter each moment against its item, under 'FSM'"
        )
    return True


def _may_be_corrected_total(entry: Entry, items: Sequence[Entry]) -> bool:
    if len(items) < 2 or "vcg" not in entry.values or not _CORRECTED.search(entry.words):
        return False
    mass = sum(item.values["mass"] for item in items)
    return mass > 0 and isclose(mass, entry.values["mass"], rel_tol=1e-3)


def _names_a_thing(entry: Entry) -> bool:
    """Such as "Drilling fluid", and unlike "Fluid KG" or "Departure, fluid"."""
    if _is_named(entry) or _WHOLES.search(entry.words) or _SURELY_CORRECTED.search(entry.words):
        return False
    return bool(_FILLER.sub("", _CORRECTED.sub("", entry.words)))


def _is_named(entry: Entry) -> bool:
    return bool(SAYS_TOTAL.search(entry.words) or _MAY_BE_TOTAL.search(entry.words))


def _heads_a_group(entry: Entry, later: Sequence[Entry], notes: list[Note]) -> bool:
    if _is_named(entry):  # over groups that have sums of their own, perhaps
        plain = [other for other in later if not _is_named(other)]
        if _is_sum(entry, plain, "below", notes):
            return True
        return entry.is_first and _is_sum(entry, without_sums(plain, []), "below", notes)
    return _is_sum(entry, later, "below", notes)


def _is_sum(entry: Entry, others: Sequence[Entry], where: str, notes: list[Note]) -> bool:
    """Whether it adds up the first few of the others."""
    is_named, has_centre = _is_named(entry), "vcg" in entry.values
    run = run_summed(entry, others, 1 if is_named else 2, _ROUNDING if is_named else 1e-3)
    if not run:
        return False
    heights, places = (len({one.values.get(key) for one in run}) for key in ("vcg", "lcg"))
    is_varied = heights > 1 or places > 1  # items with one centre would match any row there, which shows little
    if is_named or not has_centre or (not entry.words and is_varied):
        _check_free_surface(entry, run)
        return True
    # Equal weights on either side of a third match it by their symmetry alone.
    is_uneven = heights > 1 and (places > 1 or len(run) > 2) and len({one.values["mass"] for one in run}) > 1
    is_no_chance = is_uneven and bool(run_summed(entry, run, len(run), 1e-3, 0.011))
    is_breakdown = is_varied and all(SHIP_PARTS.search(one.words) for one in (entry, *run))
    is_no_chance |= is_breakdown and len({one.values["mass"] for one in run}) > 1
    if is_no_chance or (is_varied and where == "above" and _WHOLES.search(entry.words)):
        _check_free_surface(entry, run)
        text = f"{entry.row.place.capitalize()}, '{entry.words}', has the mass and the centre of the {len(run)} items"
        notes.append(
            warning(
                f"{text} {where} it together, so it was taken for their sum and not added. "
                "If it is one, put 'total' in its name."
            )
        )
        return True
    if is_varied and heights > 1:
        notes.append(_looks_like_a_sum(entry))
    return False


def _looks_like_a_sum(entry: Entry) -> Note:
    text = f"{entry.row.place.capitalize()}, '{entry.words}', looks like a sum, but was added as an item."
    return unsafe(f"{text} Remove it if it is one.")


def _check_is_item(entry: Entry, items: Sequence[Entry], notes: list[Note]) -> None:
    if items and _MUST_BE_TOTAL.fullmatch(entry.words):
        listed = area_of([*items[0].block.head.cells, *items[-1].row.part(entry.block.head.width)])
        mass = sum(item.values["mass"] for item in items)
        raise InputError(
            f"{entry.row.place}: '{entry.words}' is not the sum of the lines above it in mass and centre: it has "
            f"{entry.values['mass']:.6g} t, and they have {mass:.6g} t. Correct it, or if only the lines above are "
            f"right, add to weights {cells_key(listed)}"
        )
    says_total = SAYS_TOTAL.search(entry.words) and (
        items or (_MUST_BE_TOTAL.fullmatch(entry.words) and entry.row is not entry.block.rows[-1])
    )
    if says_total or _may_be_corrected_total(entry, items):
        notes.append(_looks_like_a_sum(entry))


def _check_free_surface(total: Entry, run: Sequence[Entry]) -> None:
    """A moment that is entered only against the total would be lost with it."""
    given, summed = total.values.get("fsm", 0), sum(one.values.get("fsm", 0) for one in run)
    if given > 1.02 * summed + 0.5 * total.columns.get("fsm", total.columns["mass"]).factor * (summed > 0):
        raise InputError(
            f"{total.cell('fsm').place}: the total's free-surface moment, {given:.6g} t·m, is more than its items' "
            f"{summed:.6g} t·m; enter it against an item"
        )


def run_summed(
    entry: Entry, others: Sequence[Entry], least: int, tolerance: float, metres: float = 0.05
) -> Sequence[Entry]:
    """The first few of the others that add up to the entry, if any do. Of several runs, the nearest in mass."""
    sums = list(accumulate(other.values["mass"] for other in others))
    counts = [
        n
        for n, mass in enumerate(sums, 1)
        if n >= least and mass and isclose(mass, entry.values["mass"], rel_tol=tolerance)
    ]
    for count in sorted(counts, key=lambda count: (abs(sums[count - 1] - entry.values["mass"]), -count))[:20]:
        run = others[:count]
        centre = {
            key: sum(one.values["mass"] * one.values.get(key, 0) for one in run) / sums[count - 1]
            for key in ("lcg", "vcg")
        }
        if _adds_up_every_column(entry, run) or all(
            isclose(entry.values.get(key, at), at, rel_tol=tolerance, abs_tol=metres) for key, at in centre.items()
        ):
            return run
    return ()


def _adds_up_every_column(total: Entry, run: Sequence[Entry]) -> bool:
    """A spreadsheet's row of totals may add up the centres too, though that means nothing."""
    sums = {key: sum(one.values.get(key, 0) for one in run) for key in ("lcg", "vcg")}
    return _is_named(total) and all(isclose(total.values.get(key, 0), at, rel_tol=1e-3) for key, at in sums.items())
