"""Tables whose numbers mean something else than usual: stations aft or only counted, and breadths from side to side.

The hull is a wedge, 60 m long and 3 m deep, and 8 m wide at the stern. Its centroid is 40 m from the bow.
"""

import numpy as np
import pytest
from pytest import approx

from reportgen.geometry import lofting
from reportgen.messages import InputError
from tests.helpers import from_file, notes_of
from tests.reading.test_table_layouts import box, read, refusal

SPACED = {"stations": (0, 20, 40, 60)}
BOW_FIRST, STERN_FIRST = (0, 4 / 3, 8 / 3, 4), (4, 8 / 3, 4 / 3, 0)


@pytest.fixture(autouse=True)
def few_panels(monkeypatch):
    """These hulls are flat-sided, so more would only take longer."""
    monkeypatch.setattr(lofting, "ALONG", 2)
    monkeypatch.setattr(lofting, "UP", 2)


def grid(corner="x", labels=(0, 20, 40, 60), widths=BOW_FIRST):
    return f"{corner},0,1.5,3\n" + "".join(f"{at},{y},{y},{y}\n" for at, y in zip(labels, widths, strict=True))


def points(heading="x", labels=(0, 20, 40, 60), across="y"):
    rows = (f"{at},{y},{z}\n" for at, y in zip(labels, BOW_FIRST, strict=True) for z in (0, 1.5, 3))
    return f"{heading},{across},z\n" + "".join(rows)


def lines(stations="Length,0,20,40,60", title="Half-breadths"):
    widths = ",".join(map(str, BOW_FIRST))
    return f"{stations}\nHeights\nSheer,3,3,3,3\nChine,0,0,0,0\n{title}\nSheer,{widths}\nChine,{widths}\n"


def bow_to_centroid(mesh):
    triangles = mesh.triangles
    volumes = np.linalg.det(triangles) / 6
    return mesh.bounds[1, 0] - volumes @ triangles[:, :, 0].sum(axis=1) / 4 / volumes.sum()


AFT_NOTES = [
    "Stations are measured aft from the F.P.",
    "Station 0 is at the bow",
    "FP = Stn 0",
    "Note: x positive aft",
    "All dimensions in m; distances from the stem",
    "Origin at FP",
]
MEASURED_AFT = [
    *((grid(corner), {}) for corner in ("Distance aft of FP (m)", "From F.P. (m)", "x (+ve aft)", "x abaft stem")),
    (grid("Distance from FP", (60, 40, 20, 0), STERN_FIRST), {}),
    (grid("x aft of midships", (-30, -10, 10, 30)), {}),
    (grid("Distance from AP", (-60, -40, -20, 0)), {}),
    (grid("Station", ("FP", 1, 2, "AP")), SPACED),
    (grid("Station,x", ("FP,0", "1,20", "2,40", "AP,60")), {}),
    ("Station 3 = AP\n" + grid("Station", range(4)), SPACED),
    ("Stations numbered from bow to stern\n" + grid("Station,x", ("0,0", "1,20", "2,40", "3,60")), {}),
    *((f"{note}\n{grid()}", {}) for note in AFT_NOTES),
    (points("x aft of FP (m)"), {}),
    (points("Station,x", ("FP,0", "1,20", "2,40", "AP,60")), {}),
    ("x is measured from the bow\n" + points(), {}),
    (lines("Distance from stem,0,20,40,60"), {}),
    (lines("Station,Stem,1,2,Transom\nLength,0,20,40,60"), {}),
    (lines() + "\nStation 0 at the stem\n", {}),
]


@pytest.mark.parametrize(("table", "keys"), MEASURED_AFT)
def test_stations_measured_aft_are_turned_or_refused_with_the_key(table, keys):
    assert 'Add forward = "-x"' in refusal(table, **keys)
    hinted, turned = read(table, forward="-x", **keys), read(table, may_turn=True, **keys)
    assert bow_to_centroid(hinted.mesh) == approx(40)
    assert bow_to_centroid(turned.mesh) == approx(40)
    assert turned.mesh.bounds == approx(hinted.mesh.bounds)
    assert "the hull was turned" in notes_of(turned, "warning")


FORWARD_NOTES = [
    "Collision bulkhead 3 m aft of FP",
    "LCB is aft of midships",
    "Stations aft of midships",
    "Trim is positive aft",
    "Station 0 at AP; station 10 at FP",
    "AP = St 0 FP = St 10",
    "Stations from FP to AP",
    "Stations numbered from aft to forward",
    "x: fwd + aft -",
]


