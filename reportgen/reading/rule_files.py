"""Rule sets from their TOML files, with those that they include and the inputs that a definition gives them."""

import posixpath
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from reportgen.criteria.damage_measures import DAMAGE
from reportgen.criteria.measures import INTACT
from reportgen.criteria.rules import RuleSet, Vocabulary
from reportgen.messages import InputError, located, nearest
from reportgen.reading.files import Files, stem_of
from reportgen.reading.rules.formulas import Formulas
from reportgen.reading.rules.includes import DEEPEST, resolved
from reportgen.reading.rules.inputs import read_inputs
from reportgen.reading.rules.keys import IncludeKeys, RuleFile
from reportgen.reading.strict_model import validated
from reportgen.reading.toml_text import is_rule_file, parse_toml
from reportgen.resources import RULE_SETS
from reportgen.units import UnitSystem

_VOCABULARIES = {one.kind: one for one in (INTACT, DAMAGE)}
_WRONG_KIND = {
    "intact": "it is for the intact ship; name it in the criteria at the top of the definition, not under [damage]",
    "damage": "it is for the damaged ship; name it in the criteria under [damage]",
}


@dataclass(frozen=True)
class Source:
    """A rule file as it is typed."""

    name: str  # of a built-in set, or a path from the definition
    place: str  # for messages: with the files that include it
    document: RuleFile


def read_rule_sets(
    names: Sequence[str],
    inputs: Mapping[str, Any],
    files: Files,
    is_section: bool,
    units: UnitSystem = "metric",
    vocabulary: Vocabulary = INTACT,
) -> tuple[RuleSet, ...]:
    """The named sets, each after those that it includes, and each once. `units` are those of the inputs.

    Intact and damage sets share the inputs, so the caller looks for unused ones, with `refuse_unused_inputs`.
    """
    rule_sets: dict[str, RuleSet] = {}
    sources = read_sources(names, files)
    demanded = _demanded(names, sources)
    for set_id, source in sources.items():
        with located(f"criteria: {source.place}"):
            if source.document.kind != vocabulary.kind:
                raise InputError(_WRONG_KIND[source.document.kind])
            rule_set = _rule_set(set_id, source, inputs, units, vocabulary)
            if is_section and rule_set.words & vocabulary.need_length:
                raise InputError("it needs a length or a windage, which a section lacks; add length to [geometry]")
            left_out = tuple(one.clause for one in source.document.not_checked if one.checked_by not in demanded)
            rule_sets[set_id] = replace(rule_set, ways=_ways(rule_set, source, rule_sets), not_checked=left_out)
    return _without_unused(list(rule_sets.values()), demanded)


def check_formulas(sources: Mapping[str, Source]) -> None:
    """Refuse any mistake in these files that can be found without a definition."""
    for set_id, source in sources.items():
        with located(source.place):
            formulas = Formulas(source.document, _VOCABULARIES[source.document.kind], "metric")
            for keys in source.document.criteria:
                formulas.criterion(set_id, keys)


def built_in_names() -> list[str]:
    return sorted(path.stem for path in RULE_SETS.glob("*.toml"))


def read_sources(names: Sequence[str], files: Files) -> dict[str, Source]:
    """By id, with each after those that it includes.

    A named file that is called after a built-in set stands in for it where another built-in set includes it.
    """
    sources: dict[str, Source] = {}
    stand_ins = {set_id_of(name): name for name in names if is_rule_file(name)}

    def add(name: str, including: tuple[str, ...]) -> None:
        place = ": includes: ".join((*including, name))
        if not is_rule_file(name) and name not in built_in_names():
            before = "".join(f"{one}: includes: " for one in including)
            raise InputError(
                f"criteria: {before}there is no built-in rule set '{name}'; {nearest(name, built_in_names())}"
            )
        with located(f"criteria: {place}"):
            if _same(name) in map(_same, including) or len(including) > DEEPEST:
                raise InputError(f"a rule file cannot include itself, nor lie more than {DEEPEST} files deep")
            others = [*including, *(source.name for source in sources.values())]
            if any(set_id_of(other) == set_id_of(name) and _same(other) != _same(name) for other in others):
                raise InputError(f"another rule set is also called '{set_id_of(name)}'; rename the file")
            if set_id_of(name) in sources:
                return
            data = files.read(name) if is_rule_file(name) else (RULE_SETS / f"{name}.toml").read_bytes()
            document = validated(RuleFile, parse_toml(data)[0])
        for include in document.includes:
            included = resolved(name, include.set) if is_rule_file(name) else stand_ins.get(include.set, include.set)
            add(included, (*including, name))
        sources[set_id_of(name)] = Source(name, place, document)

    for name in names:
        add(name, ())
    return sources


