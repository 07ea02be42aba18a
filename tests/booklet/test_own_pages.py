"""A firm's own text and drawings, as they are read."""

import io

import pypdf
import pytest
from PIL import Image

from reportgen.messages import InputError
from tests.helpers import SMALL_BOX, hull_of, notes_of


def pages_of(name, data):
    hull = hull_of(f'{SMALL_BOX}pages = [{{ file = "{name}" }}]', {name: data})
    return hull.booklet.pages[0], hull


def blank_pdf(pages=1, password=None):
    writer, saved = pypdf.PdfWriter(), io.BytesIO()
    for _ in range(pages):
        writer.add_blank_page(842, 595)
    if password:
        writer.encrypt(password, algorithm="RC4-128")
    writer.write(saved)
    return saved.getvalue()


def picture(size, kind="PNG", **options):
    saved = io.BytesIO()
    Image.new("RGB", size, "teal").save(saved, kind, **options)
    return saved.getvalue()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_markdown_keeps_its_words_and_takes_its_title_from_them(encoding):
    text = "# Précautions\r\n\r\n##\xa0Doors\r\n\r\nKeep **shut**.\r\n\r\n| a | b |\r\n|---|---|\r\n| 1 | 2 |\r\n"
    pages, hull = pages_of("notes.md", text.encode(encoding))
    assert pages.title == "Précautions" and "notes.md" in [file.name for file in hull.files]
    assert pages.data.startswith(b"<h3>Doors</h3>\n<p>Keep <strong>shut</strong>.</p>\n<table>")


def test_text_holds_no_tag_of_its_own_and_refers_to_nothing():
    text = '<script>alert(1)</script> <img src="plan.png"> ![plan](plan.png) [rules](rules.pdf) {{ 1 + 1 }}'
    pages, hull = pages_of("notes.md", text)
    assert pages.data.count(b"<") == 2
    assert b"[plan] rules (rules.pdf) {{ 1 + 1 }}" in pages.data
    assert "'plan.png' was left out" in notes_of(hull, "warning")
    assert pages_of("notes.txt", "a <b> c")[0].data == b'<p class="typed">a &lt;b&gt; c</p>'


def test_a_photograph_is_turned_upright():
    exif = Image.Exif()
    exif[0x0112] = 6
    pages, _ = pages_of("photo.JPG", picture((20, 60), "JPEG", exif=exif))
    assert Image.open(io.BytesIO(pages.data)).size == (60, 20) and pages.is_wide


@pytest.mark.parametrize(
    ("name", "data", "message"),
    [
        ("a.pdf", b"%PDF-1.4 cut short", "cannot be read as a PDF"),
        ("a.pdf", blank_pdf(password="secret"), "password"),
        ("a.pdf", blank_pdf(0), "from 1 page"),
        ("a.png", picture((40, 40))[:60], "cannot be read as a picture"),
        ("a.docx", b"PK", "can be bound in"),
        ("a.md", b" \n\n", "no text"),
    ],
    ids=range(6),
)
def test_a_file_that_cannot_be_bound_in_is_refused(name, data, message):
    with pytest.raises(InputError, match=rf"pages\[1\]: {name}: .*{message}"):
        pages_of(name, data)
