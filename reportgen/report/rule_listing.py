"""What `reportgen rules` prints and writes: the built-in rule sets, or one set in full."""

import textwrap
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path

from reportgen.messages import InputError, listed
from reportgen.reading.files import Files
from reportgen.reading.rule_files import Source, built_in_names, check_formulas, read_sources, set_id_of
from reportgen.reading.rules.inputs import is_needed
from reportgen.reading.rules.keys import CriterionKeys, IncludeKeys, InputKeys, RuleFile
from reportgen.reading.toml_text import is_rule_file
from reportgen.resources import RULE_SETS
from reportgen.units import quantity_in

_WIDTH = 100
_CAUTION = "These are not the official texts, and reportgen is not type-approved. Check each against the rule in force."
_STANDING = {
    "text": "read in the rule's text",
    "secondary": "from secondary sources that agree",
    "unconfirmed": "from one source, or not confirmed",
}
_HEADINGS = {"intact": "Intact, for criteria = [...]", "damage": "Damage, for criteria = [...] under [damage]"}
_OPENINGS = {
    "unprotected": "an unprotected opening",
    "weathertight": "an unprotected or a weathertight opening",
    "watertight": "any opening that is listed",
}


def list_of_sets() -> str:
    """A line for each built-in set."""
    sources = read_sources(built_in_names(), Files({}))
    lines = []
    for kind, heading in _HEADINGS.items():
        documents = {name: sources[name].document for name in sorted(sources) if sources[name].document.kind == kind}
        rows = [(name, one.title, "/".join(_standings(one))) for name, one in documents.items()]
        lines += [heading, *_aligned(rows), ""] if rows else []
    more = "'reportgen rules NAME' shows one in full. With --write FILE, it is saved as a start for your own."
    return "\n".join([*lines, *_wrapped(more, 0), *_wrapped(_CAUTION, 0)])


def description_of(name: str) -> str:
    """A built-in set or a rule file, followed by those that it includes. A mistake in a file is refused."""
    sources = _sources(name)
    lines = [line for set_id in list(sources)[::-1] for line in _described(set_id, sources[set_id].document)]
    needed = dict.fromkeys(
        key for one in sources.values() for key, keys in one.document.inputs.items() if is_needed(keys)
    )
    lines += _wrapped(f"A definition must give, under [inputs]: {', '.join(needed) or 'nothing'}.", 0)
    used = dict.fromkeys(standing for source in sources.values() for standing in _standings(source.document))
    lines += _wrapped(f"Standing: {'; '.join(f'{one} = {_STANDING[one]}' for one in used)}. {_CAUTION}", 0)
    # A file's own text must not steer the terminal.
    return "\n".join("".join(c if c.isprintable() else repr(c)[1:-1] for c in line) for line in lines)


def write_copy(name: str, target: Path) -> str:
    """Save a built-in set as a rule file, never over another file. Returns what to tell the user."""
    if is_rule_file(name):
        raise InputError(f"'{name}' is a file already; --write takes the name of a built-in set")
    kind = _sources(name)[name].document.kind
    if target.is_dir() or target.suffix.lower() != ".toml":
        raise InputError(f"{target}: give a file name that ends in .toml, such as my-{name}.toml")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        with target.open("xb") as file:
            file.write((RULE_SETS / f"{name}.toml").read_bytes())
    except OSError as error:
        cause = "it is there already" if target.exists() else error.strerror
        raise InputError(f"{target}: cannot write this file: {cause}; choose another name") from None
    place = "under [damage] in" if kind == "damage" else "in"
    return f'wrote {target}\nEdit it, and name it {place} a definition beside it: criteria = ["{target.name}"]'


def _sources(name: str) -> Mapping[str, Source]:
    try:
        sources = read_sources([name], Files(Path()))
        check_formulas(sources)
    except InputError as error:
        raise InputError(str(error).removeprefix("criteria: ")) from None
    return sources


def _standings(document: RuleFile) -> list[str]:
    used = {one.standing or document.standing for one in document.criteria} or {document.standing}
    return [standing for standing in _STANDING if standing in used]


