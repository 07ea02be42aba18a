import codecs

import pytest
from pytest import approx

from tests.helpers import SMALL_BOX, box, from_file, hull_of, notes_of, stl, upright_at

BOX = '[geometry]\nshape = "box"\nlength = 20\nbreadth = 5\ndepth = 4\n'
TANK = '{ name = "A", box = [0, 5, -2, 2, 0, 2], density = 1 }'
LIGHTSHIP = "weights = [{ mass = 100, lcg = 10, vcg = 2 }]"


@pytest.mark.parametrize(
    ("definition", "message"),
    [
        ("densty = 1\n" + BOX, "densty.*density"),
        (BOX.replace("breadth", "bredth"), "bredth.*breadth"),
        (BOX.replace("5", "-5"), "geometry.breadth.*0"),
        (BOX.replace("5", "nan"), "geometry.breadth"),
        (BOX.replace("5", "5,5"), "line 4.*point"),
        ('name = "x"', "geometry"),
        ('geometry.file = "gone.stl"', "geometry.file: gone.stl: no such file"),
        ('geometry = { shape = "polygon", points = [[0, 0], [2, 2], [2, 0], [0, 2]] }', "points.*cross"),
        (SMALL_BOX + "conditions = [{ displacement = 500, kg = 1 }]", "conditions.*500 t sinks"),
        ("draft = 5\n" + BOX, "draft.*sinks"),
        ("density = 1025\n" + BOX, "density"),
        ('criteria = ["is2008-genral"]\n' + BOX, "is2008-general"),
        (SMALL_BOX + f"tanks = [{TANK}, {TANK.replace('A', 'B')}]", "'A' and 'B' overlap by 40 m³"),
        (SMALL_BOX + f"tanks = [{TANK.replace('0, 5', '30, 35')}]", "outside the hull"),
        (SMALL_BOX + f"tanks = [{TANK}]\nconditions = [{{ {LIGHTSHIP}, fills = {{ A = 1.01 }} }}]", "fills"),
        (SMALL_BOX + f"tanks = [{TANK}]\nconditions = [{{ {LIGHTSHIP}, fills = {{ B = 1 }} }}]", "no tank 'B'"),
        (BOX + "[tables]\ndrafts = { from = 0, to = 4, step = 1e-9 }", "limit of 500"),
        (BOX + "[tables]\nheels = { from = 0, to = 90, step = 0 }", "step"),
    ],
)
def test_a_mistake_names_file_key_and_cause(definition, message):
    with pytest.raises(ValueError, match=rf"^hull\.toml: .*{message}"):
        hull_of(definition)


@pytest.mark.parametrize(
    "formula", ["__import__('os').getcwd()", "x.real", "[x]", "9**9**9", "x+" * 600 + "x", "y", "1/0", "(lambda: 1)()"]
)
def test_a_formula_is_only_arithmetic(formula):
    with pytest.raises(ValueError, match="geometry"):
        hull_of(f'geometry = {{ shape = "formula", lower = "{formula}", upper = "1", span = [-1, 1] }}')


@pytest.mark.parametrize(
    ("lower", "upper", "area"),
    [("abs(x)", "1", 1), ("-x^2", "0", 2 / 3), ("where(x < 0, 0, 0.5)", "1", 1.5), ("-sqrt(1 - x**2)", "0", 1.5707963)],
)
def test_a_formula_shape_has_the_area_between_its_curves(lower, upper, area):
    hull = hull_of(f'geometry = {{ shape = "formula", lower = "{lower}", upper = "{upper}", span = [-1, 1] }}')
    assert hull.body.volume == approx(area, rel=1e-6)


def test_defaults_are_stated():
    hull = hull_of(BOX)
    assert (hull.name, hull.draft, hull.density, hull.reports, hull.trims) == ("hull", 2, 1.025, ("booklet",), (0,))
    assert 2 in hull.drafts
    assert "half the depth" in notes_of(hull, "warning")
    for word in ("sea water", "is2008-general", "baseline", "Perpendiculars"):
        assert word in notes_of(hull, "info")


def test_a_range_may_hold_one_value_and_draught_means_draft():
    hull = hull_of("draught = 1.5\n" + BOX + "[tables]\ndraughts = { from = 2, to = 2, step = 1 }")
    assert (hull.draft, hull.drafts) == (1.5, (2,))


def test_a_polygon_may_wind_either_way():
    for points in ("[0, 0], [2, 0], [0, 3]", "[0, 3], [2, 0], [0, 0], [0, 3]"):
        assert hull_of(f'geometry = {{ shape = "polygon", points = [{points}] }}').body.volume == approx(3)


def test_overlapping_parts_count_once_and_the_lowest_is_the_baseline():
    keel = '{ shape = "box", length = 10, breadth = 1, depth = 3, offset = [5, 0, -2] }'
    hull = hull_of(f'geometry.parts = [{{ shape = "box", length = 20, breadth = 5, depth = 4 }}, {keel}]')
    assert (hull.body.volume, upright_at(hull, 2).volume) == approx((420, 20))


@pytest.mark.parametrize(
    ("lowest", "keys", "volume"),
    [(-0.5, "", 250), (-1.5, "", 200), (-0.5, 'baseline = "lowest"', 200), (3, "baseline = 3.5", 250)],
)
def test_the_baseline(lowest, keys, volume):
    assert upright_at(from_file("b.stl", stl(box(z0=lowest, z1=lowest + 4)), keys), 2).volume == approx(volume)


TEXT = 'name = "Côtier"\n[geometry]\nfile = "meshes\\new.stl"\n'


@pytest.mark.parametrize(
    "data",
    [
        codecs.BOM_UTF8 + TEXT.encode(),
        TEXT.encode("utf-16"),
        TEXT.encode("utf-16-le"),
        TEXT.encode("cp1252"),
        TEXT.replace("\n", "\r").encode(),
        TEXT.replace("\n", "\r\n").encode(),
    ],
)
def test_a_definition_reads_the_same_however_it_was_saved(data):
    hull = hull_of(data, {"meshes/new.stl": stl(box())})
    assert (hull.name, hull.body.volume) == ("Côtier", approx(400))


def test_a_tank_may_come_from_a_file():
    files = {"tank.stl": stl(box(2000, 6000, -1000, 1000, 0, 1000))}
    assert hull_of(SMALL_BOX + 'tanks = [{ name = "T", file = "tank.stl", units = "mm", density = 1 }]', files).tanks[
        0
    ].capacity == approx(8)


@pytest.mark.parametrize(
    ("name", "code_page"),
    [("Гоза Бебаси", "cp1251"), ("Волга", "cp1251"), ("Καλή Θάλασσα", "cp1253"), ("第一さくら丸", "cp932")],
)
def test_a_code_page_is_guessed_and_the_guess_is_stated(name, code_page):
    hull = hull_of(f'name = "{name}"\n{BOX}'.encode(code_page))
    assert (hull.name, code_page[2:] in notes_of(hull)) == (name, True)
