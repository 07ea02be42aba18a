"""The review pack: a cover, the fleet at a glance and contents, followed by the reports as they already are."""

import io
from collections.abc import Sequence
from dataclasses import dataclass

from pypdf import PdfReader, PdfWriter
from pypdf.generic import NameObject

from reportgen.report.digest import Summary
from reportgen.report.figures import fleet
from reportgen.report.options import Look
from reportgen.report.pdf import to_pdf
from reportgen.report.templating import fill
from reportgen.version import __version__


@dataclass(frozen=True)
class Report:
    hull: str  # its id
    name: str
    kind: str  # booklet or handout
    data: bytes


@dataclass(frozen=True)
class Entry:
    report: Report
    page: int


def review_pack(summary: Summary, reports: Sequence[Report], look: Look) -> bytes:
    readers = [PdfReader(io.BytesIO(report.data)) for report in reports]
    front_pages, front = 0, None
    # The contents give page numbers that depend on their own length.
    while front is None or front.pages != front_pages:
        front_pages = front.pages if front else 3
        starts = [front_pages + 1]
        for reader in readers:
            starts.append(starts[-1] + len(reader.pages))
        context = {"summary": summary, "entries": list(map(Entry, reports, starts)), "draw": fleet}
        front = to_pdf(fill("pack.html", look, context), look.overrides)
    writer = PdfWriter()
    writer.append(PdfReader(io.BytesIO(front.data)))
    for report, reader in zip(reports, readers, strict=True):
        _unname_links(reader)
        writer.append(reader, outline_item=f"{report.name}: {report.kind}")
    _number_pages(writer, look)
    writer.add_metadata({"/Title": "Stability review pack", "/Creator": f"reportgen {__version__}"})
    writer.page_mode = "/UseOutlines"
    file = io.BytesIO()
    writer.write(file)
    return file.getvalue()


def _unname_links(reader: PdfReader) -> None:
    """Every report has the same names for its sections, so once joined, a named link would lead into the first."""
    places = reader.named_destinations
    for page in reader.pages:
        for link in (annotation.get_object() for annotation in page.annotations or ()):
            if isinstance(name := link.get("/Dest"), str) and name in places:
                link[NameObject("/Dest")] = places[name].dest_array


def _number_pages(writer: PdfWriter, look: Look) -> None:
    """Each report keeps its own page numbers, and gains the pack's below them."""
    numbers = to_pdf(fill("pack-numbers.html", look, {"pages": len(writer.pages)}), look.overrides)
    for page, number in zip(writer.pages, PdfReader(io.BytesIO(numbers.data)).pages, strict=True):
        page.merge_page(number)
        page.compress_content_streams()
    writer.compress_identical_objects(remove_duplicates=False, remove_unreferenced=True)
