"""What a column's heading says: its name, and perhaps its unit."""

import re

from reportgen.reading.found import Units

LENGTHS: dict[str, Units] = {"m": "m", "cm": "cm", "mm": "mm", "ft": "ft", "in": "in", "feet": "ft", "foot": "ft"}
LENGTHS |= {"metres": "m", "meters": "m", "millimetres": "mm", "millimeters": "mm", "inch": "in", "inches": "in"}
_UNIT = re.compile(r"(.*?)\s*(?:[(\[]([^()\[\]]*)[)\]]|[ _,/]+(m|cm|mm|ft|t|kg|tm|t[.·*-]m))")


def name_and_unit(text: str) -> tuple[str, str | None]:
    """'Half-breadth (mm)' is ('halfbreadth', 'mm'); 'mass_t' is ('mass', 't')."""
    text = text.lower().strip("#% ")
    match = _UNIT.fullmatch(text)
    name, unit = (match[1], (match[2] or match[3] or "").strip()) if match else (text, None)
    return re.sub(r"[\W_]", "", name), unit or None


def length_units(text: str) -> set[Units]:
    """The units of length that a title or heading mentions."""
    words = re.findall(r"(?<![a-z])(?:mm|cm|ft|feet|inches|met(?:re|er)s|millimet(?:re|er)s)\b", text.lower())
    words += re.findall(r"[(\[](m|in)[)\]]", text.lower()) + re.findall(r"(?:\d ?|_|\bin )(m)\b", text.lower())
    return {LENGTHS[word] for word in words}
