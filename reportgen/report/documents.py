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
from reportgen.report.pdf import Pdf, to_pdf
from reportgen.report.sheets import to_csv, to_workbook
from reportgen.report.templating import Page, fill


@dataclass(frozen=True)
class Documents:
    files: dict[str, bytes]  # by their names in the hull's folder
    results: Results  # with any notes that laying out the pages gave rise to
    complaints: tuple[str, ...]


def documents_of(hull: Hull, results: Results, stem: str, options: Options) -> Documents:
    formats, look = options.formats, options.look
    reports = _possible(options.reports or hull.reports, results) if {"pdf", "html"} & set(formats) else []

    def lay_out() -> tuple[dict[str, Page], dict[str, Pdf]]:
        pages = {report: page_of(report, results, hull.title_block, look) for report in reports}
        return pages, {report: to_pdf(page, look.overrides) for report, page in pages.items() if "pdf" in formats}

    pages, pdfs = lay_out()
    if missing := sorted({letter for pdf in pdfs.values() for letter in pdf.missing_glyphs}):
        results = replace(results, notes=(*results.notes, _unprintable(missing)))
        pages, pdfs = lay_out()
    files = {f"{stem}-{report}.pdf": pdf.data for report, pdf in pdfs.items()}
    if "html" in formats:
        files |= {f"{stem}-{report}.html": standing_alone(page.html, page.figures) for report, page in pages.items()}
    if "xlsx" in formats:
        files[f"{stem}.xlsx"] = to_workbook(results.name, sheets_of(results))
    if "json" in formats:
        files["results.json"] = to_json(results)
    if "csv" in formats:
        files |= {f"tables/{sheet.name}.csv": to_csv(sheet) for sheet in sheets_of(results)}
    return Documents(files, results, tuple(dict.fromkeys(text for pdf in pdfs.values() for text in pdf.complaints)))


def _possible(reports: tuple[str, ...], results: Results) -> list[str]:
    """A warning in the results already says why a handout is left out."""
    possible = [report for report in reports if report != "handout" or results.metacentric]
    if not possible:
        raise InputError("draft: there is no freeboard at the design draft, so there is no handout; reduce the draft")
    return possible


def _unprintable(letters: list[str]) -> Note:
    codes = ", ".join(f"U+{ord(letter):04X}" for letter in letters[:12]) + " and more" * (len(letters) > 12)
    return warning(f"No installed font has a glyph for {codes}, so the PDF shows a box. Install a font that has.")


def page_of(report: str, results: Results, title_block: TitleBlock, look: Look) -> Page:
    # matplotlib is loaded only where there is something to draw.
    from reportgen.report.figures import conditions, equations, hull_views, sections, tables, theory

    logo = title_block.logo
    context = {
        "results": results,
        "title_block": title_block,
        "logo": logo and data_address(logo, "image/png" if logo.startswith(b"\x89PNG") else "image/jpeg"),
        "date": title_block.date or look.date,
        "governing": governing_labels(results),
        "tags": criterion_tags(results),
        "draw": SimpleNamespace(hull=hull_views, table=tables, condition=conditions, section=sections, theory=theory),
        "typeset": equations.equation,
    }
    return fill(f"{report}.html", look, context)
