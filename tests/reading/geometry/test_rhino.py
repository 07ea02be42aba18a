"""Rhino files, written here by rhino3dm."""

import base64
import ctypes
import sys
from math import pi

import pytest
import trimesh
from pytest import approx

from tests.helpers import box, from_file, hull_of, notes_of
from tests.reading.geometry.writers import prism

rhino = pytest.importorskip("rhino3dm")


def mesh_of(vertices, faces):
    mesh = rhino.Mesh()
    for vertex in vertices:
        mesh.Vertices.Add(*vertex)
    for face in faces:
        mesh.Faces.AddFace(*map(int, face))
    return mesh


def block(*bounds):
    return mesh_of(box(*bounds).vertices, box(*bounds).faces)


def new_model(units="Meters"):
    model = rhino.File3dm()
    model.Settings.ModelUnitSystem = getattr(rhino.UnitSystem, units)
    add_layer(model, "Hull")
    return model


def add_layer(model, name, visible=True, parent=None):
    layer = rhino.Layer()
    layer.Name, layer.Visible = name, visible
    if parent is not None:
        layer.ParentLayerId = model.Layers[parent].Id
    return model.Layers.Add(layer)


def attributes(**given):
    result = rhino.ObjectAttributes()
    for key, value in ({"LayerIndex": 0} | given).items():
        setattr(result, key, value)
    return result


def define(model, name, *members):
    """A block of (geometry, attributes)."""
    index = model.InstanceDefinitions.Add(name, "", "", "", rhino.Point3d(0, 0, 0), *zip(*members, strict=True))
    return model.InstanceDefinitions.FindIndex(index).Id


def saved(model):
    return base64.b64decode(model.Encode())


def read(model, keys=""):
    return from_file("h.3dm", saved(model), keys)


@pytest.mark.parametrize(
    ("units", "metres"), [("Millimeters", 1e-3), ("Feet", 0.3048), ("Decimeters", 0.1), ("Yards", 0.9144)]
)
def test_a_mesh_of_concave_quadrilaterals_in_the_files_own_units(units, metres):
    vertices, faces = prism([(3, 4), (0, 2), (-3, 4), (0, 0)])
    model = new_model(units)
    model.Objects.AddMesh(mesh_of([[c / metres for c in vertex] for vertex in vertices], faces))
    model.Objects.AddPoint(0, 0, -99)
    shape = hull_of('units = "us"\ngeometry.file = "h.3dm"', {"h.3dm": saved(model)}).shape
    assert (shape.volume, shape.areas.sum()) == approx((120, 12 + 20 * (10 + 2 * 13**0.5)))


def test_a_file_with_no_units_takes_the_definitions():
    model = new_model("None")
    model.Objects.AddMesh(block())
    assert read(model, 'units = "ft"').body.volume == approx(400 * 0.3048**3)


def test_hidden_objects_layers_and_sublayers_are_left_out_and_named():
    model = new_model()
    off = add_layer(model, "Old", visible=False)
    under = add_layer(model, "Deck", parent=off)
    model.Objects.AddMesh(block(), attributes(Mode=rhino.ObjectMode.Locked))
    hidden = [
        {"LayerIndex": off},
        {"LayerIndex": under},
        {"Visible": False, "Name": "Mast"},
        {"Mode": rhino.ObjectMode.Hidden},
    ]
    for x, keys in enumerate(hidden):
        model.Objects.AddMesh(block(x, x + 1, -1, 1, 3, 9), attributes(**keys))
    model.Objects.AddSphere(rhino.Sphere(rhino.Point3d(0, 0, 0), 9), attributes(LayerIndex=off))
    hull = read(model)
    assert hull.body.volume == approx(400)
    assert "layer 'Old', layer 'Old::Deck', mesh 'Mast' and a mesh on layer 'Hull'" in notes_of(hull)