def _described(set_id: str, document: RuleFile) -> Iterator[str]:
    yield from _wrapped(f"{set_id}: {document.title}", 0)
    yield from _wrapped(f"Source: {document.source}", 0)
    if document.kind == "intact":
        yield f"GZ ends where {_OPENINGS[document.downflooding]} goes under."
    else:
        yield "It is for the damaged ship: name it under [damage]."
    ways = {one.alternative for one in document.criteria} | {one.alternative for one in document.includes}
    ways.discard(None)
    formulas = {**document.values, **document.levers}
    sections = {
        "Includes": _points(map(_include, document.includes)),
        "Inputs, under [inputs]": _points(_input(name, keys) for name, keys in document.inputs.items()),
        "Damage assumed": _points(_damage(document.damage or {})),
        "Working": _points(f"{name} = {one.formula}  ({one.title})" for name, one in formulas.items()),
        f"Criteria{'; one of the alternatives is enough' * (len(ways) > 1)}": [
            line for keys in document.criteria for line in _criterion(keys, document)
        ],
        "How the rule is read": _points(document.notes),
        "Not checked": _points(
            one.clause + f", unless {one.checked_by} is named too" * bool(one.checked_by)
            for one in document.not_checked
        ),
    }
    for heading, lines in sections.items():
        yield from ("", heading, *lines) if lines else ()
    yield from ("", "-" * _WIDTH)


def _damage(table: Mapping[str, object]) -> Iterator[str]:
    """A line for each key, and for each table in a list of them."""
    for key, value in table.items():
        for entry in value if isinstance(value, list) else [value]:
            pairs = entry.items() if isinstance(entry, dict) else [(key, entry)]
            yield "; ".join(f"{name} = {given}" for name, given in pairs)


def _include(keys: IncludeKeys) -> str:
    part = f", its alternative '{keys.only}' only" * bool(keys.only)
    return set_id_of(keys.set) + part + f", in the alternative '{keys.alternative}'" * bool(keys.alternative)


def _input(name: str, keys: InputKeys) -> str:
    kind = quantity_in(keys.unit)
    form = (
        f"in {kind.metric}" + f" ({kind.us} in a US definition)" * (kind.us != kind.metric) if keys.unit else "a number"
    )
    if keys.choices:
        form = "one of " + listed([f'"{choice}"' for choice in keys.choices]).replace(' and "', ' or "')
    default = (
        f"{keys.default:.4g} {keys.unit}".strip() if isinstance(keys.default, int | float) else f'"{keys.default}"'
    )
    need = "required" if is_needed(keys) else "optional" if keys.default is None else f"by default {default}"
    return f"{name}: {keys.title}; {form}; {need}"


def _criterion(keys: CriterionKeys, document: RuleFile) -> list[str]:
    tags = [keys.clause] * (keys.clause != "–") + [keys.standing or document.standing]
    tags += [f"alternative '{keys.alternative}'"] * bool(keys.alternative)
    test = f"{keys.measure} {'<=' if keys.minimum is None else '>='} {keys.minimum or keys.maximum}"
    test += f"  [{keys.unit}]" * bool(keys.unit)
    if us := keys.minimum_us or keys.maximum_us:
        test += f"; in a US definition, {us}  [{quantity_in(keys.unit).us}]"
    test += f"; only where {keys.applies}" * bool(keys.applies)
    return [*_points([f"{keys.id}: {keys.title or keys.id} ({'; '.join(tags)})"]), *_wrapped(test, 6)]


def _points(texts: Iterable[str]) -> list[str]:
    return [
        line for text in texts for line in textwrap.wrap(text, _WIDTH, initial_indent="  - ", subsequent_indent=" " * 4)
    ]


def _wrapped(text: str, indent: int) -> list[str]:
    return textwrap.wrap(text, _WIDTH, initial_indent=" " * indent, subsequent_indent=" " * indent)


def _aligned(rows: Sequence[Sequence[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
