"""IGES and STEP files, written here by Open CASCADE from shapes of known volume."""

import re
from math import pi

import pytest
from pytest import approx

from tests.helpers import from_file, hull_of, notes_of, upright_at

pytest.importorskip("OCP")
pytestmark = pytest.mark.xdist_group("cad")


def block(x0, x1, y0, y1, z0, z1):
    """Sizes here are metres; Open CASCADE's are millimetres."""
    from OCP.BRepPrimAPI import BRepPrimAPI_MakeBox
    from OCP.gp import gp_Pnt

    return BRepPrimAPI_MakeBox(gp_Pnt(1e3 * x0, 1e3 * y0, 1e3 * z0), gp_Pnt(1e3 * x1, 1e3 * y1, 1e3 * z1)).Shape()


def beam(y0, y1):
    from OCP.BRepPrimAPI import BRepPrimAPI_MakeCylinder
    from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt

    return BRepPrimAPI_MakeCylinder(gp_Ax2(gp_Pnt(1000, 1e3 * y0, 450), gp_Dir(0, 1, 0)), 100, 1e3 * (y1 - y0)).Shape()


def shifted(x=0, y=0, z=0):
    from OCP.gp import gp_Trsf, gp_Vec
    from OCP.TopLoc import TopLoc_Location

    move = gp_Trsf()
    move.SetTranslation(gp_Vec(1e3 * x, 1e3 * y, 1e3 * z))
    return TopLoc_Location(move)


def iges(folder, shapes, solids=False, unit="MM", edit=lambda model: None):
    from OCP.IGESControl import IGESControl_Writer

    writer = IGESControl_Writer(unit, int(solids))
    for shape in shapes:
        writer.AddShape(shape)
    edit(writer.Model())
    writer.Write(str(folder / "h.igs"))
    return (folder / "h.igs").read_bytes()


def step(folder, shapes):
    from OCP.STEPControl import STEPControl_AsIs, STEPControl_Writer

    writer = STEPControl_Writer()
    for shape in shapes:
        writer.Transfer(shape, STEPControl_AsIs)
    writer.Write(str(folder / "h.step"))
    return (folder / "h.step").read_bytes()


def entities(model, kind):
    return [one for one in map(model.Entity, range(1, model.NbEntities() + 1)) if one.TypeNumber() == kind]


HULL, HOUSE = (0, 40, -5, 5, 0, 4), (5, 35, -4.5, 4.5, 3, 7)  # 1,600 m³, and 810 m³ more


@pytest.mark.parametrize("form", ["step", "solids", "surfaces"])
@pytest.mark.parametrize("reach", [1, 1.2])
def test_an_assembly_with_a_doubled_beam_that_meets_or_enters_the_hulls(form, reach, tmp_path):
    parts = [block(0, 6, -1.5, -1, 0, 0.6), block(0, 6, 1, 1.5, 0, 0.6), beam(-reach, reach), beam(-1, 1)]
    name, data = (
        ("h.step", step(tmp_path, parts)) if form == "step" else ("h.igs", iges(tmp_path, parts, form == "solids"))
    )
    hull = from_file(name, data, top="draft = 0.3")
    assert hull.body.volume == approx(3.6 + 0.02 * pi, rel=2e-4)
    assert not notes_of(hull, "warning")
    assert "plating" not in notes_of(hull)


