import sys
from math import pi

import pytest
from pytest import approx

from tests.helpers import from_file, upright_at

FOOT = 0.3048


def shape(name, aft, forward, half, top):
    sections = "".join(f"{x}, 4\n0, 0\n{half}, 0\n{half}, {top}\n0, {top}\n" for x in (forward, aft))
    return f"*\n{name}\n2\n{sections}0, 0, 0\n"


GHS = (
    "A box\nP:M\n\\a comment\n"
    + shape("S1", 0, -100, 10, 12)
    + "**\nHULL.C\n0\n1\n0, 0, 0\nS1\n***\nHULL\nSEA WATER\n1\n1.025\n0, 0, 0\n1\nHULL.C\n"
    + shape("S2", -10, -30, 5, 4)
    + "**\nFUEL.S\n1\n0.95\n0, 0, 0\nS2\n***\nFUEL\nDIESEL\n4\n0.86\n0, 0, 0\n1\nFUEL.S\n0\n"
    + "*CRT\n1, Vent\n-50, 8, 14\n****\n"
)


def test_ghs_is_in_feet_with_x_aft_and_y_to_starboard():
    hull = from_file("box.gf", GHS)
    (tank,), (vent,) = hull.tanks, hull.openings
    assert (hull.body.volume, upright_at(hull, 1).lcb) == approx((24_000 * FOOT**3, 50 * FOOT))
    assert (tank.name, tank.density, tank.capacity) == ("FUEL", 0.86, approx(0.95 * 400 * FOOT**3))
    assert tank.body.centroid == approx([20 * FOOT, -2.5 * FOOT, 2 * FOOT])
    assert (vent.name, vent.position) == ("Vent", approx((50 * FOOT, -8 * FOOT, 14 * FOOT)))


def test_ghs_cut_short_is_refused():
    with pytest.raises(ValueError, match="cut short"):
        from_file("box.gf", GHS[:-5])


@pytest.mark.parametrize("suffix", ["step", "igs"])
def test_a_cad_cylinder_is_tessellated_to_a_thousandth(suffix, tmp_path):
    pytest.importorskip("OCP")
    from OCP.BRepPrimAPI import BRepPrimAPI_MakeCylinder
    from OCP.IGESControl import IGESControl_Writer
    from OCP.STEPControl import STEPControl_AsIs, STEPControl_Writer

    cylinder, path = BRepPrimAPI_MakeCylinder(1500, 20_000).Shape(), tmp_path / f"c.{suffix}"
    if suffix == "step":
        writer = STEPControl_Writer()
        writer.Transfer(cylinder, STEPControl_AsIs)
    else:
        writer = IGESControl_Writer()
        writer.AddShape(cylinder)
    writer.Write(str(path))
    hull = from_file(path.name, path.read_bytes(), 'forward = "+z"\nup = "+x"')
    assert (hull.body.volume, hull.body.size) == approx((pi * 1.5**2 * 20, 20), rel=1e-3)
    with pytest.raises(ValueError, match=path.name):
        from_file(path.name, path.read_bytes()[:900])


def test_without_the_extra_the_message_gives_the_install_command(monkeypatch):
    for name in [name for name in sys.modules if name.startswith("OCP")] + ["OCP"]:
        monkeypatch.setitem(sys.modules, name, None)
    with pytest.raises(ValueError, match=r"pip install.*\[cad\]"):
        from_file("c.step", "ISO-10303-21;\nEND-ISO-10303-21;")
