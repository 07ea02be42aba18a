"""However a file is spoilt, the answer is a hull or a refusal."""

import io
import random
import zipfile

import numpy as np
import pytest

from reportgen.messages import InputError
from reportgen.reading.geometry.contents import FileSettings
from reportgen.reading.geometry.offsets.layouts import interpret
from reportgen.reading.tables.cells import read_tables
from reportgen.reading.weights.read import ListSettings, read_weight_list
from tests.helpers import SMALL_BOX, box, from_file, hull_of, stl
from tests.reading.test_ghs_and_cad import GHS
from tests.reading.test_meshes import GDF
from tests.reading.test_offsets import DELFTSHIP, PUNT, ods, text, xls, xlsx
from tests.reading.test_table_layouts import BOXES
from tests.reading.test_weight_layouts import LAYOUTS as LISTS
from tests.reading.test_weight_lists import CLEAN

GRID = text([["x", 0, 1, 2.5], [0, 1, 1.5, 2], [7, 2, 2.5, 3], [15, 2, 2.4, 3], [20, 0, 0.5, 1]])
POINTS = text([x, y, z] for x in (0, 9, 20) for y, z in ((0, 0), (1.5, 0.5), (2, 2)))
RULES = 'title = "T"\nsource = "S"\n[[criteria]]\nid = "a"\nmeasure = "area(0, 30) * 2"\nminimum = 0.1\nunit = "m"\n'
LOADED = SMALL_BOX + 'tanks = [{ name = "T", box = [1, 5, -1, 1, 0, 2] }]\nconditions = [{ draft = 2, kg = 1.5 }]\n'
READERS = {
    "grid": (GRID, lambda data: from_file("t.csv", data, 'interpolation = "straight"')),
    "points": (POINTS, lambda data: from_file("t.txt", data, 'interpolation = "straight"')),
    "lines": (PUNT, lambda data: from_file("t.csv", data, 'interpolation = "straight"')),
    "delftship": (DELFTSHIP, lambda data: from_file("t.txt", data, 'interpolation = "straight"')),
    "ghs": (GHS, lambda data: from_file("t.gf", data)),
    "gdf": (GDF, lambda data: from_file("t.gdf", data)),
    "stl": (stl(box()), lambda data: from_file("t.stl", data)),
    "definition": (LOADED, hull_of),
    "weights": (CLEAN, lambda data: hull_of(SMALL_BOX + 'conditions = [{ weights = "w.csv" }]', {"w.csv": data})),
    "rules": (RULES, lambda data: hull_of('criteria = ["r.toml"]\n' + SMALL_BOX, {"r.toml": data})),
}
INSERTS = [
    b"",
    b"-",
    b"0",
    b"9",
    b"1e308",
    b"1e-320",
    b"nan",
    b"inf",
    b",",
    b";",
    b"\n",
    b" ",
    b'"',
    b"\xff",
    b"\0",
    b"*",
    "²".encode(),
]


def mutated(data, generator):
    for _ in range(generator.choice([1, 1, 2, 4])):
        at, lines = generator.randrange(len(data) + 1), data.splitlines(keepends=True) or [b""]
        line = generator.randrange(len(lines))
        data = generator.choice(
            [
                data[:at],
                b"".join(lines[:line] + lines[line + 1 :]),
                b"".join(lines[: line + 1] + lines[line:]),
                *[data[:at] + generator.choice(INSERTS) + data[at + generator.randrange(3) :]] * 5,
            ]
        )
    return data


@pytest.mark.parametrize("reader", READERS)
def test_a_spoilt_file_never_crashes_its_reader(reader):
    (sample, read), generator, refused = READERS[reader], random.Random(reader), 0
    assert read(sample).body.volume > 0
    for _ in range(60):
        data = mutated(sample.encode(), generator)
        try:
            hull = read(data)
        except InputError:
            refused += 1
        else:
            assert 0 < hull.body.volume < np.inf, data
    assert refused


WORDS = ["", "x", "-", "0", "AP", "DWL", "Keel", "Total", "Sheer", "#N/A", "1-2-3", "1/2", "WL 1", "(mm)", "Mass", "-5"]


def with_cells_changed(table, generator):
    rows = [line.split(",") for line in table.splitlines()]
    column, word = generator.randrange(len(rows[-1])), generator.choice(WORDS)
    for row in generator.choice([rows, rows[1:], [generator.choice(rows)], [generator.choice(rows)]]):
        row[column : column + 1] = generator.choice([[word], [word], [word], []])
    return "\n".join(map(",".join, rows)).encode()


def test_a_spoilt_sheet_of_any_layout_gives_finite_numbers_or_a_refusal():
    generator, refused = random.Random(1), 0
    for sample in [*BOXES.values(), *LISTS.values()] * 5:
        data = generator.choice([mutated(sample.encode(), generator), with_cells_changed(sample, generator)])
        try:
            if sample in LISTS.values():
                numbers = [one.mass + one.vcg for one in read_weight_list("w.csv", data, ListSettings())[0]]
            else:
                numbers = interpret(read_tables("t.csv", data), FileSettings())[0].points
        except InputError:
            refused += 1
        else:
            assert np.isfinite(numbers).all(), data
    assert 50 < refused < 250


def repacked(book, part, change):
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(book)) as old, zipfile.ZipFile(file, "w") as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if part in name else old.read(name))
    return file.getvalue()


SMALL = [["x", 0, 1], [0, 1, 2], [9, 1, 2]]


@pytest.mark.parametrize(
    ("name", "make", "part"), [("t.xlsx", xlsx, "sheet1"), ("t.ods", ods, "content"), ("t.xls", xls, None)]
)
def test_a_spoilt_workbook_is_read_or_refused(name, make, part):
    generator, book, refused = random.Random(name), make(SMALL), 0
    for _ in range(30):
        data = repacked(book, part, lambda xml: mutated(xml, generator)) if part else mutated(book, generator)
        try:
            read_tables(name, data)
        except InputError:
            refused += 1
    assert refused


@pytest.mark.parametrize(
    ("name", "make", "part", "old", "new"),
    [
        ("t.xlsx", xlsx, "sheet1", b'r="E5"', b'r="XFD1048576"'),
        ("t.ods", ods, "content", b"<table:table-row>", b'<table:table-row table:number-rows-repeated="999999999">'),
    ],
)
def test_a_small_workbook_cannot_claim_a_vast_sheet(name, make, part, old, new):
    with pytest.raises(InputError, match="limit of 2,000,000 cells"):
        read_tables(name, repacked(make(SMALL), part, lambda xml: xml.replace(old, new)))
