"""A run at a glance: the index page, the summaries, and the report for a CI server."""

import json
from dataclasses import asdict
from xml.etree.ElementTree import Element, SubElement, tostring

from reportgen.report.digest import HullSummary, Summary
from reportgen.report.digits import down, printable
from reportgen.report.inlining import standing_alone
from reportgen.report.options import Look
from reportgen.report.sheets import Sheet, Value, to_csv
from reportgen.report.templating import fill

FORMAT = 1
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


def index_html(summary: Summary, look: Look) -> bytes:
    return standing_alone(fill("index.html", look, {"summary": summary}).html)


def _row(hull: HullSummary) -> dict[str, Value]:
    state = {key: getattr(hull, key) for key in ("id", "status", "message", "out_of_date")}
    return state | {key: getattr(hull.current, key, None) for key in _FIGURES}


def summary_json(summary: Summary) -> bytes:
    hulls = [
        _row(hull)
        | {
            "warnings": hull.current.warnings if hull.current else [],
            "conditions": [vars(one) for one in hull.current.conditions] if hull.current else [],
            "changes": [vars(change) for change in hull.changes],
            "files": hull.files,
        }
        for hull in summary.hulls
    ]
    passed_over = [asdict(file) for file in summary.passed_over]
    whole = {"format": FORMAT, "hulls": hulls, "passed_over": passed_over, "pack": summary.pack}
    text = json.dumps(whole | {"problems": summary.problems}, indent=1, allow_nan=False, ensure_ascii=False)
    return f"{text}\n".encode(errors="backslashreplace")


def summary_csv(summary: Summary) -> bytes:
    rows = [
        _row(hull)
        | {
            "warnings": len(hull.current.warnings) if hull.current else None,
            "changes": "; ".join(change.text for change in hull.changes),
        }
        for hull in summary.hulls
    ]
    return to_csv(Sheet("summary", tuple(rows[0]), tuple(tuple(row.values()) for row in rows)))


def junit_xml(summary: Summary) -> bytes:
    """A suite for each hull, with a case for its build and one for each condition."""
    root = Element("testsuites", name="reportgen")
    for hull in summary.hulls:
        name = printable(hull.id)
        suite = SubElement(root, "testsuite", name=name)
        case = SubElement(suite, "testcase", classname=name, name="build")
        if hull.status == "failed":
            SubElement(case, "error", message=printable(hull.message))
        for condition in hull.current.conditions if hull.current else ():
            case = SubElement(suite, "testcase", classname=name, name=printable(condition.name))
            if not condition.passed:
                cause = ", ".join(condition.failed_criteria) or "its floating position"
                margin = "" if condition.margin is None else f"; margin on KG {down(condition.margin, 3, True)} m"
                SubElement(case, "failure", message=printable(f"fails on {cause}{margin}"))
    for element in (root, *root):
        for total, tag in (("tests", "testcase"), ("failures", "failure"), ("errors", "error")):
            element.set(total, str(len(element.findall(f".//{tag}"))))
    return bytes(tostring(root, "utf-8", xml_declaration=True))
