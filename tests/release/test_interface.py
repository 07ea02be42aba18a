"""Every command, option, Python name and argument of the first release is still there."""

import json
from pathlib import Path

import reportgen
from reportgen.batch import run
from tests.batch.runs import InThisProcess
from tests.release import offered

RELEASED = json.loads(Path(__file__).with_name("interface.json").read_text("utf-8"))


def test_commands_and_options():
    now = offered.commands()
    for command, parameters in RELEASED["commands"].items():
        assert [one for one in parameters if one not in now[command]] == [], command


def test_functions_keep_their_arguments_in_order_and_new_ones_are_optional():
    now = offered.functions()
    for name, parameters in RELEASED["functions"].items():
        assert now[name][: len(parameters)] == parameters
        assert all("_empty" not in default for _, _, default in now[name][len(parameters) :])
    assert isinstance(reportgen.__version__, str)


def test_what_the_functions_return_keeps_its_attributes(samples, monkeypatch):
    monkeypatch.setattr(run, "LocalPool", InThisProcess)
    hull = reportgen.load(samples / "fleet/pontoon.toml")
    summary = reportgen.build(samples / "fleet", samples / "output", formats="json")
    roots = {"hull": hull, "results": reportgen.analyse(hull), "summary": summary}
    for path, names in RELEASED["attributes"].items():
        root, *steps = path.split(".")
        value = roots[root]
        for step in steps:
            value = getattr(value, step)
            value = value[0] if isinstance(value, tuple) else value
        assert [name for name in names if not hasattr(value, name)] == [], path
