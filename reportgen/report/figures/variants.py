"""A family's limits against its varied keys: as curves for one key, and as maps for two."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap, to_hex
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from reportgen.arrays import Floats, Mask
from reportgen.reading.variants import as_text
from reportgen.report.digits import down, short, up
from reportgen.report.figures import style
from reportgen.report.figures.canvas import WIDTH, Box, Scale, chart, key, scale, sheet, solid, strokes, write
from reportgen.report.figures.fleet import fitted
from reportgen.report.figures.printed import printed_units, printing_in
from reportgen.report.figures.style import GREY, INK, NAVY, SERIES, as_svg
from reportgen.report.fleet.grid import Cut, Key
from reportgen.units import LENGTH

_RESULTS = (
    ("limiting_zg", r"Limiting $\mathrm{Z_G}$ (m)", down),
    ("limiting_kg", "Limiting KG (m)", down),
    ("minimum_gm", "Least GM (m)", up),
)
_MARKS = "os^Dv<>Pph"
_FILLS = (style.WETTED, style.SAND, style.SAGE, style.RULE, style.WATER, style.MINT, style.PAPER)
_SHADES = LinearSegmentedColormap.from_list("", [style.WATER, "#8fbde0", style.BLUE, "#0f3758"])
_MOST_CURVES, _MOST_MARKS = 5, 16
_MAP_WIDTH, _CELL_WIDTH, _CELL_HEIGHT = 70.0, 8.6, 3.4  # mm; a cell of that size has room for its figure
_KEY_LINE = 3.8  # mm


def _has_rules(cut: Cut) -> bool:
    """Without any, every limit is G at M, and the least GM is zero."""
    return any(one and one.limit_kind == "rules" for row in cut.members for one in row)


def _values(cut: Cut, result: str) -> Floats:
    """[up, across], with NaN for no value."""
    return np.array([[getattr(one, result, None) for one in row] for row in cut.members], float)


def _governing(cut: Cut, labels: Sequence[str]) -> Floats:
    """[up, across]: the place among the labels of what sets each limit, or −1."""
    places = {label: at for at, label in enumerate(labels)}
    found = [
        [places[one.governing] if one and one.limiting_zg is not None else -1 for one in row] for row in cut.members
    ]
    return np.array(found, float)


def _title(one: Key, width: float) -> str:
    return fitted(one.name, width).replace("$", r"\$") + f" ({one.unit})" * bool(one.unit)


def _name_values(axes: Axes, one: Key, width: float, upright: bool = False) -> None:
    """Along an axis on which the values stand at 0, 1, 2 and so on. `width` is the axis's, in mm."""
    texts = [short(value) if one.is_number else as_text(value) for value in one.values]
    room = 4.0 if upright else min(1.4 * max(map(len, texts)) + 2, 16)
    step = next(
        base * 10**power for power in range(6) for base in (1, 2, 5) if len(texts) * room <= base * 10**power * width
    )
    for at in range(0, len(texts), step):
        if upright:
            write(axes, (-0.5, at), fitted(texts[at], 13), (-3, -2.4), ha="right", color=GREY)
        else:
            text = fitted(texts[at], step * width / len(texts) - 1)
            write(axes, (at, axes.get_ylim()[0]), text, (0, -9), ha="center", color=GREY)


def _steps(one: Key, title: str) -> Scale:
    return Scale(title, (), -0.5, len(one.values) - 0.5)


