"""One description, as a browser, a PDF and a sheet get it."""

import re
from types import SimpleNamespace as Item

import pytest

from reportgen.report.options import Look
from reportgen.report.pdf import to_pdf
from reportgen.report.printing import Printer
from reportgen.report.tables.description import Cell, Column, Fact, Group, Row, Table, facts
from reportgen.report.tables.export import sheet_of
from reportgen.report.tables.wording import in_words
from reportgen.report.templating import fill
from reportgen.units import LENGTH, MASS, TANK_VOLUME, VOLUME
from tests.report.pages import page_texts, reader, word_boxes

US = Printer("us")
LIMITS = (Column("KG", "kg", LENGTH, "down"), Column("GM", "kg", LENGTH, "up", key="gm"))
PAGE = b"""{% extends "base.html" %}{% block body %}<h1 id="top">Top</h1>
{% call table(described) %}At trim {{ 0.3048|quantity("length") }}.{% endcall %}{% endblock %}"""


def cells(table, printer=None):
    return [[cell.text for cell in row.cells] for row in in_words(table, printer or Printer()).rows]


def page_of(table, printer=None, **overrides):
    look = Look(overrides=(("one.html", PAGE), *((f"{name}.css", css) for name, css in overrides.items())))
    return fill("one.html", look, {"described": table}, printer)


def test_limits_are_rounded_to_the_safe_side_after_they_are_converted():
    table = Table(LIMITS, [Item(kg=1.0), Item(kg=-1.0), Item(kg=0.49 * 0.3048), Item(kg=None)])  # 1 m is 3.28084 ft
    assert cells(table, US) == [["3.280", "3.281"], ["−3.281", "−3.280"], ["0.490", "0.490"], ["–", "–"]]


def test_a_column_has_one_number_of_decimals_and_a_cell_may_differ():
    column = Column("V", "volume", VOLUME)
    rows = [Item(volume=1234.56), Item(volume=0.26), Row([Cell(2, LENGTH, before="≥ ")]), Group("More")]
    assert cells(Table([column], rows)) == [["1234.6"], ["0.3"], ["≥ 2.000"], ["More"]]
    assert cells(facts([Fact("Fuel", 3.785411784, TANK_VOLUME), None]), US) == [["Fuel", "1000.0", "gal"]]


def test_a_measure_with_no_kind_is_a_fault_and_never_a_bare_metric_number():
    with pytest.raises(TypeError, match="kind of quantity"):
        cells(Table([Column("KG", "kg")], [Item(kg=1.5)]))


def test_a_sheet_is_converted_but_not_rounded_and_holds_only_data():
    columns = (*LIMITS, Column(None, "mass", MASS), Column("Printed only", lambda row: "x"))
    table = Table(columns, [Group("All"), Item(kg=1.0, mass=1.0160469088), Row([1, 1, ""], "total")], name="t")
    assert sheet_of(table, Printer()).rows == ((1.0, 1.0, 1.0160469088),)
    assert sheet_of(table, US).heads == ("kg (ft)", "gm (ft)", "mass (LT)")
    assert sheet_of(table, US).rows[0] == pytest.approx((1 / 0.3048, 1 / 0.3048, 1), rel=1e-12)
    per_foot = sheet_of(table, Printer("us", is_section=True))
    assert (per_foot.heads[2], per_foot.rows[0][2]) == ("mass (LT per ft)", pytest.approx(0.3048))


def test_a_quantity_in_prose_follows_each_pages_units_even_if_it_is_a_constant():
    table = Table(LIMITS, [])
    assert "0.305\u00a0m" in page_of(table).html
    assert "1.000\u00a0ft" in page_of(table, US).html


def test_a_long_table_repeats_its_head_keeps_every_row_and_aligns_its_digits():
    columns = (
        Column("Name", lambda row: Cell(row.name, link="top" * (row.kg == 0))),
        Column("Limiting\nZ_G", "kg", LENGTH, signed=True),
        Column("Verdict", lambda row: row.kg < 50),
    )
    rows = [Item(name=f"<b>&{number}", kg=(-1) ** number * 1.111 * number) for number in range(70)]
    rows[7].name = "A name that must wrap " * 8 + "W" * 90
    page = page_of(Table(columns, rows, row_style=lambda row: "design" * (row is rows[3])))
    pdf = to_pdf(page, ()).data
    texts = page_texts(pdf)
    assert len(texts) == 2
    assert all("Table 1 At trim" in text and "Verdict" in text for text in texts)
    assert all(f"{row.name} {row.kg:+.3f}".replace("-", "−") in " ".join(texts) for row in rows[8:])
    assert "".join(texts).count("W") == 90
    numbers = [word for words in word_boxes(pdf) for word in words if re.fullmatch(r"[+−]\d+\.\d{3}", word[0])]
    assert len(numbers) == 69
    assert max(word[3] for word in numbers) - min(word[3] for word in numbers) < 0.05
    assert max(word[3] for words in word_boxes(pdf) for word in words) < 192.1
    assert len(reader(pdf).pages[0].annotations) >= 1
    assert not reader(pdf).pages[0].images
    assert page.for_browser.count("<td") == 3 * 70
    assert "<b>&" not in page.for_browser


def test_a_table_too_wide_for_its_type_is_set_smaller_within_the_margins():
    table = Table([Column("KN", "kn", LENGTH)] * 18, [Item(kn=-12.345)])
    words = [word for word in word_boxes(to_pdf(page_of(table), ()).data)[0] if word[0] == "−12.345"]
    assert len(words) == 18
    assert max(word[3] for word in words) < 192.1


@pytest.mark.parametrize(
    ("name", "css", "has_cells"),
    [
        ("Tank", b"h1, th { color: red } .answer { background: red }", False),
        ("Tank", b"td { padding: 2mm }", True),
        ("Tank", b"html { font-family: serif }", True),
        ("\u6cb9\u8231", b"", True),
    ],
)
def test_the_pdf_has_real_cells_where_a_firms_style_or_another_font_needs_them(name, css, has_cells):
    page = page_of(Table([Column("Name", "name")], [Item(name=name)]), custom=css)
    assert (f">{name}</td>" in page.html) == has_cells
