"""The heights of G that meet the intact criteria, at many drafts and trims at once.

A curve is solved for one KG and carried over to others, to first order. Wherever an answer lies too far from an
exact curve, another is solved there, and the search is made again.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from reportgen.analysis.hydrostatics.upright import Upright, loading_at
from reportgen.analysis.limits.kg_scan import Passing, scan
from reportgen.analysis.stability.righting_curve import CarriedCurves, RightingCurve, each_with_angles
from reportgen.analysis.stability.rule_geometry import RuleGeometry, ship_rows, ships_of
from reportgen.arrays import Floats, Ints, Mask
from reportgen.criteria.judging import EQUALITY, judge
from reportgen.physics.heeling import curves_from, righting_curves

_CARRIED_TRIM = 5e-4  # radians: a curve is solved anew where carrying it over would turn it by more than this
_MOST_ROUNDS = 6
_TRIALS_TOGETHER = 800  # small enough for the processor's cache
_RECHECK = np.array([0, 1e-8, 1e-7, 1e-6, 1e-5, 1e-4])  # m below the answer
_FAR = 1e6  # m: the margin of a test that cannot fail


@dataclass(frozen=True, eq=False)
class Answer:
    ranges: tuple[Passing, ...]  # lowest first; the tests are the criteria, then stability in pitch, then dry openings
    by_criterion: Floats  # the highest KG that meets each, in m; exact only if that was asked for
    is_unbounded: Mask  # for each criterion: it is still met at the top of the scan
    curve: RightingCurve  # with G at or near the limit


def first_curves(geometry: RuleGeometry, states: Sequence[Upright], start: Floats | None = None) -> list[RightingCurve]:
    """Each for a G near where limits usually lie. `start` is as for `righting_curves`."""
    kg = [float(min(state.buoyancy[2] + 0.7 * (state.row.bmt or 0), 1.2 * state.row.draft)) for state in states]
    hull = geometry.hull
    curves = righting_curves(hull.body, loading_at(states, kg), start=start, true_slope=hull.needs_true_slope)
    return each_with_angles(geometry, states, kg, curves)


def search(geometry: RuleGeometry, states: Sequence[Upright], thorough: bool, start: Floats | None) -> list[Answer]:
    """For states that can heel. `start` is as for `righting_curves`.

    A thorough search also places each criterion's own limit, and the limit that it returns has passed every
    criterion on a curve solved for that very KG.
    """
    first = first_curves(geometry, states, start)
    exact = {row: [curve] for row, curve in enumerate(first) if curve.openings["weathertight"].angle.min() > 0}
    nothing = np.full(sum(len(rule_set.criteria) for rule_set in geometry.hull.rule_sets), np.nan)
    answers = [Answer((), nothing, nothing > 0, curve) for curve in first]
    for round_number in range(_MOST_ROUNDS):
        if not exact:
            break
        rows = list(exact)
        found = dict(
            zip(
                rows,
                _Trials(geometry, [states[row] for row in rows], list(exact.values())).answers(thorough),
                strict=True,
            )
        )
        far = {row: _far_from_exact(found[row], exact[row], thorough) if round_number < 3 else [] for row in rows}
        to_check = [row for row in rows if thorough and not far[row] and found[row].ranges]
        wanted = [(row, kg) for row in rows for kg in far[row]] + [
            (row, found[row].ranges[-1].high) for row in to_check
        ]
        solved = _solved(
            geometry, [states[row] for row, _ in wanted], [kg for _, kg in wanted], [exact[row] for row, _ in wanted]
        )
        for (row, _), curve in zip(wanted, solved, strict=True):
            exact[row].append(curve)
        checked = _rechecked(
            geometry, [states[row] for row in to_check], [replace(found[row], curve=exact[row][-1]) for row in to_check]
        )
        settled = {row: found[row] for row in rows if not far[row] and row not in to_check}
        settled |= {row: answer for row, answer in zip(to_check, checked, strict=True) if answer}
        for row, answer in settled.items():
            answers[row] = answer
            del exact[row]
    return answers


class _Trials:
    """Some upright states with their exact curves, on which any KG can be tried."""

    def __init__(
        self, geometry: RuleGeometry, states: Sequence[Upright], exact: Sequence[Sequence[RightingCurve]]
    ) -> None:
        self.geometry, self.exact, self.ship = geometry, exact, ships_of(geometry, states)
        self.km = np.array([state.row.kmt for state in states])
        self.kml = np.array([min(state.row.kml or _FAR, _FAR) for state in states])
        self.curves = CarriedCurves([curve for own in exact for curve in own])
        self.sides = 1 if geometry.is_symmetric and self.curves.are_balanced else 2
        counts = np.array([len(own) for own in exact])
        self.first = np.cumsum(counts) - counts
        self.solved_kg = np.array([[*(one.kg for one in own), *[np.inf] * (counts.max() - len(own))] for own in exact])

    def margins(self, state: Ints, kg: Floats) -> tuple[Floats, Mask]:
        """A `kg_scan.Judge`, for the tests of `Answer.ranges`."""
        starts = range(0, len(kg), _TRIALS_TOGETHER)
        parts = [self._margins(state[i : i + _TRIALS_TOGETHER], kg[i : i + _TRIALS_TOGETHER]) for i in starts]
        return np.hstack([margin for margin, _ in parts]), np.hstack([counts for _, counts in parts])

    def answers(self, each_test: bool) -> list[Answer]:
        hull = self.geometry.hull
        (_, _, bottom), (_, _, top) = hull.bounds
        ceiling = np.maximum(self.km, top) + 2 * hull.body.half_extent[1:].max()
        in_hull, share = np.linspace(bottom, top, 17), np.linspace(0, 1, 17)[1:]
        above = top + np.outer(ceiling - top, (share + 2 * share**2) / 3)
        kg = np.sort(np.column_stack([np.tile(in_hull, (len(above), 1)), above, self.km - 1e-6]), axis=1)
        found = scan(self.margins, np.repeat(np.arange(len(kg)), kg.shape[1]), kg.ravel(), each_test)
        own = [found.of(state) for state in range(len(kg))]
        return [
            Answer(one.ranges(), one.highest_by_test()[:-2], one.meets[:-2, -1], curves[0])
            for one, curves in zip(own, self.exact, strict=True)
        ]

    def _margins(self, state: Ints, kg: Floats) -> tuple[Floats, Mask]:
        which = self.first[state] + np.abs(self.solved_kg[state] - kg[:, None]).argmin(axis=1)
        sides = self.curves.both_sides(
            ship_rows(self.ship, np.tile(state, self.sides)), self.km[state], which, kg, self.sides
        )
        verdicts = judge(self.geometry.hull.rule_sets, sides, side_count=self.sides)
        dry = (
            sides.is_dry_at_rest.reshape(self.sides, -1).all(axis=0)
            if len(self.geometry.openings)
            else np.ones(len(kg), bool)
        )
        # Above its pitching metacentre, the hull would not stay as it lies.
        margin = np.vstack([verdicts.margin, self.kml[state] - kg, np.where(dry, _FAR, -np.inf)])
        return margin, np.vstack([verdicts.counts, np.ones((2, len(kg)), bool)])


def _far_from_exact(answer: Answer, exact: Sequence[RightingCurve], each_test: bool) -> list[float]:
    """The heights of G at which a curve must be solved before the answer can be trusted."""
    edges = [edge for one in reversed(answer.ranges) for edge in (one.high, one.low)]
    solved, rate = [one.kg for one in exact], max(one.trim_rate for one in exact)
    for kg in [*edges, *(answer.by_criterion[~answer.is_unbounded].tolist() if each_test or not edges else ())]:
        if np.isfinite(kg) and min(abs(kg - other) for other in solved) * rate > _CARRIED_TRIM:
            solved.append(kg)
    return solved[len(exact) :]


def _solved(
    geometry: RuleGeometry,
    states: Sequence[Upright],
    heights: Sequence[float],
    known: Sequence[Sequence[RightingCurve]],
) -> list[RightingCurve]:
    """For each state, the curve for another KG, at the heels of the nearest that is known."""
    if not states:
        return []
    near = [min(own, key=lambda one: abs(one.kg - kg)) for own, kg in zip(known, heights, strict=True)]
    guesses = [np.array([one.curve.heel, *one.guess(kg)]) for one, kg in zip(near, heights, strict=True)]
    curves = curves_from(geometry.hull.body, loading_at(states, heights), guesses)
    return each_with_angles(geometry, states, heights, curves)


def _rechecked(geometry: RuleGeometry, states: Sequence[Upright], answers: Sequence[Answer]) -> list[Answer | None]:
    """Each answer's curve is exact for its limit. The limit comes down by a hair if it must, or else is None."""
    if not states:
        return []
    heights = np.array([answer.ranges[-1].high for answer in answers])[:, None] - _RECHECK
    trials = _Trials(geometry, states, [[answer.curve] for answer in answers])
    margin, counts = trials.margins(np.repeat(np.arange(len(states)), len(_RECHECK)), heights.ravel())
    holds = ((margin >= -EQUALITY) | ~counts).all(axis=0).reshape(heights.shape)

    def lowered(answer: Answer, kg: float) -> Answer:
        *lower, top = answer.ranges
        by_criterion = np.where(answer.by_criterion == top.high, kg, answer.by_criterion)
        return replace(answer, ranges=(*lower, replace(top, high=kg)), by_criterion=by_criterion)

    return [
        lowered(answer, float(kg[held.argmax()])) if held.any() else None
        for answer, kg, held in zip(answers, heights, holds, strict=True)
    ]
