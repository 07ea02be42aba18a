import io

import openpyxl
import pytest
from pytest import approx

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


@pytest.mark.parametrize("row", ["Stores,lots,1,0,1,0", "Stores,5,1,0,,0", "Stores,,4,0,2,0"])
def test_no_row_is_dropped_silently(row):
    with pytest.raises(ValueError, match=r"w\.csv: line 4"):
        weights("w.csv", CLEAN + row)
