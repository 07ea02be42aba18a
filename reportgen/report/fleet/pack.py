"""The review pack: failures, changes, the fleet compared and contents, followed by the reports as they already are."""

import io
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import accumulate

from pypdf import PdfReader

from reportgen.report.figures import fleet
from reportgen.report.figures.printed import Drawings
from reportgen.report.fleet.joining import joined, page_count
from reportgen.report.fleet.review import review_of
from reportgen.report.fleet.summary import Summary
from reportgen.report.layout.joining import Binder
from reportgen.report.options import Look
from reportgen.report.pdf import to_pdf
from reportgen.report.printing import Printer
from reportgen.report.tables.description import Column, Table
from reportgen.report.templating import fill

_ORDER = ("booklet", "damage", "handout", "worksheet", "answers")  # of one hull's reports
_LINES_ON_THE_COVER = 24


@dataclass(frozen=True)
class Report:
    hull: str  # its id, or that of the family
    name: str
    kind: str  # such as booklet or study
    data: bytes


@dataclass(frozen=True)
class Entry:
    report: Report
    page: int


def review_pack(summary: Summary, files: Mapping[str, bytes], look: Look) -> bytes:
    """`files` are the reports, by their paths in the output folder."""
    reports, system = list(_reports(summary, files)), look.units or summary.units
    lengths, review = [page_count(report.data) for report in reports], review_of(summary)
    front_pages, front = 0, None
    # The contents give page numbers that depend on their own length.
    while front is None or front.pages != front_pages:
        front_pages = front.pages if front else 3
        entries = list(map(Entry, reports, accumulate(lengths, initial=front_pages + 1)))
        context = {
            "summary": summary,
            "review": review,
            "entries": entries,
            "contents": _contents(entries),
            "fits_the_cover": len(entries) + 2 * len(review.urgent) < _LINES_ON_THE_COVER,
            "draw": Drawings(fleet, system, at_once=True),
        }
        front = to_pdf(fill("pack.html", look, context, Printer(system)), look.overrides)
    parts = [(None, front.data), *((f"{report.name}: {report.kind}", report.data) for report in reports)]
    return _numbered(joined("Stability review pack", parts), front.pages + sum(lengths), look)


def _reports(summary: Summary, files: Mapping[str, bytes]) -> Iterator[Report]:
    """Failures first. A family's study comes before the first of its members."""
    studies = {family.id: family for family in summary.families}
    for hull in summary.failures_first:
        if hull.variant is not None and (family := studies.pop(hull.id.rpartition("/")[0], None)):
            yield from (Report(family.id, family.name, "study", files[name]) for name in family.files if name in files)
        kinds = {name.removesuffix(".pdf").rpartition("-")[2]: name for name in hull.files if name in files}
        for kind in sorted(kinds, key=lambda kind: _ORDER.index(kind) if kind in _ORDER else len(_ORDER)):
            yield Report(hull.id, hull.name, kind, files[kinds[kind]])


def _contents(entries: list[Entry]) -> Table:
    columns = (
        Column("Report", lambda entry: f"{entry.report.name}: {entry.report.kind}"),
        Column("Id", "report.hull"),
        Column("Page", "page", width=14),
    )
    return Table(columns, entries, whole=False)


def _numbered(pack: bytes, pages: int, look: Look) -> bytes:
    """Each report keeps its own page numbers, and gains the pack's below them."""
    numbers, binder = to_pdf(fill("pack-numbers.html", look, {"pages": pages}), look.overrides), Binder(pack)
    for index, page in zip(range(pages), PdfReader(io.BytesIO(numbers.data)).pages, strict=True):
        binder.underlay(index, page)
    return binder.pdf()
