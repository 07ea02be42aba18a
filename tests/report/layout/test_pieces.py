"""A document laid out in pieces must read as it would if it were laid out whole."""

import pickle
import re
import subprocess

import pytest

from reportgen.messages import InputError
from reportgen.report.layout import cutting, pieces
from reportgen.report.pdf import to_pdf
from reportgen.report.printing import Printer
from reportgen.report.tables.description import Column, PageOf, Table
from reportgen.report.tables.markup import set_table
from reportgen.report.templating import Page
from tests.report.pages import page_texts, reader

CSS = """
@page { size: 100mm 80mm; margin: 12mm; font: 7pt "Source Sans Pro";
  @top-left { content: string(name) } @top-right { content: string(chapter, start) }
  @bottom-right { content: "page " counter(page) " of " counter(pages) } }
@page :first { @top-left { content: none } }
@page wide { size: 140mm 80mm }
@media screen { h3 { counter-increment: table 5 } }
body { font: 8pt "Source Sans Pro"; counter-reset: chapter table }
h1 { string-set: name content(); bookmark-level: none }
section { break-before: page }
h2 { counter-increment: chapter; string-set: chapter content(); bookmark-level: 1; font-weight: 600 }
h2::before { content: counter(chapter) " " }
h3 { counter-increment: table; bookmark-level: 2; break-before: page; font-weight: 400 }
h3::before { content: "Table " counter(table) " " }
.unseen { display: none }
a { display: block }
a::after { content: " p" target-counter(attr(href), page) " t" target-counter(attr(href), table) }
"""
NAMES = ["Alpha", "Bravo's &quot;x&quot; \\", "Çharlie", "Δέλτα", "Echo"]


def document(css="", last="#c1"):
    """Contents on page 1; then chapter n takes n + 1 pages, with a table on each but its first; then an index."""
    contents = "".join(f'<a href="#c{number}">To {number}</a>' for number in range(1, 6))
    chapters = "".join(
        f'<section style="page: {"wide" if number == 3 else "auto"}"><h2 id="c{number}">{name}</h2>'
        f'<h3 class="unseen">No</h3><p>{"words " * 30}</p>{"<h3>of figures</h3>" * number}</section>'
        for number, name in enumerate(NAMES, 1)
    )
    index = f'<section><h2>Index</h2><a href="{last}">Back</a><a href="#c5"><i>Quiz</i></a></section>'
    head = f'<html lang="en"><head><title>Ship: booklet</title><style>{CSS}{css}</style></head>'
    return Page(f"{head}<body><div><h1>Ship</h1>{contents}</div>{chapters}{index}</body></html>", ())


def in_pieces(page):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(cutting, "PIECE_SIZE", 100)
        return cutting.cut(page.html), to_pdf(page, ())


STARTS = [2, 4, 7, 11, 16]


@pytest.fixture(scope="module")
def joined():
    cut, pdf = in_pieces(document())
    assert len(cut.pieces) == 7
    assert not pdf.complaints
    return pdf


def test_pages_are_numbered_through_the_joins(joined):
    assert joined.pages == 22
    assert [re.search(r"page \d+ of \d+", text)[0] for text in page_texts(joined.data)] == [
        f"page {number} of 22" for number in range(1, 23)
    ]


def test_references_forward_and_back_give_the_true_page_and_table(joined):
    texts = page_texts(joined.data)
    assert re.findall(r"p(\d+) t(\d+)", texts[0]) == [("2", "0"), ("4", "1"), ("7", "3"), ("11", "6"), ("16", "10")]
    assert re.findall(r"p(\d+) t(\d+)", texts[-1]) == [("2", "0"), ("16", "10")]
    assert re.findall(r"Table (\d+)", " ".join(texts)) == [str(number) for number in range(1, 16)]


def test_links_and_bookmarks_lead_to_their_pages(joined):
    pdf = reader(joined.data)

    def linked(page):
        names = dict.fromkeys(link.get_object()["/Dest"] for link in page.annotations)
        return [pdf.get_destination_page_number(pdf.named_destinations[name]) + 1 for name in names]

    assert (linked(pdf.pages[0]), linked(pdf.pages[-1])) == (STARTS, [2, 16])
    chapters = [mark for mark in pdf.outline if not isinstance(mark, list)]
    assert [pdf.get_destination_page_number(mark) + 1 for mark in chapters] == [*STARTS, 22]
    assert [len(marks) for marks in pdf.outline if isinstance(marks, list)] == [1, 2, 3, 4, 5]
    assert (pdf.metadata.title, pdf.root_object["/Lang"]) == ("Ship: booklet", "en")


