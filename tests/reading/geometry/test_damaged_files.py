"""However a mesh, panel or GHS file is damaged, the answer is a hull or a refusal, in little memory."""

import os
import random
import re
import tracemalloc

import numpy as np
import pytest

from reportgen.messages import InputError
from reportgen.reading.geometry.contents import FileSettings
from reportgen.reading.geometry.read import read_geometry
from tests.helpers import box
from tests.reading.geometry.writers import ANY_SIDES, FOUR_SIDES, TWIN, prism
from tests.reading.test_ghs_and_cad import GHS
from tests.reading.test_mutations import mutated

COPIES = int(os.environ.get("REPORTGEN_DAMAGED_COPIES", "40"))
SAMPLES = {
    **{name: write(*prism(TWIN)) for name, write in ANY_SIDES.items()},
    **{name: write(*prism([(-4, -2), (4, -2), (4, 0), (-4, 0)])) for name, write in FOUR_SIDES.items()},
    "binary.stl": box().export(file_type="stl"),
    "h.glb": box().export(file_type="glb"),
    "h.gf": GHS.encode(),
}


def damaged(data, generator):
    """As any text may be; or with a number, or four bytes, made extreme."""
    number, at = generator.choice(list(re.finditer(rb"\d+|$", data))), generator.randrange(len(data))
    extreme = generator.choice([b"0", b"3", b"-1", b"999999", b"4000000000", b"9" * 30, b"1e11", b"2.5"])
    word = generator.choice([b"\xff\xff\xff\xff", b"\xff\xff\xff\x7f", b"\0\0\0\0", generator.randbytes(4)])
    return generator.choice(
        [
            mutated(data, generator),
            data[: number.start()] + extreme + data[number.end() :],
            data[:at] + word + data[at + 4 :],
        ]
    )


@pytest.mark.parametrize("name", SAMPLES)
def test_a_damaged_file_is_read_or_refused(name):
    generator, refused = random.Random(name), 0
    assert read_geometry(name, SAMPLES[name], FileSettings()).mesh.volume > 0
    for _ in range(COPIES):
        data = damaged(SAMPLES[name], generator)
        try:
            assert 0 < read_geometry(name, data, FileSettings()).mesh.volume < np.inf, data
        except InputError:
            refused += 1
    assert refused


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("little.ply", b"vertex 16", b"vertex 4000000000"),
        ("h.ply", b"7 8 7 6", b"7 4000000000 7 6"),
        ("h.off", b"16 10 0", b"16 4000000 0"),
        ("binary.off", b"\0\0\0\x08", b"\x7f\0\0\0"),
    ],
)
def test_a_count_is_not_trusted_with_memory(name, old, new):
    tracemalloc.start()
    try:
        with pytest.raises(InputError):
            read_geometry(name, SAMPLES[name].replace(old, new, 1), FileSettings())
        assert tracemalloc.get_traced_memory()[1] < 5e6
    finally:
        tracemalloc.stop()
