"""The two ways of telling the user something: a refusal, or a note in the report."""

import difflib
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Literal


class InputError(ValueError):
    """A refusal. Its text gives the file, the place, the cause and what to do."""


@contextmanager
def located(place: str) -> Iterator[None]:
    """Put a file name or a key in front of any refusal raised inside."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


@dataclass(frozen=True)
class Note:
    """An assumption or repair (info), or a doubt (warning)."""

    level: Literal["info", "warning"]
    text: str
    unsafe: bool = False  # a warning that, if it is right, makes the ship look better than it is, or says that it fails
    conditions: tuple[str, ...] = ()  # the names of those that it concerns, which its text gives too

    def within(self, place: str) -> "Note":
        """With a file name or a key in front."""
        return replace(self, text=f"{place}: {self.text}")


def info(text: str) -> Note:
    return Note("info", text)


def warning(text: str) -> Note:
    return Note("warning", text)


def unsafe(text: str) -> Note:
    """A warning of something that can make the result unsafe. Reports put these first."""
    return Note("warning", text, unsafe=True)


@dataclass(frozen=True)
class Concern:
    """A warning about one condition, before it is joined with the same warning about others."""

    condition: str
    cause: str  # a clause with a capital, and no figures that differ from one condition to the next
    detail: str = ""  # this condition's own figures
    advice: str = ""  # whole sentences
    unsafe: bool = False


def said_once(concerns: Iterable[Concern]) -> list[Note]:
    """One warning for each cause, as "The ship lists in 'A' (2.0°) and 'B' (3.1°). Advice."."""
    groups: dict[tuple[str, str], list[Concern]] = {}
    for concern in dict.fromkeys(concerns):
        groups.setdefault((concern.cause, concern.advice), []).append(concern)
    notes = []
    for (cause, advice), group in groups.items():
        places = listed([f"'{one.condition}'" + (f" ({one.detail})" if one.detail else "") for one in group])
        names = tuple(dict.fromkeys(one.condition for one in group))
        notes.append(Note("warning", f"{cause} in {places}. {advice}".strip(), any(c.unsafe for c in group), names))
    return notes


def listed(words: Sequence[str], most: int = 12) -> str:
    """As "a, b and c". A long list ends with the count of the rest."""
    shown = list(words) if len(words) <= most else [*words[: most - 1], f"{len(words) - most + 1} more"]
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def nearest(word: str, choices: Iterable[str]) -> str:
    """The end of a message about an unknown word."""
    known = sorted(choices)
    close = difflib.get_close_matches(word.lower(), known, n=1, cutoff=0.5) or difflib.get_close_matches(word, known, 1)
    if close:
        return f"did you mean '{close[0]}'?"
    return f"the choices are {', '.join(known)}" if known else "there is none to choose from"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
