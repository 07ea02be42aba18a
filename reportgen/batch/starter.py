"""Example definitions to start from."""

from pathlib import Path

from reportgen.batch.progress import Progress
from reportgen.messages import InputError
from reportgen.resources import EXAMPLES

_STARTERS = ("barge.toml", "coaster.toml", "coaster-offsets.csv", "coaster-loaded.csv", "sections/box.toml")


def write_examples(folder: Path, progress: Progress) -> None:
    """A file that is there already is left as it is."""
    for example in (EXAMPLES / name for name in _STARTERS):
        target = folder / example.name
        try:
            folder.mkdir(parents=True, exist_ok=True)
            if target.exists():
                progress.say(f"kept {target}, which was there already")
                continue
            with target.open("xb") as file:
                file.write(example.read_bytes())
        except OSError as error:
            raise InputError(f"{target}: cannot write here: {error.strerror}") from None
        progress.say(f"wrote {target}")
    progress.say(f"Next: reportgen build {folder}")
