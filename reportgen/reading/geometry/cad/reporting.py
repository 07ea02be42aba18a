"""The words that the CAD readers share."""

from collections import Counter
from collections.abc import Sequence

from reportgen.messages import InputError, Note, info, listed


def missing_extra(kind: str, package: str) -> InputError:
    remedy = f'run pip install ".[cad]" in the reportgen folder, or pip install {package}'
    return InputError(f"reading {kind} needs the cad extra: {remedy}")


def quoted(name: str) -> str:
    """A name from a file, on one line and cut to length. Empty if there is none."""
    plain = " ".join("".join(letter if letter.isprintable() else " " for letter in name).split())[:60]
    return f"'{plain}'" if plain else ""


def tallied(things: Sequence[str]) -> str:
    """As "mesh 'Keel' and surface (3 times)"."""
    return listed([thing + f" ({times:,} times)" * (times > 1) for thing, times in Counter(things).items()])


def notes_on_hidden(hidden: Sequence[str]) -> list[Note]:
    return [info(f"Left out what is hidden in the file, so it gives no buoyancy: {tallied(hidden)}.")] if hidden else []


def nothing_shown(hidden: Sequence[str]) -> InputError:
    if hidden:
        return InputError(f"all its surfaces are hidden: {tallied(hidden)}. Show the hull, and save the file again")
    return InputError("holds curves or points but no surfaces; export the hull's surfaces")
