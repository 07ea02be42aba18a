"""Offsets as people keep them. The hulls are prisms and wedges, whose volumes follow from their sections."""

import re

import numpy as np
import pytest
from pytest import approx

from reportgen.messages import InputError
from reportgen.reading.geometry.contents import FileSettings
from reportgen.reading.geometry.read import read_geometry
from tests.helpers import from_file, notes_of, upright_at
from tests.reading.generated.sheets import xlsx

FOOT = 0.3048
STRAIGHT = {"interpolation": "straight"}


def read(data, name="t.csv", **keys):
    return read_geometry(name, data.encode() if isinstance(data, str) else data, FileSettings(**STRAIGHT | keys))


def refusal(data, name="t.csv", **keys):
    with pytest.raises(InputError) as caught:
        read(data, name, **keys)
    return str(caught.value)


def hinted_cells(message):
    return re.findall(r'cells = "([^"]+)"', message)


def box(head="x,0,1.5,3", stations=(0, 20, 40), row="4,4,4"):
    """40 × 8 × 3 m: 960 m³."""
    return head + "\n" + "".join(f"{station},{row}\n" for station in stations)


POINTS = "".join(f"{x} {y} {z}\n" for x in (0, 10, 20, 30, 40) for y, z in ((0, 0), (4, 0), (4, 1.5), (4, 3)))
LISTED = POINTS.replace(" ", ",")
BOXES = {
    "two rows of labels": ",WL 0,WL 1,DWL\n" + box(),
    "number and distance": box("Station,x,0,1.5,3", ("AP,0", "5,20", "FP,40")),
    "distance in brackets": box("Station,WL 0 (0 m),WL 1 (1.5 m),WL 2 (3 m)", ("0 (x=0)", "1 (x=20)", "2 (x=40)")),
    "DWL with its height": box("x,Base,DWL 1.8,3"),
    "DWL in the particulars": "Design draft,3\n\n" + box("x,0,1.5,DWL"),
    "keel as a waterline": box("x,Keel,1.5,3"),
    "keel and deck heights": box("x,Keel height,1,2,Deck height,Keel half-breadth", row="0,4,4,3,4"),
    "keel, deck and heights": box("x,keel_z,0,1,2,deck,deck_z", row="0,4,4,4,4,3"),
    "grouped headings": ",Half-breadths,,,Heights\n" + box("x,0,1,Deck,Keel,Deck", row="4,4,4,0,3"),
    "deck under the top waterline": box("x,0,2,4,Deck height", row="4,4,4,3"),
    "heights first, across": "x,0,20,40\nHeights\nSheer,3,3,3\nKeel,0,0,0\nHalf-breadths\nSheer,4,4,4\nWL 2.0,4,4,4\nWL 0.0,4,4,4\n",
    "spacer columns": box("x,,0,,1.5,,3", row=",4,,4,,4"),
    "two parts, across": "z,0,10,20\n0,4,4,4\n3,4,4,4\n\nz,20,30,40\n0,4,4,4\n3,4,4,4\n",
    "two parts, side by side": "x,0,3,,x,0,3\n0,4,4,,30,4,4\n10,4,4,,40,4,4\n",
    "a page break": box(stations=(0, 10)) + "Page 2\n" + box(stations=(30, 40)),
    "particulars all round": "LBP,40\nB,8\n" + box() + "Draft,2\nDensity,1.025\n",
    "metres and millimetres": box("x (m) \\ z (mm),0,1500,3000", row="4000,4000,4000") + "Half-breadths in mm\n",
    "units in one note": "Stations in m; waterlines in m; half-breadths in mm\n" + box(row="4000,4000,4000"),
    "units in the labels": box("x (m),WL 0 mm,WL 1500 mm,WL 3000 mm") + "Half-breadths in m\n",
    "a table of buttocks": box() + "\nHeights at buttocks\nx,1,2\n0,0,0\n20,0,0\n40,0,0\n",
    "bars": "| x | 0 | 3 |\n|---|---|---|\n| 0 | 4 | 4 |\n| 40 | 4 | 4 |\n",
    "no corner, spaces": "0 1.5 3\n0 4 4 4\n20 4 4 4\n40 4 4 4\n",
    "long headings": "station_index,station_x,waterline_index,waterline_z,half_breadth_y\n"
    + "".join(f"{i},{20 * i},{j},{1.5 * j},4\n" for i in range(3) for j in range(3)),
    "wordy headings": "Point,Distance from AP (m),Height above base (mm),Half-breadth from CL (mm)\n"
    + "".join(f"P{x}{z},{x},{z},4000\n" for x in (0, 20, 40) for z in (0, 3000)),
    "a comment for headings": "# x z y\n" + "".join(f"{x} {z} 4\n" for x in (0, 20, 40) for z in (0, 3)),
    "a row of units": "x,y,z\nm,mm,mm\n" + "".join(f"{x},4000,{z}\n" for x in (0, 20, 40) for z in (0, 3000)),
    "lists side by side": "x,y,z,,x,y,z\n" + "".join(f"{x},4,{z},,{x + 30},4,{z}\n" for x in (0, 10) for z in (0, 3)),
    "named particulars": "Box barge, L B D\n40 8 3\n" + POINTS,
    "particulars one to a line": "Box barge\n40\n8\n3\n0 40\n" + POINTS,
    "particulars under the points": POINTS + "\nLength 40\nBreadth 8\n",
    "particulars over headings": "L,B,D\n40,8,3\nx,y,z\n" + LISTED,
    "no keel line": "Length,0,20,40\nHeights\nSheer,3,3,3\nChine,0,0,0\nHalf-breadths\nSheer,4,4,4\nChine,4,4,4\n",
    "a pair for each line": ",Sheer,,Chine,\nx,Height,Half-breadth,Height,Half-breadth\n0,3,4,0,4\n20,3,4,0,4\n40,3,4,0,4\n",
    "y and z for each line": "x,chine_y,chine_z,sheer_y,sheer_z\n0,4,0,4,3\n20,4,0,4,3\n40,4,0,4,3\n",
    "heights over half-breadths": "Heights\nx,Sheer,Chine\n0,3,0\n20,3,0\n40,3,0\n\nHalf-breadths\nx,Sheer,Chine\n0,4,4\n20,4,4\n40,4,4\n",
}


