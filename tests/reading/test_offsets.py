import io
import zipfile

import numpy as np
import openpyxl
import pytest
import xlwt
from pytest import approx

from reportgen.messages import InputError
from tests.helpers import from_file, notes_of, upright_at

X, Z = np.linspace(0, 100, 21), np.linspace(0, 6.25, 11)
Y = 5 * np.outer(1 - (X / 50 - 1) ** 2, 1 - (1 - Z / 6.25) ** 2)
ROWS = [["x", *Z.tolist()], *([x, *row] for x, row in zip(X.tolist(), Y.round(6).tolist(), strict=True))]
POINTS = [[x, y, z] for (x, *row) in ROWS[1:] for y, z in zip(row, Z.tolist(), strict=True)]


def text(rows, separator=","):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


def xlsx(rows):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in (["Table of offsets"], [], *([None, None, *row] for row in rows)):
        book.active.append(row)
    book.save(file)
    return file.getvalue()


def xls(rows):
    book, file = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Offsets")
    for line, row in enumerate(rows):
        for column, value in enumerate(row):
            sheet.write(line, column, value)
    book.save(file)
    return file.getvalue()


def ods(rows):
    def cell(value):
        kind = (
            'office:value-type="string"'
            if isinstance(value, str)
            else f'office:value-type="float" office:value="{value}"'
        )
        return f"<table:table-cell {kind}><text:p>{value}</text:p></table:table-cell>"

    body = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as book:
        book.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        book.writestr("META-INF/manifest.xml", "<manifest:manifest></manifest:manifest>")
        book.writestr(
            "content.xml",
            f'<office:document-content><office:body><office:spreadsheet><table:table table:name="A">{body}</table:table></office:spreadsheet></office:body></office:document-content>',
        )
    return file.getvalue()


SPACING = "stations = { from = 0, to = 100, step = 5 }\nwaterlines = { from = 0, to = 6.25, step = 0.625 }"
NUMBERED = [["Station", *(f"WL {j}" for j in range(11))], *([i, *row[1:]] for i, row in enumerate(ROWS[1:]))]
LAYOUTS = {
    "stations down": ("t.csv", text(ROWS), ""),
    "stations across": ("t.tsv", text([["z", *X.tolist()], *list(zip(*ROWS, strict=True))[1:]], "\t"), ""),
    "labelled": ("t.csv", text([["", *(f"z={z}" for z in Z)], *([f"x={x}", *row] for x, *row in ROWS[1:])]), ""),
    "spaces, title and note": ("t.txt", "Wigley hull\n\n" + text(ROWS, "  ") + "\nDrawn by the office\n", ""),
    "decimal commas": ("t.csv", text(ROWS, ";").replace(".", ",").encode("utf-16"), ""),
    "dashes": (
        "t.csv",
        text([ROWS[0], *([x, *(y or "-" for y in row)] if 0 < x < 100 else [x, *row] for x, *row in ROWS[1:])]),
        "",
    ),
    "numbered": ("t.csv", text(NUMBERED), SPACING),
    "bare": ("t.csv", text(row[1:] for row in ROWS[1:]), SPACING),
    "millimetres": ("t.csv", text([["x", *(Z * 1000)], *(np.array(ROWS[1:]) * 1000)]), 'units = "mm"'),
    "points": ("t.csv", text([["X", "Y", "Z"], *POINTS]), ""),
    "shuffled points": ("t.txt", text(np.random.default_rng(1).permutation(POINTS), " "), ""),
    "whole sections": ("t.txt", text([*POINTS, *([x, -y, z] for x, y, z in POINTS if y)], " "), ""),
    "x, z, y": ("t.csv", text([["x (m)", "WL (m)", "Half-breadth (m)"], *([x, z, y] for x, y, z in POINTS)]), ""),
    "x once": ("t.csv", text([["x", "y", "z"], *([x if z == 0 else "", y, z] for x, y, z in POINTS)]), ""),
    "distance, then frame": (
        "t.csv",
        text([["From AP (m)", "Frame", *Z], *([x, 2 * x, *r] for x, *r in ROWS[1:])]),
        "",
    ),
    "other units in titles": ("t.csv", "328 ft hull\nFrame spacing 600 mm\nLBP,100,B,10,D,6,T,4\n" + text(ROWS), ""),
    "a unit in a note": ("t.csv", text([["x", *(Z * 100)], *(np.array(ROWS[1:]) * 100)]) + "All in centimetres\n", ""),
    "xlsx": ("t.xlsx", xlsx(ROWS), ""),
    "xls": ("t.xls", xls(ROWS), ""),
    "ods": ("t.ods", ods(ROWS), ""),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_wigley_table_in_any_layout(layout):
    hull = from_file(*LAYOUTS[layout], top="draft = 4")
    row = upright_at(hull, 6.25)
    assert row.volume == approx(4 * 100 * 10 * 6.25 / 9, rel=5e-4)
    assert row.bmt == approx(300 / 35 / 6.25, rel=1e-3)
    assert not notes_of(hull, "warning")


def test_straight_lines_give_the_trapezoidal_rule():
    hull = from_file("t.csv", text(ROWS), 'interpolation = "straight"')
    assert hull.body.volume == approx(2 * np.trapezoid(np.trapezoid(Y, Z), X), rel=1e-4)


def test_a_chine_and_flats_are_kept_without_overshoot():
    rows = [["x", 0, 0.5, 1, 1.5, 2, 3], *([x, 1, 2, 3, 3, 3, 3] for x in (0, 10, 20, 30))]
    hull = from_file("t.csv", text(rows))
    assert (hull.body.volume, hull.bounds[1, 1]) == approx((30 * 16, 3))


def test_a_typing_slip_is_warned_of():
    rows = [list(row) for row in ROWS]
    rows[8][6] += 1
    assert "line 9, column 7" in notes_of(from_file("t.csv", text(rows)), "warning")


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (text(NUMBERED), "stations.*waterlines"),
        (text([ROWS[0], *([*row[:4], row[4] * 1000, *row[5:]] for row in ROWS[1:])]), "same unit"),
        (text([*ROWS[:5], [*ROWS[5][:3], "1.2.3", *ROWS[5][4:]], *ROWS[6:]]), "line 6.*1.2.3"),
        (text([*ROWS[:5], [*ROWS[5][:5], "", *ROWS[5][6:]], *ROWS[6:]]), "line 6.*empty"),
        (text([*ROWS[:5], *ROWS[4:]]), "line 6.*repeated"),
        (text([ROWS[0], *([*row[:4], "", *row[5:]] for row in ROWS[1:])]), "column 5.*empty"),
        (text([[*ROWS[0][:3], "#DIV/0!", *ROWS[0][4:]], *ROWS[2:]]), "line 1.*#DIV/0!.*column 4"),
        (text([["Frame No.", *Z], *([2 * x, *row] for x, *row in ROWS[1:])]), "numbers its stations"),
        ("Full breadths\n" + text(ROWS), "halve them"),
        (text([["Displacement (t)", *Z], *ROWS[1:]]), "no table of offsets"),
        (text([*POINTS, [22, 0, 0]]), "x = 22 has only 1 point"),
    ],
    ids=[
        "numbered",
        "millimetres in a column",
        "not a number",
        "gap",
        "repeated",
        "empty column",
        "spoilt label",
        "frames",
        "full breadths",
        "cross curves",
        "stray point",
    ],
)
def test_what_is_in_doubt_is_refused(data, message):
    with pytest.raises(ValueError, match=message):
        from_file("t.csv", data)


