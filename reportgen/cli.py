"""The commands. Each imports its work only when it runs, so that help is quick."""

import io
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from typer import Argument, Option

from reportgen.messages import InputError
from reportgen.version import __version__

if TYPE_CHECKING:
    from reportgen.batch.progress import Progress

app = typer.Typer(
    help="Turn a folder of hull definitions into PDF stability reports with limiting Z_G tables.",
    epilog="Exit status: 0 all done; 1 some hull failed; 2 wrong usage or no hull found; 3 see --strict.",
    context_settings={"help_option_names": ["-h", "--help"]},
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
)
Paths = Annotated[list[Path], Argument(metavar="PATH...", help="Folders, definitions or bare geometry files.")]
Output = Annotated[Path, Option("--output", "-o", metavar="DIR", help="Where to write.")]
Paper = Annotated[str, Option(metavar="a4|letter", help="The size of the pages.")]
Units = Annotated[str | None, Option(metavar="metric|us", help="What to print in; each definition's own if not given.")]
_REPORTS = "booklet,handout,damage,worksheet,study"


@contextmanager
def _reporting() -> Iterator["Progress"]:
    from reportgen.batch.folder import cause_of
    from reportgen.batch.progress import Log, Terminal

    progress = Terminal() if sys.stderr.isatty() else Log()
    try:
        yield progress
    except InputError as error:
        progress.say(f"reportgen: {error}")
        raise typer.Exit(2) from None
    except OSError as error:
        progress.say(f"reportgen: {f'{error.filename}: ' * bool(error.filename)}{cause_of(error)}")
        raise typer.Exit(1) from None
    except KeyboardInterrupt:
        progress.say("reportgen: stopped. What is written is whole, and the next run carries on from it.")
        raise typer.Exit(130) from None


def _show_version(asked: bool) -> None:
    if asked:
        print(f"reportgen {__version__}")
        raise typer.Exit


@app.callback()
def _common(
    version: Annotated[
        bool, Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    pass


@app.command()
def build(
    paths: Paths,
    output: Output = Path("output"),
    formats: Annotated[
        list[str] | None,
        Option("--format", metavar="LIST", help="Any of pdf,html,json,csv,xlsx; pdf,json,csv if not given."),
    ] = None,
    reports: Annotated[
        list[str] | None,
        Option("--report", metavar="LIST", help=f"Any of {_REPORTS}, in place of each definition's choice."),
    ] = None,
    jobs: Annotated[
        int | None, Option("--jobs", "-j", metavar="N", help="Workers; one for each core if not given.")
    ] = None,
    force: Annotated[bool, Option("--force", help="Rebuild what is up to date too.")] = False,
    pack: Annotated[bool, Option("--pack", help="Also write one review pack for the whole run.")] = False,
    strict: Annotated[bool, Option("--strict", help="Exit with 3 if a condition or an index fails.")] = False,
    timeout: Annotated[float | None, Option(metavar="SECONDS", help="Fail a hull that takes longer.")] = None,
    junit: Annotated[Path | None, Option(metavar="FILE", help="Report each hull and condition as JUnit XML.")] = None,
    scheduler: Annotated[str | None, Option(metavar="ADDRESS", help="Run on a Dask cluster.")] = None,
    templates: Annotated[Path | None, Option(metavar="DIR", help="Files that override the built-in templates.")] = None,
    paper: Paper = "a4",
    units: Units = None,
) -> None:
    """Write the reports for every hull whose inputs have changed."""
    with _reporting() as progress:
        from reportgen.batch import run
        from reportgen.report.options import DEFAULT_FORMATS

        summary = run.build(
            paths,
            output,
            formats=",".join(formats or DEFAULT_FORMATS),
            reports=",".join(reports) if reports else None,
            jobs=jobs,
            force=force,
            pack=pack,
            scheduler=scheduler,
            templates=templates,
            paper=paper,
            timeout=timeout,
            junit=junit,
            progress=progress,
            units=units,
        )
    raise typer.Exit(summary.exit_status(strict))


@app.command()
def check(paths: Paths, units: Units = None) -> None:
    """Read hulls, and say what was found and repaired."""
    with _reporting() as progress:
        from reportgen.batch import check_command

        all_read = check_command.check(paths, print, progress, units)
    raise typer.Exit(0 if all_read else 1)


@app.command()
def init(folder: Annotated[Path, Argument(metavar="DIR", help="Made if it does not exist.")]) -> None:
    """Write commented example definitions to start from."""
    with _reporting() as progress:
        from reportgen.batch.init_command import write_examples

        write_examples(folder, progress)


@app.command()
def rules(
    name: Annotated[str | None, Argument(metavar="[NAME]", help="A built-in set, or a rule file of your own.")] = None,
    write: Annotated[Path | None, Option(metavar="FILE", help="Save the set as a start for your own.")] = None,
) -> None:
    """List the rule sets, or show one: its criteria, inputs and standing."""
    with _reporting():
        from reportgen.report import rule_listing

        if name:
            print(rule_listing.write_copy(name, write) if write else rule_listing.description_of(name))
        elif write:
            raise InputError("--write needs the name of a set, as in: reportgen rules grain --write my-grain.toml")
        else:
            print(rule_listing.list_of_sets())


@app.command()
def schema(
    subject: Annotated[str, Argument(metavar="[definition|rules]", help="Which kind of file.")] = "definition",
) -> None:
    """Print a JSON Schema, with which an editor completes and checks keys."""
    with _reporting():
        from reportgen.batch.settings import chosen
        from reportgen.reading.schemas import schema_text

        is_rules = chosen("schema", [subject], ("definition", "rules")) == ("rules",)
        sys.stdout.write(schema_text("rules" if is_rules else "definition"))


@app.command()
def validate(output: Output = Path("output"), paper: Paper = "a4") -> None:
    """Test this installation, and write validation.pdf."""
    with _reporting() as progress:
        from reportgen.validation.record import write_record

        all_met = write_record(output, paper, progress)
    raise typer.Exit(0 if all_met else 1)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a log in a narrow encoding must not end the run
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    app(prog_name="reportgen")
