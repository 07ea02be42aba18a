"""Every file that is written for one hull."""

from dataclasses import dataclass, replace
from importlib import import_module
from types import SimpleNamespace

from reportgen.analysis.results import Results
from reportgen.cores import ahead
from reportgen.hull.hull import Hull, TitleBlock
from reportgen.messages import InputError, Note, warning
from reportgen.report.exports import sheets_of, to_json
from reportgen.report.inlining import data_address, standing_alone
from reportgen.report.names import criterion_tags, governing_labels
from reportgen.report.options import Look, Options
from reportgen.report.outline import Figures, chapter_modules, documents_for, parts_of
from reportgen.report.pdf import Pdf, renderer, to_pdf
from reportgen.report.printing import printer_of
from reportgen.report.released.copies import FIGURE_NAMES, old_copies
from reportgen.report.released.supplement import Supplement, in_metric, in_printed_order, supplement_of, with_warning
from reportgen.report.sheets import to_csv, to_workbook
from reportgen.report.tables.markup import subscripted
from reportgen.report.templating import Page, compile_built_in, fill
from reportgen.units import UnitSystem

_IN_EVERY_BOOKLET = ("conditions", "hull_views", "limits", "tables")  # modules of figures
_WHY_NOT = {
    "worksheet": "draft: the design waterline does not cut the body, so there is no worksheet; change the draft",
    "handout": "draft: there is no freeboard at the design draft, so there is no handout; reduce the draft",
    "damage": "reports: a damage report needs a [damage] or a [subdivision] table; add one, or ask for the booklet",
}


@dataclass(frozen=True)
class Documents:
    files: dict[str, bytes]  # by their names in the hull's folder
    results: Results  # with any notes that laying out the pages gave rise to
    complaints: tuple[str, ...]


def documents_of(hull: Hull, results: Results, stem: str, options: Options) -> Documents:
    formats, look = options.formats, options.look
    results = replace(results, printed_units=look.units or results.printed_units)
    names = _document_names(options.reports or hull.reports, results) if {"pdf", "html"} & set(formats) else []
    sheets_units, old = results.printed_units, old_copies(look.overrides)
    if sheets_units == "us" and (metric := [file for name in names for file in old.metric_in(name)]):
        results = in_metric(results, metric)
    if "booklet" in names:
        results = with_warning(results, supplement_of(results, old))

    def filled() -> dict[str, Page]:
        return {report: page_of(report, results, hull.title_block, look) for report in names}

    def laid_out() -> dict[str, Pdf]:
        return {report: to_pdf(page, look.overrides) for report, page in pages.items() if "pdf" in formats}

    def data_files() -> dict[str, bytes]:
        return _data_files(results, sheets_units, stem, formats)

    with ahead(data_files) as exported:
        pages, data = filled(), exported()
    pdfs = laid_out()
    if missing := sorted({letter for pdf in pdfs.values() for letter in pdf.missing_glyphs}):
        results = replace(results, notes=(*results.notes, _unprintable(missing)))
        pages, data = filled(), data_files()
        pdfs = laid_out()
    files = {f"{stem}-{report}.pdf": pdf.data for report, pdf in pdfs.items()}
    if "html" in formats:
        files |= {
            f"{stem}-{report}.html": standing_alone(page.for_browser, page.figures) for report, page in pages.items()
        }
    complaints = dict.fromkeys(text for pdf in pdfs.values() for text in pdf.complaints)
    return Documents(files | data, results, tuple(complaints))


def get_ready_for_pages() -> None:
    """Load the libraries and templates of a booklet's PDF now, and not as they are needed."""
    renderer()
    chapter_modules()
    for name in (*(f"figures.{name}" for name in _IN_EVERY_BOOKLET), "layout.bound", "layout.margins"):
        import_module(f"reportgen.report.{name}")
    compile_built_in(("base.", "macros.", "booklet", "released/macros."))


def _data_files(results: Results, sheets_units: UnitSystem, stem: str, formats: tuple[str, ...]) -> dict[str, bytes]:
    """Those for other programs."""
    files = {}
    sheets = sheets_of(replace(results, printed_units=sheets_units)) if {"xlsx", "csv"} & set(formats) else []
    if "xlsx" in formats:
        files[f"{stem}.xlsx"] = to_workbook(results.name, sheets)
    if "json" in formats:
        files["results.json"] = to_json(results)
    if "csv" in formats:
        files |= {f"tables/{sheet.name}.csv": to_csv(sheet) for sheet in sheets}
    return files


def _document_names(reports: tuple[str, ...], results: Results) -> list[str]:
    """A report that this hull cannot have is left out, so long as there is another."""
    names = [document.name for report in reports for document in documents_for(report, results)]
    if not names:
        raise InputError(_WHY_NOT.get(reports[0], f"reports: this hull has nothing for a {reports[0]} report"))
    return names


def _unprintable(letters: list[str]) -> Note:
    codes = ", ".join(f"U+{ord(letter):04X}" for letter in letters[:12]) + " and more" * (len(letters) > 12)
    return warning(f"No installed font has a glyph for {codes}, so the PDF shows a box. Install a font that has.")


def page_of(name: str, results: Results, title_block: TitleBlock, look: Look) -> Page:
    """The template `<name>.html`, filled in."""
    supplement = supplement_of(results, old_copies(look.overrides)) if name == "booklet" else Supplement()
    results = _with_notes_as_printed(results)
    logo, parts = title_block.logo, in_printed_order(parts_of(results), supplement)
    draw = Figures(FIGURE_NAMES, results.printed_units, any(file.endswith(".html") for file, _ in look.overrides))
    titles = {part.id: subscripted(part.title) for part in parts if part.title}
    context = {
        "results": results,
        "ship": results.particulars,
        "design": results.design,
        "title_block": title_block,
        "logo": logo and data_address(logo, "image/png" if logo.startswith(b"\x89PNG") else "image/jpeg"),
        "date": title_block.date or look.date,
        "governing": governing_labels(results),
        "tags": criterion_tags(results),
        "chapters": SimpleNamespace(**chapter_modules()),
        "parts": lambda place: [part for part in parts if part.place == place],
        "contents_of": lambda place: [(one.id, titles[one.id]) for one in parts if one.place == place and one.title],
        "titles": titles,
        "ZG": subscripted("Z_G"),
        "supplement": supplement,
        "draw": draw,
        "typeset": lambda *given, **named: draw.equations.equation(*given, **named),  # type: ignore[operator]
    }
    return fill(f"{name}.html", look, context, printer_of(results), "released/supplement.html" if supplement else "")


def _with_notes_as_printed(results: Results) -> Results:
    """Each once, in the report's units, with those that can make the result unsafe first."""
    printer = printer_of(results)

    def printed(notes: tuple[Note, ...]) -> tuple[Note, ...]:
        ordered = sorted(dict.fromkeys(notes), key=lambda note: not note.unsafe)
        return tuple(replace(note, text=printer.text(note.text)) for note in ordered)

    particulars = replace(results.particulars, geometry=printer.text(results.particulars.geometry))
    return replace(
        results,
        notes=printed(results.notes),
        notes_on_criteria=printed(results.notes_on_criteria),
        particulars=particulars,
    )
