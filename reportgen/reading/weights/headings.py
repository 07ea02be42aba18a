"""What the heading of a weight list's column says: which quantity, in which unit, and from which datum."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from reportgen.reading.tables.datums import DATUM, LEVEL, ORIGIN, datums_in, plain, with_plus_signs
from reportgen.reading.tables.headings import LENGTHS
from reportgen.units import LONG_TON

TONNES = {"t": 1.0, "kg": 1e-3, "kN": 1 / 9.80665, "lb": 4.5359237e-4, "LT": LONG_TON, "short tons": 0.90718474}
BARE_TONS = "tons"  # long, short or metric
MASSES = dict.fromkeys(("t", "mt", "te", "tonne", "tonnes", "metric ton", "metric tons", "metric tonnes"), "t")
MASSES |= dict.fromkeys(("kg", "kgs", "kgf", "kilogram", "kilograms", "kilos"), "kg") | {"kn": "kN"}
MASSES |= dict.fromkeys(("lb", "lbs", "lbf", "pound", "pounds"), "lb")
MASSES |= dict.fromkeys(("lt", "lton", "ltons", "l tons", "longtons", "long ton", "long tons", "tons long"), "LT")
MASSES |= dict.fromkeys(
    ("st", "ston", "stons", "shorttons", "short ton", "short tons", "us tons", "tons short"), "short tons"
)
MASSES |= {"ton": BARE_TONS, "tons": BARE_TONS}
UNITS_IN_REMARKS = (*(word for word in MASSES if word not in ("st", "kn")), *LENGTHS)

_AFT = r"aft|after|from|start|begin|x ?(1|0|min|aft|start|from)|min x"
_FORWARD = r"fwd|fore|forward|to|end|x ?(2|max|fwd|fore|end|to)|max x"
_CENTRE = r"( (arm|cg|cog|centre|center|lever|position|(centre|center) of gravity))"
_CASE = r"(departure|arrival|dep|arr|loaded|light|ballast|(condition|case|lc) ?\d+|\d)"
_KEYS = {
    "name": r"(item|weight|load)? ?(name|description|designation)s?|items?|component|part|load|tank|compartment",
    "mass": rf"(item |{_CASE} )?(mass|weight|wt|wgt|w)( (at |on )?{_CASE})?|tonnage",
    "total mass": r"total (mass|weight|wt)|(mass|weight|wt) total",
    "unit mass": r"unit (mass|weight|wt)|(mass|weight|wt) (each|per unit|per item)",
    "quantity": r"qty|quantity|quant|count|pcs|no off|number off",
    "lcg": rf"l ?c ?g|x|xg|x ?cg|cg ?x|cog ?x|x ?cog|(long|longl|longitudinal|x){_CENTRE}?",
    "tcg": rf"t ?c ?g|y|yg|y ?cg|cg ?y|cog ?y|y ?cog|(trans|transv|transverse|y){_CENTRE}?",
    "vcg": rf"v ?c ?g( kg)?|kg( vcg)?|z|zg|z ?cg|cg ?z|cog ?z|z ?cog|(vert|vertical|z){_CENTRE}?",
    "fsm": r"(total )?(f ?s ?m|fsmt|(f ?s|free surface|free surf) (moment|mom|mmt)s?|free ?surface)",
    "aft": rf"(span |extent )?({_AFT})( (end|limit|extent|x|bound))?",
    "forward": rf"(span |extent )?({_FORWARD})( (end|limit|extent|x|bound))?",
    "span": r"span|extent",
    "included": r"included?|in use|used?|active|on ?board|aboard",
    "condition": r"((loading|load) )?(condition|case)( (name|no))?|loadcase",
}
FREE_SURFACE = re.compile(
    r"\bf ?r?s ?[mec]?t?\b|\bmfs\b|free ?surf|slack|\b(m|ft)\^?[4⁴]|^(i|(moment of )?inertia)\b.*(rho|ρ|dens|\bsg)"
    r"|^(moment of )?inertia$"
)
# Looser wordings, for a quantity that no heading names plainly.
_LOOSE_KEYS = {
    "mass": r"(\w+ )?(mass|weight|wt|wght|masse|gewicht|poids|peso)( (incl\w*|with) \w+)?|load|m|tonnes",
    "fsm": r"((max\w*|actual|trans\w*|tank) )?(f ?r?s ?m ?t?|mfs|(f ?s|free ?surf\w*|slack tank) (moment|mom|mmt|mt)s?)"
    r"( (max\w*|actual|trans\w*))?",
    "tcg": r"athwart\w*( \w+)?|lateral( \w+)?|off cent(re|er)",
    "vcg": r"(vcg|kg) (solid|bl|base)|solid (vcg|kg)",
}
_DATUMS_OF = {
    "tcg": r"\b(c ?l|cent\w+|port|stbd|starboard)\b",
    "vcg": rf"\b({LEVEL}|abl?)\b",
    "lcg": rf"\b{ORIGIN}\b",
}
_MOMENT = re.compile(r"mom(ent)?s?\b|\bmmt|^m[xyzlvt]$|^[lvt] ?m$|\b(w|m|mass|weight) ?[x×*·] ?\w|^[lvt]mom")


@dataclass(frozen=True)
class Heading:
    key: str  # of _KEYS, or "moment"
    unit: str = ""  # as it is written
    datum: str = ""  # such as "from ap" or "+ stbd"
    in_frames: bool = False


def _parts(written: str) -> tuple[str, str, str]:
    """A heading's text without its datum; its words outside brackets; and those inside."""
    text = DATUM.sub(" ", with_plus_signs(" ".join(plain(written).replace(".", " ").strip("#% ").split())))
    name = " ".join(re.findall(r"[^\W_]+", re.sub(r"[(\[].*?([)\]]|$)", " ", text)))
    return text, name, " ".join(re.findall(r"[^\W_]+|%", " ".join(re.findall(r"[(\[](.*?)(?:[)\]]|$)", text))))