@pytest.mark.parametrize("layout", BOXES)
def test_a_box_however_it_is_laid_out(layout):
    mesh = read(BOXES[layout]).mesh
    assert (mesh.volume, *mesh.bounds[1]) == approx((960, 40, 4, 3), rel=1e-5)


@pytest.mark.parametrize(
    "data",
    [
        box("x,0-0-0,1-6-0,3-0-0", ("0-0-0", "20-0-0", "40-0-0"), "4-0-0,4-0-0,4-0-0"),
        box(row="4-0-0,4-0-0,4-0-0"),
        box("x (in),0,WL 18 in,WL 3 ft", (0, 240, 480), "4-0-0,4-0-0,4-0-0"),
        box(row='4\' 0",3\' 12",48"'),
        "Length (ft),40\n\n" + box(),
        "Stations in feet; half-breadths and heights in inches\n" + box("x,0,18,36", row="48,48,48"),
    ],
)
def test_feet_and_inches(data):
    assert read(data).mesh.volume == approx(960 * FOOT**3)


def boat(keel, more=""):
    return f"Station,1,2,3\nLength,0,3,6\nHeights\nSheer,1,1,1\nChine,0,0,0\n{keel}Half-breadths\nSheer,1,1,1\nChine,0.8,0.8,0.8\n{more}"


@pytest.mark.parametrize(
    ("data", "volume"),
    [
        (boat("Keel,0,0,0\n"), 5.1),
        (boat("Keel,0,0,0\n", "Keel,-,-,-\n"), 5.1),
        (boat(""), 5.1),
        (boat("Keel,0.1,0.1,0.1\n"), 4.62),
        (boat("Keel,0,0,0\nKnuckle,x,0.5,0.5\n", "Knuckle,x,0.9,0.9\n"), 5.1),
        # A tunnel 0.8 m wide and 0.2 m high.
        (
            boat(
                "Keel,0.2,0.2,0.2\nInner chine,0,0,0\nTunnel edge,0.2,0.2,0.2\n",
                "Inner chine,.4,.4,.4\nTunnel edge,.4,.4,.4\n",
            ),
            4.14,
        ),
    ],
    ids=["flat", "dashes for the keel", "no keel", "hollow", "x for none", "tunnel"],
)
def test_named_lines_are_joined_round_the_girth(data, volume):
    assert upright_at(from_file("t.csv", data), 0.5).volume == approx(volume, rel=1e-4)


def test_a_keel_that_rises_and_a_deck_with_sheer():
    # V sections 8 m wide at the deck, whose depth falls evenly from 4 m to 2 m.
    data = "x,Keel,1,2,3,Deck half-breadth,Deck height\n0,0,1,2,3,4,4\n20,0.5,0.6667,2,3.3333,4,3.5\n40,1,0,2,4,4,3\n"
    assert read(data).mesh.volume == approx(40 * 4 * 3, rel=1e-3)


