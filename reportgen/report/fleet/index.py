"""The index page of a run. Every figure is worded here, in the run's units, and the template only places it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from reportgen.report.digits import down, printable, up
from reportgen.report.fleet.digest import Digest
from reportgen.report.fleet.summary import HullSummary, Summary
from reportgen.report.inlining import standing_alone
from reportgen.report.options import Look
from reportgen.report.printing import Printer
from reportgen.report.tables.markup import subscripted
from reportgen.report.templating import fill
from reportgen.units import LENGTH, MASS, UnitSystem

_LOADING_TABLE, _LIMITS = "/tables/loading_table.csv", "/tables/limits.csv"
_LINK_TITLES = {
    "results.json": "JSON",
    ".xlsx": "Workbook",
    _LOADING_TABLE: "Loading table (CSV)",
    _LIMITS: "Limits (CSV)",
    "-variant.toml": "Definition",
    "-answers-table.pdf": "Table of answers",
    "-answers-table.html": "Table of answers (HTML)",
    "-answers-table.csv": "Table of answers (CSV)",
}


@dataclass(frozen=True)
class Link:
    title: str
    path: str


@dataclass(frozen=True)
class Figure:
    """A cell of a column that sorts by number."""

    value: float | None = None
    text: str = ""
    under: str = ""


@dataclass(frozen=True)
class Check:
    """One kind of thing that a hull is judged on."""

    text: str
    passed: bool


@dataclass(frozen=True)
class Line:
    hull: HullSummary
    verdict: str
    rank: int  # of the verdict, worst first
    figures: Sequence[tuple[str, Figure]]  # each with its column's heading
    checks: Sequence[Check]
    links: Sequence[Link]


def index_html(summary: Summary, look: Look) -> bytes:
    system = look.units or summary.units
    headings = _headings(system)
    context = {
        "summary": summary,
        "headings": headings,
        "lines": [_line(hull, headings, system) for hull in summary.failures_first],
        "unbuilt": sum(hull.status == "failed" and not hull.is_waiting for hull in summary.hulls),
        "waiting": sum(hull.is_waiting for hull in summary.hulls),
        "failing": sum(hull.fails for hull in summary.hulls),
        "changed": sum(hull.status == "built" and hull.has_news for hull in summary.hulls) + len(summary.changes),
        "links_to": links_to,
        "subscripted": lambda text: subscripted(printable(text)),
    }
    return standing_alone(fill("index.html", look, context, Printer(system)).html)


def links_to(files: Sequence[str]) -> list[Link]:
    """To the reports among the files, and to one table: that to load by, if there is one."""
    links, has_loading_table = [], any(path.endswith(_LOADING_TABLE) for path in files)
    for path in (path for path in files if not (has_loading_table and path.endswith(_LIMITS))):
        stem, _, suffix = path.rpartition(".")
        if title := next((title for ending, title in _LINK_TITLES.items() if path.endswith(ending)), None):
            links.append(Link(title, path))
        elif suffix in ("pdf", "html") or path.endswith("-study.csv"):
            links.append(Link(stem.rpartition("-")[2].capitalize() + f" ({suffix.upper()})" * (suffix != "pdf"), path))
    return links


def _headings(system: UnitSystem) -> list[str]:
    titles = ("Length", "Breadth", "Draft", "Displacement", "Limiting Z_G", "Z_G for G at M", "Least margin")
    return [f"{title}, {(MASS if title == 'Displacement' else LENGTH).unit(system)}" for title in titles]


def _line(hull: HullSummary, headings: Sequence[str], system: UnitSystem) -> Line:
    if now := hull.current:
        rank, verdict = {False: (1, "FAIL"), True: (2, "✓ Pass"), None: (3, "no conditions")}[now.passed]
    else:
        rank, verdict = 0, "UNFINISHED" if hull.is_waiting else "OUT OF DATE" if hull.out_of_date else "NOT BUILT"
    figures = _figures(now, system) if now else [Figure()] * len(headings)
    checks = list(_checks(now)) if now else []
    # Intact stability alone is what the verdict says already.
    checks = [] if [check.text for check in checks] == ["Intact"] else checks
    # Nobody loads a ship by a limit that no rules have set.
    files = [path for path in hull.files if not path.endswith(_LOADING_TABLE) or (now and now.limit_kind == "rules")]
    return Line(hull, verdict, rank, list(zip(headings, figures, strict=True)), checks, links_to(files))


def _figures(hull: Digest, system: UnitSystem) -> list[Figure]:
    printer = Printer(system, hull.decimals, hull.length is None)
    size, mass = hull.decimals - 1, printer.number(hull.displacement, MASS)

    def limit(value: float | None, under: str = "") -> Figure:
        return Figure(value, printer.number(value, LENGTH, "down", signed=True), under)

    kind = "G at M; no rules" if hull.limit_kind == "metacentre" else "by the rules"
    return [
        Figure(hull.length, "section" if hull.length is None else printer.number(hull.length, LENGTH, places=size)),
        Figure(hull.breadth, printer.number(hull.breadth, LENGTH, places=size)),
        Figure(hull.draft, printer.number(hull.draft, LENGTH)),
        Figure(hull.displacement, mass, f"per {LENGTH.unit(system)}" * (hull.length is None)),
        limit(hull.limiting_zg, "no G passes" if hull.limiting_zg is None else kind),
        limit(hull.zg_metacentre),
        limit(hull.least_margin),
    ]


def _checks(hull: Digest) -> Iterator[Check]:
    if (passed := hull.passes("intact")) is not None:
        yield Check("Intact", passed)
    if (passed := hull.passes("damage")) is not None:
        yield Check("Damage", passed)
    if (passed := hull.passes("strength")) is not None and hull.strength_share is not None:
        yield Check(f"Strength, {up(100 * hull.strength_share, 1)}% of the limit", passed)
    if index := hull.subdivision:
        indexes = f"A {down(index.attained, 4)} against R {up(index.required, 4)}"
        yield Check(f"Subdivision, {indexes}", index.passed)
        if index.passed and not hull.passes("subdivision"):
            yield Check("Conditions within the limit of subdivision", False)
