"""Read generated files, follow the hints of any refusal as their authors would, and judge what comes out.

Many at once: python -m tests.reading.generated.judging 20000
"""

import re
import sys
from collections import Counter
from random import Random

import numpy as np

from reportgen.messages import InputError
from reportgen.reading.geometry.contents import METRES, FileSettings
from reportgen.reading.geometry.offsets.layouts import interpret
from reportgen.reading.tables.cells import read_tables
from reportgen.reading.weights.read import ListSettings, read_weight_list
from tests.reading.generated.hulls import hull_case
from tests.reading.generated.weights import weight_case

RIGHT, HINTED, SPOILT, REFUSED, WRONG = "right", "right after a hint", "spoilt, and refused", "refused", "wrong"
UNITS = {"metres": 1, "millimetres": 0.001, "feet": 0.3048, "inches": 0.0254}


def case_of(seed):
    return (weight_case if seed % 3 == 0 else hull_case)(Random(seed))


def read(case, keys):
    """Rows of numbers, as the truth has them."""
    if case.kind == "weights":
        weights, _ = read_weight_list(case.name, case.data, ListSettings(**keys))
        return np.array([(one.mass, one.lcg, one.tcg, one.vcg, one.fsm) for one in weights])
    offsets, _ = interpret(read_tables(case.name, case.data), FileSettings(**keys))
    return offsets.points * METRES[offsets.units or keys.get("units", "m")]


def is_right(case, found):
    def comparable(rows):
        rows = np.array(rows, dtype=float)
        if case.kind in ("weights", "lines"):  # in order
            return rows
        rows = rows[rows[:, 1] > 0]
        return rows[np.lexsort(rows.round(5).T[[1, 2, 0]])]

    pairs = ((comparable(found), comparable(truth)) for truth in case.truths)
    return any(mine.shape == truth.shape and np.allclose(mine, truth, rtol=1e-5, atol=1e-5) for mine, truth in pairs)


def hinted_keys(case, message):
    """Each choice that the message offers, with its blanks filled in from what the file's author knows."""
    choices = [
        {key: value for key, value in (("sheet", sheet or alone), ("cells", cells)) if value}
        for sheet, cells, alone in re.findall(
            r'(?:sheet = "([^"]+)" with )?cells = "([^"]+)"|sheet = "([^"]+)"', message
        )
    ]
    if choices or case.kind == "weights":
        return choices
    hull, keys = case.answers["hull"], {}
    if "add units" in message:
        return [{"units": hull.unit}]
    asked = re.search(r"\[geometry\], in (\w+)", message)
    scale = case.answers["metres"] / UNITS[asked[1]] if asked and asked[1] in UNITS else 1
    for key, count, first, last in re.findall(
        r"(\w+) = \{.*?\} with (\d+) values, from \w+ (\S+) to \w+ ([\d.]+)", message
    ):
        numbers = np.linspace(float(first), float(last), int(count))
        step = hull.z[-1] - hull.z[-2]
        at = hull.x[0] + hull.spacing * (numbers - hull.numbers[0]) if key == "stations" else step * numbers
        keys[key] = tuple(at * scale)
    for key in re.findall(r"(\w+) = \[…\]", message):
        keys[key] = tuple(np.array(hull.x if key == "stations" else hull.z) * scale)
    if offered := re.search(r"(\w+) = \[([^]]+)\] if they are feet", message):
        keys[offered[1]] = tuple(map(float, offered[2].split(",")))
    return [keys] if keys else []


def outcome(case, keys, hints=0):
    """One of the five, and the last refusal."""
    try:
        found = read(case, keys)
    except InputError as error:
        message = str(error)
    else:
        return (WRONG if not is_right(case, found) else HINTED if hints else RIGHT), ""
    if not case.truths:
        return SPOILT, message
    choices = [choice for choice in hinted_keys(case, message) if choice.items() - keys.items()] if hints < 3 else []
    results = [outcome(case, keys | choice, hints + 1) for choice in choices]
    # Each choice among weight lists names a condition, so all must be right. Among offsets, the author knows the hull's.
    order = (
        (WRONG, REFUSED, HINTED)
        if len(case.truths) > 1 and "If they are parts" not in message
        else (HINTED, REFUSED, WRONG)
    )
    result, later = min(results, key=lambda pair: order.index(pair[0]), default=(REFUSED, ""))
    return result, later or message


def judge(seed):
    case = case_of(seed)
    return case.kind, *outcome(case, case.keys)


def main(count, first=0):
    tally = Counter()
    for seed in range(first, first + count):
        kind, result, message = judge(seed)
        tally[kind, result] += 1
        if result in (WRONG, REFUSED):
            print(f"{result} {kind} {seed}: {message[:230]}")
    for (kind, result), number in sorted(tally.items()):
        print(f"{kind:8} {result:20} {number:6}")
    return any(result == WRONG for _, result in tally)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
