"""From CAD surfaces to triangles, ever finer until the hydrostatics settle."""

import numpy as np

from reportgen.arrays import Floats
from reportgen.messages import Note, counted, warning
from reportgen.reading.geometry.cad.shapes import Shape, faces_of
from reportgen.reading.geometry.meshes.faces import check_count

# Each step allows a third of the last one's error, so what is still missing is about half of the last change.
_STEPS = 7
_DEFLECTION = 5e-3  # from the surface at the first step, as a share of the body's least dimension
_ANGLE = 0.5  # radians between neighbouring triangles at the first step; the error goes as its square
_WATERLINES = np.array([0.1, 0.2, 0.35, 0.5, 0.75, 1.01])  # shares of the body's height
_SETTLED = 6e-4  # change in the whole volume at which refining stops
_SETTLED_BELOW = 1.5e-3  # and in the volume under each waterline
_SLIGHT = 0.1  # share of the whole below which a volume is only a keel's or a skeg's, and is judged as if that large
_ENOUGH = 400_000  # triangles, past which no further step is taken
_NO_TRIANGLES = np.zeros((0, 3, 3))


def rough_bounds(shape: Shape) -> Floats | None:
    """[2, 3], from a first coarse mesh. None if no face can be meshed."""
    from OCP.BRepMesh import BRepMesh_IncrementalMesh

    BRepMesh_IncrementalMesh(shape, 0.05, True, 0.5, False)
    points = np.concatenate([_NO_TRIANGLES, *_triangles_by_face(shape)]).reshape(-1, 3)
    return np.array([points.min(axis=0), points.max(axis=0)]) if len(points) else None


def tessellate(shape: Shape, bounds: Floats, up: Floats) -> tuple[Floats, list[Note]]:
    """Triangles [m, 3, 3], solid by solid. `up` is the unit vector that waterlines are square to."""
    extent, before, change = bounds[1] - bounds[0], None, np.inf
    for step in range(_STEPS):
        _mesh(shape, _DEFLECTION * max(extent.min(), 0.01 * extent.max()) / 3**step, _ANGLE / 3 ** (step / 2))
        faces = _triangles_by_face(shape)
        volumes = _volumes_under_waterlines(faces, bounds, up)
        if before is not None:
            totals = np.abs(volumes).sum(axis=0)
            changes = np.abs(volumes - before).sum(axis=0) / np.maximum(totals, _SLIGHT * totals[-1] + 1e-300)
            change = float(changes.max())
            if (changes[-1] < _SETTLED and change < _SETTLED_BELOW) or sum(map(len, faces)) > _ENOUGH:
                break
        before = volumes
    notes = []
    if change > 2 * _SETTLED_BELOW:
        text = f"The tessellation did not settle: its last refinement changed a volume by {change:.1%}."
        notes.append(warning(f"{text} Export the hull without its fittings, or as a fine mesh."))
    bare = [face for face, triangles in zip(faces_of(shape), faces, strict=True) if not len(triangles)]
    if failed := sum(_area(face) > 1e-6 * extent.max() ** 2 for face in bare):
        text = f"{counted(failed, 'surface')} could not be tessellated, and the gap was treated as a hole."
        notes.append(warning(f"{text} Check the lines plan."))
    return np.concatenate(faces), notes


def _mesh(shape: Shape, deflection: float, angle: float) -> None:
    from OCP.BRepMesh import BRepMesh_IncrementalMesh
    from OCP.BRepTools import BRepTools
    from OCP.IMeshTools import IMeshTools_Parameters

    wanted = IMeshTools_Parameters()
    wanted.Deflection = wanted.DeflectionInterior = deflection
    wanted.Angle, wanted.AngleInterior = angle, 2 * angle
    wanted.MinSize = deflection  # spares bolt holes and fillets the full angle
    # Otherwise a face is meshed no finer than its loosest edge lies, and a mesh that is good to that is kept.
    wanted.ForceFaceDeflection = True
    BRepTools.Clean_s(shape)
    BRepMesh_IncrementalMesh(shape, wanted)


def _area(face: Shape) -> float:
    from OCP.BRepGProp import BRepGProp
    from OCP.GProp import GProp_GProps

    properties = GProp_GProps()
    BRepGProp.SurfaceProperties_s(face, properties)
    return abs(float(properties.Mass()))


def _volumes_under_waterlines(faces: list[Floats], bounds: Floats, up: Floats) -> Floats:
    """[face, waterline]: the cone on each face's wetted part, from the middle of the waterplane.

    Cones measure the volume whether or not the surface is closed and wound alike.
    """
    triangles = np.concatenate(faces) - bounds.mean(axis=0)
    face_of = np.repeat(np.arange(len(faces)), [len(face) for face in faces])
    areas = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]) / 2
    low, middle, high = np.sort(triangles @ up, axis=1).T
    volumes = []
    for level in (_WATERLINES - 0.5) * np.ptp(bounds @ up):
        with np.errstate(all="ignore"):
            under_middle = (level - low) ** 2 / ((middle - low) * (high - low))
            over_middle = 1 - (high - level) ** 2 / ((high - middle) * (high - low))
        wetted = np.select([level <= low, level >= high, level <= middle], [0, 1, under_middle], over_middle)
        cones = wetted * ((triangles[:, 0] - level * up) * areas).sum(axis=1) / 3
        volumes.append(np.bincount(face_of, cones, len(faces)))
    return np.column_stack(volumes)


def _triangles_by_face(shape: Shape) -> list[Floats]:
    """[m, 3, 3] for each face; none for one that failed."""
    from OCP.BRep import BRep_Tool
    from OCP.TopAbs import TopAbs_REVERSED
    from OCP.TopLoc import TopLoc_Location

    pieces, count = [], 0
    for face in faces_of(shape):
        mesh = BRep_Tool.Triangulation_s(face, location := TopLoc_Location())
        if mesh is None or not mesh.NbTriangles():
            pieces.append(_NO_TRIANGLES)
            continue
        check_count(count := count + mesh.NbTriangles())
        placement = location.Transformation()
        nodes = np.array([mesh.Node(i + 1).Transformed(placement).Coord() for i in range(mesh.NbNodes())])
        corners = np.array([mesh.Triangle(i + 1).Get() for i in range(mesh.NbTriangles())]) - 1
        is_turned = (face.Orientation() == TopAbs_REVERSED) != placement.IsNegative()
        pieces.append(nodes[corners[:, :: -1 if is_turned else 1]])
    return pieces
