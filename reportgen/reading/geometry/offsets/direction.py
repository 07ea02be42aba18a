"""What a table says of the way that its stations and heights run. The ship's x is forward, and her z is up."""

import re
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from reportgen.arrays import Floats
from reportgen.messages import InputError
from reportgen.reading.geometry.contents import FileSettings
from reportgen.reading.geometry.offsets.labels import Label
from reportgen.reading.geometry.offsets.positions import Edge
from reportgen.reading.tables.datums import plain, with_plus_signs

Placed = tuple[Label, float]  # a label of a station, and that station's x

_BOW = r"(?:f ?p|(?:fore|forward|fwd) (?:perp\w*|end)|bow|stem(?: ?head)?)"
_STERN = r"(?:a ?p|aft(?:er)? (?:perp\w*|end)|stern|transom)"
_STATION = r"(?:stations?|stns?|sta|st|frames?|fr|sections?|ordinates?)"
_SUBJECT = re.compile(rf"(?:notes? )?(?:all |the )?(?:(?P<numbers>{_STATION})|x|distances?|positions?|long\w+)\b\D*$")
_RUNS = r"(?:measured|numbered|counted|runs?|increas\w+|grows?|positive|\+ ?(?:ve)?)(?: is| to| towards?)?(?: the)?"
_RUNS_AFT = re.compile(
    rf"{_RUNS} ?(?:aft(?:wards?)?|astern|stern|(?:from )?(?:fore|forward|fwd|bow) to (?:aft|stern))\b(?! to\b)"
    r"|\baft(?: is)? (?:positive|\+)"
)
_RUNS_FORWARD = re.compile(
    rf"{_RUNS} ?(?:forwards?|fwd|bow|(?:from )?(?:aft|stern) to (?:fore|forward|fwd|bow))\b(?! to\b)"
    r"|\b(?:forward|fwd)(?: is)? (?:positive|\+)"
)
_FROM_AN_END = re.compile(rf"\b(?:from|of|abaft|to) (?:the )?(?:(?P<bow>{_BOW})|{_STERN})\b")
_PLACE = rf"(?:{_STATION} ?(?:no )?\d+(?:\.\d+)?|x ?= ?0|origin)"
_IS_AT = r"(?:[ =:(@]|\b(?:is|lies|at|on|the)\b)+"
_END_AT_PLACE = re.compile(rf"\b(?:{_PLACE}{_IS_AT}(?:{_BOW}|{_STERN})|(?:{_BOW}|{_STERN}){_IS_AT}{_PLACE})\b")
_HEIGHTS_DOWN = re.compile(
    r"(?:all )?(?:water ?lines?|heights?|z)(?: (?:is|are|measured|positive|given))* (?:below|down\w*)\b(?! and\b)"
)


def sign_of_running_aft(edge: Edge, x: Floats, others: Sequence[Placed], remarks: Iterable[str]) -> str:
    """The words of the table which show that x grows toward the stern; empty if none do.

    `x` goes with the labels of `edge`, and `others` are any further labels of the same stations. Labels that name an
    end are believed first, then the heading, and then the notes, if they agree with each other.
    """
    own = [(label, float(at)) for label, at in zip(edge.labels, x, strict=True)]
    middle = (x.min() + x.max()) / 2
    by_labels = [
        (f"the label '{label.name}'", (at < middle) == (label.name in ("FP", "bow")))
        for label, at in (*own, *others)
        if label.name in ("FP", "bow", "AP", "stern")
    ]
    by_heading = [(f"'{edge.heading}'", is_aft) for is_aft in _by_wording(_tidied(edge.heading), own, True)]
    numbered = [(label, at) for label, at in others if not np.isnan(label.value)] or own * (not edge.measures)
    by_remarks = [(f"'{text[:80]}'", is_aft) for text in remarks for is_aft in _by_remark(text, own, numbered, middle)]
    signs = by_labels or by_heading or by_remarks
    return signs[0][0] if signs and all(is_aft for _, is_aft in signs) else ""


def check_heights_run_up(heading: str, z: Floats, remarks: Iterable[str], settings: FileSettings) -> None:
    """Heights that are said to be below some level, and are mostly positive, need `up`."""
    said = [heading] if re.search(r"\b(below|down\w*)\b", plain(heading)) else []
    if "above" not in plain(heading):
        said += [text for text in remarks if any(map(_HEIGHTS_DOWN.match, _clauses(text)))]
    if said and not settings.up and z.max() > -z.min():
        raise InputError(f"the heights are measured downward ('{said[0][:80]}'); add up = \"-z\" to [geometry]")


def _tidied(text: str) -> str:
    return " ".join(re.sub(r"\.(?!\d)", " ", with_plus_signs(plain(text))).split())


def _clauses(text: str) -> list[str]:
    parts = re.split(r";|(?<=[a-z]{4})\. |(?i:^notes?):|^\d[.)] ", text)
    return [_tidied(part) for part in parts]


def _by_remark(text: str, own: Sequence[Placed], numbered: Sequence[Placed], middle: float) -> Iterator[bool]:
    """For each statement on the stations' direction, whether x runs aft by it. "LCB 1.2 m aft of FP" is none."""
    for clause in _clauses(text):
        for match in _END_AT_PLACE.finditer(clause):
            is_bow = re.search(rf"\b{_BOW}\b", match[0]) is not None
            station = re.search(rf"\b{_STATION} ?(?:no )?([\d.]+)", match[0])
            number = float(station[1]) if station else 0.0
            among = numbered if station and (numbered or number) else own
            yield from ((at < middle) == is_bow for label, at in among if label.value == number)
        for part in (clause, *clause.split(", ")):
            if subject := _SUBJECT.match(part):
                yield from _by_wording(part, (numbered or own) if subject["numbers"] else own, False)


def _by_wording(text: str, labels: Sequence[Placed], is_heading: bool) -> list[bool]:
    """Whether x runs aft, if words such as "aft of FP" or "positive aft" say which way these labels run."""
    values, x = np.array([(label.value, at) for label, at in labels if not np.isnan(label.value)]).reshape(-1, 2).T
    ends = list(_FROM_AN_END.finditer(text))
    if len(values) < 2:
        return []
    if len(ends) == 1 or (ends and "numbered" in text):  # "from FP to AP" alone may be only the order of the rows
        # The hull lies aft of her bow, so the sign of the labels shows their direction, whatever else is said.
        labels_run_aft = bool(ends[0]["bow"]) == (values.max() > -values.min())
    elif _RUNS_AFT.search(text) or (is_heading and re.search(r"\b(aft (of|from)|abaft)\b", text)):
        if _RUNS_FORWARD.search(text) or re.search(r"\b(forward|fwd) (or|and|/) ?aft", text):
            return []
        labels_run_aft = True
    elif _RUNS_FORWARD.search(text) or (is_heading and re.search(r"\b(forward|fwd) (of|from)\b", text)):
        labels_run_aft = False
    else:
        return []
    return [labels_run_aft == bool(x[values.argmax()] > x[values.argmin()])]