def test_blocks_are_nested_moved_scaled_and_mirrored():
    model, move = new_model(), rhino.Transform.Translation
    off = add_layer(model, "Off", visible=False)
    inner = define(
        model, "Float", (block(0, 10, 0, 1, 0, 1), attributes()), (block(0, 1, 0, 1, 0, 9), attributes(LayerIndex=off))
    )
    outer = define(model, "Side", (rhino.InstanceReference(inner, move(1, 2, 0)), attributes()))
    define(model, "Unused", (block(), attributes()))
    mirror, double = rhino.Transform(1), rhino.Transform.Scale(rhino.Point3d(0, 0, 0), 2)
    mirror.M11 = -1
    model.Objects.AddInstanceObject(rhino.InstanceReference(outer, double), attributes())
    model.Objects.AddInstanceObject(rhino.InstanceReference(outer, mirror), attributes())
    model.Objects.AddInstanceObject(rhino.InstanceReference(outer, move(0, 30, 0)), attributes(Visible=False))
    hull = read(model)
    assert (hull.body.volume, *hull.body.centroid) == approx(
        (90, (80 * 12 + 10 * 6) / 90, (80 * 5 - 10 * 2.5) / 90, 85 / 90)
    )
    assert "Turned" not in notes_of(hull)


def save_mesh(surface, mesh):
    """The surface will free the mesh, so Python must never do so."""
    surface.SetMesh(mesh, rhino.MeshType.Render)
    ctypes.pythonapi.Py_IncRef(ctypes.py_object(mesh))


def polysurface(meshed):
    brep = rhino.Brep.CreateFromBoundingBox(rhino.BoundingBox(0, -2.5, 0, 20, 2.5, 4))
    for number in range(meshed):
        face = brep.Faces[number]
        u, v = face.Domain(0), face.Domain(1)
        corners = [face.PointAt(*at) for at in ((u.T0, v.T0), (u.T1, v.T0), (u.T1, v.T1), (u.T0, v.T1))]
        mesh = mesh_of([(point.X, point.Y, point.Z) for point in corners], [range(4)])
        save_mesh(face, mesh)
    return brep


def test_the_saved_meshes_of_a_polysurface_and_an_extrusion_are_joined():
    model, house = new_model(), block(2, 6, -1, 1, 3, 6)
    extrusion = rhino.Extrusion.CreateBoxExtrusion(rhino.Box(rhino.BoundingBox(2, -1, 3, 6, 1, 6)), True)
    save_mesh(extrusion, house)
    model.Objects.AddBrep(polysurface(6))
    model.Objects.AddExtrusion(extrusion)
    assert read(model).body.volume == approx(416)


@pytest.mark.parametrize("meshed", [0, 5])
def test_a_surface_with_no_saved_mesh_is_refused_even_beside_a_mesh(meshed):
    model = new_model()
    model.Objects.AddMesh(block(2, 6, -1, 1, 3, 6))
    model.Objects.AddBrep(polysurface(meshed), attributes(Name="Hull"))
    with pytest.raises(ValueError, match=r"no mesh was saved for polysurface 'Hull'.*Shaded.*Save small"):
        read(model)


def test_a_coarse_saved_mesh_is_warned_of_with_what_it_misses():
    model, ball = new_model(), trimesh.creation.icosphere(2)
    brep, mesh = rhino.Sphere(rhino.Point3d(0, 0, 0), 1).ToBrep(), mesh_of(ball.vertices, ball.faces)
    for normal in ball.vertices:
        mesh.Normals.Add(*normal)
    save_mesh(brep.Faces[0], mesh)
    model.Objects.AddBrep(brep)
    said = notes_of(read(model), "warning").partition("roughly ")[2].partition("%")[0]
    assert float(said) / 100 == approx(4 / 3 * pi / ball.volume - 1, rel=0.05)


def test_files_that_hold_no_hull(monkeypatch):
    model = new_model()
    model.Objects.AddPoint(0, 0, 0)
    with pytest.raises(ValueError, match="no surfaces"):
        read(model)
    model.Objects.AddMesh(block())
    for data in (b"text", *(saved(model)[:-cut] for cut in (30, 200, 900))):
        with pytest.raises(ValueError, match="cut short"):
            from_file("h.3dm", data)
    monkeypatch.setitem(sys.modules, "rhino3dm", None)
    with pytest.raises(ValueError, match=r"pip install.*\[cad\]"):
        read(model)
