"""The tables of the validation record. Its values are printed as they were compared, in metric units."""

from collections.abc import Sequence

from reportgen.report.tables.description import Column, Table
from reportgen.units import NUMBER
from reportgen.validation.cases import Case


def trials(case: Case) -> Table:
    columns = (
        Column("Quantity", "quantity"),
        Column("Unit", "unit", width=13),
        Column("Expected", "expected", NUMBER, places=6, width=22),
        Column("Computed", "computed", NUMBER, places=6, width=22),
        Column("Deviation", "deviation", NUMBER, "power", width=19),
        Column("Tolerance", "tolerance", NUMBER, "power", width=19),
        Column("Verdict", "passed", width=14),
    )
    return Table(columns, case.trials, style="close")


def compared(cases: Sequence[Case]) -> int:
    return sum(len(case.trials) for case in cases)


def missed(cases: Sequence[Case]) -> int:
    return sum(not trial.passed for case in cases for trial in case.trials)
