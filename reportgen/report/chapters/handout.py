"""The metacentre handout."""

from collections.abc import Callable, Iterator

from markupsafe import Markup

from reportgen.analysis.metacentric.results import ClosedForms, Comparison, Metacentric
from reportgen.analysis.results import Results
from reportgen.messages import Note
from reportgen.report.filters import evenly
from reportgen.report.outline import Document
from reportgen.report.printing import printer_of
from reportgen.report.tables.common import DRAFT, design_row
from reportgen.report.tables.description import Cell, Column, Fact, Keyed, Row, Table, facts
from reportgen.units import ANGLE, AREA, DENSITY, ENERGY, FORCE, INERTIA, LENGTH, NUMBER, VOLUME, Quantity

Typeset = Callable[[str, int], Markup]  # a formula in mathtext, and its size in points, as an image

_BESIDE_CONTENTS = 92.0  # mm
_SYMBOLS = (
    ("C, O", "Centres of buoyancy and of flotation", "B and F"),
    ("M", "Metacentre, at any heel", "M, for the upright ship"),
    ("A", "Point at which the force of buoyancy acts", "none"),
    (
        "<i>x</i>, <i>z</i>",
        "Across and up in the body frame; capitals are for the Earth frame",
        "−y, and z from the waterline",
    ),
    (
        "ℓ, <i>b</i>",
        "Breadth of the waterline and mean draft. In d<i>b</i> alone, <i>b</i> is a lift",
        "Bwl and draft, for a box",
    ),
    ("<i>d</i><sub>C</sub>", "Depth of C below the waterline", "draft − KB, upright"),
    (
        "Z<sub>M</sub>",
        "Height of M above the waterline: the paper's “metacentric height”",
        "KM − draft, upright; not GM",
    ),
    ("<i>a</i><sub>h</sub>", "Lever of the force of buoyancy about O", "none; not GZ"),
    (
        "<i>F</i><sub>h</sub>, <i>E</i><sub>h</sub>",
        "Force of buoyancy, and hydrostatic energy",
        "g × displacement; none",
    ),
)
_CURVATURE = (
    r"\dfrac{(x_\mathrm{C}\mathrm{′}\,^2 + z_\mathrm{C}\mathrm{′}\,^2)^{3/2}}"
    r"{x_\mathrm{C}\mathrm{′}\, z_\mathrm{C}\mathrm{″} - x_\mathrm{C}\mathrm{″}\, z_\mathrm{C}\mathrm{′}}"
)
_FROM_ENERGY = r"(E_\mathrm{h}\mathrm{″})_\mathrm{O}\,/\,F_\mathrm{h} + d_\mathrm{C}"
_COMPARED = {
    "area": "Area",
    "bm": "BM",
    "buoyancy_depth": "Depth of C",
    "buoyancy_lever": "Lever",
    "metacentre_height": "Height of M",
    "energy": "Energy/μg",
    "limit": "Limit, upright",
}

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


def notes(results: Results) -> list[Note]:
    """Those that are not about criteria or conditions, of which a handout says nothing."""
    return [note for note in results.notes if note not in results.notes_on_criteria]


def particulars(results: Results, study: Metacentric) -> Table:
    body, design = results.particulars, results.design
    lines = (
        None if body.is_section else Fact("Length", body.length, LENGTH),
        Fact("Breadth", body.breadth, LENGTH),
        Fact("Height", body.height, LENGTH),
        Fact("Draft", design.draft, LENGTH),
        Fact(f"Immersed {'area' if body.is_section else 'volume'}, V", design.volume, VOLUME),
        Fact("Length of waterline, L" if body.is_section else "Area of waterplane, W", design.waterplane_area, AREA),
        Fact("Its second moment about O, I", study.inertia, INERTIA),
        Fact(Markup("Force of buoyancy, F<sub>h</sub>"), study.force, FORCE),
        Fact("Water density", body.density, DENSITY, "short"),
    )
    return facts(lines, _BESIDE_CONTENTS)