@pytest.mark.parametrize(
    ("table", "keys"),
    [
        *((f"{note}\n{grid(widths=STERN_FIRST)}", {}) for note in FORWARD_NOTES),
        (grid("Distance from FP", (-60, -40, -20, 0), STERN_FIRST), {}),
        (grid("x from midships (-ve aft)", (-30, -10, 10, 30), STERN_FIRST), {}),
        (grid("Station", ("FP", 1, 2, "AP")), {"stations": (60, 40, 20, 0)}),
        ("Station 0 at FP\n" + grid("Station,x", ("0,60", "1,40", "2,20", "3,0")), {}),
        ("Stations numbered from the bow\n" + grid("Distance from AP", widths=STERN_FIRST), {}),
    ],
)
def test_stations_that_run_forward_are_left_alone(table, keys):
    assert bow_to_centroid(read(table, **keys).mesh) == approx(40)


def test_a_hull_is_turned_only_if_the_definition_gives_no_other_x():
    table = grid("Distance aft of FP")
    hull = from_file("t.csv", table, top="conditions = [{ draft = 1, kg = 2 }]")
    assert hull.bounds[:, 0] == approx([-60, 0])
    for top in ("conditions = [{ draft = 1, kg = 2, lcg = 40 }]", "openings = [{ name = 'a', position = [9, 1, 3] }]"):
        with pytest.raises(InputError, match='forward = "-x"'):
            from_file("t.csv", table, top=top)


def test_a_note_that_heights_run_down_is_heeded():
    assert 'up = "-z"' in refusal("Waterlines are measured down from the deck\n" + box())
    assert read("Heights above and below the DWL\n" + box()).mesh.volume == approx(960)


def unheaded(labels=range(0, 21, 2), half=2):
    return box(",0,1.5,3", labels, f"{half},{half},{half}")


@pytest.mark.parametrize(
    "table",
    [
        unheaded(half=5),
        unheaded(range(0, 21, 4), half=6),
        "LBP (m),60\n\n" + unheaded(),
        "Lpp = 60 m\n" + unheaded(),
        "Station spacing 3 m\n" + unheaded(),
    ],
)
def test_unheaded_station_numbers_that_make_no_sense_as_distances_are_refused(table):
    assert "stations = " in refusal(table)


def test_the_hint_for_even_station_numbers_gives_the_hull():
    assert "with 11 values" in refusal(unheaded(half=5))
    assert read(unheaded(half=5), stations=tuple(range(0, 61, 6))).mesh.volume == approx(60 * 10 * 3)


@pytest.mark.parametrize(
    ("table", "is_doubted"),
    [(unheaded(), True), ("Length,20\n\n" + unheaded(), False), ("x" + unheaded(), False)],
)
def test_unheaded_stations_to_twenty_are_a_stated_guess(table, is_doubted):
    found = read(table)
    assert found.mesh.volume == approx(20 * 4 * 3)
    assert ("taken as positions" in notes_of(found, "warning")) == is_doubted


WHOLE = [
    "Breadths (not half)",
    "Breadths - not half-breadths",
    "Offsets are not halved",
    "Full moulded breadths",
    "Breadths (full)",
    "Widths measured side to side",
    "Divide by 2 for half-breadths",
    "Full breadths; half stations at the ends",
]


@pytest.mark.parametrize(
    "table",
    [
        *(f"{title}\n{box()}" for title in WHOLE),
        box() + "\nAll offsets are full breadths\n",
        f"{WHOLE[0]}\n{points()}",
        points(across="Breadth (not half)"),
        points(across="y (full)"),
        lines(title=WHOLE[0]),
        lines(title="Widths") + "\nWidths are full\n",
    ],
)
def test_whole_breadths_are_refused(table):
    assert "halve them" in refusal(table)


@pytest.mark.parametrize(
    ("title", "is_doubted"),
    [
        ("Half-breadths (not full breadths)", False),
        ("Double for the full breadth", False),
        ("Widths from the centreline", False),
        ("Offsets full size", False),
        ("Full offset table - whole hull", False),
        ("Offsets (full)", False),
        ("Overall breadth 8 m", False),
        ("Beam,8\n", False),
        ("Beam,4\n", True),
        ("Breadth (m)", True),
        ("Breadths; half stations omitted", True),
        ("Full breadths are on the next page\nHalf-breadths", True),
    ],
)
def test_breadths_that_may_be_whole_get_a_warning(title, is_doubted):
    found = read(f"{title}\n{box()}")
    assert found.mesh.volume == approx(960)
    assert ("halve them" in notes_of(found, "warning")) == is_doubted
