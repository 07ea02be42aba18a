"""A weight list's own columns of moments, as a check on the masses and centres that were read."""

from collections.abc import Sequence
from statistics import median

from reportgen.messages import Note, unsafe
from reportgen.reading.tables.ledger import Ledger
from reportgen.reading.weights.rows import Entry
from reportgen.reading.weights.search import CENTRES

_ROUNDING = 0.03  # share by which a printed moment may miss mass × arm


def check_moments(items: Sequence[Entry], ledger: Ledger) -> list[Note]:
    """For the items under one row of headings. A column that fits no centre is left unused."""
    notes = []
    for column in items[0].block.head.columns("moment"):
        given = [item for item in items if item.row[column].number is not None and not item.row[column].fault]
        key, misfits = min(((key, _misfits(given, column, key)) for key in CENTRES), key=lambda pair: len(pair[1]))
        if len(misfits) > len(given) / 2 or not given:
            continue
        ledger.take((item.row[column] for item in given), "moments, to check the rest")
        for item in misfits[:3]:
            text = f"The moment at {item.row[column].address} is not the mass of '{item.name}' times its {key}."
            notes.append(unsafe(f"{text} The mass and the {key} were used; check them for a slip."))
    return notes


def _misfits(items: Sequence[Entry], column: int, key: str) -> list[Entry]:
    """The moments may be in any unit, so each is held against the ratio that most of them have."""
    pairs = [(item.row[column].number or 0, item.values["mass"] * item.values.get(key, 0)) for item in items]
    ratios = [moment / product for moment, product in pairs if moment and product]
    ratio = median(ratios) if ratios else 1.0
    slack = 1e-3 * max((abs(moment) for moment, _ in pairs), default=0)
    return [
        item
        for item, (moment, product) in zip(items, pairs, strict=True)
        if abs(moment - ratio * product)
        > _ROUNDING * abs(moment) + max(slack, 0.5 * (moment % 1 == 0), abs(ratio * item.values["mass"]) * 0.005)
    ]