def test_a_surface_with_a_loose_edge_is_refined_like_any_other(tmp_path):
    """Half a trough with sections z = y²/2, whose sheer is drawn up to 20 mm off the surface."""
    from OCP.BRep import BRep_Builder
    from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace
    from OCP.collections import Array1_gp_Pnt, Array2_gp_Pnt
    from OCP.Geom import Geom_BezierCurve, Geom_BezierSurface
    from OCP.gp import gp_Pnt
    from OCP.TopoDS import TopoDS

    from reportgen.reading.geometry.cad.shapes import children_of

    poles, sheer = Array2_gp_Pnt(1, 3, 1, 3), Array1_gp_Pnt(1, 3)
    for i, (x, half) in enumerate([(0, 1500), (6000, 2500), (12_000, 1500)], 1):
        sheer.SetValue(i, gp_Pnt(x, half, 2000 + 40 * (i == 2)))
        for j, (y, z) in enumerate([(0, 0), (half / 2, 0), (half, 2000)], 1):
            poles.SetValue(i, j, gp_Pnt(x, y, z))
    face = BRepBuilderAPI_MakeFace(Geom_BezierSurface(poles), 1e-7).Face()
    BRep_Builder().UpdateEdge(TopoDS.Edge(children_of(children_of(face)[0])[3]), Geom_BezierCurve(sheer), 20)
    row = upright_at(from_file("h.step", step(tmp_path, [face])), 0.5)
    assert (row.volume, row.kb) == approx((22 / 3, 0.3), rel=1e-3)


@pytest.mark.parametrize(("solids", "kind"), [(True, 186), (False, 402)])
def test_a_blanked_iges_entity_gives_no_buoyancy(solids, kind, tmp_path):
    def blank(model):
        entities(model, kind)[1].InitStatus(1, 0, 0, 0)
        entities(model, 186 if solids else 144)[-1].InitLevel(None, 7)

    hull = from_file("h.igs", iges(tmp_path, [block(*HULL), block(*HOUSE)], solids, edit=blank))
    assert hull.body.volume == approx(1600)
    assert re.search("hidden.*on level 7", notes_of(hull))


def test_blanked_members_of_an_iges_group_and_a_file_with_nothing_shown(tmp_path):
    from reportgen.reading.geometry.cad.shapes import compound

    def hiding(first):
        def blank(model):
            for surface in entities(model, 144)[first:]:
                surface.InitStatus(1, 2, 0, 0)

        return iges(tmp_path, [compound([block(*HULL), block(*HOUSE)])], edit=blank)

    hull = from_file("h.igs", hiding(6))
    assert (hull.body.volume, "a surface (6 times)" in notes_of(hull)) == (approx(1600), True)
    with pytest.raises(ValueError, match="all its surfaces are hidden"):
        from_file("h.igs", hiding(0))


def test_the_files_own_unit_wins_over_a_us_definition(tmp_path):
    data = iges(tmp_path, [block(*HULL)], unit="IN")
    assert hull_of('units = "us"\ngeometry.file = "h.igs"', {"h.igs": data}).body.volume == approx(1600)


def assembly(folder, hide):
    """A hull, and one deckhouse of 40 m³ placed twice. `hide` takes the colour and layer tools, and the labels."""
    from OCP.Quantity import Quantity_Color
    from OCP.STEPCAFControl import STEPCAFControl_Writer
    from OCP.TCollection import TCollection_ExtendedString as Text
    from OCP.TDataStd import TDataStd_Name
    from OCP.TDocStd import TDocStd_Document
    from OCP.XCAFDoc import XCAFDoc_ColorSurf, XCAFDoc_DocumentTool

    document = TDocStd_Document(Text("XmlOcaf"))
    tools = (XCAFDoc_DocumentTool.ShapeTool_s, XCAFDoc_DocumentTool.ColorTool_s, XCAFDoc_DocumentTool.LayerTool_s)
    shapes, colours, layers = (tool(document.Main()) for tool in tools)
    top, labels = shapes.NewShape(), {"House": shapes.AddShape(block(0, 5, -2, 2, 3, 6), False)}
    shapes.AddComponent(top, shapes.AddShape(block(*HULL), False), shifted(z=1))
    labels |= {
        name: shapes.AddComponent(top, labels["House"], shifted(x, z=1)) for name, x in (("Aft", 2), ("Fore", 30))
    }
    for name, label in labels.items():
        TDataStd_Name.Set_s(label, Text(name))
    colours.SetColor(labels["House"], Quantity_Color(), XCAFDoc_ColorSurf)
    shapes.UpdateAssemblies()
    kind, _, name = hide.partition(" ")
    if kind == "layer":
        layers.SetLayer(labels[name], layer := layers.AddLayer(Text("Old")))
        layers.SetVisibility(layer, False)
    elif kind == "style":
        colours.SetColor(labels[name], Quantity_Color(), XCAFDoc_ColorSurf)
        colours.SetVisibility(labels[name], False)
    writer = STEPCAFControl_Writer()
    writer.Transfer(document)
    writer.Write(str(folder / "h.step"))
    return (folder / "h.step").read_bytes()


