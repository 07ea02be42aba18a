"""The panel files of seakeeping programs, WAMIT and Nemoh. Most hold the wetted half of a hull."""

import re
from collections.abc import Sequence

import numpy as np

from reportgen.geometry.mesh import Mesh, together
from reportgen.messages import InputError, Note, info, warning
from reportgen.reading.geometry.contents import FileContents
from reportgen.reading.geometry.meshes.faces import check_count, mesh_of, text_of

_Line = tuple[int, list[str]]  # its number, and its words


def read_gdf(data: bytes) -> FileContents:
    """WAMIT low-order panels: a title; ULEN and GRAV; the symmetry flags; a count; four corners for each panel."""
    lines = _from_fortran(text_of(data)).split("\n", 4)
    try:
        gravity, flags, count = float(lines[1].split()[1]), lines[2].split()[:2], int(lines[3].split()[0])
        about_x, about_y = (int(flag) == 1 for flag in flags)
        check_count(2 * count)
        corners = np.array(lines[4].split(), float)
    except InputError:
        raise
    except (ValueError, IndexError):
        raise InputError(
            "this is not a WAMIT GDF file of flat panels: its header or its numbers cannot be read"
        ) from None
    if len(corners) != 12 * count or not count:
        raise InputError(
            f"line 4 promises {count:,} panels, but the numbers make {len(corners) / 12:,.1f}; export it again"
        )
    mesh, notes = _whole(mesh_of(corners, np.arange(4 * count), np.full(count, 4)), about_x, about_y)
    return FileContents(
        mesh,
        f"WAMIT GDF, {count:,} panels",
        notes,
        units="ft" if 32 < gravity < 32.4 else None,
        usual_units="m" if 9.7 < gravity < 9.9 else None,
    )


def is_nemoh(data: bytes) -> bool:
    """Whether a file with the suffix of a table starts as a Nemoh mesh does. No table of offsets starts so."""
    try:
        start = _lines(data[:4096])
        # A list of points may start with two counts as well, but it does not end with a panel.
        return _is_solver_mesh(start) or (_is_mesher_input(start) and len(_lines(data)[-1][1]) == 4)
    except InputError:
        return False


def read_nemoh(data: bytes) -> FileContents:
    """The mesh that Nemoh's solver reads, or the coarse one that its mesher reads."""
    lines = _lines(data)
    if _is_solver_mesh(lines):
        # "2" and the symmetry flag; numbered nodes; a line of zeros; panels; a line of zeros.
        ends = [index for index, (_, words) in enumerate(lines) if words[0] == "0"]
        if len(ends) < 2:
            raise InputError("the Nemoh mesh is cut short: its nodes and its panels must each end with a line of zeros")
        if ends[1] + 1 < len(lines):
            raise InputError(f"line {lines[ends[1] + 1][0]} comes after the zeros that end the panels; remove it")
        nodes, panels, is_half = lines[1 : ends[0]], lines[ends[0] + 1 : ends[1]], lines[0][1][1] == "1"
        table = np.array(_numbers(nodes, 4, "a node's number, x, y and z")).reshape(-1, 4)
        if len(wrong := np.flatnonzero(table[:, 0] != np.arange(1, len(table) + 1))):
            raise InputError(f"line {nodes[wrong[0]][0]}: expected node {wrong[0] + 1}; number the nodes in order")
        coordinates = table[:, 1:]
    elif _is_mesher_input(lines) and _counts_agree(lines):
        # The count of nodes; the count of panels; nodes; panels. Its symmetry flag is in another file.
        count = int(lines[0][1][0])
        coordinates = np.array(_numbers(lines[2 : 2 + count], 3, "a node's x, y and z"))
        panels, is_half = lines[2 + count :], False
    else:
        raise InputError("this is not a Nemoh mesh, or it is cut short; export it again, or correct the suffix")
    corners = np.array(_numbers(panels, 4, "a panel's four nodes")) - 1
    mesh, notes = _whole(mesh_of(coordinates, corners, np.full(len(panels), 4)), False, is_half)
    return FileContents(mesh, f"Nemoh mesh, {len(panels):,} panels", notes)


def _from_fortran(text: str) -> str:
    return re.sub(r"(?<=[\d.])[dD](?=[+-]?\d)", "e", text).replace(",", " ")


def _lines(data: bytes) -> list[_Line]:
    lines = enumerate(_from_fortran(text_of(data)).split("\n"), 1)
    return [(number, words) for number, line in lines if (words := line.split())]


def _is_solver_mesh(lines: Sequence[_Line]) -> bool:
    starts = [(words[0], len(words)) for _, words in lines[1:4]]
    return starts == [("1", 4), ("2", 4), ("3", 4)] and lines[0][1] in (["2", "0"], ["2", "1"])


def _is_mesher_input(lines: Sequence[_Line]) -> bool:
    widths = [len(words) for _, words in lines[:3]]
    return widths == [1, 1, 3] and all(re.fullmatch(r"[0-9]{1,9}", words[0]) for _, words in lines[:2])


def _counts_agree(lines: Sequence[_Line]) -> bool:
    return len(lines) == 2 + sum(int(words[0]) for _, words in lines[:2])


def _numbers(lines: Sequence[_Line], count: int, meaning: str) -> list[float]:
    values: list[float] = []
    for number, words in lines:
        try:
            if len(words) != count:
                raise ValueError
            values += map(float, words)
        except ValueError:
            raise InputError(f"line {number}: expected {meaning}; export the Nemoh mesh again") from None
    return values


def _whole(mesh: Mesh, about_x: bool, about_y: bool) -> tuple[Mesh, tuple[Note, ...]]:
    """With the images that the file's symmetry flags call for."""
    check_count(len(mesh.faces) * (1 + about_x) * (1 + about_y))
    notes, panels = [], len(mesh.faces) // 2
    for axis in np.flatnonzero([about_x, about_y]).tolist():
        low, high = mesh.bounds[:, axis]
        if abs(low + high) < 1e-3 * (high - low):
            notes.append(info(f"The panels lie on both sides of {'xy'[axis]} = 0, so the symmetry flag was not used."))
            continue
        if min(-low, high) > 0.01 * (high - low):
            raise InputError(
                f"its symmetry flag says that it is half a hull, but it lies on both sides of {'xy'[axis]} = 0; "
                "set the flag to 0, or move the half to one side"
            )
        image = Mesh(mesh.vertices * np.where(np.arange(3) == axis, -1, 1), mesh.faces[:, ::-1])
        mesh = together([mesh, image])
        notes.append(info(f"Mirrored {panels:,} panels about {'xy'[axis]} = 0, as the file's symmetry flag says."))
    if abs(mesh.bounds[1, 2]) <= 1e-6 * mesh.size:
        text = "The panels end at the waterline, so the hull has no freeboard there and no large-angle results."
        notes.append(warning(f"{text} At lesser drafts, that waterline is taken for the deck."))
    return mesh, tuple(notes)
