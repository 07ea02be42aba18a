"""Checks on an inclining test: slips in its readings are refused, and departures from good practice are warned of."""

from collections.abc import Iterator, Sequence

import numpy as np

from reportgen.arrays import Floats
from reportgen.hull.conditions import Fill
from reportgen.hull.hull import Hull
from reportgen.hull.inclining import Inclining, Move, Practice
from reportgen.messages import InputError, Note, unsafe, warning
from reportgen.reading.definition.keys import booklet as keys

_STEEPEST = 12.0  # degrees: three times what any test goes to
# As shares of the greatest moment or deflection: what is more than scatter, and what can only be a slip.
_STRAY, _SLIP = 0.02, 0.10
_LOW_CENTRE = 1 / 3  # share of the depth; few ships but ballasted yachts have G lower
_METHODS_AGREE = 0.002  # share of the breadth


def refuse_impossible(given: keys.Inclining, displacement: float, moments: Floats, tangents: Floats) -> None:
    """What needs no fit to see. Moments [move] and tangents [move, pendulum] begin with the start."""
    for number, move in enumerate(given.moves, 1):
        if move.mass >= displacement / 2:
            raise InputError(
                f"moves[{number}]: {move.mass:g} t is too much for a ship of {displacement:,.5g} t; check its unit"
            )
    for row, column in np.argwhere(np.degrees(np.arctan(np.abs(tangents))) > _STEEPEST)[:1]:
        heel = np.degrees(np.arctan(abs(tangents[row, column])))
        raise InputError(f"{_reading(given, row, column)}, a heel of {heel:.0f}°; check its unit, and the pendulum's")
    if not moments.any() or not tangents.any(axis=0).all():
        raise InputError("moves: some weight must move, and every pendulum must show it; check the readings")
    moved = np.diff(moments) != 0
    rates = np.median(np.diff(tangents, axis=0)[moved] / np.diff(moments)[moved, None], axis=0)
    if (rates < 0).all():
        raise InputError("moves: the ship heels away from the weights; distance and deflections are positive to port")
    if moved.sum() > 4 and np.ptp(rates) > 2 * _SLIP * np.abs(rates).max():
        one, other = sorted((rates.argmin(), rates.argmax()))
        raise InputError(
            f"pendulums {one + 1} and {other + 1} disagree throughout: "
            "check their lengths, and the sign and unit of their deflections"
        )


def refuse_slips(given: keys.Inclining, moments: Floats, tangents: Floats, unbalanced: Floats) -> None:
    """`unbalanced` is the moment that each reading leaves over, with the G that most of the moves agree on.

    So a chine, which bends the plot, is not taken for a slip. The first is named: a wrong distance spoils the rest.
    """
    greatest, own, error = np.abs(moments).max(), np.abs(moments)[:, None], np.abs(unbalanced)
    is_slip = (error > _SLIP * greatest) | (
        (own > _STRAY * greatest) & (error > np.maximum(own / 2, _STRAY * greatest))
    )
    for row, column in np.argwhere(is_slip)[:1]:
        advice = "its sign and unit, and that it is measured from the start"
        if is_slip[row].all():
            advice += ", and the mass and distance of the move"
        raise InputError(
            f"{_reading(given, row, column)}, which does not fit the other readings for a moment of "
            f"{moments[row]:.5g} t·m to port; check {advice}"
        )
    if np.sum(moments[:, None] * tangents) <= 0:
        raise InputError("moves: the ship heels away from the weights; distance and deflections are positive to port")


def _reading(given: keys.Inclining, row: int, column: int) -> str:
    return f"moves[{row}]: pendulum {column + 1} reads {given.moves[row - 1].deflections[column]:g} m"


def refuse_centre(hull: Hull, height: float, what: str = "ship") -> None:
    """Where every reading is in one wrong unit they agree, and only the answer shows it."""
    bottom, top = hull.bounds[:, 2]
    if not bottom < height < top + 2 * max(top - bottom, 2 * hull.body.half_extent[1]):
        keys_to_check = "pendulums, deflections, masses and distances" if what == "ship" else "remove and add"
        raise InputError(
            f"the test puts G of the {what} at z = {height:,.4g} m, which cannot be; check the units of {keys_to_check}"
        )


