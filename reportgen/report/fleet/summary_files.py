"""A run for other programs: the summaries, which are always metric, and the report for a CI server."""

import json
from collections.abc import Iterator
from dataclasses import asdict
from xml.etree.ElementTree import Element, SubElement, tostring

from reportgen.reading.variants import as_text
from reportgen.report.digits import down, printable
from reportgen.report.fleet.digest import ConditionDigest, Digest
from reportgen.report.fleet.summary import HullSummary, Summary
from reportgen.report.sheets import Sheet, Value, to_csv
from reportgen.units import convert_text

FORMAT = 1
_KINDS = ("intact", "damage", "strength", "subdivision")
_FIGURES = (
    "name",
    "length",
    "breadth",
    "depth",
    "draft",
    "displacement",
    "limiting_zg",
    "limiting_kg",
    "minimum_gm",
    "governing",
    "least_margin",
    "passed",
)


def _first_columns(hull: HullSummary) -> dict[str, Value]:
    state = {key: getattr(hull, key) for key in ("id", "status", "message", "out_of_date")}
    return state | {key: getattr(hull.current, key, None) for key in _FIGURES}


def _later_columns(now: Digest | None) -> dict[str, Value]:
    """Those that came after the first release, and so stand after all of its columns."""
    index = now.subdivision if now else None
    return {
        **{key: getattr(now, key, None) for key in ("limit_kind", "zg_metacentre")},
        **{f"{kind}_passed": now.passes(kind) if now else None for kind in _KINDS},
        "strength_share": now.strength_share if now else None,
        "required_index": index.required if index else None,
        "attained_index": index.attained if index else None,
    }


def summary_json(summary: Summary) -> bytes:
    hulls = [
        _first_columns(hull)
        | {
            "warnings": hull.current.warnings if hull.current else [],
            "conditions": list(map(asdict, hull.current.conditions)) if hull.current else [],
            "changes": list(map(vars, hull.changes)),
            "files": hull.files,
            **_later_columns(hull.current),
            "variant": hull.variant,
        }
        for hull in summary.hulls
    ]
    whole = {
        "format": FORMAT,
        "hulls": hulls,
        "passed_over": list(map(vars, summary.passed_over)),
        **{key: getattr(summary, key) for key in ("pack", "problems", "finished", "notices")},
        **{key: list(map(vars, getattr(summary, key))) for key in ("changes", "left_out", "families")},
    }
    return f"{json.dumps(whole, indent=1, allow_nan=False, ensure_ascii=False)}\n".encode(errors="backslashreplace")


def summary_csv(summary: Summary) -> bytes:
    rows = [
        _first_columns(hull)
        | {
            "warnings": len(hull.current.warnings) if hull.current else None,
            "changes": "; ".join(change.text for change in hull.changes),
            **_later_columns(hull.current),
            "variant": "; ".join(f"{key} = {as_text(value)}" for key, value in (hull.variant or {}).items()),
            "run_finished": summary.finished,
        }
        for hull in summary.hulls
    ]
    return to_csv(Sheet("summary", tuple(rows[0]), tuple(tuple(row.values()) for row in rows)))


def junit_xml(summary: Summary) -> bytes:
    """A suite for each hull, with a case for its build and for each thing judged; and one for the run, if it failed."""
    root = Element("testsuites", name="reportgen")
    for hull in summary.hulls:
        suite = SubElement(root, "testsuite", name=printable(hull.id))
        _add_case(suite, "build", "error", convert_text(hull.message, hull.units))
        for name, failure in _judged(hull.current) if hull.current else ():
            _add_case(suite, name, "failure", convert_text(failure, hull.units))
    if summary.problems:
        _add_case(SubElement(root, "testsuite", name="the run"), "run", "error", "; ".join(summary.problems))
    for element in (root, *root):
        for total, tag in (("tests", "testcase"), ("failures", "failure"), ("errors", "error")):
            element.set(total, str(len(element.findall(f".//{tag}"))))
    return bytes(tostring(root, "utf-8", xml_declaration=True))


def _add_case(suite: Element, name: str, kind: str, message: str) -> None:
    """It passes if there is no message."""
    case = SubElement(suite, "testcase", classname=suite.attrib["name"], name=printable(name))
    if message:
        SubElement(case, kind, message=printable(message))


def _judged(hull: Digest) -> Iterator[tuple[str, str]]:
    """The name of each test case, and why it fails or else nothing."""
    for condition in hull.conditions:
        yield condition.name, "" if condition.passed else _why(condition)
        for part in (part for part in condition.verdicts if part.kind != "intact"):
            yield f"{condition.name}: {part.title}", "" if part.passed else part.reason or "fails"
    if index := hull.subdivision:
        yield "subdivision index", "" if index.passed else index.reason or "fails"


def _why(condition: ConditionDigest) -> str:
    causes = [one.reason for one in condition.parts("intact") if not one.passed]
    margin = "" if condition.margin is None else f"; margin on KG {down(condition.margin, 3, True)} m"
    return f"fails on {condition.fails_on or 'its floating position'}{''.join(f': {one}' for one in causes)}{margin}"
