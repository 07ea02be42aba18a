"""The pages that complete a booklet, read back from the PDF."""

import html
import re
from dataclasses import replace

import pytest
from pytest import approx

from reportgen.analysis.booklet.by_hand import by_hand
from reportgen.analysis.limits.results import LoadingRow
from reportgen.report.chapters.hydrostatics import drawn_trim
from reportgen.validation.booklet import booklet_cases
from tests.booklet.test_inclining import box_moves, table
from tests.booklet.test_own_pages import blank_pdf, picture
from tests.helpers import hull_of, results_of
from tests.report.pages import documents, page_texts, reader

PLAIN = """draft = 2.2\ntables = { drafts = [1.8, 2.2], heels = [0, 20] }
geometry = { shape = "box", length = 20, breadth = 5, depth = 4 }
"""
COMPLETE = f"""{PLAIN}frames = {{ first = 0, x = 0, spacing = 0.5 }}
lightship = {{ span = [0, 20], fixed_ballast = [{{ name = "Lead", mass = 9, lcg = 10, vcg = 0.2 }}] }}
marks = [{{ name = "Aft <b>", x = 1, zero = -0.1 }}, {{ name = "Fore", x = 19 }}]
tanks = [{{ name = "Oil", box = [8, 10.2, -1, 1, 0, 1], density = 0.9 }}]
openings = [{{ name = "Vent", position = [10, 1, 4.5] }}]
strength.limits = [{{ x = 10, hogging = 50, sagging = 19, shear = 50 }}]
conditions = [{{ name = "Heaped", weights = [{{ name = "Ore", mass = 10, lcg = 10, vcg = 1, span = [8, 12] }}] }}]
pages = [
    {{ file = "plan.pdf", title = "Yard drawing", after = "lines", covers = ["arrangement"] }},
    {{ file = "doors.md", covers = ["flooding"] }},
    {{ file = "sketch.png", title = "Sketch", after = "lines" }},
]
{table(box_moves())}"""
FILES = {"plan.pdf": blank_pdf(2), "doors.md": "# Doors\n\nKeep them shut.", "sketch.png": picture((300, 100))}


def words_of(hull, **look):
    page = documents(hull, ("html",), **look).files["hull-booklet.html"].decode()
    return " ".join(html.unescape(re.sub(r"<style.*?</style>|<[^>]*>", " ", page, flags=re.DOTALL)).split())


@pytest.fixture(scope="module")
def pdf():
    return documents(hull_of(COMPLETE, FILES), ("pdf",)).files["hull-booklet.pdf"]


def number_of(pages, words):
    """Of the first page after the contents that has them."""
    return next(number for number, page in enumerate(pages, 1) if number > 1 and re.search(words, page))


@pytest.mark.xdist_group("complete")
def test_own_pages_are_bound_in_where_they_are_asked_for(pdf):
    pages, document = page_texts(pdf), reader(pdf)
    top = [mark for mark in document.outline if not isinstance(mark, list)]
    marked = {mark.title.strip(): document.get_destination_page_number(mark) + 1 for mark in top}
    drawing, sketch = (next(n for title, n in marked.items() if words in title) for words in ("Yard drawing", "Sketch"))
    assert number_of(pages, "Keep them shut") <= number_of(pages, "3 Lines plan") < drawing == sketch - 2
    assert document.pages[drawing].mediabox.width == approx(842)
    assert f"page {drawing + 1} of {len(pages)}" in pages[drawing] and "5 Sketch" in pages[sketch - 1]


@pytest.mark.xdist_group("complete")
def test_the_checklist_and_the_index_give_true_pages(pdf):
    pages = page_texts(pdf)
    whole, test = " ".join(pages), number_of(pages, "gives a lightship of")
    assert f"Precautions against flooding 10 11 {number_of(pages, 'Keep them shut')} " in whole
    assert f"with a sister's 14 {test} " in whole and f"Pendulums {test} " in whole
    assert f"Oil (tank) {number_of(pages, 'Tank 1, Oil')} " in whole
    assert 'in service 15 not supplied: [[pages]] covers = ["inclining-in-service"]' in whole


@pytest.mark.xdist_group("complete")
def test_a_condition_that_fails_in_bending_says_so(pdf):
    pages = page_texts(pdf)
    assert "FAIL" in pages[0] and "sagging moment is over its limit" in pages[0]
    # W(L − l)/8 = 20 t·m, against 19.
    assert re.search(r"Sagging reaches 105\.3% of its limit", " ".join(pages))
    assert "Aft <b>" in pages[number_of(pages, "Where the marks are") - 1]


def test_a_plain_definition_has_no_empty_chapters():
    said = words_of(hull_of(PLAIN))
    assert "Blank form" in said and "not supplied: [lightship] or [inclining]" in said
    for absent in ("Worked example:", "Where the marks are", "Capacity plan Figure", "In still water", "Pendulum"):
        assert absent not in said


def test_every_page_prints_in_us_units():
    said = words_of(hull_of(COMPLETE, FILES), units="us")
    assert f"lightship of {201 / 1.0160469088:.2f} LT" in said and "÷ (12 × [12])" in said
    assert not re.findall(r"\d (?:m|t|mm|t·m)\b", said)


@pytest.mark.parametrize(
    ("kg", "lcg", "within", "cleared"),
    [(1.5, 10, True, True), (1.76, 10, False, False), (0.5, 10, False, False), (1.5, 9.8, True, False)],
)
def test_the_form_reads_both_limits_between_rows_and_minds_the_trim(kg, lcg, within, cleared):
    results = results_of(f"{PLAIN}criteria = []\nconditions = [{{ draft = 2, kg = {kg}, lcg = {lcg} }}]")
    rows = (LoadingRow(1.8, 1.8009, 0, 0.4, None, None), LoadingRow(2.2, 1.7009, 0, 0.8, None, None))
    found = by_hand(replace(results, loading_table=rows), results.conditions[0], 0.001)
    assert (found.draft, found.kg_limit, found.kg_lower) == approx((2, 1.75, 0.6))
    assert found.trim == approx((10 - lcg) * 20 / (50 / 3), abs=1e-9)
    assert (found.within_limits, found.is_cleared) == (within, cleared)
    gap = (rows[0], replace(rows[1], kg=None))
    assert by_hand(replace(results, loading_table=gap), results.conditions[0], 0.001) is None


@pytest.mark.parametrize("trims", [[-1.0, 1.0], [1.0, -1.0], [-0.5, 0.5]])
def test_of_two_trims_as_near_to_level_the_form_reads_the_one_that_it_names(trims):
    ship = PLAIN.replace("heels =", f"trims = {trims}, heels =")
    results = results_of(f"{ship}criteria = []\nconditions = [{{ draft = 2, kg = 1.5, lcg = 10 }}]")
    found = by_hand(results, results.conditions[0], 0.001)
    assert (found.lcb < 10) == (drawn_trim(results) > 0)  # B lies aft when she trims by the stern


def test_the_validation_cases_pass():
    assert [case.passed for case in booklet_cases()] == [True, True]


def test_the_index_follows_a_firms_own_page_numbers():
    css = (("custom.css", b"@page :first { counter-reset: page 40 }"),)
    pages = page_texts(documents(hull_of(PLAIN), ("pdf",), overrides=css).files["hull-booklet.pdf"])
    form = re.search(r"page (\d+) of", next(page for page in pages if "Blank form" in page))[1]
    assert int(form) > 40
    assert f"Form, blank {form}" in " ".join(pages)
