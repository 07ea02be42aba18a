"""A firm's own PDF pages, bound in."""

import io

import pytest
from pypdf import PdfWriter
from pypdf.annotations import Link
from pypdf.generic import (
    ArrayObject,
    DecodedStreamObject,
    DictionaryObject,
    NameObject,
    RectangleObject,
    TextStringObject,
)

from reportgen.messages import InputError
from reportgen.report.inlining import data_address
from reportgen.report.layout import cutting
from reportgen.report.pdf import to_pdf
from reportgen.report.templating import Page
from tests.report.pages import page_texts, reader, word_boxes

CSS = """
@page { size: A5; @top-left { content: "Header" } @bottom-right { content: "page " counter(page) " of " counter(pages) } }
h2 { bookmark-level: 1; break-before: page }
a::after { content: target-counter(attr(href), page) }
"""


def entries(**given):
    return DictionaryObject({NameObject(f"/{key}"): NameObject(v) if type(v) is str else v for key, v in given.items()})


def drawing(words, x, y):
    stream = DecodedStreamObject()
    stream.set_data(f"BT /A 12 Tf {x} {y} Td ({words}) Tj ET".encode())
    return stream


def firms_pdf():
    """An A4 page, and an A3 page turned on its side with a stamp. Both carry all that could run or be opened."""
    writer = PdfWriter()
    script = writer._add_object(entries(S="/JavaScript", JS=TextStringObject("app.alert(1)")))
    font = entries(A=entries(Type="/Font", Subtype="/Type1", BaseFont="/Helvetica"))
    for words, size in (("Notes", (595, 842)), ("Plan", (842, 1190))):
        page = writer.add_blank_page(*size)
        page.update(entries(Resources=entries(Font=font, Properties=entries(X=script)), AA=entries(O=script)))
        page[NameObject("/Contents")] = writer._add_object(drawing(words, 72, 144))
    stamp = drawing("Approved", 2, 5)
    stamp.update(entries(BBox=RectangleObject((0, 0, 100, 20)), Resources=entries(Font=font)))
    look = entries(N=writer._add_object(stamp))
    note = entries(Subtype="/Stamp", Rect=RectangleObject((300, 300, 400, 320)), AP=look, A=script)
    page.rotate(90)[NameObject("/Annots")] = ArrayObject([writer._add_object(note)])
    writer.add_annotation(0, Link(rect=(0, 0, 50, 50), url="https://example.org"))
    writer.root_object[NameObject("/OpenAction")] = script
    writer.add_attachment("run.bat", b"echo")
    file = io.BytesIO()
    writer.write(file)
    return file.getvalue()


def booklet(data):
    address = data_address(data, "application/pdf")
    bound = f'<div class="bound" id="ga" data-pdf="{address}" data-title="Plans &amp; &lt;notes&gt;">In HTML only</div>'
    body = f'<p><a href="#ga">Plans on </a> <a href="#end">End on </a></p>{bound}<h2 id="end">End</h2>{"word " * 99}'
    return to_pdf(Page(f"<html><head><style>{CSS}</style></head><body>{body}</body></html>", ()), ())


@pytest.fixture(scope="module", params=[50, 10**6], ids=["in pieces", "whole"])
def pdf(request):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(cutting, "PIECE_SIZE", request.param)
        made = booklet(firms_pdf())
    assert (b"/Under" in reader(made.data).pages[0].get_contents().get_data()) == (request.param == 50)
    assert not made.complaints
    return made.data


def test_bound_pages_are_counted_numbered_and_bookmarked(pdf):
    first, notes, plan, last = page_texts(pdf)
    assert "Plans on 2 End on 4" in first
    assert notes == "Notes page 2 of 4"
    assert sorted(plan.split()) == sorted(["Plan", "Approved", "page", "3", "of", "4"])
    assert last.startswith("Header End")
    assert last.endswith("page 4 of 4")
    read = reader(pdf)
    marks = [(mark.title, read.get_destination_page_number(mark) + 1) for mark in read.outline]
    assert marks == [("Plans & <notes>", 2), ("End", 4)]


def test_bound_pages_keep_their_size_scale_and_turn(pdf):
    sizes = [(round(page.mediabox.width), round(page.mediabox.height)) for page in reader(pdf).pages]
    assert sizes == [(420, 595), (595, 842), (1190, 842), (420, 595)]
    words = {word[0]: word[1:] for page in word_boxes(pdf)[1:3] for word in page}
    assert words["Notes"][0] == pytest.approx(25.4, abs=0.1)  # an inch from the left
    assert words["Plan"][1] == pytest.approx(25.4, abs=0.1)  # turned clockwise: an inch from the top
    assert words["Approved"][1] == pytest.approx(302 * 25.4 / 72, abs=0.1)


def test_nothing_active_comes_with_them(pdf):
    for word in (b"JavaScript", b"alert", b"/AA", b"/URI", b"EmbeddedFile", b"/Stamp"):
        assert word in firms_pdf()
        assert word not in pdf


@pytest.mark.parametrize("data", [b"not a PDF", firms_pdf()[:300]], ids=["text", "cut short"])
def test_a_damaged_file_is_refused_by_its_title(data):
    with pytest.raises(InputError, match="'Plans & <notes>' cannot be bound in"):
        booklet(data)
