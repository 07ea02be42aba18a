"""A definition with [variants], as a family: one whole definition for each combination of the values.

A batch uses this without loading the rest of the readers.
"""

import base64
import copy
import datetime
import hashlib
import itertools
import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from reportgen.messages import InputError, Note, located, nearest

MOST_MEMBERS = 10_000
_RANGE_KEYS = {"from", "to", "step"}
_LONGEST_FOLDER = 100  # characters of a member's own part of its id

Place = tuple[str | int, ...]  # the keys and list positions that lead to one value in a document


@dataclass(frozen=True)
class Axis:
    """One varied key."""

    key: str  # as typed
    places: tuple[Place, ...]  # more than one where it is a key of every entry of a list
    values: tuple[Any, ...]


@dataclass(frozen=True, eq=False)
class Family:
    base: dict[str, Any]  # the definition without its variants
    axes: tuple[Axis, ...]
    notes: tuple[Note, ...]  # on the file's encoding

    def members(self) -> list["Member"]:
        """With the last key changing fastest."""
        return [Member(self, values) for values in itertools.product(*(axis.values for axis in self.axes))]


@dataclass(frozen=True)
class Member:
    family: Family
    values: tuple[Any, ...]  # one for each axis

    @property
    def variant(self) -> dict[str, Any]:
        """The values by their keys, as JSON can hold them."""
        return {axis.key: _plain(value) for axis, value in zip(self.family.axes, self.values, strict=True)}

    @property
    def folder(self) -> str:
        """Its id under the family's. It depends on its own keys and values alone, and is a name on any system."""
        pairs = sorted(self.variant.items())
        name = ",".join(f"{_slug(key)}={_slug(as_text(value))}" for key, value in pairs)
        exact = ",".join(f"{key}={as_text(value)}" for key, value in pairs)
        # Where the name says less than the values do, or only by letter case, a hash keeps it apart from the others.
        if name == exact == exact.lower() and len(name) <= _LONGEST_FOLDER:
            return name
        return f"{name[: _LONGEST_FOLDER - 9]}-{hashlib.sha256(exact.encode()).hexdigest()[:8]}"

    def document(self) -> dict[str, Any]:
        """Its whole definition, which holds nothing of the other members."""
        document = copy.deepcopy(self.family.base)
        for axis, value in sorted(zip(self.family.axes, self.values, strict=True), key=lambda pair: pair[0].key):
            for *path, last in axis.places:
                table: Any = document
                for step in path:
                    table = table[step] if isinstance(step, int) else table.setdefault(step, {})
                table[last] = value
        return document


def family_of(document: dict[str, Any], notes: tuple[Note, ...] = ()) -> Family | None:
    """None for a definition that varies nothing. Whether its keys exist is for `keys.variants.check_keys`."""
    table = document.get("variants", {})
    if not isinstance(table, dict):
        raise InputError('variants: must be a table, such as [variants] with "geometry.breadth" = [8, 9, 10]')
    if not table:
        return None
    base, given = {key: value for key, value in document.items() if key != "variants"}, list(_dotted(table))
    counts = []
    for key, values in given:
        with located(f"variants: '{key}'"):
            counts.append(_count(values))
    if (total := math.prod(counts)) > MOST_MEMBERS:
        factors = f" ({' × '.join(f'{count:,}' for count in counts)})" * (len(counts) > 1)
        raise InputError(
            f"variants: there are {total:,} combinations{factors}, and the limit is {MOST_MEMBERS:,}; "
            "give fewer values, or longer steps"
        )
    axes = []
    for key, values in given:
        with located(f"variants: '{key}'"):
            axes.append(Axis(key, tuple(_places(base, key)), _values(values)))
    _check_apart(axes)
    return Family(base, tuple(axes), notes)


def as_text(value: Any) -> str:
    """A value as it is printed and named: 9 and 9.0 alike, and a list or a table on one line."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, list):
        return f"[{', '.join(map(as_text, value))}]"
    if isinstance(value, dict):
        return f"{{{', '.join(f'{key} = {as_text(item)}' for key, item in value.items())}}}"
    return repr(value + 0.0).removesuffix(".0") if isinstance(value, float) else str(value)


def short_names(keys: Iterable[str]) -> dict[str, str]:
    """Each key without its leading `geometry.`, where that leaves it apart from the others."""
    short = {key: key.removeprefix("geometry.") for key in keys}
    return {key: key if name in short else name for key, name in short.items()}


def described(variant: dict[str, Any]) -> str:
    """Such as "breadth = 9, draft = 2.5"."""
    return ", ".join(f"{name} = {_shortened(as_text(variant[key]))}" for key, name in short_names(variant).items())


def _shortened(text: str) -> str:
    return text if len(text) <= 40 else f"{text[:30]}… #{hashlib.sha256(text.encode()).hexdigest()[:4]}"


def code(variant: dict[str, Any]) -> str:
    """Six characters that stand for a member's values, and give none of them away."""
    exact = repr(sorted((key, as_text(value)) for key, value in variant.items()))
    return base64.b32encode(hashlib.sha256(exact.encode()).digest()).decode()[:6]


