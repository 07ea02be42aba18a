"""TOML as people type it, and the files that it refers to. A batch uses this without loading the rest."""

import re
import tomllib
from typing import Any

from reportgen.messages import InputError, Note
from reportgen.reading.text import decode

_PATH = re.compile(r"""(\b(?:file|weights|logo)\s*=\s*")([^"\n]*)(")|(")([^"\n]*\.toml)(")""", re.IGNORECASE)
# "\u00e9" is an escape; "\uboat.stl" is a Windows path.
_SEPARATOR = re.compile(r"\\\\|\\(?!u[0-9a-fA-F]{4})")


def parse_toml(data: bytes) -> tuple[dict[str, Any], tuple[Note, ...]]:
    text, notes = decode(data)
    try:
        return tomllib.loads(_PATH.sub(_with_slashes, text)), notes
    except (ValueError, RecursionError) as error:
        line = re.search(r"line (\d+)", str(error))
        typed = text.split("\n")[int(line[1]) - 1] if line else ""
        advice = "check the quotes, brackets and commas there"
        if re.search(r"=\s*-?\d+,\d", typed):
            advice = "write decimals with a point, not a comma"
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
    """The files that a definition names, even if it is not valid."""
    try:
        document = parse_toml(data)[0]
    except InputError:
        found = re.findall(r"""^[^#\n]*\b(?:file|weights|logo)\s*=\s*["']([^"'\n]*)""", data.decode("latin-1"), re.M)
    else:
        criteria = document.get("criteria")
        found = [name for name in criteria if isinstance(name, str)] if isinstance(criteria, list) else []
        found = [*filter(is_rule_file, found), *_paths_in(document)]
    return sorted({name.replace("\\", "/") for name in found})


def _paths_in(value: object) -> list[str]:
    if isinstance(value, list):
        return [path for item in value for path in _paths_in(item)]
    if not isinstance(value, dict):
        return []
    own = [item for key, item in value.items() if key in ("file", "weights", "logo") and isinstance(item, str)]
    return own + _paths_in(list(value.values()))
