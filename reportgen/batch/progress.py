"""What a run says as it goes, on standard error: a bar on a terminal, and plain lines in a log."""

import contextlib
import sys
import time
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

from reportgen.batch.discovery import IN_USE
from reportgen.batch.jobs import Stage, Watch
from reportgen.messages import counted
from reportgen.report.digits import printable
from reportgen.report.fleet.summary import HullSummary, PassedOver, Summary
from reportgen.units import convert_text

_SLOW = 2.0  # seconds, after which a hull gets a line of its own on a terminal
_MOST_LINES = 8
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

    @contextlib.contextmanager
    def watching(self, name: str) -> Iterator[Watch]:
        """For as long as one job runs: what to call with each of its stages. It is used from many threads."""
        yield lambda stage: None

    def passed_over(self, files: Sequence[PassedOver]) -> None:
        unused = [file for file in files if file.reason != IN_USE]
        for file in unused[:_MOST_LISTED]:
            self.say(f"passed over {file.file}: {file.reason}")
        if len(unused) > _MOST_LISTED:
            self.say(
                f"passed over {counted(len(unused) - _MOST_LISTED, 'more file')}, which a build lists in summary.json"
            )

    def finished(self, hull: HullSummary, complaints: Sequence[str] = ()) -> None:
        self.advance()
        if hull.status == "failed":
            self.say(f"FAILED {hull.id}: {convert_text(hull.message, hull.units)}")
        elif hull.status == "built" and hull.digest:
            is_news = hull.digest.name != hull.id.rpartition("/")[2] and hull.variant is None
            self.say(f"built {hull.id}" + f" ({hull.digest.name})" * is_news)
            for text in (*hull.digest.warnings, *complaints):
                self.say(f"  warning: {convert_text(text, hull.units)}")

    def ended(self, summary: Summary, output: Path) -> None:
        for hull in summary.hulls:
            for failure in hull.current.failures if hull.current else ():
                self.say(f"{hull.id}: {failure}")
        for texts in (summary.notices, [change.text for change in summary.changes]):
            for text in texts[:_MOST_LISTED]:
                self.say(f"note: {text}")
            if len(texts) > _MOST_LISTED:
                self.say(f"note: and {len(texts) - _MOST_LISTED:,} more, listed in summary.json")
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

        self._console = Console(stderr=True)
        columns = (progress.BarColumn(), progress.MofNCompleteColumn(), progress.TimeRemainingColumn())
        self._bar = progress.Progress("Building", *columns, console=self._console)
        self._task = self._bar.add_task("")
        self._jobs: dict[str, tuple[float, Stage]] = {}  # when each began, and where it is

    def say(self, text: str) -> None:
        self._console.print(printable(text), markup=False, emoji=False, highlight=False, soft_wrap=True)

    def advance(self) -> None:
        self._bar.advance(self._task)

    @contextlib.contextmanager
    def counting(self, total: int) -> Iterator[None]:
        from rich.console import Group
        from rich.live import Live

        self._bar.update(self._task, total=total)
        with Live(console=self._console, transient=True, get_renderable=lambda: Group(*self._lines())):
            yield

    @contextlib.contextmanager
    def watching(self, name: str) -> Iterator[Watch]:
        began = time.monotonic()
        self._jobs[name] = (began, Stage("Starting", 0, 0))
        try:
            yield lambda stage: self._jobs.update({name: (began, stage)})
        finally:
            del self._jobs[name]

    def _lines(self) -> Iterable[Any]:
        from rich.text import Text

        yield self._bar.get_renderable()
        ages = [(name, time.monotonic() - began, stage) for name, (began, stage) in self._jobs.copy().items()]
        for name, age, stage in [job for job in ages if job[1] > _SLOW][:_MOST_LINES]:
            count = f", {stage.done} of {stage.total}" * (stage.total > 1)
            yield Text(
                printable(f"  {name}: {stage.name.capitalize()}{count} ({age:.0f} s)"),
                no_wrap=True,
                overflow="ellipsis",
            )
