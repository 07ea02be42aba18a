"""A chapter is added by adding files, and the booklet says on what account a condition fails."""

import re
import sys
from dataclasses import replace

import pytest

from reportgen import analyse
from reportgen.messages import unsafe, warning
from reportgen.report import chapters, outline, templating
from reportgen.report.documents import documents_of, page_of
from reportgen.report.options import Look, Options
from tests.helpers import SMALL_BOX, hull_of, write

CHAPTER = """
from reportgen.report.outline import Document, Part
from reportgen.report.tables.description import Column, Table
from reportgen.units import LENGTH

def parts(results):
    yield Part("freeboard.html", "booklet", 32, "freeboard", "Freeboard")
    yield from (Part("block.html", place, 1, data=place) for place in ("front", "condition", "method"))

def sheets(results):
    yield freeboards(results)

def documents(results):
    yield Document("booklet", "annex")

def freeboards(results):
    freeboard = Column("Freeboard", lambda row: results.particulars.depth - row.draft, LENGTH, "down", key="freeboard")
    return Table([Column("Draft", "draft", LENGTH), freeboard], results.hydrostatics, name="freeboard")
"""
TEMPLATES = {
    "freeboard.html": b"""{{ section("freeboard", titles.freeboard) }}
        {% call table(chapters.freeboard.freeboards(results)) %}Freeboard amidships.{% endcall %}""",
    "block.html": b"<p>A block for {{ part.data }}</p>",
    "annex.html": b"An annex for {{ results.name }}",
}
CONDITIONS = """
criteria = ["is2008-general"]
compartments = [{ name = "Hold", box = [8, 12, -2, 2, 0, 3], permeability = 0.95 }]
strength = { limits = [{ x = 10, hogging = 50, sagging = 50, shear = 500 }] }
conditions = [
  { name = "Even", weights = [{ mass = 200, lcg = 10, vcg = 1.2, span = [0, 20] }] },
  { name = "Heaped", weights = [{ mass = 200, lcg = 10, vcg = 1.2, span = [8, 12] }] },
  { name = "Tender", weights = [{ mass = 200, lcg = 10, vcg = 2.0, span = [0, 20] }] },
  { name = "On end", displacement = 200, kg = 3.9, lcg = 19.9 },
]
"""


@pytest.fixture(scope="module")
def ship():
    hull = hull_of(SMALL_BOX + CONDITIONS)
    return hull, analyse(hull)


def words(hull, results):
    """Of the booklet. Its figures are not drawn."""
    html = page_of("booklet", results, hull.title_block, Look()).for_browser
    assert "no-link" not in html
    return " ".join(re.sub(r"<style.*?</style>|<[^>]*>", " ", html, flags=re.DOTALL).split())


@pytest.fixture
def _with_a_new_chapter(tmp_path, monkeypatch):
    files = templating.built_in_files() | TEMPLATES
    monkeypatch.setattr(chapters, "__path__", [*chapters.__path__, str(write(tmp_path, {"freeboard.py": CHAPTER}))])
    monkeypatch.setattr(templating, "built_in_files", lambda: files)
    for cached in (caches := (outline.chapter_modules, templating._environment)):
        cached.cache_clear()
    yield
    for cached in caches:
        cached.cache_clear()
    del sys.modules[f"{chapters.__name__}.freeboard"]


@pytest.mark.xdist_group("chapters")
class TestTheBooklet:
    @pytest.mark.usefixtures("_with_a_new_chapter")
    def test_new_files_alone_add_a_chapter_blocks_a_sheet_and_a_document(self, ship):
        hull, results = ship
        text = words(hull, results)
        assert re.search(r"Hydrostatics \d+ Freeboard \d+ ", text)
        assert "Freeboard amidships. Draft m Freeboard m 2.000 2.000" in text
        assert [text.count(f"A block for {place}") for place in ("front", "condition", "method")] == [1, 3, 1]
        assert [document.name for document in outline.documents_for("booklet", results)].count("annex") == 1
        files = documents_of(hull, results, "x", Options(("csv",))).files
        assert files["tables/freeboard.csv"].split() == [b"draft", b"(m),freeboard", b"(m)", b"2.0,2.0"]

    def test_page_one_names_the_account_on_which_each_condition_fails(self, ship):
        front = words(*ship).split("Contents")[0]
        assert "Conditions 2, 3 and 4 fail." in front
        assert re.findall(r"✓ Pass|FAIL \w+", front) == ["✓ Pass", "FAIL strength", "FAIL intact", "FAIL intact"]
        assert "over the strength limit in sagging" in front
        assert "G must come down by" in front
        assert "On end 200.00 – – –" in front

    def test_each_warning_is_said_once_and_those_on_safety_come_first(self, ship):
        hull, results = ship
        text = words(hull, replace(results, notes=(warning("Mild."), unsafe("Grave."), warning("Mild."))))
        assert "1 warning bearing on safety Grave. 1 warning Mild." in text
        assert text.count("Mild.") == 1

    def test_kn_is_printed_to_port_only_where_the_sides_differ(self, ship):
        hull, results = ship
        curves = tuple(replace(one, kn_port=(*one.kn_port[:-1], 9.876)) for one in results.cross_curves)
        assert "KN to port" not in words(hull, results)
        assert re.search(r"KN to starboard .* KN to port .* 9\.876", words(hull, replace(results, cross_curves=curves)))


LOADED = """
draft = 2
geometry = { shape = "box", length = 20, breadth = 6, depth = 4 }
tables = { drafts = [1.5, 2, 2.5], heels = [0, 30] }
conditions = [
  { name = "Trimmed", displacement = 215, kg = 1.5, lcg = 9.98 },
  { name = "Deep", displacement = 283, kg = 1.5, lcg = 10 },
]
"""


class TestWhatReadsAsPermission:
    def test_a_load_that_the_form_refuses_is_not_the_example_of_one_within_the_limit(self):
        hull = hull_of('criteria = ["is2008-general"]' + LOADED)
        results = analyse(hull)
        assert all(one.passed for one in results.conditions)
        text = words(hull, results)
        assert 1.5 < float(re.search(r"For a made-up load, with a draft of ([\d.]+)", text)[1]) < 2
        assert "the form does not clear this load" in text
        assert "The rows past the design draft of 2.000 m are no permission to load so deep" in text
        assert "Load by this table" in text
        assert "not supplied: tables.drafts and tables.trims" in text

    def test_with_no_criteria_nothing_says_to_load_by_the_table(self):
        hull = hull_of("criteria = []" + LOADED)
        text = words(hull, analyse(hull))
        assert "not one to load a ship by" in text
        assert "Load by" not in text
