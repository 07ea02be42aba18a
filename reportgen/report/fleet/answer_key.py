"""One worksheet's line in the teacher's table of answers."""

from reportgen.analysis.results import Results
from reportgen.report.chapters.worksheet import printed_sheet
from reportgen.report.fleet.digest import Answer

_LABELS = {
    "draft": "Draft",
    "kb": "KB",
    "bm": "BM",
    "zg_metacentre": "Limiting Z_G",
    "gm": "GM",
    "verdict": "Upright",
    "buoyancy_lever": "Lever about O",
    "gz": "GZ",
}


def answers_of(results: Results) -> tuple[Answer, ...]:
    """In the order of the problems: what a student should find. Where that is not exact, the CSV file has both."""
    if not results.worksheet:
        return ()
    sheet, places = printed_sheet(results), results.particulars.decimals
    expected = sheet.by_hand.answers if sheet.givens.offsets else sheet.exact

    def answer(label: str, name: str, value: float | str, is_printed: bool) -> Answer:
        return Answer(label, value, "" if name == "verdict" else "m", places, name == "zg_metacentre", is_printed)

    answers = [answer(label, name, getattr(expected, name), True) for name, label in _LABELS.items()]
    if sheet.givens.offsets:
        answers += [
            answer(f"{label}, exact", name, getattr(sheet.exact, name), False) for name, label in _LABELS.items()
        ]
    return tuple(answers)