def test_a_shaped_hull_with_rocker_and_sheer_against_its_integral():
    x, waterlines = np.linspace(0, 40, 21), np.arange(0.5, 3.1, 0.5)

    def section(at):
        """Keel, deck and half-breadth at the deck, of a parabolic section."""
        end = (at / 20 - 1) ** 2
        return 0.9 * end, 3.2 + 0.8 * end, 4 * (1 - 0.9 * end)

    data = "x,Keel height," + ",".join(map(str, waterlines)) + ",Deck half-breadth,Deck height\n"
    for at, keel, deck, width in zip(x, *section(x), strict=True):
        offsets = (f"{width * (1 - ((deck - z) / (deck - keel)) ** 2):.4f}" if z > keel else "" for z in waterlines)
        data += f"{at},{keel:.4f},{','.join(offsets)},{width:.4f},{deck:.4f}\n"
    keel, deck, width = section(np.linspace(0, 40, 4001))
    exact = np.trapezoid(4 / 3 * width * (deck - keel), dx=0.01)
    assert read(data, interpolation="curved").mesh.volume == approx(exact, rel=1e-3)


HALVES = "Station,WL 0,WL 1,WL 2\n" + "".join(
    f"{name},{y},{y},{y}\n"
    for name, y in [("AP", 0), ("½", 2), *((n, 4) for n in range(1, 10)), ("9 1/2", 2), ("FP", 0)]
)


@pytest.mark.parametrize("count", [11, 13])
def test_half_stations_set_the_spacing(count):
    assert "with 11 values, from station 0 to station 10" in refusal(HALVES)
    stations = tuple(60 * n / (count - 1) for n in range(count))
    assert read(HALVES, stations=stations, waterlines=(0, 1, 2)).mesh.volume == approx(2 * 432)


@pytest.mark.parametrize("corner", ["Ship stations", "Ordinate", "Stn. no", ""])
@pytest.mark.parametrize("start", [0, 1, -10])
def test_station_numbers_are_not_metres(corner, start):
    data = box(f"{corner},0,1.5,3", range(start, start + 21))
    assert "stations = {" in refusal(data)
    assert read(data, stations=tuple(range(0, 41, 2))).mesh.volume == approx(960)


def test_numbered_stations_in_a_list_of_points():
    data = "Station,Half-breadth,Height\n" + "".join(f"{n},4,{z}\n" for n in (0, 0.5, 1, 2) for z in (0, 3))
    assert "with 3 values" in refusal(data)
    assert read(data, stations=(0, 20, 40)).mesh.volume == approx(960)


def test_plain_stations_beside_eighths_may_be_inches():
    data = "Length,0,72,144\nHeights\nSheer,2-0-0,2-0-0,2-0-0\nBottom,0-0-0,0-0-0,0-0-0\nHalf-breadths\nSheer,2-0-0,2-0-0,2-0-0\nBottom,2-0-0,2-0-0,2-0-0\n"
    assert "stations = [0, 6, 12] if they are inches" in refusal(data)
    assert read(data, stations=(0, 6, 12)).mesh.volume == approx(96 * FOOT**3)


def test_a_bare_dwl_is_placed_only_by_a_gap():
    found = read(box("x,0,1,DWL,3", row="4,4,4,4"))
    assert (found.mesh.volume, "'DWL' has no position, and was put at 2" in notes_of(found, "warning")) == (
        approx(960),
        True,
    )
    assert "waterlines = […] with 3 values, for 0, 1.5, DWL" in refusal(box("x,0,1.5,DWL"))
    assert read(box("x,0,1.5,DWL"), waterlines=(0, 1.5, 3)).mesh.volume == approx(960)


def test_waterlines_that_are_measured_downward():
    data = "x \\ height below deck,0,1.5,3\n0,4,2,-\n40,4,2,-\n"
    assert 'up = "-z"' in refusal(data)
    assert read(data, up="-z").mesh.volume == approx(480)


