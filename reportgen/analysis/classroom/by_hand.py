"""The answers that a student can reach: from the printed numbers alone, and never from the body itself."""

from dataclasses import replace
from math import cos, radians, sin

from reportgen.analysis.classroom import formulas
from reportgen.analysis.classroom.results import Answers, Flotation, Givens, Offsets, Verdict, Working
from reportgen.analysis.classroom.simpson import from_offsets
from reportgen.units import LENGTH, MASS, Quantity, UnitSystem

FIGURES = 6  # significant, of a given that is not an offset
SPECIFIC_VOLUME = Quantity("m³/t", "ft³/LT", LENGTH.size**3 / MASS.size)


def worked(givens: Givens, decimals: int) -> Working:
    """`decimals` are those of a printed length."""
    size, heel = givens.mass / givens.density / (givens.length or 1), radians(givens.heel)
    if givens.offsets and givens.heeled_flotation:
        steps = from_offsets(givens.offsets, size, heel, givens.heeled_flotation)
    elif givens.method == "box":
        steps = formulas.box(givens.breadth, size, heel)
    elif givens.method == "parabola":
        steps = formulas.parabola(givens.breadth, givens.height, size, heel)
    else:
        steps = formulas.ellipse(givens.breadth, givens.height, size, heel)
    return Working(size, steps, answers_from(steps, givens.kg, givens.heel, decimals))


def answers_from(body: Flotation, kg: float, heel: float, decimals: int) -> Answers:
    """For G at a height on the vertical through the upright C, and a heel in degrees."""
    (x_c, z_c), (x_o, z_o), km = body.heeled_buoyancy, body.heeled_flotation, body.kb + body.bm
    across, up = cos(radians(heel)), sin(radians(heel))
    return Answers(
        draft=body.draft,
        kb=body.kb,
        buoyancy_depth=body.draft - body.kb,
        bm=body.bm,
        km=km,
        zg_metacentre=km - body.draft,
        gm=km - kg,
        verdict=_verdict(km - kg, decimals),
        buoyancy_lever=(x_o - x_c) * across + (z_o - z_c) * up,  # V.17
        gz=x_c * across + (z_c - (kg - body.draft)) * up,
    )


def _verdict(gm: float, decimals: int) -> Verdict:
    """Neutral is a GM that prints as zero, in feet as well as in metres."""
    return "neutral" if abs(gm) < 0.15 * 10.0**-decimals else "stable" if gm > 0 else "unstable"


def to_figures(value: float, kind: Quantity, system: UnitSystem, figures: int = FIGURES) -> float:
    """A metric value, rounded to significant figures in the printed units."""
    return kind.to_metric(float(f"{kind.from_metric(value, system):.{figures}g}"), system)


def as_printed(givens: Givens, system: UnitSystem, is_section: bool, decimals: int) -> Givens:
    """Rounded in the printed units, so that working from the page gives the same digits."""

    def size(length: float) -> float:
        return to_figures(length, LENGTH, system)

    def offset(length: float, places: int = decimals) -> float:
        return LENGTH.to_metric(round(LENGTH.from_metric(length, system), places), system) + 0.0

    def table(offsets: Offsets) -> Offsets:
        def piece(left: float, right: float) -> tuple[float, float]:
            """One that is printed as a breadth is rounded as one."""
            half = offset(right - left) / 2
            return (-half, half) if offsets.is_centred else (offset(left), offset(right))

        return Offsets(
            lowest=offset(offsets.lowest),
            waterline_spacing=size(offsets.waterline_spacing),
            first_station=offsets.first_station,
            station_spacing=offsets.station_spacing and to_figures(offsets.station_spacing, LENGTH, system, 5),
            breadths=tuple(tuple(map(offset, station)) for station in offsets.breadths),
            afloat=tuple(tuple(piece(*ends) for ends in station) for station in offsets.afloat),
        )

    point, overall = givens.heeled_flotation, offset if givens.offsets else size
    # In US units, water is known by the room that a ton of it takes.
    by_volume = 1 / to_figures(1 / givens.density, SPECIFIC_VOLUME, system)
    return replace(
        givens,
        length=givens.length and size(givens.length),
        breadth=overall(givens.breadth),
        height=overall(givens.height),
        mass=to_figures(givens.mass, MASS.per_length() if is_section else MASS, system),
        density=by_volume if system == "us" else float(f"{givens.density:.{FIGURES}g}"),
        kg=size(givens.kg),
        offsets=givens.offsets and table(givens.offsets),
        heeled_flotation=point and (offset(point[0], decimals + 1), offset(point[1], decimals + 1)),
    )
