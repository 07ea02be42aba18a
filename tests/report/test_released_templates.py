"""A firm's copies of the first release's templates, which are stored beside this file, still build and never mislead."""

import re
from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest

from reportgen import analyse
from reportgen.report.documents import documents_of, page_of
from reportgen.report.options import Look, Options
from reportgen.report.templating import built_in_files
from tests.helpers import hull_of
from tests.report.pages import page_texts

pytestmark = pytest.mark.xdist_group("released templates")

FOLDER = Path(__file__).parent / "released_templates"
RELEASED = {path.relative_to(FOLDER).as_posix(): path.read_bytes() for path in sorted(FOLDER.rglob("*.*"))}
SHIP = """
draft = 2
criteria = ["is2008-weather"]
geometry = { shape = "box", length = 20, breadth = 6, depth = 4 }
tables = { drafts = [1.8, 2], trims = [0, 0.2], heels = [0, 30] }
tanks = [{ name = "Fuel", box = [8, 12, -1, 1, 0, 2], density = 1 }]
openings = [{ name = "Vent", position = [10, 1, 5] }]
conditions = [{ name = "Laden", weights = [{ mass = 230, lcg = 10, vcg = 1.5, span = [0, 20] }], fills = { Fuel = 0.5 } }]
strength = { limits = [{ x = 10, hogging = 1, sagging = 1, shear = 1 }] }
"""
SECTION = 'draft = 1\ngeometry = { shape = "box", breadth = 4, depth = 2 }'


@cache
def analysed(definition):
    hull = hull_of(definition)
    return hull, analyse(hull)


@pytest.fixture(autouse=True)
def _draw_each_figure_once(monkeypatch):
    from reportgen.report.figures.printed import Drawing

    def once(self):
        key = (self.draw.func, self.system, len(self.draw.args))
        return _DRAWN.get(key) or _DRAWN.setdefault(key, str(self.draw()))

    monkeypatch.setattr(Drawing, "svg", property(once))


_DRAWN = {}


def edited(*names):
    return tuple((name, (b"/* ours */" if name.endswith(".css") else b"{# ours #}") + RELEASED[name]) for name in names)


def words(overrides, report="booklet", definition=SHIP, **look):
    hull, results = analysed(definition)
    made = documents_of(hull, results, "x", Options(("html",), (report,), Look(overrides=overrides, **look)))
    html = made.files[f"x-{report}.html"].decode()
    assert set(re.findall(r'<a [^>]*href="#([^"]*)"', html)) <= set(re.findall(r'id="([^"]*)"', html))
    return " ".join(re.sub(r"<style.*?</style>|<svg.*?</svg>|<[^>]*>", " ", html, flags=re.DOTALL).split())


@pytest.mark.parametrize("name", [name for name in RELEASED if name.endswith(".html") and name != "validation.html"])
def test_any_one_file_is_used(name):
    mark = b"<p>Our own words</p>"
    source = (
        RELEASED[name].replace(b"{% block body %}", b"{% block body %}" + mark).replace(b"</body>", mark + b"</body>")
    )
    source = source.replace(b"{% macro credit() -%}", b"{% macro credit() -%}" + mark)
    report = "handout" if name.startswith("handout") else "booklet"
    definition = SECTION if "closed_forms" in name else SHIP
    assert "Our own words" in words(((name, source + mark * (mark not in source)),), report, definition)


def test_the_whole_folder_makes_a_pdf_that_warns_on_page_one_and_holds_what_is_new():
    hull, results = analysed(SHIP)
    made = documents_of(hull, results, "x", Options(("pdf",), ("booklet",), Look(overrides=edited(*RELEASED))))
    pages = page_texts(made.files["x-booklet.pdf"])
    assert not made.complaints
    assert "written for an earlier version" in pages[0]
    assert "over the strength limit" in " ".join(pages)
    assert any("earlier version" in note.text and note.unsafe for note in made.results.notes)


def test_the_whole_folder_makes_a_handout_with_no_word_of_the_booklet():
    text = words(edited(*RELEASED), "handout", SECTION)
    assert "Closed forms" in text
    assert "earlier version" not in text


def test_a_copy_that_was_never_edited_gives_todays_pages():
    as_saved_on_windows = tuple((name, data.replace(b"\n", b"\r\n")) for name, data in RELEASED.items())
    assert words(as_saved_on_windows) == words(())


def test_an_old_booklet_frame_loses_no_chapter():
    def chapters(overrides):
        hull, results = analysed(SHIP)
        page = page_of("booklet", results, hull.title_block, Look(overrides=overrides))
        return set(re.findall(r'<h2 id="([^"]*)"', page.html))

    assert chapters(edited("booklet.html")) >= chapters(())


def test_an_old_limits_chapter_is_overruled_by_the_loading_table():
    text = words(edited("booklet/limits.html"))
    assert "the loading table (the only one that may be read between its rows)" in text
    assert re.search(r"Load by the table below\..*Draft.*\d\.\d{3}", text)


def test_old_cross_curves_gain_kn_to_port_where_the_sides_differ():
    hull, results = analysed(SHIP)
    curves = tuple(replace(curve, kn_port=(0.0, 9.876)) for curve in results.cross_curves)
    look = Look(overrides=edited("booklet/cross_curves.html"))
    assert "9.876" in page_of("booklet", replace(results, cross_curves=curves), hull.title_block, look).for_browser
    assert "earlier version" not in words(look.overrides)


def test_a_file_that_prints_only_metres_makes_the_whole_report_metric_and_says_so():
    text = words(edited("booklet/hydrostatics.html"), units="us")
    assert "printed in metric units, not in feet" in text
    assert not re.search(r"\d\s(ft|LT)\b", text)
    assert re.search(r"\d\sft\b", words(edited("base.html", "style.css", "macros.html", "booklet.html"), units="us"))


def test_todays_templates_are_not_taken_for_old_ones():
    today = tuple((name, b"{# ours #}" + data) for name, data in built_in_files().items() if name.endswith(".html"))
    assert words(today, units="us") == words((), units="us")