@pytest.mark.parametrize(
    ("hide", "houses", "note"),
    [
        ("", [], ""),
        ("style House", [2, 30], "solid 'House' (2 times)"),
        ("style Fore", [30], "solid 'Fore'"),
        ("layer House", [2, 30], "layer 'Old'"),
    ],
)
def test_hidden_parts_instances_and_layers_of_a_step_assembly(hide, houses, note, tmp_path):
    hull = from_file("h.step", assembly(tmp_path, hide))
    shown = [x + 2.5 for x in (2, 30) if x not in houses]
    volume = 1600 + 40 * len(shown)
    assert (hull.body.volume, hull.body.centroid[0]) == approx((volume, (1600 * 20 + 40 * sum(shown)) / volume))
    assert note in notes_of(hull)
    assert ("hidden" in notes_of(hull)) == bool(hide)


def with_records(data, records):
    head, _, tail = data.decode().rpartition("ENDSEC;")
    return f"{head}{records}\nENDSEC;{tail}"


@pytest.mark.parametrize(
    ("records", "volume"),
    [
        ("#9001=INVISIBILITY((#{representation}));", 1600),
        ("#9001=INVISIBILITY((#9002));#9002=STYLED_ITEM('',(),#{solid});", 1600),
        (
            "#9001=INVISIBILITY((#9002));#9002=PRESENTATION_LAYER_ASSIGNMENT('2','',(#9003));#9003=STYLED_ITEM('',(),#{solid});",
            1600,
        ),
        ("#9001=INVISIBILITY((#9002));#9002=PRESENTATION_LAYER_ASSIGNMENT('2','',({faces}));", 1600),
        ("#9001=INVISIBILITY((#9002));#9002=STYLED_ITEM('',(),#{face});", 2410),
        ("#9002=PRESENTATION_LAYER_ASSIGNMENT('2','',(#{solid}));", 2410),
    ],
    ids=["representation", "style", "style on a layer", "every face", "one face of a solid", "a layer that is on"],
)
def test_the_other_ways_in_which_step_hides(records, volume, tmp_path):
    data = step(tmp_path, [block(*HULL), block(*HOUSE)])
    kinds = ("ADVANCED_BREP_SHAPE_REPRESENTATION", "MANIFOLD_SOLID_BREP", "ADVANCED_FACE")
    representations, solids, faces = (re.findall(rf"#(\d+) = {kind}", data.decode()) for kind in kinds)
    every = ",".join(f"#{face}" for face in faces[6:])
    text = records.format(representation=representations[1], solid=solids[1], face=faces[-1], faces=every)
    assert from_file("h.step", with_records(data, text)).body.volume == approx(volume)


def test_an_instance_hidden_by_a_style_that_depends_on_its_context(tmp_path):
    data = assembly(tmp_path, "")
    solid = re.findall(r"#(\d+) = MANIFOLD_SOLID_BREP", data.decode())[1]
    fore = re.findall(r"#(\d+) = \( REPRESENTATION_RELATIONSHIP", data.decode())[2]
    records = f"#9001=INVISIBILITY((#9002));#9003=STYLED_ITEM('',(),#{solid});"
    records += f"#9002=CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM('',(),#{solid},#9003,(#{fore}));"
    body = from_file("h.step", with_records(data, records)).body
    assert (body.volume, body.centroid[0]) == approx((1640, (1600 * 20 + 40 * 4.5) / 1640))


def test_a_part_that_cannot_be_converted_is_warned_of(tmp_path):
    text = step(tmp_path, [block(*HULL), block(*HOUSE)]).decode()
    hull = from_file("h.step", "OPEN_SHOL".join(text.rsplit("CLOSED_SHELL", 1)))
    assert (hull.body.volume, "may be missing" in notes_of(hull, "warning")) == (approx(1600), True)
