"""Reading hulls and saying what was understood, without analysing or writing anything."""

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

import numpy as np

from reportgen.batch.discovery import Source, discover
from reportgen.batch.progress import Progress
from reportgen.batch.run_job import explain
from reportgen.hull.hull import Hull
from reportgen.messages import InputError, counted
from reportgen.physics.immersion import upright
from reportgen.reading.definition.read import load
from reportgen.report.digits import printable


def check(paths: Sequence[Path], tell: Callable[[str], object], progress: Progress) -> bool:
    """Whether every hull could be read. Findings go to `tell`, and refusals to `progress`."""
    found, failed = discover(paths), 0
    progress.passed_over(found.passed_over)
    if not found.sources:
        raise InputError(f"no hull was found in {', '.join(map(str, paths))}")
    for source in found.sources:
        try:
            lines = list(_findings(source))
        except Exception as error:  # noqa: BLE001 - each hull fails alone, whatever the cause
            failed += 1
            progress.say(f"FAILED {source.id}: {explain(source.path.name, error)}")
        else:
            tell("\n".join(map(printable, lines)))
    progress.say(f"{counted(len(found.sources), 'hull')}: {len(found.sources) - failed} read, {failed} failed")
    return not failed


def _findings(source: Source) -> Iterator[str]:
    if source.problem:
        raise InputError(source.problem)
    hull = load(source.path)
    yield f"{source.id}: {hull.name}"
    yield from (f"  {label + ':':<12}{text}" for label, text in _facts(hull))
    yield from (f"  {'warning:' if note.level == 'warning' else 'note:':<12}{note.text}" for note in hull.notes)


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
    yield from (("tank", f"{tank.name}, {tank.capacity:.6g} m³") for tank in hull.tanks)
    yield from (("opening", opening.name) for opening in hull.openings)
    for one in hull.loads:
        solids = sum(weight.mass for weight in one.weights)
        kg = sum(weight.mass * weight.vcg for weight in one.weights) / solids if solids else 0
        weights = f"{counted(len(one.weights), 'weight')} with VCG {kg:.6g} m"
        yield "condition", f"{one.name}, {one.displacement:.7g} t{per}: {weights}, {counted(len(one.fills), 'fill')}"
