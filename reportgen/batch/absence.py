"""Hulls that earlier runs built into the output folder, and that this run does not have."""

import os
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from reportgen.batch.discovery import Source
from reportgen.batch.origins import Origin, Origins, absolute, is_under
from reportgen.batch.records import read_record
from reportgen.messages import counted, listed
from reportgen.report.fleet.summary import Change, LeftOut


@dataclass(frozen=True)
class Absent:
    departures: tuple[Change, ...]  # hulls that have left the input
    left_out: tuple[LeftOut, ...]  # hulls that are still there, and were not looked at
    origins: dict[str, Origin]  # of those left out, by id

    @property
    def notices(self) -> tuple[str, ...]:
        if not self.left_out:
            return ()
        count, ids = counted(len(self.left_out), "hull"), listed([f"'{one.id}'" for one in self.left_out])
        return (f"This run leaves out {count} of the output folder, whose reports were not checked: {ids}",)


def absent_from(sources: Sequence[Source], inputs: Sequence[Path], output: Path, origins: Origins) -> Absent:
    ids, refused = {source.id for source in sources}, {absolute(one.path) for one in sources if one.problem}
    departures, left_out, kept = [], [], {}
    for id, origin in sorted(origins.hulls.items()):
        if id in ids:
            continue
        record = read_record(output / id)
        name = record.digest.name if record else id
        # The members of a family that is refused tonight have not left it.
        if origin.path in refused or (_may_exist(origin.path) and not is_under(origin.path, inputs)):
            kept[id] = Origin(origin.path) if origin.path in refused else origin
            if record:
                left_out.append(LeftOut(id, name, tuple(f"{id}/{file}" for file in record.files)))
        else:
            text = f"The hull '{id}'" + f" ({name})" * (name != id) + " has left the input since the last run"
            departures.append(Change("hull", id, text + "; its folder is kept, and no longer updated" * bool(record)))
    return Absent(tuple(departures), tuple(left_out), kept)


def _may_exist(path: Path) -> bool:
    """Behind a broken link, nobody can tell."""
    return os.path.lexists(path) or any(above.is_symlink() and not os.path.exists(above) for above in path.parents)  # noqa: PTH110
