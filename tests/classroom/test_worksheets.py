"""Worksheets, done as a student would do them: from the printed page, and with none of the program's arithmetic."""

import html
import re
from dataclasses import astuple, replace
from math import cos, radians, sin, sqrt, tan

import numpy as np
import pytest
import trimesh
from pytest import approx
from scipy.integrate import simpson
from scipy.optimize import brentq

import reportgen
from reportgen.messages import InputError
from reportgen.report.fleet.answer_key import answers_of
from tests.helpers import ROOT, hull_of, results_of, stl
from tests.report.pages import assert_well_set, documents, page_texts, reader

TOP = 'reports = ["worksheet"]\ncriteria = []\ntables = { drafts = [0.5], heels = [0, 10] }\n'
BOX = 'geometry = { shape = "box", breadth = 4.7, depth = 3.9 }\n'
VEE = 'geometry = { shape = "polygon", points = [[0, 0], [3, 4], [-3, 4]] }\n'
PROA = """geometry.parts = [{ shape = "box", breadth = 1, depth = 2, offset = [-3, 0] },
  { shape = "box", breadth = 2, depth = 2, offset = [3, 0] }]\n"""
STEP = """geometry.parts = [{ shape = "box", breadth = 4, depth = 1.3, offset = [7, 0] },
  { shape = "box", breadth = 2, depth = 3, offset = [7, 0] }]\n"""
DIAMOND = stl(trimesh.convex.convex_hull([(x, y, z) for x, y in ((0, 0), (10, 3), (10, -3), (20, 0)) for z in (0, 3)]))
NAMES = ("Draft", "Height of C", "Depth of C", "From C", "Height of M", "Limiting", "From G", "Lever", "Righting")


def number(text):
    return float(text.replace("−", "-"))


def text_of(page):
    page = re.sub(r"<style.*?</style>|</?(?:i|b|sub|sup|span)\b[^>]*>", "", page, flags=re.DOTALL)
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", page)).split())


def tables_of(page):
    def rows(table):
        return [list(map(text_of, re.findall("<td.*?</td>", row))) for row in re.findall("<tr.*?</tr>", table)]

    return [[row for row in rows(table) if row] for table in re.findall("<table.*?</table>", page, re.DOTALL)]


def sheets(definition, files=None, **look):
    made = documents(hull_of(TOP + definition, files), ("html",), **look).files
    return made["hull-worksheet.html"].decode(), made["hull-answers.html"].decode()


def givens_on(worksheet):
    return {title.rpartition(", ")[2]: number(value) for title, value, _ in tables_of(worksheet)[0]}


def answers_on(answers, column=2):
    rows = tables_of(answers)[0]
    return [number(next(row[column] for row in rows if row[1].startswith(name))) for name in NAMES]


def displaced(given):
    return given["Δ"] * (given.get("1/ρ") or 1 / given["ρ"]) / given.get("L", 1)


def finished(given, draft, kb, bm, flotation, buoyancy=None):
    """Problems 2 to 6, once the body is floated."""
    heel = radians(given["θ"])
    x, z = buoyancy or (bm * tan(heel), kb - draft + bm / 2 * tan(heel) ** 2)
    c, o, g = (x * cos(heel) + z * sin(heel) for x, z in ((x, z), flotation, (0, given["KG"] - draft)))
    return [draft, kb, draft - kb, bm, kb + bm, kb + bm - draft, kb + bm - given["KG"], o - c, c - g]


def do_box(given):
    draft = displaced(given) / given["B"]
    return finished(given, draft, draft / 2, given["B"] ** 2 / 12 / draft, (0, 0))


def do_parabola(given):
    area, slope = displaced(given), tan(radians(given["θ"]))
    draft = brentq(lambda draft: 2 / 3 * given["B"] * sqrt(draft / given["D"]) * draft - area, 0, given["D"])
    bm = (1.5 * area / draft) ** 3 / 12 / area
    return finished(given, draft, 0.6 * draft, bm, (bm * slope, bm * slope**2 / 2))


def do_circle(given):
    radius, area, heel = given["2R"] / 2, displaced(given), radians(given["θ"])
    alpha = brentq(lambda alpha: radius**2 * (alpha - sin(2 * alpha) / 2) - area, 0, np.pi)
    bm, centre = (2 * radius * sin(alpha)) ** 3 / 12 / area, radius * cos(alpha)
    o, c = ((arm * sin(heel), centre - arm * cos(heel)) for arm in (centre, bm))
    return finished(given, radius - centre, radius - bm, bm, o, c)


