"""Where a weight list measures its centres from, and which way, as its headings and notes say."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from reportgen.messages import InputError, Note, unsafe, warning
from reportgen.reading.tables.datums import datums_in, plain
from reportgen.reading.weights.headings import Heading
from reportgen.reading.weights.search import CENTRES

_PLUS = r"(\+|pos(itive)?) ?(ve)?"
_OF_CENTRES = re.compile(
    r"[lvt]cg|\bkg\b|\b[xyz]\b|longit|transv|vertic|lever|arm|origin|datum|centres|centers|distances"
)
_FROM_THE_BOW = re.compile(r"from (the )?(f ?p|f\w+ perp|bow|stem)")


def _positive(way: str) -> str:
    return rf"{_PLUS}( ?(to|=|is))? ?{way}\b|\b{way}( is)? ?{_PLUS}"


@dataclass(frozen=True)
class Datums:
    """For each centre, words such as "from ap" or "+ stbd": those of its heading, or else those of the notes."""

    along: str
    across: str
    up: str
    is_headed_from_bow: bool

    @property
    def is_positive_to_starboard(self) -> bool:
        starboard = "(stbd|starboard|sb|s)"
        return re.search(rf"{_positive(starboard)}|^(to|off) {starboard}", self.across) is not None


def datums_of(headings: Mapping[str, Heading], remarks: Sequence[str]) -> Datums:
    along, across, up = (headings[key].datum if key in headings else "" for key in CENTRES)
    about_centres = (re.sub(r"(?i)\btrim\b[^;,.]*", "", text) for text in remarks if _speaks_of_centres(plain(text)))
    noted = ", ".join(map(datums_in, about_centres))
    is_from_bow = _FROM_THE_BOW.search(along) is not None
    # "From midships" and "from CL" leave the direction to a note.
    if not re.search(rf"{_PLUS}|fwd|forward|\ba ?p\b|aft|stern|transom", along):
        along = ", ".join(filter(None, (along, noted)))
    if not re.search(rf"{_PLUS}|port|stbd|starboard", across):
        across = noted
    levels = re.findall(r"(?:above|below|from) [\w ]+", noted)
    return Datums(along, across, up or ", ".join(levels), is_from_bow)


def _speaks_of_centres(remark: str) -> bool:
    is_on_signs = re.search(r"\bsigns?\b|convention", remark) and not re.search("trim|heel|list|shear", remark)
    return bool(_OF_CENTRES.search(remark) or is_on_signs)


def check_datums(datums: Datums, place: str) -> list[Note]:
    """Refuse a datum that is not the ship's, and warn of one that may not be."""
    if datums.is_headed_from_bow or re.search(rf"aft of|abaft|{_positive('aft')}", datums.along):
        raise InputError(f"{place}: LCG is measured aft ('{datums.along}'); give it as x, which is positive forward")
    if re.search(rf"below|deck|wl|water|{_PLUS} ?down", datums.up):
        raise InputError(f"{place}: VCG is measured from another level ('{datums.up}'); give it above the baseline")
    origin = re.search(r"\b(a ?p|f ?p|perp|a?midships?|mid|ms|bow|stem|transom|stern)\b", datums.along)
    if not origin:
        return []
    if origin[1] in ("ap", "a p"):
        return [warning("LCG from AP was taken as x. Check that the aft perpendicular lies at x = 0.")]
    return [unsafe(f"LCG from '{origin[1]}' was taken as x. Check that that point lies at x = 0.")]
