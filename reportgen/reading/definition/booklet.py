"""The lightship, draft marks, inclining test, strength limits and own pages of a definition."""

from reportgen.hull.hull import Hull
from reportgen.messages import Note
from reportgen.reading.definition.assembly import Assembly
from reportgen.reading.definition.keys import top_level
from reportgen.reading.files import Files


def with_booklet(
    hull: Hull, definition: top_level.Definition, whole: Assembly, files: Files, notes: list[Note]
) -> Hull:
    return hull
