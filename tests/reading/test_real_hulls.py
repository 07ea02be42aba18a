"""Public files as their authors saved them, against the figures published with them."""

import csv

import numpy as np
import pytest
from pytest import approx

import reportgen
from reportgen.geometry.solids import to_manifold
from reportgen.reading.definition.read import hull_from_document
from reportgen.reading.files import Files
from tests.helpers import gz_of, notes_of, upright_at


@pytest.fixture
def read(real_hulls):
    def hull(file=None, top=None, **geometry):
        definition = {"geometry": ({"file": file} if file else {}) | geometry} | (top or {})
        return hull_from_document(definition, "hull", Files(real_hulls))

    return hull


def test_dtmb_5415(read):
    heels = [10, 20, 30, 40, 50, 60, 70, 80, 85, 90, 120, 150, 170]
    load = {"displacement": 8635, "lcg": 71.67, "kg": 7.555}
    results = reportgen.analyse(
        read("dtmb5415.stl", {"draft": 6.15, "tables": {"drafts": [6.15], "heels": heels}, "conditions": [load]})
    )
    row, limit = results.design, results.design_limit
    found = (row.volume, row.lcb, row.kb, row.waterplane_area, row.lcf, row.bmt, row.bml, row.wetted_area)
    assert found == approx((8386.465, 70.2823, 3.66296, 2092.626, 64.1195, 5.82239, 299.420, 2985.378), rel=1.7e-6)
    assert (limit.kg, limit.governing) == (approx(9.063, abs=2e-3), "is2008-general/area-0-40")
    gz = list(gz_of(results.conditions[0]).values())
    exact = [
        0.3247,
        0.6522,
        0.9715,
        1.0602,
        0.9116,
        0.6129,
        0.2564,
        -0.0947,
        -0.2797,
        -0.4813,
        -1.7370,
        -1.9963,
        -0.7748,
    ]
    assert gz == approx(exact, abs=5e-4)
    assert gz[:6] == approx([0.339, 0.674, 0.993, 1.077, 0.924, 0.625], abs=0.03)


def test_kcs(read):
    assert 'up = "-z"' in notes_of(read("kcs.stl"), "warning")
    row = upright_at(read("kcs.stl", up="-z", baseline="lowest"), 10.8)
    assert row.volume == approx(52_000, rel=3e-3)
    assert (row.kb, row.bmt) == approx((5.91, 9.04), abs=0.01)
    assert row.lcb == approx(111.6, abs=0.05)


def test_kvlcc2_against_maxsurf(read, real_hulls):
    def table(name):
        return list(csv.DictReader((real_hulls / f"expected/kvlcc2-maxsurf-{name}.csv").read_text().splitlines()))

    hull = read("kvlcc2.stl", baseline="lowest")
    for row in (row for row in table("hydrostatics") if float(row["draught_m"]) >= 4):
        assert upright_at(hull, float(row["draught_m"])).displacement == approx(float(row["displacement_t"]), rel=5e-3)
    kn = np.array(
        [list(row.values()) for row in table("kn") if 61_433 <= float(row["displacement_t"]) <= 373_428], float
    )
    assert reportgen.cross_curves(hull, kn[:, 0], range(0, 76, 5)) == approx(kn[:, 1:], rel=0.015, abs=0.05)


NUMBERED = {"stations": {"from": 0, "to": 140, "step": 7}, "waterlines": {"from": 0, "to": 9, "step": 1.5}}
LOWEST = {"baseline": "lowest"}


@pytest.mark.parametrize(
    ("keys", "draft", "expected"),
    [
        ({"file": "kcs.iges", "scale": 31.6, **LOWEST}, 10.8, {"volume": approx(52_000, rel=5e-3)}),
        ({"file": "kvlcc2-points.txt", **LOWEST}, 20.8, {"volume": approx(312_600, rel=0.03)}),
        ({"file": "wigley.stl.gz"}, 0.0625, {"volume": approx(0.002769, rel=1e-3)}),
        ({"file": "trimaran.stl", **LOWEST}, 2.4, {"volume": approx(314.5, rel=0.01)}),
        (
            {"parts": [{"file": "f50-port.stl"}, {"file": "f50-starboard.stl"}], "units": "mm", **LOWEST},
            0.4,
            {"volume": approx(4.647, rel=0.01)},
        ),
        (
            {"file": "tanker.gdf"},
            10,
            {
                "volume": approx(92_312, rel=1e-3),
                "kb": approx(5.184, abs=1e-3),
                "waterplane_area": approx(10_222, abs=1),
            },
        ),
        (
            {"file": "hull_30fr.gf", "baseline": 0},
            6,
            {"volume": approx(6365, rel=5e-3), "lcb": approx(50.65, abs=0.05)},
        ),
        (
            {"file": "cargo78-delftship.txt", "baseline": 0},
            6.5,
            {"volume": approx(4457.1, rel=0.01), "kb": approx(3.628, abs=0.05), "kmt": approx(5.962, abs=0.05)},
        ),
        ({"file": "boat16.xlsx", "baseline": 0}, 1.25, {"volume": approx(44.5, abs=1.5)}),
        ({"file": "numbered-grid.txt", **NUMBERED}, 6, {"volume": approx(15_040, rel=7e-3)}),
        ({"file": "numbered-grid.txt", "interpolation": "straight", **NUMBERED}, 6, {"volume": approx(14_865, abs=1)}),
    ],
    ids=lambda value: value.get("file", "") if isinstance(value, dict) else "",
)
def test_published_hydrostatics(read, keys, draft, expected):
    if keys.get("file") == "kcs.iges":
        pytest.importorskip("OCP")
    row = upright_at(read(**keys), draft)
    assert {key: getattr(row, key) for key in expected} == expected


@pytest.mark.parametrize(
    ("file", "message"),
    [("f50-port.stl", "units"), ("numbered-grid.txt", "stations.*waterlines"), ("cartopper.csv", 'up = "-z"')],
)
def test_refusals_name_the_key(read, file, message):
    with pytest.raises(ValueError, match=message):
        read(file)


def test_the_tanker_has_no_large_angle_results_at_its_waterline(read):
    results = reportgen.analyse(read("tanker.gdf", {"draft": 10, "tables": {"drafts": [10]}}))
    assert "no freeboard" in notes_of(results, "warning")
    assert (results.limits[0].kg, set(results.cross_curves[0].kn)) == (None, {None})


def test_the_dinghy_is_the_right_way_up(read):
    hull = read("cartopper.csv", up="-z")
    assert hull.body.size == approx(3.5, abs=0.05)
    assert upright_at(hull, 0.05).bwl < upright_at(hull, 0.35).bwl


def test_the_yachts_parts_are_one_solid(read):
    hull = read("yacht.stl")
    assert len(to_manifold(hull.shape).decompose()) == 1
    assert "counts once" in notes_of(hull)


def test_the_skegs_are_a_mirrored_pair(read):
    assert read("skegs_only.GF").body.centroid[1] == approx(0, abs=1e-9)


def test_the_step_catamaran_states_its_own_unit(read):
    pytest.importorskip("OCP")
    hull = read("catamaran.step")
    assert hull.body.size == approx(2.04, abs=0.01)
    assert 'forward = "-x"' in notes_of(hull, "warning")
