"""The metacentre handout."""

from collections.abc import Iterator

from reportgen.analysis.results import Results
from reportgen.report.outline import Document
from reportgen.report.tables.description import Column, Keyed, Table
from reportgen.units import ANGLE, ENERGY, LENGTH

_POINTS = ("buoyancy", "flotation", "metacentre")
_LENGTHS = ("bm", "buoyancy_depth", "metacentre_height", "buoyancy_lever")


def documents(results: Results) -> Iterator[Document]:
    if results.metacentric:
        yield Document("handout", "handout")


def sheets(results: Results) -> Iterator[Table]:
    if not (study := results.metacentric):
        return
    rows = [
        Keyed(
            heel=heel,
            **{f"{point}_{axis}": getattr(study, point)[row][i] for point in _POINTS for i, axis in enumerate("xz")},
            **{name: getattr(study, name)[row] for name in (*_LENGTHS, "energy")},
            total_energy=study.floating.total_energy[row],
        )
        for row, heel in enumerate(study.heel)
    ]
    columns = (
        Column(None, "heel", ANGLE),
        *(Column(None, f"{point}_{axis}", LENGTH) for point in _POINTS for axis in "xz"),
        *(Column(None, name, LENGTH) for name in _LENGTHS),
        *(Column(None, name, ENERGY) for name in ("energy", "total_energy")),
    )
    yield Table(columns, rows, name="metacentric")
