import numpy as np
import pytest

from reportgen.analysis.limits.results import LoadingRow
from reportgen.report.printing import Printer
from reportgen.report.tables.safe_reading import as_printed


def row(draft, kg, lower=None):
    return LoadingRow(draft, kg, kg and kg - draft, lower, None, None)


def read(rows, key, drafts):
    return np.interp(drafts, [one.draft for one in rows], [getattr(one, key) for one in rows])


@pytest.mark.parametrize(("typed_in", "printed_in", "unit"), [(1, "us", 0.3048), (0.3048, "metric", 1)])
@pytest.mark.parametrize("seed", range(8))
def test_rows_with_jumps_moved_to_printed_drafts_allow_nothing_new(seed, typed_in, printed_in, unit):
    random = np.random.default_rng(seed)
    drafts = (2 + np.cumsum(random.choice([0.001, 0.002, 0.01, 0.25], 12))) * typed_in
    rows = [row(draft, random.uniform(3, 5), random.uniform(0, 1)) for draft in drafts]
    printed = as_printed(rows, Printer(printed_in))
    digits = np.array([one.draft for one in printed]) / unit * 1000
    assert digits == pytest.approx(digits.round(), abs=1e-6)
    assert drafts[0] - 1e-9 <= printed[0].draft < printed[-1].draft <= drafts[-1] + 1e-9
    places = np.clip([*drafts, *(one.draft for one in printed)], printed[0].draft, printed[-1].draft)
    assert (read(printed, "kg", places) <= read(rows, "kg", places) + 1e-9).all()
    assert (read(printed, "kg_lower", places) >= read(rows, "kg_lower", places) - 1e-9).all()


def test_a_smooth_table_gives_away_next_to_nothing_and_a_round_one_nothing():
    rows = [row(draft, 8 / draft) for draft in (2, 2.25, 2.5, 3)]
    assert as_printed(rows, Printer()) == tuple(rows)
    assert read(as_printed(rows, Printer("us")), "kg", [2.1, 2.25, 2.9]) == pytest.approx(
        read(rows, "kg", [2.1, 2.25, 2.9]), abs=3e-4
    )


def test_a_stretch_where_no_g_passes_never_shrinks():
    printed = as_printed(
        [row(1, 4), row(2, 4), row(2.01, None), row(2.5, None), row(2.51, 3), row(3, 3)], Printer("us")
    )
    assert [one.kg is None for one in printed] == [False, False, True, True, False, False]
    assert printed[1].draft <= 2
    assert printed[4].draft >= 2.51
