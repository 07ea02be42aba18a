"""What a validation case is, and how its definition is run."""

from dataclasses import dataclass

from reportgen.analysis.analyse import analyse
from reportgen.analysis.results import Results
from reportgen.reading.definition.read import read_hull
from reportgen.reading.files import Files


@dataclass(frozen=True)
class Trial:
    quantity: str
    unit: str
    expected: float
    computed: float | None
    tolerance: float

    @property
    def deviation(self) -> float | None:
        return None if self.computed is None else self.computed - self.expected

    @property
    def passed(self) -> bool:
        return self.deviation is not None and abs(self.deviation) <= self.tolerance


@dataclass(frozen=True)
class Case:
    title: str
    basis: str  # where the expected values come from
    trials: tuple[Trial, ...]

    @property
    def passed(self) -> bool:
        return all(trial.passed for trial in self.trials)


def run(definition: str) -> Results:
    """The same way as a user's file goes."""
    return analyse(read_hull("case.toml", Files({"case.toml": definition.encode()})))
