"""However a file is spoilt, the answer is a hull or a refusal."""

import random

import numpy as np
import pytest

from reportgen.messages import InputError
from tests.helpers import SMALL_BOX, box, from_file, hull_of, stl
from tests.reading.test_ghs_and_cad import GHS
from tests.reading.test_meshes import GDF
from tests.reading.test_offsets import DELFTSHIP, PUNT, text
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
