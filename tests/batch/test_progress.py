import pytest

from reportgen.batch import pool, progress
from reportgen.batch.jobs import Stage, job_for
from reportgen.report.fleet.summary import HullSummary
from reportgen.report.options import Options
from tests.batch.runs import SECTION
from tests.helpers import write


def test_a_worker_tells_its_stages_and_leaves_no_temporary_file(tmp_path, monkeypatch):
    monkeypatch.setattr(pool.tempfile, "tempdir", str(tmp_path))
    job, stages, workers = (
        job_for(write(tmp_path, {"a.toml": SECTION}) / "a.toml", Options(("json",))),
        [],
        pool.LocalPool(2),
    )
    assert "results.json" in workers.run(job, None, stages.append).files
    workers.close()
    assert (stages[0].name, stages[-1].name) == ("Reading", "Writing")
    assert [path.name for path in tmp_path.iterdir()] == ["a.toml"]


@pytest.mark.parametrize(("slow", "lines"), [(60, []), (-1, ["  [red]ship: Conditions, 3 of 15 (0 s)"])])
def test_only_a_slow_hull_shows_its_stage_on_a_terminal(monkeypatch, slow, lines):
    monkeypatch.setattr(progress, "_SLOW", slow)
    monkeypatch.setattr(progress.time, "monotonic", lambda: 0)
    terminal = progress.Terminal()
    with terminal.watching("[red]ship") as watch:
        watch(Stage("Conditions", 3, 15))
        assert [line.plain for line in list(terminal._lines())[1:]] == lines
    assert list(terminal._lines())[1:] == []


def test_a_log_has_no_stages_and_speaks_in_the_hulls_units(capsys):
    log = progress.Log()
    with log.watching("ship") as watch:
        watch(Stage("Conditions", 3, 15))
    log.finished(HullSummary("ship", "failed", "a draft of 3.048 m is too deep for '2 m'", units="us"))
    assert capsys.readouterr().err == "FAILED ship: a draft of 10.00 ft is too deep for '2 m'\n"
