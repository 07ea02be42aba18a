"""The one gate through which a hull's files are read."""

import hashlib
from collections.abc import Mapping
from pathlib import Path

from reportgen.messages import InputError, nearest
from reportgen.reading import size_limits


class Files:
    """Files by their names relative to a definition: from its folder, or from contents sent along with a job."""

    def __init__(self, source: Path | Mapping[str, bytes | str]) -> None:
        """Among sent contents, a string is the reason why that file could not be read."""
        self._source = source
        self.hashes: dict[str, str] = {}  # of each file read so far

    def read(self, name: str) -> bytes:
        name = name.replace("\\", "/")
        if isinstance(self._source, Path):
            data: bytes | str = read_file(self._source / name)
        else:
            data = self._source.get(name, "no such file")
        if isinstance(data, str):
            raise InputError(data)
        self.hashes[name] = hashlib.sha256(data).hexdigest()
        if not data:
            raise InputError("the file is empty")
        return data


def read_file(path: Path) -> bytes:
    try:
        if not path.exists():
            beside = [other.name for other in path.parent.iterdir()] if path.parent.is_dir() else []
            hint = nearest(path.name, beside)
            raise InputError(f"no such file; {hint if hint.endswith('?') else 'paths are relative to the definition'}")
        if not path.is_file():
            raise InputError("this is not a file")
        if path.stat().st_size > size_limits.FILE_BYTES:
            raise InputError(f"the file is larger than the limit of {size_limits.FILE_BYTES // 10**6:,} MB")
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"cannot read the file: {error.strerror}") from None
    except ValueError as error:  # our own refusals, and a name that no file can have
        raise InputError(str(error)) from None


def suffix_of(name: str) -> str:
    """In lower case, and without any .gz."""
    return Path(name.lower().removesuffix(".gz")).suffix


def stem_of(name: str) -> str:
    return Path(name[:-3] if name.lower().endswith(".gz") else name).stem
