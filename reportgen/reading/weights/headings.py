"""What the heading of a weight list's column says: which quantity, in which unit, and from which datum."""

import re
from dataclasses import dataclass
from functools import lru_cache

from reportgen.reading.tables.headings import LENGTHS, words_of

TONNES = {"t": 1.0, "kg": 1e-3, "kN": 1 / 9.80665, "lb": 4.5359237e-4, "LT": 1.0160469088, "short tons": 0.90718474}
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
_ORIGIN = (
    r"(the )?([af] ?p|(aft|fore|forward|fwd) perp\w*|a?midships?|mid|ms|bow|stem|transom|stern|origin|(fr|st)\w* 0)"
)
_LEVEL = r"(the )?(b ?l|base ?line|base|keel|(main )?deck|[dl]?wl|water ?line)"
_SIGN = r"(\+|\bpos(itive)?\b) ?(ve)?"
_WAY = r"(fwd|forward|fore|aft|port|p|stbd|starboard|sb|s|up|down)"
_DATUMS = (
    rf"\b(from|fwd( of)?|forward of|aft of|abaft|about|rel(ative)? to|to) {_ORIGIN}\b",
    rf"\b(above|abv|from|below|about|over) {_LEVEL}\b|\b(abl|ab)\b",
    r"\b(from|off|about) (the )?(c ?l|cent(re|er) ?line)\b|\b(to|off) (port|stbd|starboard)\b",
    rf"{_SIGN}( ?(to|=|is))? ?{_WAY}\b|\b{_WAY}( is)? ?{_SIGN}",
)
_DATUM = re.compile("|".join(_DATUMS))
_MOMENT = re.compile(r"mom(ent)?s?\b|\bmmt|^m[xyzlvt]$|^[lvt] ?m$|\b(w|m|mass|weight) ?[x×*·] ?\w|^[lvt]mom")


@dataclass(frozen=True)
class Heading:
    key: str  # of _KEYS, or "moment"
    unit: str = ""  # as it is written
    datum: str = ""  # such as "from ap" or "+ stbd"
    in_frames: bool = False


def plain(text: str) -> str:
    """In lower case, with abbreviations such as L.C.G. closed up."""
    return " ".join(re.sub(r"(?<=\b[a-z])[./](?=[a-z]\b)|(?<=\.[a-z])\.", "", words_of(text)).split())


def datums_in(text: str) -> str:
    return ", ".join(match[0] for match in _DATUM.finditer(plain(text).replace(".", " ")))


@lru_cache(maxsize=4096)
def heading_of(written: str) -> Heading | None:
    """From such as "Weight (t)", "mass_kg", "Long. Arm m" or "VCG above base [ft]"."""
    text = " ".join(plain(written).replace(".", " ").strip("#% ").split())
    if len(text) > 70:
        return None
    datum, text = datums_in(written), _DATUM.sub(" ", text)
    name = " ".join(re.findall(r"[^\W_]+", re.sub(r"[(\[].*?([)\]]|$)", " ", text)))
    unit = " ".join(re.findall(r"[^\W_]+|%", " ".join(re.findall(r"[(\[](.*?)(?:[)\]]|$)", text))))
    if unit in ("kg", "vcg") and name in ("kg", "vcg"):
        unit = ""
    frames = re.compile(r"\b(frames?|fr)( no)?\b")
    in_frames = bool(frames.search(f"{name} {unit}"))
    name, unit = (" ".join(frames.sub(" ", part).split()) for part in (name, unit))
    words = name.split()
    for cut in range(len(words), max(len(words) - 5, 0), -1):
        rest = " ".join(words[cut:]).removeprefix("in ")
        if rest and (unit or not is_unit(rest)):
            continue
        for key, pattern in _KEYS.items():
            if re.fullmatch(pattern, " ".join(words[:cut])):
                return Heading(key, unit or rest, datum, in_frames)
    if in_frames and not name:
        return Heading("frame", unit, datum, in_frames)
    return Heading("moment") if _MOMENT.search(text) and not re.search(r"\bf ?s|free|inertia", text) else None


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