def _splits(name: str, unit: str) -> Iterator[tuple[str, str]]:
    """Each way to read a heading as a quantity and its unit, which may follow it without brackets."""
    words = name.split()
    for cut in range(len(words), max(len(words) - 5, 0), -1):
        rest = " ".join(words[cut:]).removeprefix("in ")
        if not rest or (not unit and is_unit(rest)):
            yield " ".join(words[:cut]), unit or rest


@lru_cache(maxsize=4096)
def heading_of(written: str) -> Heading | None:
    """From such as "Weight (t)", "mass_kg", "Long. Arm m" or "VCG above base [ft]"."""
    if len(plain(written)) > 75:
        return None
    datum, (text, name, unit) = datums_in(written), _parts(written)
    if unit in ("kg", "vcg") and name in ("kg", "vcg"):
        unit = ""
    frames = re.compile(r"\b(frames?|fr)( no)?\b")
    in_frames = bool(frames.search(f"{name} {unit}"))
    name, unit = (" ".join(frames.sub(" ", part).split()) for part in (name, unit))
    for quantity, its_unit in _splits(name, unit):
        for key, pattern in _KEYS.items():
            if re.fullmatch(pattern, quantity):
                return Heading(key, its_unit, datum, in_frames)
    if in_frames and not name:
        return Heading("frame", unit, datum, in_frames)
    return Heading("moment") if _MOMENT.search(text) and not re.search(r"\bf ?s|free|inertia", text) else None


@lru_cache(maxsize=4096)
def loose_heading_of(written: str) -> Heading | None:
    """From such as "Est. weight (t)", "Max FSM" or "Offset from CL", which yield to a plainer heading."""
    datum, (text, name, unit) = datums_in(written), _parts(written)
    for quantity, its_unit in _splits(name, unit):
        key = next((key for key, pattern in _LOOSE_KEYS.items() if re.fullmatch(pattern, quantity)), None)
        if FREE_SURFACE.search(text) and moment_units(its_unit) and "long" not in quantity:
            key = "fsm"
        elif quantity in ("offset", "distance", "dist", "lever", "arm", "height"):  # the datum says which way
            ways = (key for key, words in _DATUMS_OF.items() if re.search(words, datum))
            key = next(ways, None)
        elif key == "mass":
            its_unit = its_unit or "t" * (quantity == "tonnes")
            is_other = re.match(r"(full|max\w*|unit|specific|light\w*|dead) ", quantity)
            key = None if is_other or (quantity in ("load", "m") and its_unit not in MASSES) else key
        if key:
            return Heading(key, its_unit, datum)
    return None


def is_unit(text: str) -> bool:
    return text in MASSES or text in LENGTHS or moment_units(text) is not None or text in ("m4", "ft4", "m⁴", "ft⁴")


def moment_units(text: str) -> tuple[str, str] | None:
    """The units of mass and of length in such as "t m", "tm", "ft lb" or "foot tons"."""
    closed = re.sub(r"\bx\b|\W", "", text)
    for word, length in LENGTHS.items():
        for rest in (closed.removeprefix(word), closed.removesuffix(word)):
            mass = next((unit for name, unit in MASSES.items() if name.replace(" ", "") == rest), None)
            if mass and rest != closed:
                return mass, length
    return None
