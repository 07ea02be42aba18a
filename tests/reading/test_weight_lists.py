import io

import openpyxl
import pytest
from pytest import approx

from reportgen.reading.weights.read import ListSettings, read_weight_list
from tests.helpers import SMALL_BOX, hull_of

CLEAN = "name,mass,lcg,tcg,vcg,fsm\nHull,120.5,9.5,0,1.75,0\nCargo,60.25,11,-0.5,2.5,3\n"


def workbook():
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in (
        ["Weights"],
        [],
        [None, "Item", "Weight (kg)", "LCG", "TCG", "VCG", "FSM"],
        [None, "Hull", 120500, 9.5, 0, 1.75, 0],
        [None, "Cargo", 60250, 11, -0.5, 2.5, 3],
    ):
        book.active.append(row)
    book.save(file)
    return file.getvalue()


def weights(name, data):
    return hull_of(f'{SMALL_BOX}conditions = [{{ weights = "{name}" }}]', {name: data}).loads[0].weights


@pytest.mark.parametrize(
    ("name", "data"),
    [
        ("w.csv", CLEAN),
        ("w.csv", CLEAN.replace(",", ";").replace(".", ",").encode("utf-16")),
        ("w.tsv", CLEAN.replace(",", "\t").replace("name\tmass", "NAME\tMass").replace("\n", "\r\n\r\n")),
        ("w.csv", CLEAN + "Total,180.75,10,,2,\n"),
        ("w.xlsx", workbook()),
    ],
    ids=["clean", "continental", "tabs", "total", "workbook"],
)
def test_the_same_items_however_they_were_saved(name, data):
    hull, cargo = weights(name, data)
    assert (hull.name, cargo.name) == ("Hull", "Cargo")
    assert (hull.mass, hull.vcg, cargo.mass, cargo.lcg, cargo.tcg, cargo.fsm) == approx(
        (120.5, 1.75, 60.25, 11, -0.5, 3)
    )


@pytest.mark.parametrize(
    "row", ["Stores,lots,1,0,1,0", "Stores,5,1,0,,0", "Stores,,4,0,2,0", "Crane,TBD,,,,", "Displacement,150,10,0,2,0"]
)
def test_no_row_is_dropped_silently(row):
    with pytest.raises(ValueError, match=r"w\.csv: line 4"):
        weights("w.csv", CLEAN + row)


ITEMS = "Item,Weight,LCG,VCG\nSteel,90,10,1\nOutfit,30,10,3\n"


@pytest.mark.parametrize(
    ("table", "mass", "warns"),
    [
        (ITEMS + "Lightship total,120,10,1.5\nCargo,50,9,2\nDeadweight,50,9,2\nDisplacement,170,9.7,1.65", 170, False),
        (ITEMS + "Total weight,121,,", 120, False),
        (ITEMS + "Lightship,120,10,1.5", 120, True),
        (ITEMS + "Cargo,120,10,2.5", 240, False),
        (ITEMS + "Cargo,120,10,1.5", 240, True),
        (ITEMS + "Deadweight,120,12,2.5", 240, False),
        (ITEMS + "Total fuel,20,5,1", 140, True),
        (ITEMS + "Ballast,0,,", 120, False),
        ("Weights in kg\n" + ITEMS, 0.12, False),
        (ITEMS.replace("VCG\n", "VCG\n,lbs,ft,ft\n"), 120 * 0.00045359237, False),
        (ITEMS.replace("Weight,LCG,VCG", "Total Mass tonne,Long. Arm m,VCG above BL (m)"), 120, False),
        ("Item,No.,Weight,LCG,TCG,VCG,FSM\nBoxes,10,20,10,0,2,0", 20, True),
    ],
)
def test_sums_count_once_and_stated_units_are_used(table, mass, warns):
    items, notes = read_weight_list("w.csv", table.encode(), ListSettings())
    assert sum(item.mass for item in items) == approx(mass)
    assert any(note.level == "warning" for note in notes) == warns
