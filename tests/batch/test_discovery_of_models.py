"""Nemoh meshes, Rhino models and other programs' projects in a folder of hulls."""

from reportgen.batch.discovery import discover
from tests.helpers import box, stl, write
from tests.reading.geometry.writers import nemoh, prism


def test_which_are_hulls(tmp_path):
    panels = nemoh(*prism([(-4, -2), (4, -2), (4, 0), (-4, 0)]))
    files = {"barge.dat": panels, "boat.3dm": "3D", "ship.3dm": "3D", "ship.stl": stl(box()), "ship.msd": "?"}
    found = discover([write(tmp_path, files)])
    assert [(one.path.name, one.problem) for one in found.sources] == [
        (name, None) for name in ("barge.dat", "boat.3dm", "ship.stl")
    ]
    assert "Maxsurf" in str(found.passed_over)
