"""What a run says as it goes, on standard error: a bar on a terminal, and plain lines in a log."""

import contextlib
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

from reportgen.batch.discovery import IN_USE
from reportgen.messages import counted
from reportgen.report.digest import HullSummary, PassedOver, Summary
from reportgen.report.digits import printable

_MOST_LISTED = 20


class Progress:
    """Says nothing: for callers of the library."""

    def say(self, text: str) -> None:
        pass

    def advance(self) -> None:
        pass

    @contextlib.contextmanager
    def counting(self, total: int) -> Iterator[None]:
        yield

    def passed_over(self, files: Sequence[PassedOver]) -> None:
        unused = [file for file in files if file.reason != IN_USE]
        for file in unused[:_MOST_LISTED]:
            self.say(f"passed over {file.file}: {file.reason}")
        if len(unused) > _MOST_LISTED:
            self.say(f"passed over {counted(len(unused) - _MOST_LISTED, 'more file')}, listed in summary.json")

    def finished(self, hull: HullSummary, complaints: Sequence[str] = ()) -> None:
        self.advance()
        if hull.status == "failed":
            self.say(f"FAILED {hull.id}: {hull.message}")
        elif hull.status == "built" and hull.digest:
            self.say(f"built {hull.id}" + f" ({hull.digest.name})" * (hull.digest.name != hull.id.rpartition("/")[2]))
            for text in (*hull.digest.warnings, *complaints):
                self.say(f"  warning: {text}")

    def ended(self, summary: Summary, output: Path) -> None:
        for hull in summary.hulls:
            for condition in hull.current.conditions if hull.current else ():
                if not condition.passed:
                    self.say(f"{hull.id}: the condition '{condition.name}' FAILS")
        for problem in summary.problems:
            self.say(f"FAILED: {problem}")
        counts = (
            f"{summary.count('built')} built, {summary.count('unchanged')} unchanged, {summary.count('failed')} failed"
        )
        self.say(f"{counted(len(summary.hulls), 'hull')}: {counts}. See {output / 'index.html'}")


class Log(Progress):
    def say(self, text: str) -> None:
        print(printable(text), file=sys.stderr, flush=True)


class Terminal(Log):
    """While the bar is live, Rich takes over standard error; `say` gives it text that it must not take for markup."""

    def __init__(self) -> None:
        from rich import progress
        from rich.console import Console

        columns = (progress.BarColumn(), progress.MofNCompleteColumn(), progress.TimeRemainingColumn())
        self._bar = progress.Progress("Building", *columns, console=Console(stderr=True), transient=True)
        self._task = self._bar.add_task("")

    def say(self, text: str) -> None:
        self._bar.console.print(printable(text), markup=False, emoji=False, highlight=False, soft_wrap=True)

    def advance(self) -> None:
        self._bar.advance(self._task)

    @contextlib.contextmanager
    def counting(self, total: int) -> Iterator[None]:
        self._bar.update(self._task, total=total)
        with self._bar:
            yield
