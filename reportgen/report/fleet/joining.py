"""Finished PDFs put end to end."""

import io
from collections.abc import Iterable

from pypdf import PdfReader, PdfWriter
from pypdf.generic import NameObject

from reportgen.version import __version__


def page_count(pdf: bytes) -> int:
    return len(PdfReader(io.BytesIO(pdf)).pages)


def joined(title: str, parts: Iterable[tuple[str | None, bytes]]) -> bytes:
    """Each part has its own bookmarks, under the title that it is given, if any."""
    writer = PdfWriter()
    for bookmark, pdf in parts:
        reader = PdfReader(io.BytesIO(pdf))
        if bookmark is not None:
            _unname_links(reader)
        writer.append(reader, outline_item=bookmark)
    writer.add_metadata({"/Title": title, "/Creator": f"reportgen {__version__}"})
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