def set_id_of(name: str) -> str:
    return stem_of(name.replace("\\", "/")) if is_rule_file(name) else name


def _same(name: str) -> tuple[bool, str]:
    """Equal for two ways of writing one path."""
    return is_rule_file(name), posixpath.normpath(name.replace("\\", "/"))


def _rule_set(
    set_id: str, source: Source, inputs: Mapping[str, Any], units: UnitSystem, vocabulary: Vocabulary
) -> RuleSet:
    document = source.document
    formulas = Formulas(document, vocabulary, units)
    return RuleSet(
        id=set_id,
        title=document.title,
        source=document.source,
        values=formulas.values,
        criteria=tuple(formulas.criterion(set_id, keys) for keys in document.criteria),
        inputs=read_inputs(document.inputs, inputs, units),
        levers=formulas.levers,
        kind=document.kind,
        includes=tuple(dict.fromkeys(set_id_of(include.set) for include in document.includes)),
        notes=document.notes,
        downflooding=document.downflooding,
        damage=document.damage,
    )


def _ways(rule_set: RuleSet, source: Source, earlier: Mapping[str, RuleSet]) -> tuple[tuple[str, ...], ...]:
    """The criteria of each alternative, in the order typed. One that includes a set has a way for each of that's."""
    includes = [include for include in source.document.includes if include.alternative]
    names = [include.alternative for include in includes] + [one.alternative for one in rule_set.criteria]
    own = dict.fromkeys(filter(None, (one.alternative for one in rule_set.criteria)))
    ways = []
    for name in [*(name for name in dict.fromkeys(names) if name and name not in own), *own]:
        found = [tuple(one.id for one in rule_set.criteria if one.alternative == name)]
        for include in includes:
            if include.alternative == name:
                found = [(*other, *way) for way in found for other in _lent(earlier[set_id_of(include.set)], include)]
        ways += found
    return tuple(ways)


def _lent(rule_set: RuleSet, include: IncludeKeys) -> list[tuple[str, ...]]:
    """Each way to meet a set that is included as an alternative."""
    if rule_set.includes:
        raise InputError(f"includes: '{rule_set.id}' includes others, so it cannot be an alternative; name its parts")
    names = [name for name in dict.fromkeys(one.alternative for one in rule_set.criteria) if name]
    if include.only and include.only not in names:
        hint = nearest(include.only, names)
        raise InputError(f"includes: '{rule_set.id}' has no alternative '{include.only}'; {hint}")
    return [
        tuple(one.id for one in rule_set.criteria if one.alternative in (None, name))
        for name in ([include.only] if include.only else names or [""])
    ]


def _demanded(names: Sequence[str], sources: Mapping[str, Source]) -> set[str]:
    """The sets that must be met: those that are named, or included outright."""
    includes = (include for source in sources.values() for include in source.document.includes)
    return {*map(set_id_of, names), *(set_id_of(include.set) for include in includes if not include.alternative)}


def _without_unused(rule_sets: Sequence[RuleSet], demanded: set[str]) -> tuple[RuleSet, ...]:
    """A set that is only an alternative keeps just the criteria that are borrowed from it."""
    borrowed = {name for rule_set in rule_sets if rule_set.id in demanded for way in rule_set.ways for name in way}
    return tuple(
        rule_set
        if rule_set.id in demanded
        else replace(
            rule_set, criteria=tuple(one for one in rule_set.criteria if one.id in borrowed), ways=(), is_demanded=False
        )
        for rule_set in rule_sets
    )