def do_offsets(worksheet):
    given, (_, offsets, *ends) = givens_on(worksheet), tables_of(worksheet)
    breadths = np.array([[number(cell) for cell in row[1:] if cell] for row in offsets])

    def along(values):
        return simpson(values, dx=given["s"], axis=0) if "s" in given else values[0]

    *planes, afloat = along(breadths := breadths if "s" in given else breadths.T)
    heights, size = given["h"] * np.arange(len(planes)), displaced(given)
    rest = size - simpson(planes, x=heights)
    layer = 2 * rest / (planes[-1] + afloat)
    kb = (simpson(planes * heights, x=heights) + rest * (heights[-1] + layer / 2)) / size
    inertia = along(breadths[:, -1] ** 3 / 12)
    if ends:
        pieces = [np.reshape([number(end) for end in re.findall(r"−?[\d.]+", row[-1])], (-1, 2)) for row in ends[0]]
        first, second = (along([np.diff(one**power).sum() / power for one in pieces]) for power in (2, 3))
        inertia = second - first**2 / afloat
    flotation = map(number, re.search(r"xO = (\S+) \w+, zO = (\S+) ", text_of(worksheet)).groups())
    keel = given.get("Waterline 0 above K", 0)
    return finished(given, keel + heights[-1] + layer, keel + kb, inertia / size, tuple(flotation))


def assert_shows_no_answer(text, answers):
    printed = {abs(number(one)) for one in re.findall(r"(?<![\w.])\d+\.\d+", text)}
    assert not [(one, answer) for one in printed for answer in answers if answer and abs(one - abs(answer)) < 1.1e-3]


@pytest.mark.parametrize(
    ("definition", "units", "student"),
    [
        ("draft = 1.73\n" + BOX, None, do_box),
        ("draft = 3.77\ndensity = 0.9\nhandout.kg = 2.6\n" + BOX, "us", do_box),  # the deck edge is soon under
        ('units = "us"\ndraft = 3.3\ngeometry = { shape = "box", length = 60, breadth = 14, depth = 8 }', None, do_box),
        ('draft = 1.37\ngeometry = { shape = "parabola", breadth = 6, depth = 4 }', None, do_parabola),
        ('draft = 1.63\ngeometry = { shape = "circle", radius = 1.1 }', None, do_circle),
    ],
)
def test_a_closed_form_can_be_done_from_the_page(definition, units, student):
    worksheet, answers = sheets(definition, units=units)
    found = student(givens_on(worksheet))
    assert answers_on(answers) == approx(found, abs=1.01e-3)
    assert answers_on(answers)[5] <= found[5] + 1e-4
    assert tables_of(answers)[0][7][2] == ("stable" if found[6] > 0 else "unstable")
    assert_shows_no_answer(text_of(worksheet), found)
    if units or "units" in definition:
        assert not re.search(r"\d (?:m|t)\b", text_of(worksheet) + text_of(answers))


@pytest.mark.parametrize(
    ("definition", "units", "exact"),  # draft, KB and BM
    [
        ("draft = 2.3\n" + VEE, None, (2.3, 2.3 * 2 / 3, 3.45**2 / 6 / 2.3)),
        ("draft = 1.8\n" + VEE.replace(" }", ", baseline = 0.5 }"), None, (1.8, 2.3 * 2 / 3 - 0.5, 3.45**2 / 6 / 2.3)),
        ("draft = 1.3\n" + STEP, None, (1.3, 0.65, 3**3 / 12 / 5.2)),  # heeled a little, the waterline is 3 m broad
        ("draft = 0.9\n" + PROA, None, (0.9, 0.45, (9 / 12 + 16 + 2 * 4) / 2.7)),
        ("draft = 0.9\ngeometry.length = 9\n" + PROA, "us", np.divide((0.9, 0.45, 24.75 / 2.7), 0.3048)),
        ('draft = 1.7\ngeometry.file = "diamond.stl"', None, (1.7, 0.85, 6**2 / 24 / 1.7)),
    ],
)
def test_offsets_can_be_done_from_the_page_and_the_exact_value_stands_beside(definition, units, exact):
    worksheet, answers = sheets(definition, {"diamond.stl": DIAMOND}, units=units)
    by_hand, beside = answers_on(answers), answers_on(answers, 3)
    assert by_hand == approx(do_offsets(worksheet), abs=1.01e-3)
    assert [beside[index] for index in (0, 1, 3)] == approx(exact, abs=5.1e-4)
    assert by_hand == approx(beside, abs=0.02 * max(exact))
    assert answers_on(answers, 4) == approx(np.subtract(by_hand, beside))
    assert_shows_no_answer(text_of(worksheet), by_hand + beside)


