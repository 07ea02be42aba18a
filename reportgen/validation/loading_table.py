"""The loading table, read between its rows and between its trims."""

from collections.abc import Iterator

import numpy as np

from reportgen.validation.cases import Case, Trial, run

_LENGTH, _BREADTH = 50, 10


def loading_table_cases() -> Iterator[Case]:
    """With no criteria the limit is KM. For a box it is convex in draft, and least at level trim."""
    box = f'geometry = {{ shape = "box", length = {_LENGTH}, breadth = {_BREADTH}, depth = 8 }}'
    table = run(f"draft = 3\ncriteria = []\n{box}\ntables = {{ drafts = [1.5, 5], trims = [-2, 1] }}").loading_table
    drafts = np.linspace(1.5, 5, 3501)
    read = np.interp(drafts, [row.draft for row in table], np.array([row.kg for row in table], float))
    over = read - (drafts / 2 + _BREADTH**2 / (12 * drafts))
    trials = (
        Trial("Most by which a reading is above T/2 + B²/12T", "m", 0, max(float(over.max()), 0), 1e-3),
        Trial("Most by which a reading is below it", "m", 0, max(float(-over.min()), 0), 1e-2),
    )
    yield Case(
        "Loading table of a box, 50 × 10 × 8 m",
        "KM of a level box, at every millimetre of draft. Only two drafts are asked for, and level trim is not.",
        trials,
    )