def _slug(text: str) -> str:
    return re.sub(r"[^A-Za-z0-9_.-]+|\.+$", "_", text).strip("_")


def _plain(value: Any) -> Any:
    if isinstance(value, list):
        return [_plain(item) for item in value]
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    is_foreign = isinstance(value, datetime.date | datetime.time) or (
        isinstance(value, float) and not math.isfinite(value)
    )
    return str(value) if is_foreign else value


def _dotted(table: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    """Without quotes, TOML reads `geometry.breadth` as a table in a table. It means the same here."""
    for key, value in table.items():
        if isinstance(value, dict) and value and not _RANGE_KEYS & set(value):
            yield from _dotted(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value


def _range(given: dict[str, Any]) -> tuple[Decimal, Decimal, Decimal]:
    """Start, end and step, as decimals, so that 0.1 + 0.2 is the 0.3 that would be typed."""
    if set(given) != _RANGE_KEYS or not all(type(v) in (int, float) and math.isfinite(v) for v in given.values()):
        raise InputError("a range has three numbers and nothing else, as in { from = 2.0, to = 2.5, step = 0.5 }")
    start, end, step = (Decimal(repr(given[key])) for key in ("from", "to", "step"))
    if step <= 0 or end < start:
        raise InputError("a range must rise: 'step' more than 0, and 'to' not below 'from'")
    return start, end, step


def _count(given: Any) -> int:
    if isinstance(given, dict):
        start, end, step = _range(given)
        return int((end - start) / step + Decimal("1e-9")) + 1
    if given == []:
        raise InputError("the list is empty; give at least one value, or take the key out")
    return len(_values(given))


def _values(given: Any) -> tuple[Any, ...]:
    """A value that is given twice counts once."""
    if isinstance(given, dict):
        start, _, step = _range(given)
        kind = int if type(given["from"]) is type(given["step"]) is int else float
        given = [kind(start + number * step) for number in range(_count(given))]
    return tuple({as_text(value): value for value in (given if isinstance(given, list) else [given])}.values())


def _places(node: Any, path: str) -> Iterator[Place]:
    """Where a dotted path leads from a table or a list. A table that is not there yet will be made."""
    if not path:
        yield ()
    elif isinstance(node, list):
        entries, rest = _entries(node, path)
        yield from ((at, *place) for at in entries for place in _places(node[at], rest))
    elif isinstance(node, dict):
        key, rest = _first_key(node, path)
        if key not in node and re.match(r"\[?\d+\]?(\.|$)", rest):
            raise InputError(f"the definition has no list '{key}' to take an entry from; add it")
        yield from ((key, *place) for place in _places(node.get(key, {}), rest))
    else:
        raise InputError(f"there is no '{path}' inside a plain value; check the path")


def _after(path: str, name: str) -> str | None:
    """The rest of a path that starts with a whole name, which may itself hold dots."""
    rest = path.removeprefix(name)
    return rest.removeprefix(".") if name and path.startswith(name) and rest[:1] in ("", ".", "[") else None


def _first_key(table: dict[str, Any], path: str) -> tuple[str, str]:
    for key in sorted(table, key=len, reverse=True):
        if (rest := _after(path.replace("draught", "draft"), key.replace("draught", "draft"))) is not None:
            return key, rest
    found = re.fullmatch(r"([^.\[]+)\.?(.*)", path, re.DOTALL)
    if not found:
        raise InputError(f"'{path}' does not start with a key; write a path such as geometry.breadth")
    return found[1], found[2]


def _entries(entries: list[Any], path: str) -> tuple[list[int], str]:
    """The positions that a path picks, by name, by number from 1, or else all of them; and the rest of the path."""
    names = {str(one["name"]): at for at, one in enumerate(entries) if isinstance(one, dict) and "name" in one}
    for name in sorted(names, key=len, reverse=True):
        for spelling in (name, f"[{name}]"):
            if (rest := _after(path, spelling)) is not None:
                return [names[name]], rest
    if found := re.fullmatch(r"(?:\[(\d{1,9})\]|(\d{1,9})(?=[.\[]|$))\.?(.*)", path, re.DOTALL):
        if not 1 <= (number := int(found[1] or found[2])) <= len(entries):
            raise InputError(f"there is no entry {number}; they are counted from 1, and there are {len(entries)}")
        return [number - 1], found[3]
    first = re.split(r"[.\[\]]", path.lstrip("["))[0]
    is_key = re.fullmatch("[a-z_]+", first) and not path.startswith("[")
    if not (entries and is_key and all(isinstance(one, dict) for one in entries)):
        raise InputError(f"no entry is called '{first}'; {nearest(first, names) if names else 'give its number'}")
    return list(range(len(entries))), path


def _check_apart(axes: list[Axis]) -> None:
    """Of two keys for one value, one would be printed and the other used."""
    for one, other in itertools.combinations(axes, 2):
        if any(a[: len(b)] == b[: len(a)] for a in one.places for b in other.places):
            raise InputError(f"variants: '{one.key}' and '{other.key}' set the same value; keep one")
    if any(not axis.places[0] or axis.places[0][0] == "variants" for axis in axes):
        raise InputError("variants: each key must be the path of a key of the hull, such as geometry.breadth")
