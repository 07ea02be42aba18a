"""The validation record, for a firm's quality system."""

import platform
from importlib.metadata import version
from pathlib import Path

from reportgen.batch.folder import replace_file
from reportgen.batch.jobs import program_hash
from reportgen.batch.progress import Progress
from reportgen.batch.settings import look_of
from reportgen.messages import InputError
from reportgen.report.inlining import standing_alone
from reportgen.report.pdf import to_pdf
from reportgen.report.templating import fill
from reportgen.validation import tables
from reportgen.validation.booklet import booklet_cases
from reportgen.validation.cases import Case
from reportgen.validation.damage import damage_cases
from reportgen.validation.levers import lever_cases
from reportgen.validation.loading_table import loading_table_cases
from reportgen.validation.sections import section_cases
from reportgen.validation.ships import ship_cases
from reportgen.validation.subdivision import subdivision_cases


def all_cases() -> list[Case]:
    return [
        *ship_cases(),
        *loading_table_cases(),
        *lever_cases(),
        *booklet_cases(),
        *damage_cases(),
        *subdivision_cases(),
        *section_cases(),
    ]


def write_record(output: Path, paper: str, progress: Progress) -> bool:
    """To validation.pdf in a folder, or to the PDF file named. Returns whether every value was within its tolerance."""
    look, cases = look_of(paper, None), all_cases()
    for case in cases:
        progress.say(f"{'pass' if case.passed else 'MISS'}  {case.title}")
        for trial in (trial for trial in case.trials if not trial.passed):
            progress.say(f"      {trial.quantity}: expected {trial.expected:.8g}, computed {trial.computed}")
    libraries = ", ".join(f"{name} {version(name)}" for name in ("numpy", "scipy", "shapely", "manifold3d"))
    system = f"Python {platform.python_version()} on {platform.system()} {platform.machine()}; {libraries}"
    page = fill(
        "validation.html", look, {"cases": cases, "tables": tables, "system": system, "program": program_hash()}
    )
    target = output if output.suffix.lower() == ".pdf" else output / "validation.pdf"
    try:
        data = to_pdf(page, look.overrides).data
    except InputError as error:
        progress.say(f"The record is in HTML instead. {error}")
        target, data = target.with_suffix(".html"), standing_alone(page.for_browser)
    target.parent.mkdir(parents=True, exist_ok=True)
    replace_file(target, data)
    trials = [trial for case in cases for trial in case.trials]
    progress.say(f"{sum(trial.passed for trial in trials)} of {len(trials)} values are within tolerance. See {target}")
    return all(case.passed for case in cases)
