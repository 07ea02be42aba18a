"""What a heading or a note says of where a distance is measured from, and which way is positive."""

import re

from reportgen.reading.tables.headings import words_of

ORIGIN = (
    r"(the )?([af] ?p|(aft|fore|forward|fwd) perp\w*|a?midships?|mid|ms|bow|stem|transom|stern|origin|(fr|st)\w* 0)"
)
LEVEL = r"(the )?(b ?l|base ?line|base|keel|(main )?deck|[dl]?wl|water ?line)"
_SIGN = r"(\+|\bpos(itive)?\b) ?(ve)?"
_WAY = r"(fwd|forward|fore|aft|port|p|stbd|starboard|sb|s|up|down)"
_DATUMS = (
    rf"\b(from|fwd( of)?|forward of|aft of|abaft|about|rel(ative)? to|to) {ORIGIN}\b",
    rf"\b(above|abv|from|below|about|over) {LEVEL}\b|\b(abl|ab)\b",
    r"\b(from|off|about) (the )?(c ?l|cent(re|er) ?line)\b|\b(to|off) (port|stbd|starboard)\b",
    rf"{_SIGN}( ?(to|=|is))? ?{_WAY}\b|\b{_WAY}( is)? ?{_SIGN}",
)
DATUM = re.compile("|".join(_DATUMS))
_MINUS = r"(- ?ve\b|\bneg(ative)?\b|\bminus\b|(?<=[(\[])-)"
_EITHER = rf"(?:{_SIGN}|{_MINUS}|-)"
_BOTH_WAYS = re.compile(rf"{_EITHER} ?{_WAY}\b[ ,;/]*{_EITHER} ?{_WAY}\b|\b{_WAY} ?{_EITHER}[ ,;/]*{_WAY} ?{_EITHER}")
_MINUS_WAY = re.compile(rf"{_MINUS}( ?(to|=|is))? ?{_WAY}\b|\b{_WAY}( is)? ?{_MINUS}")
_OPPOSITE = {"p": "stbd", "s": "port", "f": "aft", "a": "fwd", "u": "down", "d": "up"}  # by first letter


def plain(text: str) -> str:
    """In lower case, with abbreviations such as L.C.G. closed up."""
    return " ".join(re.sub(r"(?<=\b[a-z])[./](?=[a-z]\b)|(?<=\.[a-z])\.", "", words_of(text)).split())


def with_plus_signs(text: str) -> str:
    """With such as "P-/S+" and "negative to port" reworded as "+ stbd"."""

    def reworded(match: re.Match[str]) -> str:
        way = re.findall(rf"\b{_WAY}\b", match[0])[0]
        is_minus = re.findall(r"\+|pos|-|neg|minus", match[0])[0] not in ("+", "pos")
        return f" + {_OPPOSITE[way[0]] if is_minus else way} "

    return _MINUS_WAY.sub(reworded, _BOTH_WAYS.sub(reworded, text))


def datums_in(text: str) -> str:
    """Such as "from ap, + stbd"; empty if there are none."""
    return ", ".join(match[0] for match in DATUM.finditer(with_plus_signs(plain(text).replace(".", " "))))
