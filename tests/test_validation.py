from dataclasses import replace

from typer.testing import CliRunner

from reportgen import cli
from reportgen.validation import record
from reportgen.validation.cases import Case, Trial
from tests.report.pages import assert_well_set, page_texts


def validate(folder):
    status = CliRunner().invoke(cli.app, ["validate", "-o", str(folder)]).exit_code
    return status, (folder / "validation.pdf").read_bytes()


def test_this_installation_passes_and_gets_a_record(tmp_path):
    status, pdf = validate(tmp_path)
    assert status == 0
    assert all(head in page_texts(pdf)[0] for head in ("Expected", "Computed", "Deviation", "Tolerance"))
    assert_well_set(pdf)


def test_a_miss_or_a_missing_value_fails(tmp_path, monkeypatch):
    miss = Trial("KB", "m", 1, 1.002, 0.001)
    monkeypatch.setattr(record, "all_cases", lambda: [Case("Off", "Made up.", (miss, replace(miss, computed=None)))])
    status, pdf = validate(tmp_path)
    assert (status, page_texts(pdf)[0].count("FAIL")) == (1, 3)