@pytest.mark.parametrize("draft", [0.05, 0.6, 1.0, 1.93])
def test_the_stretched_circle_gives_an_ellipse_at_any_draft(draft):
    sheet = results_of(f'{TOP}draft = {draft}\ngeometry = {{ shape = "ellipse", breadth = 5, depth = 2 }}').worksheet
    assert astuple(sheet.by_hand.answers) == approx(astuple(sheet.exact), abs=5e-5)


def test_the_draft_changes_nothing_on_the_page_but_the_mass():
    """So no figure, and nothing hidden in the file, can give an answer away."""
    shallow, deep = (sheets(f"draft = {draft}\nhandout.kg = 1.5\ndensity = 1\n{BOX}")[0] for draft in (1.5, 1.9))
    assert shallow.count(">7.05<") == 1
    assert shallow.replace(">7.05<", ">8.93<") == deep


@pytest.mark.parametrize(
    ("definition", "pages"), [("draft = 1.73\n" + BOX, 2), ('draft = 1.7\ngeometry.file = "diamond.stl"', 4)]
)
def test_the_pdf_is_well_set_and_holds_no_answer(definition, pages):
    made = documents(hull_of(TOP + definition, {"diamond.stl": DIAMOND}), ("pdf",))
    worksheet, answers = made.files["hull-worksheet.pdf"], made.files["hull-answers.pdf"]
    exact = [value for value in astuple(made.results.worksheet.exact) if not isinstance(value, str)]
    document = reader(worksheet)
    assert (len(document.pages), dict(document.attachments)) == (pages, {})
    assert_shows_no_answer(" ".join([*page_texts(worksheet), str(document.outline)]), exact)
    assert_shows_no_answer(" ".join(value for key, value in document.metadata.items() if key != "/Producer"), exact)
    assert f"{exact[0]:.3f}" in page_texts(answers)[0]
    assert_well_set(worksheet)
    assert_well_set(answers)


def test_a_chosen_g_is_clear_of_m_and_a_class_has_both_verdicts():
    verdicts = set()
    for draft in (1.1, 1.3, 1.5, 1.7, 1.9, 2.1):
        sheet = results_of(f"{TOP}draft = {draft}\n{BOX}").worksheet
        gm = draft / 2 + 4.7**2 / 12 / draft - sheet.givens.kg
        assert abs(gm) > 0.1
        assert sheet.exact.verdict == ("stable" if gm > 0 else "unstable")
        verdicts.add(sheet.exact.verdict)
    assert verdicts == {"stable", "unstable"}


def test_a_g_too_near_m_for_the_hand_method_is_said_to_be():
    """The circle's M is at its centre. From offsets, it comes out a little off."""
    circle = 'draft = 0.8\ngeometry.parts = [{ shape = "circle", radius = 1 }]\n'
    by_hand = results_of(TOP + circle).worksheet.by_hand.answers.km
    made = documents(hull_of(f"{TOP}handout.kg = {(1 + by_hand) / 2:.5f}\n{circle}"), ("html",))
    assert "too close to M" in made.files["hull-answers.html"].decode()
    key = {one.label: one.value for one in answers_of(made.results)}
    assert {key["Upright"], key["Upright, exact"]} == {"stable", "unstable"}


def test_a_block_that_would_tip_lengthwise_is_not_just_called_stable():
    block = 'draft = 1\nhandout.kg = 2\ngeometry = { shape = "box", length = 2, breadth = 6, depth = 3 }'
    assert "tip over lengthwise" in text_of(sheets(block)[1])


def test_there_is_no_worksheet_unless_it_is_asked_for_and_the_body_has_a_waterline():
    hull = hull_of(f"{TOP}draft = 1\n{BOX}")
    assert reportgen.analyse(replace(hull, reports=("handout",))).worksheet is None
    with pytest.raises(InputError, match="no worksheet"):
        sheets("draft = 3.9\n" + BOX)


def test_the_example_gives_each_student_other_numbers(tmp_path):
    summary = reportgen.build([ROOT / "hulls/classroom"], tmp_path, formats=["html"], jobs=1)
    assert (summary.problems, summary.count("built")) == ((), 4)
    lines = (tmp_path / "pontoons/pontoons-answers-table.csv").read_text("utf-8").splitlines()
    masses = set()
    for path in tmp_path.glob("pontoons/*/*-worksheet.html"):
        worksheet = path.read_text("utf-8")
        code, given = re.search(r"sheet (\w{6})\b", text_of(worksheet))[1], givens_on(worksheet)
        row = next(line for line in lines if line.lstrip("\ufeff").startswith(code)).split(",")
        found = do_box(given)
        assert [float(value) for value in row[-8:] if "stable" not in value] == approx(np.delete(found, [2, 4]))
        assert_shows_no_answer(text_of(worksheet), found)
        masses.add(given["Δ"])
    assert len(masses) == 4
