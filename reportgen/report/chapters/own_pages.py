"""The firm's own text and drawings, each a chapter at the place that the definition chooses."""

from collections.abc import Iterator

from markupsafe import Markup

from reportgen.analysis.results import Results
from reportgen.hull.booklet import OwnPages, Place
from reportgen.report.inlining import data_address
from reportgen.report.outline import Part

# The order of each chapter, so that a page keeps its place even where the hull has no such chapter.
_ORDER: dict[Place, float] = {
    "front": 0,
    "use": 5,
    "lines": 10,
    "lightship": 15,
    "arrangement": 20,
    "hydrostatics": 30,
    "marks": 35,
    "cross-curves": 40,
    "limits": 50,
    "form": 57,
    "conditions": 60,
    "strength": 65,
    "inclining": 70,
    "method": 90,
}


def parts(results: Results) -> Iterator[Part]:
    for number, pages in enumerate(results.booklet.pages if results.booklet else (), 1):
        order = _ORDER[pages.after] + number / 1000
        yield Part("booklet/own_pages.html", "booklet", order, f"pages-{number}", pages.title, pages)


def text(pages: OwnPages) -> Markup:
    """It was made inert as it was read."""
    return Markup(pages.data.decode())


def address(pages: OwnPages) -> str:
    return data_address(pages.data, pages.kind)