def three_definitions(results: Results, study: Metacentric, typeset: Typeset) -> Table:
    """BM by each definition, upright and at 20°."""
    ways, immersed = study.three_ways, "area" if results.particulars.is_section else "volume"
    definitions = (
        ("Geometrical", "the radius of curvature of the buoyancy curve", _CURVATURE, "VI.1, VI.2", ways.bm_geometrical),
        ("Bouguer's", f"the waterline's second moment over the immersed {immersed}", r"I\,/\,V", "VI.6", study.bm),
        (
            "Dynamical",
            "from the curvature of the energy, for a turn about a fixed O",
            _FROM_ENERGY,
            "III.12",
            ways.bm_dynamical,
        ),
    )
    upright, heeled, places = study.heel.index(0), study.heel.index(20), results.particulars.decimals + 3
    rows = [
        Row((Markup("<b>{}</b>: {}").format(name, words), typeset(latex, 9), number, bm[upright], bm[heeled]))
        for name, words, latex, number, bm in definitions
    ]
    columns = (
        Column("Definition"),
        Column("Formula", width=50),
        Column("Equation", right=True),
        *(Column(heading, quantity=LENGTH, places=places) for heading in ("Upright", "At 20°")),
    )
    return Table(columns, rows, style="middle")


def stable_count(study: Metacentric) -> int:
    return sum(attitude.stable for attitude in study.floating.attitudes)


def limits(results: Results, study: Metacentric) -> Table:
    """The limit with G at M, at each draft."""
    columns = (
        DRAFT,
        Column(Markup("<i>V</i>"), "volume", VOLUME),
        Column("ℓ", "waterline", LENGTH),
        Column("BM", "bm", LENGTH),
        Column("Depth of C", "buoyancy_depth", LENGTH),
        Column("Limiting Z_G", "zg_metacentre", LENGTH, "down", signed=True, style="strong"),
        Column("Limiting KG", "kg_metacentre", LENGTH, "down"),
        Column(Markup("ℓ/<i>b</i>"), "breadth_ratio", NUMBER),
        Column(Markup("Z_G/<i>b</i>"), "zg_ratio", NUMBER, "down", signed=True),
    )
    return Table(columns, study.limits, row_style=design_row(results))


def limits_at_rest(results: Results, study: Metacentric) -> Table:
    """Positions of rest run across the page, in as many bands as they need."""
    unit, bands, rows = printer_of(results).unit(LENGTH), evenly(study.floating.attitudes, 8), []
    for band in bands:
        blanks = [""] * (len(bands[0]) - len(band))
        heights = (Cell(rest.zg_metacentre, LENGTH, "down", signed=True) for rest in band)
        rows += [
            Row(["Heel", *(Cell(rest.heel, ANGLE, after="°") for rest in band), *blanks], "heads"),
            Row([Markup("Limiting Z<sub>G</sub>, {}").format(unit), *heights, *blanks]),
            Row([f"M above G, {unit}", *(Cell(rest.gm, LENGTH, signed=True) for rest in band), *blanks]),
            Row(["At rest", *("stable" if rest.stable else "unstable" for rest in band), *blanks]),
        ]
    return Table([Column("", width=26), *(Column("") for _ in bands[0])], rows)


def closed_forms(results: Results, forms: ClosedForms, typeset: Typeset) -> Table:
    printer = printer_of(results)

    def kind(row: Comparison) -> Quantity:
        return {"area": VOLUME.per_length(), "energy": INERTIA.per_length()}.get(row.quantity, LENGTH)

    def name(row: Comparison) -> str:
        if row.quantity not in _COMPARED:
            return Markup("<i>{}</i><sub>{}</sub>").format(row.quantity[0], row.quantity[-1])
        return _COMPARED[row.quantity] + f", {printer.unit(kind(row))}" * (kind(row) != LENGTH)

    columns = (
        Column("Quantity", name),
        Column("Formula", lambda row: typeset(row.latex, 10), width=75),
        Column("Equation", "equation", right=True),
        Column("By formula", lambda row: Cell(row.closed_form, kind(row), places=6)),
        Column("Computed", lambda row: Cell(row.computed, kind(row), places=6)),
        Column("Difference", lambda row: Cell(row.largest_difference, kind(row), "power")),
    )
    return Table(columns, forms.rows, style="middle", whole=False)


def symbols() -> Table:
    columns = (Column("Symbol", width=22), Column("Meaning"), Column("In naval usage", width=52))
    return Table(columns, [Row([Markup(words) for words in row]) for row in _SYMBOLS])
