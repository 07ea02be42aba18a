"""Other people's words in tables of offsets. The hull is a box, 40 × 8 × 3 m."""

import pytest
from pytest import approx

from tests.reading.test_table_layouts import LISTED, POINTS, box, read, refusal

LINES = "Length,0,20,40\nHeights\n{}Deck,3,3,3\nChine,0,0,0\nHalf-breadths\n{}Deck,4,4,4\nChine,4,4,4\n"


@pytest.mark.parametrize(
    "table",
    [
        box("x,z_keel,y@0.0,y@2.0,y_deck,z_deck", row="0,4,4,4,3"),
        box("x,y(z=0),y(z=1.5),y(z=3)"),
        box("x,Keel (m ABL),0,2,Deck (m ABL)", row="0,4,4,3"),
        box("x,0,2,Deck height,Bulwark height", row="4,4,3,4"),
        LINES.format("Top of bulwark,4,4,4\n", "Top of bulwark,4,4,4\n"),
    ],
)
def test_the_box_is_read_up_to_its_deck(table):
    assert read(table).mesh.volume == approx(960)


@pytest.mark.parametrize(
    ("table", "keys"),
    [
        (box("% LBP,0,1.5,3", (0, 50, 100)), {"stations": (0, 20, 40)}),
        ("Waterlines are 1.5 m apart\n" + box("x,0,1,2"), {"waterlines": (0, 1.5, 3)}),
        ("x,y,Depth below deck\n" + LISTED, {"up": "-z"}),
    ],
)
def test_a_refusal_names_the_key_that_gives_the_box(table, keys):
    assert f"{next(iter(keys))} = " in refusal(table)
    assert read(table, **keys).mesh.volume == approx(960)


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        (box("x,Keel height,0,2,Deck", row="0,4,4,3"), "head it 'Deck height'"),
        (LINES.format("", "").replace("Half-breadths", "Full widths"), "halve them"),
        (box("x,WL A,WL B,WL C"), "'WL A' at B1"),
        (box(row="4.0.0,4.0.0,4.0.0"), "write each as 1-11-7"),
    ],
)
def test_a_refusal_names_the_cause(table, cause):
    assert cause in refusal(table)


@pytest.mark.parametrize(
    "table", ["20\n" + POINTS, ",x,y,z\n" + "".join(f"{n},{line}\n" for n, line in enumerate(LISTED.splitlines()))]
)
def test_a_count_or_an_index_of_the_points_gets_no_warning(table):
    found = read(table)
    assert found.mesh.volume == approx(960)
    assert not [note for note in found.notes if note.level == "warning"]


@pytest.mark.parametrize("deck", ["Weather deck", "Freeboard deck", "Deck at side", "Sheer", "Main dk"])
@pytest.mark.parametrize("rail", ["Bulwark", "Cap rail"])
def test_a_bulwark_is_left_out_whatever_the_deck_is_called(deck, rail):
    table = LINES.format(*[f"{rail},4,4,4\n"] * 2).replace("Deck", deck)
    assert read(table).mesh.volume == approx(960)


@pytest.mark.parametrize(
    ("top", "under", "is_doubted"),
    [("Sheer", "Deck", True), ("Bulwark", "Knuckle", True), ("Main rail", "Sheer", True), ("Sheer", "Knuckle", False)],
)
def test_a_top_line_that_may_be_a_bulwark_is_warned_of(top, under, is_doubted):
    notes = read(LINES.format(*[f"{top},4,4,4\n"] * 2).replace("Deck", under)).notes
    assert any(note.unsafe and "watertight up to" in note.text for note in notes) == is_doubted
