"""TOML as people type it, and the files that it refers to. A batch uses this without loading the rest."""

import re
import tomllib
from collections.abc import Iterator
from typing import Any

from reportgen.messages import InputError, Note
from reportgen.reading.text import decode

_FILE_KEYS = ("file", "logo", "weights", "fixed_ballast", "remove", "add")  # the last four take a list of weights
_RULE_KEYS = ("criteria", "includes", "set")
_FILE_KEY = rf"\b(?:{'|'.join(_FILE_KEYS)})"
_PATH = re.compile(rf"""({_FILE_KEY}\s*=\s*")([^"\n]*)(")|(")([^"\n]*\.toml)(")""", re.IGNORECASE)
_PATH_LIST = re.compile(rf"""({_FILE_KEY}["']?\s*=\s*\[)((?:\s*"[^"\n]*"\s*,?)+)(\s*\])""", re.IGNORECASE)
# "\u00e9" is an escape; "\uboat.stl" is a Windows path.
_SEPARATOR = re.compile(r"\\\\|\\(?!u[0-9a-fA-F]{4})")


def parse_toml(data: bytes) -> tuple[dict[str, Any], tuple[Note, ...]]:
    """The document, and notes on its encoding. A backslash in a path is taken as a slash, and not as an escape."""
    text, notes = decode(data)
    try:
        return tomllib.loads(_PATH_LIST.sub(_with_slashes, _PATH.sub(_with_slashes, text))), notes
    except (ValueError, RecursionError) as error:
        line = re.search(r"line (\d+)", str(error))
        typed = text.split("\n")[int(line[1]) - 1] if line else ""
        advice = "check the quotes, brackets and commas there"
        if re.search(r"=\s*-?\d+,\d", typed):
            advice = "write decimals with a point, not a comma"
        elif re.search("twice|Cannot overwrite", str(error)):
            advice = "that key or table is given earlier too; keep one, or join the two"
        elif typed.lstrip().startswith("```"):
            advice = "take out the lines of backticks, which belong to the page that this was copied from"
        elif re.search("[“”‘’]", typed):
            advice = 'use straight quotes (")'
        elif "\N{NO-BREAK SPACE}" in typed:
            advice = "that line has a non-breaking space; type its spaces again"
        raise InputError(f"not valid TOML: {error}; {advice}") from None


def _with_slashes(match: re.Match[str]) -> str:
    before, path, after = (group for group in match.groups() if group is not None)
    return before + _SEPARATOR.sub("/", path) + after


def is_rule_file(name: str) -> bool:
    """Whether an entry of `criteria` is a path, and not the name of a built-in set."""
    return name.lower().endswith(".toml") or "/" in name or "\\" in name


def references(data: bytes) -> list[str]:
    """The files that a definition or a rule file names, relative to itself, even if it is not valid."""
    try:
        return files_named_in(parse_toml(data)[0])
    except InputError:
        found = re.findall(rf"""^[^#\n]*{_FILE_KEY}\s*=\s*["']([^"'\n]*)""", data.decode("latin-1"), re.M)
        return sorted({name.replace("\\", "/") for name in found})


def files_named_in(document: dict[str, Any]) -> list[str]:
    """With forward slashes. Those among the values of a family's variants count."""
    return sorted({name.replace("\\", "/") for name in _paths_in(document, "")})


def _paths_in(value: object, key: str) -> Iterator[str]:
    """`key` is that of the value, or of the list that it is in."""
    if isinstance(value, dict):
        for inner, item in value.items():
            yield from _paths_in(item, inner.rpartition(".")[2].partition("[")[0])
    elif isinstance(value, list):
        for item in value:
            yield from _paths_in(item, key)
    elif isinstance(value, str) and (key in _FILE_KEYS or (key in _RULE_KEYS and is_rule_file(value))):
        yield value
