"""What an old copy of a template leaves out of a booklet or gets wrong. It is added at the end, with a warning."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from reportgen.analysis.conditions.results import Condition
from reportgen.analysis.results import Results
from reportgen.messages import Note, listed, unsafe
from reportgen.report.chapters import conditions, cross_curves, verdicts
from reportgen.report.outline import Part, parts_of
from reportgen.report.released.copies import CHAPTERS, OldCopies

_HOSTS = {
    "arrangement": "booklet/outfit.html",
    "front": "booklet/front.html",
    "condition": "booklet/condition.html",
    "method": "booklet/method.html",
}
_LAST = 1000  # added to a chapter's order


@dataclass(frozen=True)
class Supplement:
    """The parts that the firm's templates do not print."""

    chapters: tuple[Part, ...] = ()
    blocks: tuple[Part, ...] = ()  # of page one, of each condition, and of the method page
    loading_table: bool = False
    kn_to_port: bool = False
    verdicts: bool = False  # a condition fails for a reason that the old pages cannot name
    scope: bool = False  # the old pages say that the booklet covers intact stability only

    def __bool__(self) -> bool:
        return any(vars(self).values())

    def at(self, place: str) -> list[Part]:
        return [part for part in self.blocks if part.place == place]


def supplement_of(results: Results, old: OldCopies) -> Supplement:
    if not old.names:
        return Supplement()
    parts = parts_of(results)
    new_chapters = (part for part in parts if part.place == "booklet" and part.id not in CHAPTERS)
    tells_verdicts = "booklet/front.html" in old or "booklet/condition.html" in old
    tells_scope = "booklet/front.html" in old or "booklet/method.html" in old
    return Supplement(
        chapters=tuple(new_chapters) if "booklet.html" in old else (),
        blocks=tuple(part for part in parts if _HOSTS.get(part.place, "") in old),
        loading_table="booklet/limits.html" in old and bool(results.loading_table),
        kn_to_port="booklet/cross_curves.html" in old and cross_curves.sides_differ(results),
        verdicts=tells_verdicts and any(_is_misread(results, one) for one in results.conditions),
        scope=tells_scope and verdicts.has_damage(results),
    )


def _is_misread(results: Results, condition: Condition) -> bool:
    """Whether the old pages would give the wrong reason, or call a G that is too low "above its limit"."""
    is_too_low = conditions.is_below_lower_bound(condition)
    return verdicts.fails_beyond_criteria(results, condition) or is_too_low or not condition.finds_trim


def in_printed_order(parts: Sequence[Part], supplement: Supplement) -> list[Part]:
    """For the contents, in which the supplement's chapters come last."""
    moved = {(part.template, part.id) for part in supplement.chapters}
    return sorted(parts, key=lambda part: part.order + _LAST * ((part.template, part.id) in moved))


def with_warning(results: Results, supplement: Supplement) -> Results:
    """Page one of any booklet prints the warnings, whatever else it lacks."""
    if not supplement:
        return results
    items = [
        "the loading table (the only one that may be read between its rows)" * supplement.loading_table,
        "KN to port (which differs from KN to starboard)" * supplement.kn_to_port,
        "the true reasons why conditions fail" * supplement.verdicts,
        "that damage stability is covered too" * supplement.scope,
        *(f"'{part.title}'" for part in supplement.chapters if part.title),
        "further results" * bool(supplement.blocks),
    ]
    note = unsafe(
        "Files in the templates folder were written for an earlier version. The supplement at the end of the booklet "
        f"gives what they leave out, and takes precedence: {listed(list(filter(None, items)) or ['more pages'])}. "
        "Make your changes again on a copy of today's templates."
    )
    return _noted(results, note, for_handout=False)


def in_metric(results: Results, files: Sequence[str]) -> Results:
    """Feet in the figures beside metres in the tables would be worse than metres throughout."""
    note = unsafe(
        f"Reports are printed in metric units, not in feet and long tons: {listed([f'{name!r}' for name in files], 3)} "
        "in the templates folder can print no others. Make your changes again on a copy of today's templates."
    )
    return _noted(replace(results, printed_units="metric"), note, for_handout=True)


def _noted(results: Results, note: Note, for_handout: bool) -> Results:
    booklet_only = results.notes_on_criteria + (() if for_handout else (note,))
    return replace(results, notes=(*results.notes, note), notes_on_criteria=booklet_only)