@as_svg
def curves(cut: Cut, labels: Sequence[str]) -> Figure:
    """A chart for each result, with a curve for each of some values of the second key."""
    rows = sorted({round(at) for at in np.linspace(0, len(cut.members) - 1, _MOST_CURVES).tolist()})
    results = _RESULTS if _has_rules(cut) else _RESULTS[:2]
    width = WIDTH / len(results) - 12
    governing = _governing(cut, labels)[rows]
    entries = _key_to_curves(cut, rows, {int(at): labels[int(at)] for at in np.unique(governing) if at >= 0})
    foot = _KEY_LINE * -(-len(entries) // 4) + 10
    figure, across = sheet(foot + 48), _steps(cut.across, _title(cut.across, width - 8))
    x = np.array(cut.across.values if cut.across.is_number else range(len(cut.across.values)), float)
    if cut.across.is_number:
        with printing_in("metric"):  # a key is shown as it was typed
            across = scale(across.title, x, 4)
    # Among many variants, only some are marked, and those on either side of a change of criterion.
    is_marked = np.tile(np.arange(len(x)) % -(-len(x) // _MOST_MARKS) == 0, (len(rows), 1))
    is_marked[:, 1:] |= np.diff(governing) != 0
    is_marked[:, :-1] |= np.diff(governing) != 0
    for place, (result, title, _) in enumerate(results):
        values = _values(cut, result)[rows]
        axes = chart(figure, Box(9 + place * (width + 12), foot, width, 42), across, scale(title, values, least=0.05))
        if not cut.across.is_number:
            _name_values(axes, cut.across, width)
        for index, (color, dashes) in enumerate(SERIES[: len(rows)]):
            axes.plot(x, values[index], color=color, ls=dashes, lw=0.9 if cut.across.is_number else 0.4)
            for at in np.unique(governing[index][governing[index] >= 0]):
                shown, mark = is_marked[index] & (governing[index] == at), _MARKS[int(at) % len(_MARKS)]
                axes.plot(
                    x[shown], values[index, shown], ls="none", marker=mark, ms=4.2, mew=0, color=color, clip_on=False
                )
    if entries:
        key(figure, entries, min(len(entries), 4))
    return figure


def _key_to_curves(cut: Cut, rows: Sequence[int], labels: dict[int, str]) -> list[Artist]:
    lines = [
        Line2D([], [], color=color, ls=dashes, lw=0.9, label=fitted(cut.up.at(row), 33))
        for row, (color, dashes) in zip(rows, SERIES, strict=False)
        if cut.up
    ]
    marks = [
        Line2D([], [], color=INK, ls="none", marker=_MARKS[at % len(_MARKS)], ms=4.2, mew=0, label=fitted(label, 33))
        for at, label in labels.items()
    ]
    return [*lines, *marks]


@as_svg
def maps(cut: Cut, labels: Sequence[str]) -> Figure:
    """A map of each result, and of what sets the limit."""
    assert cut.up is not None
    height = float(np.clip(6.0 * len(cut.members), 20, 56))
    governing = _governing(cut, labels)
    results, pitch = (_RESULTS, height + 23) if _has_rules(cut) else (_RESULTS[:2], 0)
    present = [int(at) for at in np.unique(governing) if at >= 0] if _has_rules(cut) else []
    foot = _KEY_LINE * -(-len(present) // 3) + 11
    figure = sheet(foot + pitch + height + 11)
    has_room = _MAP_WIDTH / governing.shape[1] >= _CELL_WIDTH and height / governing.shape[0] >= _CELL_HEIGHT

    def panel(place: int, title: str, across: Key, upward: Key) -> Axes:
        box = Box(14 + (place % 2) * (_MAP_WIDTH + 18), foot + pitch * (place < 2), _MAP_WIDTH, height)
        axes = chart(figure, box, _steps(across, _title(across, 60)), _steps(upward, ""))
        _name_values(axes, across, _MAP_WIDTH)
        _name_values(axes, upward, height, upright=True)
        corner = (-0.5, len(upward.values) - 0.5)
        write(axes, corner, _title(upward, 24), (-36, 4), color=GREY, parse_math=True)
        write(axes, corner, title, (-36, 16), parse_math=True, weight=600, color=NAVY)
        if blank := _cells(governing < 0):
            solid(axes, blank, style.BLUSH)
        for row, column in np.argwhere(governing < 0) if governing.size <= 900 else ():
            write(axes, (column, row), "–" if cut.members[row][column] else "×", (0, -2.4), ha="center")
        return axes

    for place, (result, title, rounded) in enumerate(results):
        values = _values(cut, result)
        bands = scale(title, values, 7, least=0.05)
        axes = panel(place, bands.title, cut.across, cut.up)
        shade = _shade(axes, values, bands, with_key=not has_room)
        for row, column in np.argwhere(np.isfinite(values)) if has_room else ():
            places = getattr(cut.members[row][column], "decimals", 3)
            text = rounded(LENGTH.from_metric(values[row, column], printed_units()), places)
            color = "#ffffff" if shade[row, column] > 0.58 else INK
            write(axes, (column, row), text, (0, -2.3), ha="center", color=color, size=6.8)
    if present:
        axes = panel(3, "What sets the limit", cut.across, cut.up)
        key(figure, [_region(axes, governing == at, at, labels[at]) for at in present], min(len(present), 3))
    return figure


def _cells(chosen: Mask) -> list[list[tuple[float, float]]]:
    """A rectangle for each run of chosen cells along a row."""
    edges = np.argwhere(np.diff(chosen, prepend=False, append=False)) - 0.5
    return [[(left, y), (right, y), (right, y + 1), (left, y + 1)] for (y, left), (_, right) in edges.reshape(-1, 2, 2)]


def _shade(axes: Axes, values: Floats, bands: Scale, with_key: bool) -> Floats:
    """Fill the cells band by band. Returns how dark each is, from 0 to 1."""
    edges, (rows, columns) = bands.ticks, values.shape
    band = np.clip(np.searchsorted(edges, values, side="right") - 1, 0, len(edges) - 2)
    darkness = np.linspace(0, 0.9, len(edges) - 1)
    left, step, base = 0.3 * columns - 0.5, 0.7 * columns / (len(edges) - 1), rows - 0.5
    per_point = rows / axes.bbox.height
    for at, (low, high) in enumerate(pairwise(edges)):
        fill = to_hex(_SHADES(darkness[at]))
        if cells := _cells((band == at) & np.isfinite(values)):
            solid(axes, cells, fill, fill, lw=0.2)
        if with_key:
            x, y, top = left + at * step, base + 3 * per_point, base + 8 * per_point
            solid(axes, [[(x, y), (x + step, y), (x + step, top), (x, top)]], fill, GREY, lw=0.2, clip_on=False)
            for place, value in [(x, low), *[(x + step, high)] * (at == len(edges) - 2)]:
                write(axes, (place, top), short(value / bands.unit), (0, 2), ha="center", color=GREY, size=6.3)
    return np.array(darkness[band])


def _region(axes: Axes, chosen: Mask, place: int, label: str) -> Patch:
    """Fill and letter the cells that one criterion governs. Returns its entry for the key."""
    fill, letter, (rows, columns) = _FILLS[place % len(_FILLS)], chr(ord("A") + place % 26), chosen.shape
    solid(axes, _cells(chosen), fill, fill, lw=0.2)
    upright = [
        [(x - 0.5, y - 0.5), (x - 0.5, y + 0.5)] for y, x in np.argwhere(np.diff(chosen, prepend=False, append=False))
    ]
    level = [
        [(x - 0.5, y - 0.5), (x + 0.5, y - 0.5)]
        for y, x in np.argwhere(np.diff(chosen, axis=0, prepend=False, append=False))
    ]
    strokes(axes, upright + level, color=GREY, lw=0.5)
    cells = np.argwhere(chosen)
    if rows > 14 or columns > 20:
        cells = cells[[np.linalg.norm(cells - cells.mean(axis=0), axis=1).argmin()]]
    for row, column in cells:
        write(axes, (column, row), letter, (0, -2.4), ha="center")
    return Patch(facecolor=fill, edgecolor=GREY, lw=0.4, label=fitted(f"{letter}: {label}", 46))
