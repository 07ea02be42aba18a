"""A ship that is printed in feet and long tons."""

import csv
import html
import io
import json
import re

import openpyxl
import pytest

from tests.helpers import hull_of
from tests.report.pages import documents

SHIP = """
units = "us"
draft = 7
criteria = ["is2008-general", "is2008-weather"]
geometry = { shape = "box", length = 70, breadth = 20, depth = 13 }
tables = { drafts = [6.5, 7], heels = [0, 30] }
frames = { first = 0, x = 0, spacing = 2 }
tanks = [{ name = "Fuel", box = [30, 40, -3, 3, 0, 5], density = 0.85, permeability = 1 }]
openings = [{ name = "Vent", position = [35, 3, 16] }]
strength = { limits = [{ x = 35, hogging = 5, sagging = 5, shear = 50 }] }
conditions = [
  { name = "Laden", weights = [{ mass = 270, lcg = 35, vcg = 5, span = [0, 70] }], fills = { Fuel = 0.5 } },
  { name = "Tender", draft = 7.5, kg = 8.4 },
]
"""
SECTION = 'units = "us"\ndraft = 3\ngeometry = { shape = "box", breadth = 12, depth = 6 }'
METRIC = re.compile(
    r"(?<![\w·/.'’-])(?:m[²³⁴23]?|mm|cm|t|kg|kN|kJ|Pa|m·\w+|t[·/.]\S+|kN·m|m/s²?|TPC|MCT|[Mm]etres?|[Tt]onnes?)(?![\w·'’])"
)


@pytest.fixture(scope="module")
def files():
    return documents(hull_of(SHIP), ("html", "csv", "xlsx", "json"), ("booklet", "handout")).files


def text_of(page):
    without_styles = re.sub(
        r"<style.*?</style>|<i>[^<]*</i>", " ", re.sub(r"\s*</?tspan[^>]*>\s*", "", page.decode()), flags=re.DOTALL
    )
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", without_styles)).split())


def metric_in(text):
    return [text[max(found.start() - 30, 0) : found.end() + 10] for found in METRIC.finditer(text)]


@pytest.mark.xdist_group("us")
class TestAShipInFeet:
    def test_no_metric_unit_is_left_on_a_page(self, files):
        assert metric_in("KG 2.5 m, 3 t·m") != []
        assert metric_in(text_of(files["hull-booklet.html"])) == []
        assert metric_in(text_of(files["hull-handout.html"])) == []

    def test_the_pages_give_the_figures_as_they_were_typed(self, files):
        text = text_of(files["hull-booklet.html"])
        assert all(words in text for words in ("Design draft 7.000 ft", "TPI", "MT1", "ft·deg", "G must come down by"))
        assert "2244.2" in text  # 300 ft³ in gallons

    def test_sheets_are_in_feet_and_json_is_metric(self, files):
        tables = {name: list(csv.reader(io.StringIO(data.decode()))) for name, data in files.items() if ".csv" in name}
        units = {found for head, *_ in tables.values() for found in re.findall(r"\((.*?)\)", " ".join(head))}
        assert units
        assert metric_in(" ".join(units)) == []
        assert (
            metric_in(
                " ".join(cell for name in ("about", "criteria") for row in tables[f"tables/{name}.csv"] for cell in row)
            )
            == []
        )
        head, _, row = tables["tables/hydrostatics.csv"]
        found = dict(zip(head, map(float, row), strict=True))
        assert (found["draft (ft)"], found["volume (ft3)"]) == (7, pytest.approx(70 * 20 * 7))
        assert next(openpyxl.load_workbook(io.BytesIO(files["hull.xlsx"]))["hydrostatics"].values) == tuple(head)
        assert json.loads(files["results.json"])["design"]["draft"] == pytest.approx(7 * 0.3048)


def test_a_sections_handout_has_no_metric_unit_unless_they_are_asked_for():
    def handout(**look):
        return text_of(documents(hull_of(SECTION), ("html",), ("handout",), **look).files["hull-handout.html"])

    assert metric_in(handout()) == []
    assert "Draft 0.914 m" in (metric := handout(units="metric"))
    assert not re.search(r"\b(ft|LT)\b", metric)
