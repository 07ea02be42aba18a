"""Reading hulls and saying what was understood, without analysing or writing anything."""

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

import numpy as np

from reportgen.batch.discovery import Source, discover
from reportgen.batch.execute import explain, hull_of
from reportgen.batch.jobs import job_for
from reportgen.batch.progress import Progress
from reportgen.batch.settings import look_of
from reportgen.hull.hull import Hull
from reportgen.messages import InputError, Note, counted
from reportgen.physics.immersion import upright
from reportgen.report.digits import printable
from reportgen.report.options import Options
from reportgen.units import convert_text


def check(paths: Sequence[Path], tell: Callable[[str], object], progress: Progress, units: str | None = None) -> bool:
    """Whether every hull could be read. Findings go to `tell`, and refusals to `progress`."""
    found, failed, system = discover(paths), 0, look_of("a4", None, units).units
    progress.passed_over(found.passed_over)
    for problem in found.problems:
        progress.say(f"FAILED: {problem}")
    if not found.sources:
        raise InputError(f"no hull was found in {', '.join(map(str, paths))}")
    shown: set[Path] = set()
    for source in found.sources:
        try:
            title, findings = _findings(source, in_full=source.path not in shown)
        except Exception as error:  # noqa: BLE001 - each hull fails alone, whatever the cause
            failed += 1
            message = convert_text(explain(source.path.name, error), system or source.units)
            progress.say(f"FAILED {source.id}: {message}")
        else:
            shown.add(source.path)
            lines = (f"  {label + ':':<13}{convert_text(text, system or source.units)}" for label, text in findings)
            tell("\n".join(map(printable, [title, *lines])))
    progress.say(f"{counted(len(found.sources), 'hull')}: {len(found.sources) - failed} read, {failed} failed")
    return not (failed or found.problems)


def _findings(source: Source, in_full: bool) -> tuple[str, list[tuple[str, str]]]:
    """A title, and labelled lines. After the first of a family, only each member's size and warnings are given."""
    if source.problem:
        raise InputError(source.problem)
    hull = hull_of(job_for(source.path, Options(), source.member))
    facts = [(label, text) for label, text in _facts(hull) if in_full or label == "size"]
    notes = [(_label(note), note.text) for note in hull.notes if in_full or note.level == "warning"]
    return f"{source.id}: {hull.name}", facts + notes


def _label(note: Note) -> str:
    return "warning" if note.level == "warning" else "note"


def _facts(hull: Hull) -> Iterator[tuple[str, str]]:
    length, breadth, height = 2 * hull.body.half_extent
    unit, per = ("m²", "/m") if hull.is_section else ("m³", "")
    volume = float(upright(hull.body, np.array([hull.draft])).volume[0])
    yield "geometry", hull.description
    yield "size", f"length {length:.6g} m, " * (not hull.is_section) + f"breadth {breadth:.6g} m, height {height:.6g} m"
    yield (
        "volume",
        f"{hull.body.volume:.7g} {unit} in all; {volume:.7g} {unit} at the design draft of {hull.draft:.6g} m",
    )
    if hull.rule_sets:
        yield "criteria", ", ".join(rule_set.id for rule_set in hull.rule_sets)
    yield from (("tank", f"'{tank.name}', {tank.capacity:.6g} m³") for tank in hull.tanks)
    yield from (("compartment", f"'{one.name}'") for one in hull.compartments)
    yield from (("opening", f"'{opening.name}'") for opening in hull.openings)
    for one in hull.loads:
        solids = sum(weight.mass for weight in one.weights)
        kg = sum(weight.mass * weight.vcg for weight in one.weights) / solids if solids else 0
        weights = f"{counted(len(one.weights), 'weight')} with VCG {kg:.6g} m"
        yield "condition", f"'{one.name}', {one.displacement:.7g} t{per}: {weights}, {counted(len(one.fills), 'fill')}"
