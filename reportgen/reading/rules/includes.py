"""The files that a rule file includes. A batch uses this without loading NumPy."""

import posixpath

from reportgen.messages import InputError
from reportgen.reading.toml_text import is_rule_file, parse_toml

DEEPEST = 10  # files included within files


def resolved(including: str, name: str) -> str:
    """An entry of a rule file's `includes` as the definition would name it. Paths are relative to that rule file."""
    if not is_rule_file(name):
        return name
    folder = posixpath.dirname(including.replace("\\", "/"))
    path = name.replace("\\", "/")
    path = path if path[1:3] == ":/" else posixpath.normpath(posixpath.join(folder, path))
    return path if is_rule_file(path) else f"./{path}"


def included_files(name: str, data: bytes) -> list[str]:
    """Those that the rule file `name` includes directly, relative to the definition. None if it cannot be read."""
    try:
        entries = parse_toml(data)[0].get("includes")
    except InputError:
        return []
    names = [one.get("set") if isinstance(one, dict) else one for one in entries] if isinstance(entries, list) else []
    return [resolved(name, one) for one in names if isinstance(one, str) and is_rule_file(one)]
