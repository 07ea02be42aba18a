"""The two ways of telling the user something: a refusal, or a note in the report."""

from collections.abc import Iterator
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