def test_the_pages_look_and_read_as_those_of_the_whole(joined):
    def pictures(pdf):
        return subprocess.run(["pdftoppm", "-r", "60", "-gray"], input=pdf, capture_output=True, check=True).stdout

    whole = to_pdf(document(), ())
    assert page_texts(joined.data) == page_texts(whole.data)
    assert pictures(joined.data) == pictures(whole.data)
    assert "Δέλτα" in reader(joined.data).pages[10].extract_text()


def test_each_font_is_embedded_once(joined):
    fonts = re.findall(rb"/FontName\s*/(\S+)", joined.data)
    assert len(fonts) == len(set(fonts)) == 3


def test_the_bytes_do_not_depend_on_the_order_or_place_of_the_work(joined, monkeypatch):
    def backwards(stage, work, items):
        return [pickle.loads(pickle.dumps(work(item))) for item in items[::-1]][::-1]

    monkeypatch.setattr(pieces, "spread", backwards)
    assert in_pieces(document())[1].data == joined.data


@pytest.mark.parametrize("lay_out", [lambda page: to_pdf(page, ()), lambda page: in_pieces(page)[1]])
def test_references_are_true_where_their_own_digits_move_the_pages(lay_out):
    """Each line of the contents holds one digit, so a page number of two makes them longer."""
    css = (
        'a::after { content: " p" target-counter(attr(href), page); display: block; width: 4mm; word-break: break-all }'
    )
    contents = "".join(f'<a href="#c{number}">to{number}</a>' for number in range(24))
    chapters = "".join(f'<section><h2 id="c{number}">at{number}x</h2>{"words " * 40}</section>' for number in range(24))
    texts = page_texts(
        lay_out(
            Page(f"<html><head><style>{CSS}{css}</style></head><body><div>{contents}</div>{chapters}</body></html>", ())
        ).data
    )
    bodies = re.sub(r"page\d+of\d+", "", "".join("".join(texts).split()))
    true = [next(page for page, text in enumerate(texts, 1) if f"at{number}x" in text) for number in range(24)]
    assert true[0] < 10 < true[-1]
    assert [int(page) for page in re.findall(r"to\d+p(\d+?)(?=to|1?at)", bodies)] == true
    assert f"of {len(texts)}" in texts[0]


@pytest.mark.parametrize("lay_out", [lambda page: to_pdf(page, ()), lambda page: in_pieces(page)[1]])
def test_strips_print_true_pages_too(lay_out):
    rows = Table([Column("", lambda n: f"To{n}"), Column("", lambda n: PageOf(f"c{n}"))], [1, 3, 5], width=60)
    strips = []
    html = set_table(rows, Printer("metric")).in_strips(lambda strip: strips.append(strip) or f"rows:{len(strips) - 1}")
    page = Page(
        document("img { display: block } td a::after { content: none }").html.replace("<h2>Index</h2>", html),
        tuple(strips),
    )
    assert re.findall(r"To(\d) (\d+)", " ".join(page_texts(lay_out(page).data))) == [
        ("1", "2"),
        ("3", "7"),
        ("5", "16"),
    ]


def test_a_link_to_nowhere_is_refused():
    with pytest.raises(InputError, match="#nowhere"):
        in_pieces(document(last="#nowhere"))


@pytest.mark.parametrize(
    "css",
    [
        "@page :left { margin-left: 20mm }",
        "section { break-before: right }",
        "h1 { position: fixed }",
        "h2::after { content: counter(page) }",
        "a::before { content: target-text(attr(href)) }",
        "@page { @top-center { content: counter(chapter) } }",
    ],
)
def test_css_that_needs_the_whole_document_gets_it(css, monkeypatch):
    monkeypatch.setattr(cutting, "PIECE_SIZE", 100)
    assert cutting.cut(document(css).html) is None
