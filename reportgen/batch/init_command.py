"""Example definitions to start from, and the schemas with which an editor checks them."""

from pathlib import Path

from reportgen.batch.folder import cause_of
from reportgen.batch.jobs import job_for
from reportgen.batch.progress import Progress
from reportgen.messages import InputError
from reportgen.reading.schemas import schema_text
from reportgen.report.options import Options
from reportgen.resources import EXAMPLES

_DEFINITIONS = ("barge.toml", "coaster.toml", "sections/box.toml")
_SCHEMA_LINE = b"#:schema ./definition.schema.json\n"


def write_examples(folder: Path, progress: Progress) -> None:
    """A file that is there already is left as it is."""
    for name, data in _files().items():
        target = folder / name
        try:
            target.parent.mkdir(parents=True, exist_ok=True)
            if target.exists():
                progress.say(f"kept {target}, which was there already")
                continue
            with target.open("xb") as file:
                file.write(data)
        except OSError as error:
            raise InputError(f"{target}: cannot write here: {cause_of(error)}") from None
        progress.say(f"wrote {target}")
    progress.say(f"Next: reportgen build {folder}")


def _files() -> dict[str, bytes]:
    """Each definition, with every file that it names."""
    files: dict[str, bytes] = {}
    for job in (job_for(EXAMPLES / name, Options()) for name in _DEFINITIONS):
        files |= {name: data for name, data in job.files.items() if isinstance(data, bytes)}
        files[job.name] = _SCHEMA_LINE + files[job.name]
    return files | {f"{one}.schema.json": schema_text(one).encode() for one in ("definition", "rules")}