def practice(
    given: keys.Inclining, moves: Sequence[Move], fills: Sequence[Fill], missing: float
) -> tuple[Practice, ...]:
    """IS Code B 8.4 and usual practice. `missing` is the share of the lightship that had to be added."""

    def check(key: str, title: str, actual: float, bounds: tuple[float | None, float | None], unit: str) -> Practice:
        least, most = bounds
        passed = (least is None or actual >= least - 1e-9) and (most is None or actual <= most + 1e-9)
        confirmed = key.split("-")[0] in ("moves", "pendulums", "heel")
        return Practice(key, title, float(actual) + 0.0, least, most, unit, bool(passed), confirmed)

    heels = np.array([given.initial_heel - move.heel for move in moves])
    deflections, slack = np.array([move.deflections for move in moves]), [f.share for f in fills if f.share < 1]
    found = [
        check("moves", "Moves", sum(bool(move.distance) for move in moves), (6, None), ""),
        check("pendulums", "Pendulums", len(given.pendulums), (2, None), ""),
    ]
    for side, sign in (("port", 1), ("starboard", -1)):
        found.append(check(f"heel-{side}", f"Greatest heel to {side}", (sign * heels).max(), (1, 4), "°"))
    for side, sign in (("port", 1), ("starboard", -1)):
        swing = (sign * deflections).max(axis=0).min()
        found.append(check(f"deflection-{side}", f"Swing of the shortest pendulum to {side}", swing, (0.15, None), "m"))
    found.append(check("list", "Initial list", abs(given.initial_heel), (None, 0.5), "°"))
    found.append(check("missing", "Mass still to go aboard", 100 * missing, (None, 2), "%"))
    if slack:
        fill = max(slack, key=lambda share: abs(share - 0.5))
        found.append(check("slack", "Slack tank furthest from half full", 100 * fill, (20, 80), "%"))
    scatter = np.abs([move.off_hull for move in moves]).max(axis=0) / np.abs(deflections).max(axis=0)
    found.append(check("scatter", "Greatest residual, of the greatest swing", 100 * scatter.max(), (None, 2), "%"))
    return tuple(found)


def warnings_on(test: Inclining, hull: Hull) -> Iterator[Note]:
    if abs(test.kg - test.kg_classical) > _METHODS_AGREE * 2 * hull.body.half_extent[1]:
        yield warning(
            f"The two workups of the inclining test differ: KG is {test.kg_classical:.3f} m by the classical one, and "
            f"{test.kg:.3f} m with no fixed metacentre. The waterplane changes with heel, so the second was used."
        )
    residuals = np.abs([move.off_hull for move in test.moves]) / np.abs([m.deflections for m in test.moves]).max(axis=0)
    if residuals.max() > _STRAY:
        row, column = np.unravel_index(residuals.argmax(), residuals.shape)
        yield unsafe(
            f"In the inclining test, pendulum {column + 1} at move {row} lies "
            f"{abs(test.moves[row].off_hull[column]):.3f} m off the fit, and counts in it. Repeat or explain it."
        )
    if test.lightship.vcg < _LOW_CENTRE * hull.deck_edge[:, 2].min():
        yield unsafe(
            f"The inclining test puts the lightship's G very low, at {test.lightship.vcg:.3f} m. "
            "Check the units of the pendulums, masses and distances."
        )
    if short := [check.title.lower() for check in test.checks if not check.passed and check.id != "scatter"]:
        yield warning(f"The inclining test departs from usual practice in: {'; '.join(short)}.")
    if sum(item.mass for item in (*test.removed, *test.liquids)) < max(move.mass or 0 for move in test.moves):
        yield warning("The inclining test takes off less than the weights that it moved. List them under remove.")