PUNT = """Station,1,2,3
Length,0-0-0,6-0-0,12-0-0
Heights
Sheer,1-6-0,1-6-0,1-6-0
Chine,0-3-4,0-3-4,0-3-4
Keel,0-0-0,0-0-0,0-0-0
Half-breadths
Sheer,2-0-0,2-0-0,2-0-0
Chine,1-6-0,1-6-0,1-6-0
"""


def test_a_boatbuilders_table_in_feet_inches_eighths():
    chine = 3.5 / 12
    assert from_file("t.csv", PUNT).body.volume == approx(12 * (1.5 * chine + 3.5 * (1.5 - chine)) * 0.3048**3)


def test_heights_measured_downward_are_never_silently_inverted():
    downward = PUNT.replace("Sheer,1-6-0,1-6-0,1-6-0", "Sheer,0-0-0,0-0-0,0-0-0").replace(
        "Keel,0-0-0,0-0-0,0-0-0", "Keel,1-6-0,1-6-0,1-6-0"
    )
    with pytest.raises(ValueError, match='up = "-z"'):
        from_file("t.csv", downward)
    assert upright_at(from_file("t.csv", downward, 'up = "-z"'), 0.01).bwl < 0.1


DELFTSHIP = """3 // Number of waterlines
3 // Number of stations
1 // Deck line present
1 // Keel line present
0 // Aft contour present
0 // Forward contour present
0 // Flat of bottom present
20,0 // Length
5,0 // Beam
2,0 // Draft
0,0 1,0 2,0
0,0 2,5 2,5 2,5 4,0 2,5 0,0
10,0 2,5 2,5 2,5 4,0 2,5 0,0
20,0 2,5 2,5 2,5 4,0 2,5 0,0
"""


def test_a_delftship_export():
    assert from_file("t.txt", DELFTSHIP).body.volume == approx(400)


@pytest.mark.parametrize(
    ("section", "area"),
    [([(0, 2), (2, 2), (2, 0), (4, 0), (4, 3), (0, 3)], 16), ([(0, 0), (1.5, 0.4), (1.7, 1.5)], 0.6 + 3.2 * 1.1)],
    ids=["tunnel", "chine"],
)
def test_points_keep_the_shape_that_they_trace(section, area):
    assert from_file("t.csv", text([x, *point] for x in (0, 10, 20) for point in section)).body.volume == approx(
        20 * area
    )


@pytest.mark.parametrize("label", ["O", "about 0", "#REF!", "n/a", ""])
def test_a_slip_in_the_first_label_does_not_drop_its_column(label):
    with pytest.raises(InputError, match=r"line 1: .* in column 2 gives no position"):
        from_file("hull.csv", text([["x", label, *ROWS[0][2:]], *ROWS[1:]]))


def test_a_column_of_something_else_before_the_offsets_is_named():
    rows = [[x, extra, *rest] for (x, *rest), extra in zip(ROWS, ["SM", 1, *[4, 2] * 9, 4, 1], strict=True)]
    hull = from_file("hull.csv", text(rows))
    assert hull.body.volume == approx(4 / 9 * 100 * 10 * 6.25, rel=5e-4)
    assert "not used: 'SM'" in notes_of(hull, "warning")
