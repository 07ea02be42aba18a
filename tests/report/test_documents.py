import csv
import io
import json
import re

import openpyxl
import pytest
from PIL import Image

from tests.helpers import SMALL_BOX, hull_of
from tests.report.pages import assert_well_set, documents, page_texts, reader

ODD, FORMULA, SCRIPTS = "<b>&{{ 7*7 }} $x_1$", "=1+1", "Côte Ωμέγα Волга"
RULES = f'title = "{ODD}"\nsource = "url(x)"\n[[criteria]]\nid = "a"\nlabel = "$y_2$ <i>"\nmeasure = "gm"\nminimum = 0.2\nunit = "m"\n'
DEFINITION = f"""
name = "{ODD}"
draft = 2
criteria = ["own.toml", "is2008-weather"]
geometry = {{ shape = "box", length = 20, breadth = 5, depth = 4 }}
tables = {{ drafts = [1.5, 2], heels = [0, 30] }}
title_block = {{ client = "{SCRIPTS}", project = "\U0010fffd", logo = "logo.png", date = "1 May" }}
tanks = [{{ name = "@SUM(A1)", box = [8, 12, -1, 1, 0, 2], density = 1 }}]
openings = [{{ name = "Vent", position = [10, 1, 5] }}]
conditions = [{{ name = "{FORMULA}", weights = [{{ mass = 180, lcg = 10, tcg = 0.02, vcg = 1.5 }}], fills = {{ "@SUM(A1)" = 0.5 }} }}]
"""


def picture():
    file = io.BytesIO()
    Image.new("RGB", (60, 20), "navy").save(file, "PNG")
    return file.getvalue()


@pytest.mark.xdist_group("odd")
class TestTextStaysText:
    @pytest.fixture(scope="class")
    @classmethod
    def files(cls):
        return documents(
            hull_of(DEFINITION, {"own.toml": RULES, "logo.png": picture()}), ("pdf", "html", "json", "csv", "xlsx")
        ).files

    def test_in_the_pdf(self, files):
        pages = page_texts(files["hull-booklet.pdf"])
        assert all(text in pages[0] for text in (ODD, FORMULA, SCRIPTS, "1 May", "intact stability only"))
        assert any("C1 $y_2$ <i>" in page for page in pages)  # in a figure's key
        assert len(reader(files["hull-booklet.pdf"]).pages[0].images) == 1
        assert_well_set(files["hull-booklet.pdf"])

    def test_a_glyph_that_no_font_has_is_warned_of(self, files):
        assert "U+10FFFD" in page_texts(files["hull-booklet.pdf"])[0]
        assert any("U+10FFFD" in note["text"] for note in json.loads(files["results.json"])["notes"])

    def test_in_html(self, files):
        html = files["hull-booklet.html"].decode()
        assert "&lt;b&gt;&amp;{{ 7*7 }} $x_1$" in html
        assert ODD not in html
        assert "$y_2$ <i>" not in html

    def test_in_csv(self, files):
        cells = [
            cell
            for name, data in files.items()
            if name.endswith(".csv")
            for row in csv.reader(io.StringIO(data.decode()))
            for cell in row
        ]
        assert f"'{FORMULA}" in cells
        assert not any(cell.startswith(("=", "@", "+")) for cell in cells)

    def test_in_the_workbook(self, files):
        book = openpyxl.load_workbook(io.BytesIO(files["hull.xlsx"]))
        name, (head, _, row) = book["conditions"]["A2"], book["hydrostatics"].values
        assert (name.value, name.data_type) == (FORMULA, "s")
        assert dict(zip(head, row, strict=True))["volume (m3)"] == pytest.approx(200)


def html_with(overrides, definition=SMALL_BOX, **look):
    files = documents(
        hull_of(definition),
        ("html",),
        overrides=tuple((n, d.encode() if isinstance(d, str) else d) for n, d in overrides.items()),
        **look,
    ).files
    return files["hull-booklet.html"].decode()


def test_limits_are_printed_on_the_safe_side_and_absent_things_are_left_out():
    html = html_with({}, f"criteria = []\n{SMALL_BOX}")
    assert "2.041" in re.search(r'class="answer".*?class="aside"', html, re.DOTALL)[0]  # KM is 2.04167
    assert not re.search(r"Loading conditions|Capacity tables|under each criterion", html)


def test_a_firms_templates_override_and_extend():
    html = html_with(
        {
            "style.css": '@import "builtin/style.css"; h1 { background: url(art/mark.png) }',
            "art/mark.png": picture(),
            "booklet.html": '{% extends "builtin/booklet.html" %}{% block body %}<p>Ours: {{ results.design.volume|fixed(1) }}</p>{% endblock %}',
        }
    )
    assert "Ours: 200.0" in html
    assert ".answer" in html
    assert "url(data:image/png" in html


@pytest.mark.parametrize(
    ("template", "message"),
    [
        ('<img src="gone.png">', "gone.png"),
        ('<img src="../outside.png">', "outside.png"),
        ('<link rel="stylesheet" href="http://127.0.0.1:9/a.css">', "127.0.0.1"),
        ("<p style=\"background: url('gone.png')\">", "gone.png"),
        ("<style>@import 'gone.css';</style>", "gone.css"),
        ("\n{{ results.no_such_thing }}", "booklet.html, line 2"),
        ("{% if %}", "booklet.html, line 1"),
        ('{% include "gone.html" %}', "gone.html"),
    ],
)
def test_a_missing_resource_or_a_broken_template_fails_the_hull(template, message):
    with pytest.raises(ValueError, match=message):
        html_with({"booklet.html": template}, f"criteria = []\n{SMALL_BOX}")


def test_the_renderer_itself_loads_no_file(tmp_path):
    (tmp_path / "a.png").write_bytes(picture())
    drawing = f'<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><image href="{(tmp_path / "a.png").as_uri()}"/></svg>'
    overrides = (("booklet.html", b'<img src="a.svg">'), ("a.svg", drawing.encode()))
    with pytest.raises(ValueError, match=r"a\.png"):
        documents(hull_of(f"criteria = []\n{SMALL_BOX}"), ("pdf",), overrides=overrides)


@pytest.mark.parametrize(
    "definition",
    [
        SMALL_BOX + "conditions = [{ draft = 2, kg = 3.5 }]",
        'criteria = ["is2008-weather"]\n' + SMALL_BOX + "conditions = [{ draft = 2, kg = 2.1, tcg = 0.01 }]",
        SMALL_BOX.replace("draft = 2", "draft = 4").replace("[2]", "[0, 4, 5]"),
        SMALL_BOX
        + 'tables.heels = [-20]\nopenings = [{ name = "Low", position = [1, 2, 1] }]\nconditions = [{ draft = 2, kg = 1 }]',
        'criteria = ["is2008-general"]\ngeometry = { shape = "polygon", points = [[0, 0], [5, 1], [4, 4], [-1, 3]] }\nconditions = [{ draft = 2, kg = 1.5 }]',
    ],
    ids=["capsized", "lolling in wind", "awash", "flooded", "a section's booklet"],
)
def test_awkward_results_still_make_a_booklet(definition):
    html = documents(hull_of(definition), ("html",), ("booklet",)).files["hull-booklet.html"].decode()
    assert not re.search(r">[^<]*\b(nan|inf|None)\b(?!:)", re.sub(r"<style.*?</style>", "", html, flags=re.DOTALL))
