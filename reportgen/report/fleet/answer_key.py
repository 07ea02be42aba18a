"""One worksheet's line in the teacher's table of answers."""

from reportgen.analysis.results import Results
from reportgen.report.fleet.digest import Answer


def answers_of(results: Results) -> tuple[Answer, ...]:
    """In the order of the problems. The table has a column for each label."""
    design, places = results.design, results.particulars.decimals
    return (
        Answer("Draft", design.draft, "m", places),
        Answer("KB", design.kb, "m", places),
        Answer("BM", design.bmt, "m", places),
        Answer("Z_G for G at M", results.design_limit.zg_metacentre, "m", places),
    )
