"""The lightship: as it is stated, as a list adds up, or as the inclining test gives it."""

from collections.abc import Sequence
from dataclasses import replace

from reportgen.hull.booklet import LightshipRecord
from reportgen.hull.conditions import Weight
from reportgen.hull.hull import Hull
from reportgen.hull.inclining import Inclining, MassCentre
from reportgen.messages import InputError, Note, info, unsafe
from reportgen.reading.definition.keys import booklet as keys
from reportgen.reading.definition.keys import top_level
from reportgen.reading.definition.weights import per_metre, read_items
from reportgen.reading.files import Files

NAME = "Lightship"
_AGREES = 0.002  # share of the mass, the length, the breadth and the depth within which two lightships are one


def read_lightship(
    definition: top_level.Definition, test: Inclining | None, hull: Hull, files: Files, notes: list[Note]
) -> tuple[tuple[Weight, ...], LightshipRecord | None]:
    """The one weight that joins the conditions, and its record. What [lightship] states comes before the test."""
    if definition.lightship is None and test is None:
        return (), None
    given = definition.lightship or keys.Lightship()
    if given.weights is not None:
        record = LightshipRecord("list", read_items(given.weights, hull, files, notes))
    elif given.mass is not None and given.vcg is not None:
        if given.lcg is None and not hull.is_section:
            raise InputError("give mass, lcg and vcg together")
        tcg = hull.centreline if given.tcg is None else given.tcg
        stated = Weight(NAME, given.mass, given.lcg, tcg, given.vcg, 0.0, given.span)
        record = LightshipRecord("stated", (per_metre(stated, hull),))
    elif test:
        found = test.lightship
        tested = Weight(NAME, found.mass, found.lcg, found.tcg, found.vcg, 0.0, given.span)
        record = LightshipRecord("inclining", (tested,))
    else:
        raise InputError("give mass, lcg and vcg; or weights; or an [inclining] to take them from")
    if record.origin != "list":
        record = replace(record, parts=(_spread(record.parts[0], hull, definition.strength is not None, notes),))
    whole = _sum_of(record.parts, hull)
    if test and record.origin != "inclining":
        notes.append(_against_test(whole, test.lightship, hull))
    ballast = read_items(given.fixed_ballast or (), hull, files, notes)
    if sum(item.mass for item in ballast) >= whole.mass:
        raise InputError("fixed_ballast weighs as much as the lightship, which must include it; check both")
    return (whole,), replace(record, source=given.source, approved_by=given.approved_by, fixed_ballast=ballast)


def _spread(whole: Weight, hull: Hull, needs_span: bool, notes: list[Note]) -> Weight:
    """A ship is no point load, so for shear and bending it takes the hull's length if it has no span."""
    if whole.lcg is None or (whole.span is None and not needs_span):
        return whole
    aft, forward = whole.span or hull.bounds[:, 0].tolist()
    if aft >= forward:
        raise InputError("span is [aft, forward], and must rise; swap them")
    if not aft < whole.lcg < forward:
        raise InputError(
            f"its lcg, {whole.lcg:.6g} m, lies outside its span, from {aft:g} m to {forward:g} m; correct one of them"
        )
    if whole.span is None:
        text = "The lightship has no span, so shear and bending spread it over the hull's whole length."
        notes.append(unsafe(f"{text} Give it span, or better, weights with spans."))
    return replace(whole, span=(aft, forward))


def _sum_of(parts: Sequence[Weight], hull: Hull) -> Weight:
    if len(parts) == 1 and parts[0].mass > 0:
        return replace(parts[0], name=NAME)
    mass = sum(part.mass for part in parts)
    if mass <= 0:
        raise InputError("weights must add up to more than nothing")
    lcg, tcg, vcg = (
        sum(part.mass * (getattr(part, key) or 0) for part in parts) / mass for key in ("lcg", "tcg", "vcg")
    )
    return Weight(NAME, mass, None if hull.is_section else lcg, tcg, vcg, sum(part.fsm for part in parts))


def _against_test(used: Weight, found: MassCentre, hull: Hull) -> Note:
    length, breadth, depth = 2 * hull.body.half_extent
    sizes = {"mass": found.mass, "lcg": length, "tcg": breadth, "vcg": depth}
    apart = [
        f"{key if key == 'mass' else key.upper()} {getattr(used, key):.{digits}f} {unit}, where the test gives "
        f"{getattr(found, key):.{digits}f} {unit}"
        for key, size in sizes.items()
        for digits, unit in [(1, "t") if key == "mass" else (3, "m")]
        if abs(getattr(used, key) - getattr(found, key)) > _AGREES * size
    ]
    if not apart:
        return info("The conditions use the lightship of [lightship], which agrees with the inclining test.")
    text = f"The conditions use the lightship of [lightship], not that of the inclining test: {'; '.join(apart)}."
    return unsafe(f"{text} Remove the mass and centres from [lightship] to use the test's.")
