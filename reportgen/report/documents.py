"""Every file that is written for one hull."""

from dataclasses import dataclass, replace
from types import SimpleNamespace

from reportgen.analysis.results import Results
from reportgen.hull.hull import Hull, TitleBlock
from reportgen.messages import InputError, Note, warning
from reportgen.report.exports import sheets_of, to_json
from reportgen.report.inlining import data_address, standing_alone
from reportgen.report.names import criterion_tags, governing_labels
from reportgen.report.options import Look, Options
from reportgen.report.outline import Figures, chapter_modules, documents_for, parts_of
from reportgen.report.pdf import Pdf, to_pdf
from reportgen.report.printing import printer_of
from reportgen.report.sheets import to_csv, to_workbook
from reportgen.report.tables.markup import subscripted
from reportgen.report.templating import Page, fill

_FIGURE_NAMES = {"hull": "hull_views", "table": "tables", "condition": "conditions", "section": "sections"}
_WHY_NOT = {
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

    def lay_out() -> tuple[dict[str, Page], dict[str, Pdf]]:
        pages = {report: page_of(report, results, hull.title_block, look) for report in names}
        return pages, {report: to_pdf(page, look.overrides) for report, page in pages.items() if "pdf" in formats}

    pages, pdfs = lay_out()
    if missing := sorted({letter for pdf in pdfs.values() for letter in pdf.missing_glyphs}):
        results = replace(results, notes=(*results.notes, _unprintable(missing)))
        pages, pdfs = lay_out()
    files = {f"{stem}-{report}.pdf": pdf.data for report, pdf in pdfs.items()}
    if "html" in formats:
        files |= {
            f"{stem}-{report}.html": standing_alone(page.for_browser, page.figures) for report, page in pages.items()
        }
    sheets = sheets_of(results) if {"xlsx", "csv"} & set(formats) else []
    if "xlsx" in formats:
        files[f"{stem}.xlsx"] = to_workbook(results.name, sheets)
    if "json" in formats:
        files["results.json"] = to_json(results)
    if "csv" in formats:
        files |= {f"tables/{sheet.name}.csv": to_csv(sheet) for sheet in sheets}
    return Documents(files, results, tuple(dict.fromkeys(text for pdf in pdfs.values() for text in pdf.complaints)))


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
    logo, parts, draw = title_block.logo, parts_of(results), Figures(_FIGURE_NAMES)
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
        "draw": draw,
        "typeset": lambda *given, **named: draw.equations.equation(*given, **named),
    }
    return fill(f"{name}.html", look, context, printer_of(results))
