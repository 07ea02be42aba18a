"""What [geometry] says that the body should measure, held against the body that was read."""

from reportgen.hull.hull import Hull
from reportgen.messages import InputError, Note, info
from reportgen.reading.definition.keys.geometry import Expect
from reportgen.reading.definition.keys.units import METRES

TOLERANCE = 0.03  # share of the expected value


def check_expected(expect: Expect, hull: Hull) -> list[Note]:
    """Refuses a body that is more than 3% off. Length and breadth are overall; displacement is at the design draft."""
    if hull.is_section and expect.length:
        raise InputError("geometry.expect.length: a section has no length; remove it")
    length, breadth, _ = 2 * hull.body.half_extent
    per_length = METRES[hull.units] if hull.is_section else 1.0
    measures = {
        "length": (expect.length, length, "m"),
        "breadth": (expect.breadth, breadth, "m"),
        "displacement": (expect.displacement and expect.displacement / per_length, hull.design_displacement, "t"),
    }
    met, missed = list[str](), list[str]()
    for key, (expected, found, unit) in measures.items():
        if expected:
            off = found / expected - 1
            text = f"the {key} is {found:.5g} {unit} where {expected:.5g} {unit} is expected ({off:+.1%})"
            (missed if abs(off) > TOLERANCE + 1e-12 else met).append(text)
    if missed:
        raise InputError(
            f"geometry.expect: {' and '.join(missed)}; check the file's units and axes, the baseline and the draft"
        )
    return [info(f"The body is within {TOLERANCE:.0%} of what was expected: {'; '.join(met)}.")] if met else []
