"""How the results were computed, and from which files."""

from collections.abc import Iterator

from reportgen.analysis.results import Results
from reportgen.report.outline import Part
from reportgen.report.printing import printer_of
from reportgen.report.tables.description import Column, Keyed, Table


def parts(results: Results) -> Iterator[Part]:
    yield Part("booklet/method.html", "booklet", 90, "method", "Method and provenance")


def sheets(results: Results) -> Iterator[Table]:
    printer = printer_of(results)
    rows = [
        Keyed(item="name", text=results.name),
        Keyed(item="program", text=f"reportgen {results.version}"),
        *(Keyed(item=note.level, text=printer.text(note.text)) for note in results.notes),
        *(Keyed(item="input", text=f"{file.name} (SHA-256 {file.sha256})") for file in results.files),
    ]
    yield Table((Column(None, "item"), Column(None, "text")), rows, name="about")


def uses_weather_criterion(results: Results) -> bool:
    in_rules = any(one.id == "is2008-weather/area-ratio" for rules in results.rule_sets for one in rules.criteria)
    return in_rules or any(condition.weather for condition in results.conditions)
