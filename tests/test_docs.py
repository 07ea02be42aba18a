"""Every example in the manual is run. A code block with a title is a file, and the commands run beside those files."""

import re
import shlex
import subprocess

import pytest
from typer.testing import CliRunner

import reportgen
from reportgen import cli
from reportgen.batch import run
from reportgen.batch.discovery import discover
from reportgen.criteria.measures import CURVE_FUNCTIONS, QUANTITIES
from reportgen.expressions import MATHS
from reportgen.reading.definition.keys import top_level
from reportgen.validation import record
from tests.batch.runs import SECTION, InThisProcess
from tests.helpers import ROOT, write

PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r'^```(\w*)(?: title="(.*)")?\n((?s:.*?))^```', re.MULTILINE)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_a_page(page, tmp_path, monkeypatch):
    text = page.read_text("utf-8")
    for target in re.findall(r"\]\((?!http)([^)#]+)", text):
        assert (page.parent / target).exists(), target
    blocks = BLOCK.findall(text)
    monkeypatch.chdir(write(tmp_path, {title: code for _, title, code in blocks if title}))
    found = discover([tmp_path])
    unused = [one.file for one in found.passed_over if one.reason != "a definition uses it"]
    for name in (name for name in unused if not name.startswith("house-style")):
        assert CliRunner().invoke(cli.app, ["rules", name]).exit_code == 0, name
    for source in found.sources:
        warnings = [note.text for note in reportgen.load(source.path).notes if note.level == "warning"]
        assert [text for text in warnings if source.path.suffix == ".toml" or "No design draft" not in text] == []

    # Workers, clusters and the validation cases have tests of their own.
    write(tmp_path, {"hulls/box.toml": SECTION})
    monkeypatch.setattr(run, "LocalPool", InThisProcess)
    monkeypatch.setattr(run, "ClusterPool", InThisProcess)
    monkeypatch.setattr(record, "all_cases", list)
    for language, _, code in (block for block in blocks if not block[1]):
        assert language in ("sh", "cron", "yaml", "python", "text")
        if language == "python":
            exec(code, {})
        for arguments in re.findall(r"(?:^|- |bin/)reportgen ([^>#\n]*)", code, re.MULTILINE):
            result = CliRunner().invoke(cli.app, shlex.split(arguments))
            assert result.exit_code == 0, result.output
    for target in re.findall(r"(?:^|`)make ([a-z-]+)", text, re.MULTILINE):
        subprocess.run(["make", "--dry-run", target], cwd=ROOT, check=True, capture_output=True)


def test_every_key_and_word_is_documented():
    keys = {key for table in top_level.Definition.model_json_schema()["$defs"].values() for key in table["properties"]}
    keys |= set(top_level.Definition.model_fields)
    manual = "\n".join(page.read_text("utf-8") for page in (ROOT / "docs").glob("*.md"))
    quoted = " ".join(re.findall(r"`([^`]+)`", manual.replace("```", "`")))
    assert {*keys, *MATHS, *QUANTITIES, *CURVE_FUNCTIONS} - set(re.findall(r"\w+", quoted)) == set()
