"""A table as people keep it: among titles, notes and other tables, in any of the files that spreadsheets save."""

import csv
import io
from dataclasses import dataclass, field
from xml.sax.saxutils import escape
from zipfile import ZipFile

MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


@dataclass
class Case:
    name: str
    data: bytes
    truths: list  # what the file may rightly be read as; none if it is spoilt, and must be refused
    answers: dict = field(default_factory=dict)  # what its author would put in a key, if asked
    keys: dict = field(default_factory=dict)  # what the definition says from the start
    kind: str = ""


def transposed(rows):
    width = max(map(len, rows))
    return [[row[column] if column < len(row) else "" for row in rows] for column in range(width)]


def beside(left, right, down=0):
    """With one empty column between."""
    width, right = max(map(len, left)) + 1, [[]] * down + right
    rows = [list(row) for row in left] + [[] for _ in range(len(right) - len(left))]
    return [
        row + [""] * (width - len(row)) + right[i] if i < len(right) and right[i] else row for i, row in enumerate(rows)
    ]


def surrounded(random, rows, titles, notes, tables, may_be_beside=True):
    """With some of the titles above, the notes below, and the other tables on any side."""
    for table in random.sample(tables, random.choice([0, 0, 1, 1, 2])):
        where = random.choice(["above", "below", "right", "left"] if may_be_beside else ["above", "below"])
        gap = [[]] * random.choice([1, 1, 2])
        if where in ("above", "below"):
            rows = table + gap + rows if where == "above" else rows + gap + table
        else:
            rows = (
                beside(rows, table, random.randrange(3))
                if where == "right"
                else beside(table, rows, random.randrange(2))
            )
    above = [[title] for title in titles] + [[]] * random.randrange(2)
    return above + rows + [[]] * random.randrange(2) + [[note] for note in notes]


def some(random, texts):
    return random.sample(texts, random.choice([0, 1, 1, 2]))


def saved(random, rows, form, other_sheets=(), sheet="Sheet1"):
    """The file's name and contents."""
    if form != "spaces":
        margin = random.choice([0, 0, 0, 1, 2])
        rows = [[]] * random.choice([0, 0, 1]) + [[""] * margin + row if row else [] for row in rows]
    if form == "xlsx":
        sheets = [(sheet, rows), *other_sheets]
        random.shuffle(sheets)
        return "t.xlsx", xlsx(dict(sheets))
    comma = form == ";" or (form == "\t" and random.random() < 0.2)
    rows = [[_written(cell, comma) for cell in row] for row in rows]
    if form == "spaces":
        width = 2 + max(len(cell) for row in rows if len(row) > 1 for cell in row)
        return "t.txt", "\n".join(
            "".join(c.rjust(width) for c in r) if len(r) > 1 else "".join(r) for r in rows
        ).encode()
    if random.random() < 0.6:
        rows = [row + [""] * (max(map(len, rows)) - len(row)) for row in rows]
    file = io.StringIO()
    csv.writer(file, delimiter=form).writerows(rows)
    return "t.csv", file.getvalue().encode(random.choice(["utf-8", "utf-8", "utf-8-sig", "utf-16"]))


def _written(cell, comma):
    return cell if isinstance(cell, str) else f"{cell:.10g}".replace(".", "," if comma else ".")


def xlsx(sheets):
    """The least that is a workbook. A text that starts with # is an error, and one with = an uncalculated formula."""

    def cell(value):
        if not isinstance(value, str):
            return f"<c><v>{value:.12g}</v></c>"
        if value.startswith("="):
            return f"<c><f>{value[1:]}</f><v/></c>"
        if value.startswith("#") and len(value) > 3:
            return f'<c t="e"><v>{value}</v></c>'
        return f'<c t="inlineStr"><is><t>{escape(value)}</t></is></c>' if value else "<c/>"

    file = io.BytesIO()
    with ZipFile(file, "w") as book:
        names = "".join(f'<sheet name="{name}" sheetId="{n}" r:id="r{n}"/>' for n, name in enumerate(sheets, 1))
        links = "".join(
            f'<Relationship Id="r{n}" Type="{LINKS}/worksheet" Target="worksheets/sheet{n}.xml"/>'
            for n in range(1, len(sheets) + 1)
        )
        book.writestr(
            "_rels/.rels",
            f'<Relationships><Relationship Id="r" Type="{LINKS}/officeDocument" Target="xl/workbook.xml"/></Relationships>',
        )
        book.writestr(
            "xl/workbook.xml", f'<workbook xmlns="{MAIN}" xmlns:r="{LINKS}"><sheets>{names}</sheets></workbook>'
        )
        book.writestr("xl/_rels/workbook.xml.rels", f"<Relationships>{links}</Relationships>")
        for n, rows in enumerate(sheets.values(), 1):
            body = "".join(f'<row r="{line}">{"".join(map(cell, row))}</row>' for line, row in enumerate(rows, 1))
            book.writestr(
                f"xl/worksheets/sheet{n}.xml", f'<worksheet xmlns="{MAIN}"><sheetData>{body}</sheetData></worksheet>'
            )
    return file.getvalue()


def spoil(random, rows, places, form):
    """Put an error, or a slip that is no number, in one of the places (row, column)."""
    row, column = random.choice(places)
    rows[row][column] = random.choice(["#REF!", "#DIV/0!", "#N/A", "1.2.3", "l.5", *["=A1*2"] * (form == "xlsx")])
