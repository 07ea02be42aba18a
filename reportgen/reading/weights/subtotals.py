"""Rows of a weight list that only add up the rows above them, and must not be counted again."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from reportgen.messages import InputError, Note, info, warning

_SAYS_TOTAL = re.compile(r"\b(sub-?)?(totals?|sum)\b|^$", re.IGNORECASE)
_MAY_BE_TOTAL = re.compile(r"\b(displacement|deadweight|dwt)\b", re.IGNORECASE)
_MUST_BE_TOTAL = re.compile(r"(sub|grand )?-?(totals?|sum)( weight| mass)?\W*|(total )?displacement\W*", re.IGNORECASE)
_WHOLES = re.compile(r"light ?(ship|weight)|condition|loaded|departure|arrival", re.IGNORECASE)
_ROUNDING = 0.01  # share by which a total, as it is printed, may miss the sum


def is_subtotal(
    line: int, name: str, row: Mapping[str, float], items: Sequence[Mapping[str, Any]], notes: list[Note]
) -> bool:
    """A sum has the mass of the last few items, and their centre where it gives one."""
    is_named = bool(_SAYS_TOTAL.search(name) or _MAY_BE_TOTAL.search(name))
    run = _run_summed(row, items, 1 if name and is_named else 2, _ROUNDING if name and is_named else 1e-3)
    if run and is_named and (name or not _share_a_centre(run) or "vcg" not in row):
        notes.append(info(f"Line {line} is the sum of the lines above it, and was not added again."))
        return True
    if run and not _share_a_centre(run) and "vcg" in row and _WHOLES.search(name):
        text = f"Line {line}, '{name}', has the mass and the centre of the {len(run)} items above it together"
        notes.append(
            warning(f"{text}, so it was taken for their sum and not added. If it is, put 'total' in its name.")
        )
        return True
    if items and _MUST_BE_TOTAL.fullmatch(name):
        raise InputError(f"line {line}: '{name}' is not the sum of the lines above it in mass and centre; correct it")
    if (run and not _share_a_centre(run)) or (items and name and _SAYS_TOTAL.search(name)):
        notes.append(
            warning(f"Line {line}, '{name}', looks like a sum, but was added as an item. Remove it if it is one.")
        )
    return False


def _run_summed(
    row: Mapping[str, float], items: Sequence[Mapping[str, Any]], least: int, tolerance: float
) -> Sequence[Mapping[str, Any]]:
    """The last few items that add up to the row, if any do."""
    sums = np.cumsum([item["mass"] for item in reversed(items)])
    for count in (np.flatnonzero(np.isclose(sums, row["mass"], tolerance, 0) & (sums > 0)) + 1).tolist():
        run = items[-count:]
        centre = {key: sum(item["mass"] * item[key] for item in run) / sums[count - 1] for key in ("lcg", "vcg")}
        if count >= least and all(np.isclose(row.get(key, at), at, _ROUNDING, 0.05) for key, at in centre.items()):
            return run
    return ()


def _share_a_centre(run: Sequence[Mapping[str, Any]]) -> bool:
    """Then any row has their centre, and a match shows little."""
    return len({(item["lcg"], item["vcg"]) for item in run}) == 1
