"""What a table's words say: a column's name and unit, and the units that a title or a note declares."""

import re
from collections.abc import Collection, Iterable

from reportgen.reading.geometry.contents import Units

LENGTHS: dict[str, Units] = {"m": "m", "cm": "cm", "mm": "mm", "ft": "ft", "feet": "ft", "foot": "ft"}
LENGTHS |= {"in": "in", "inch": "in", "inches": "in"}
for _prefix, _unit in (("", "m"), ("centi", "cm"), ("milli", "mm")):
    LENGTHS |= {_prefix + ending: LENGTHS[_unit] for ending in ("metre", "metres", "meter", "meters")}
TONNES = {"t": 1.0, "mt": 1.0, "te": 1.0, "tonne": 1.0, "tonnes": 1.0, "kg": 1e-3, "kilograms": 1e-3}
TONNES |= {
    "lb": 4.5359237e-4,
    "lbs": 4.5359237e-4,
    "pounds": 4.5359237e-4,
    "lt": 1.0160469088,
    "longtons": 1.0160469088,
}

_BARE = "|".join(word for word in (*LENGTHS, *TONNES, "tm", "(?:t|tonne)[.·*-]m") if word != "in")
_UNIT = re.compile(rf"(.*?)\s*(?:[(\[]([^()\[\]]*)[)\]]|[ _,/]+({_BARE}))")
# These have units of their own, which say nothing of the table's.
_ASIDES = re.compile("spacing|plat(e|ing)|thick|shell|radius|camber|scale")


def name_and_unit(text: str) -> tuple[str, str | None]:
    """'Half-breadth (mm)' is ('halfbreadth', 'mm'); 'mass_t' is ('mass', 't')."""
    text = text.lower().strip("#% ")
    match = _UNIT.fullmatch(text)
    name, unit = (match[1], (match[2] or match[3] or "").strip()) if match else (text, None)
    return re.sub(r"[\W_]", "", name), unit or None


def declared(texts: Iterable[str], units: Collection[str]) -> set[str]:
    """Those of the units that some cell declares: "(mm)", "in feet", "x_m", "WL 0.5 m", but not "a 60 ft trawler"."""
    unit = f"({'|'.join(sorted(units, key=len, reverse=True))})"
    forms = (
        rf"[(\[]{unit}[)\]]",
        rf"\b(?:in|units?:?|units? =)\s+{unit}\b",
        rf"^(?:[a-z/.-]+[ _,]+){{0,2}}(?!in$){unit}$",
        rf"^(?:wl|x|z|sta?)?[ =.]*-?[\d.,]+ ?{unit}(?: wl)?$",
    )
    pattern = re.compile("|".join(forms))
    cells = (text.lower() for text in set(texts) if not _ASIDES.search(text.lower()))
    return {word for text in cells for match in pattern.finditer(text) for word in match.groups() if word}
