"""The two ways of telling the user something: a refusal, or a note in the report."""

import difflib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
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


def info(text: str) -> Note:
    return Note("info", text)


def warning(text: str) -> Note:
    return Note("warning", text)


def nearest(word: str, choices: Iterable[str]) -> str:
    """The end of a message about an unknown word."""
    known = sorted(choices)
    close = difflib.get_close_matches(word.lower(), known, n=1, cutoff=0.5) or difflib.get_close_matches(word, known, 1)
    if close:
        return f"did you mean '{close[0]}'?"
    return f"the choices are {', '.join(known)}" if known else "there is none to choose from"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