@pytest.mark.parametrize(
    ("data", "volumes"),
    [
        (box() + "\n" + box(row="2,2,2"), [960, 480]),
        ("Hull A\nx,y,z\n" + LISTED + "Hull B\nx,y,z\n" + LISTED.replace("4,", "2,"), [960, 480]),
        ("x,y,z\n" + LISTED + "Hull B\n" + LISTED.replace("4,", "2,"), [960, 480]),
        ("x,z,y\n0,0,4\n0,3,4\n40,0,4\n40,3,4\nHull B\n0,0,2\n0,3,2\n40,0,2\n40,3,2\n", [960, 480]),
        (box() + ",12,12,12\n", [960]),
        (box(row="4,4,4,12"), [960]),
        ("5 4 1\n" + POINTS, [960]),
    ],
    ids=[
        "two grids",
        "two lists",
        "two lists, one heading",
        "two lists, x z y",
        "sums below",
        "sums beside",
        "counts above",
    ],
)
def test_the_cells_in_a_refusal_give_the_hull(data, volumes):
    hints = hinted_cells(refusal(data))[: len(volumes)]
    assert [read(data, cells=cells).mesh.volume for cells in hints] == approx(volumes)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (box(stations=(0, 20, "4O")), "A4"),
        (box(stations=("Aft", 20, 40)), "A2"),
        (box("x,0,1.5,3m."), "D1"),
        (box() + "50,#REF!,#REF!,#REF!\n", "B5.*#REF!"),
        (box() + "#REF!,#REF!,#REF!,#REF!\n", "#REF!"),
        (LISTED + "#N/A,#N/A,#N/A\n", "A21.*#N/A"),
        (boat("Keel,0,#DIV/0!,0\n"), "C6.*#DIV/0!"),
        (boat("Keel,0,0,0\n").replace("Sheer,1,1,1\nChine,0,", "Sheer,1,,1\nChine,0,"), "'sheer' lacks an offset"),
        ("x,0,1.5,3\n0,4,4,4\n20,,4,4\n40,4,4,4\n", "B3.*empty"),
        (box(row="4000,4000,4000"), "same unit"),
        (box("x,Keel height,1,2", row="1.5,4,4"), "under the keel"),
        (box("x/L,0,1.5,3", (0, 0.5, 1)), "fractions"),
        ("x,y,z\n" + LISTED.replace("20,4,1.5", "20,4,1,5"), "more than the three"),
        ('Title "one\n' + box().replace("x,", '"x,'), "quotation mark"),
    ],
)
def test_no_offset_is_dropped(data, message):
    assert re.search(message, refusal(data))


def rows(text):
    return [
        [float(cell) if re.fullmatch(r"[\d.]+", cell) else cell for cell in line.split(",")]
        for line in text.splitlines()
    ]


CROSS_CURVES = rows(
    "waterline,Volume,Displacement,0,5,10\n1,320,328,0,0.51,1.03\n1.5,480,492,0,0.38,0.76\n2,640,656,0,0.32,0.64"
)


@pytest.mark.parametrize("name", ["KN", "Sheet2"])
def test_results_on_another_sheet_are_listed_as_unused(name):
    found = read(xlsx({name: CROSS_CURVES, "Lines": rows("x,y,z\n" + LISTED)}), "t.xlsx")
    assert found.mesh.volume == approx(960)
    assert "Cells taken from the sheet 'Lines': A2:A21 as x; B2:B21 as y; C2:C21 as z" in notes_of(found)
    assert f"Sheets not used: '{name}'" in notes_of(found)


def test_results_are_not_read_in_place_of_spoilt_offsets():
    book = xlsx({"Lines": rows(box("x,a,b,c")), "Areas": rows(box(row="0,12,24"))})
    assert "on the sheet 'Lines', no table of offsets" in refusal(book, "t.xlsx")
    book = xlsx({"Offsets": rows("x,y,z"), "Sheet2": rows(box(row="0,12,24"))})
    assert "on the sheet 'Offsets', no table of offsets" in refusal(book, "t.xlsx")


def test_sheet_chooses_between_hulls():
    book = xlsx({"Wide": rows(box()), "Narrow": rows(box(row="2,2,2"))})
    assert 'sheet = "Wide"; or sheet = "Narrow"' in refusal(book, "t.xlsx")
    assert read(book, "t.xlsx", sheet="narrow").mesh.volume == approx(480)
    assert "did you mean 'Narrow'" in refusal(book, "t.xlsx", sheet="Narow")


def test_cells_keep_the_sheets_unit_and_warn_of_rows_that_touch_them():
    data = "All dimensions in feet\n" + box(stations=(0, 20, 40, 60))
    found = read(data, cells="$A$2:$D$5")
    assert found.mesh.volume == approx(960 * FOOT**3)
    assert "A6:D6" in notes_of(found, "warning")
    assert read(data, cells="B3:D5", stations=(0, 20, 40), waterlines=(0, 1.5, 3)).mesh.volume == approx(960 * FOOT**3)


@pytest.mark.parametrize(
    ("keys", "message"),
    [({"cells": "top"}, "not a range"), ({"cells": "K9:L12"}, "is empty"), ({"sheet": "A"}, "no sheets")],
)
def test_a_wrong_sheet_or_range(keys, message):
    assert message in refusal(box(), **keys)


def test_every_cell_is_accounted_for():
    found = read("Barge\nLBP,40\n" + box("x,0,1.5,3,Area", row="4,4,4,24"))
    assert "A4:A6 as stations; B3:D3 as waterlines; B4:D6 as half-breadths; A3 as headings" in notes_of(found, "info")
    assert "Cells not used: 'Barge' at A1, 'LBP 40' at A2:B2, 'Area' at E3" in notes_of(found, "info")
    assert "'Area' at E4:E6" in notes_of(found, "warning")
