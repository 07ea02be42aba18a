"""The handout's charts: quantities against heel, draft and length."""

import numpy as np
from matplotlib.artist import Artist
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from reportgen.analysis.metacentric.closed_forms import box_limit, parabola_limit
from reportgen.analysis.metacentric.results import Lengthwise, Metacentric
from reportgen.analysis.results import Results
from reportgen.arrays import Floats
from reportgen.report.figures.canvas import Box, Scale, chart, heel_scale, key, scale, sheet
from reportgen.report.figures.labels import Labels
from reportgen.report.figures.style import (
    BLUSH,
    CHAIN,
    DASHED,
    DOTTED,
    GREEN,
    GREY,
    INK,
    MINT,
    NAVY,
    RUST,
    SERIES,
    as_svg,
)

_FULL_TURN = heel_scale(-180, 180, 4)


def _size(results: Results) -> float:
    return max(results.particulars.breadth, results.particulars.height)


@as_svg
def against_heel(results: Results, study: Metacentric) -> Figure:
    heel, lever, size = np.array(study.heel), np.array(study.buoyancy_lever), _size(results)
    unit = "kJ/m" if results.particulars.is_section else "kJ"
    panels = (
        (r"Lever $a_\mathrm{h}$ (m)", study.buoyancy_lever, size),
        ("Height of M above the waterline (m)", study.metacentre_height, size),
        ("Depth of C (m)", study.buoyancy_depth, size),
        (rf"Hydrostatic energy $E_\mathrm{{h}}$ ({unit})", study.energy, size * study.force),
    )
    overturning = np.where(np.abs(lever) > 2e-6 * size, np.sign(lever * heel), 0)
    figure = sheet(80)
    for index, (title, values, typical) in enumerate(panels):
        box = Box(13 + 87 * (index % 2), 52 - 37 * (index // 2), 71, 22)
        axes = chart(figure, box, _FULL_TURN, up := scale(title, values, 4, 0.02 * typical))
        for sign, color in ((-1, MINT), (1, BLUSH)):
            ranges = np.flatnonzero(np.diff(np.r_[False, overturning == sign, False])).reshape(-1, 2)
            for first, stop in ranges:
                span = heel[first] - 0.5, heel[stop - 1] + 0.5
                axes.fill_between(span, up.low, up.high, color=color, lw=0, zorder=0.5)
        axes.plot(heel, values, color=NAVY)
    shades = ((-1, MINT, "Buoyancy alone restores"), (1, BLUSH, "Buoyancy alone overturns"))
    if entries := [
        Patch(fc=color, ec=GREY, lw=0.3, label=words) for sign, color, words in shades if sign in overturning
    ]:
        key(figure, entries)
    return figure


@as_svg
def total_energy(results: Results, study: Metacentric) -> Figure:
    energy, figure = study.floating.total_energy, sheet(44)
    title = f"Total energy above upright ({'kJ/m' if results.particulars.is_section else 'kJ'})"
    up = scale(title, energy, 4, 0.002 * _size(results) * study.force)
    labels = Labels(chart(figure, Box(13, 14, 158, 24), heel_scale(-180, 180, 12), up))
    labels.curve(study.heel, energy, color=NAVY)
    styles = {True: {"marker": "o", "color": GREEN}, False: {"marker": "o", "color": RUST, "mfc": "white"}}
    for rest in study.floating.attitudes:
        labels.mark((rest.heel, np.interp(rest.heel, study.heel, energy)), **styles[rest.stable])
    entries: list[Artist] = [
        Line2D([], [], ls="none", ms=4.5, marker="o", color=GREEN, label="Stable"),
        Line2D([], [], ls="none", ms=4.5, marker="o", color=RUST, mfc="white", label="Unstable"),
    ]
    if study.floating.attitudes:
        key(figure, entries)
    return figure


@as_svg
def three_ways(results: Results, study: Metacentric) -> Figure:
    heel, ways, figure = np.array(study.heel), study.three_ways, sheet(56)
    axes = chart(figure, Box(13, 15, 71, 34), _FULL_TURN, scale("BM (m)", study.bm, 4, 0.02 * _size(results)))
    entries: list[Artist] = [*axes.plot(heel, study.bm, color=NAVY, label="Bouguer's, I/V")]
    floor, powers = (
        1e-10,
        Scale("Difference from Bouguer's, as a share of BM (power of ten)", (-10, -8, -6, -4, -2, 0), -10, 0),
    )
    differences = chart(figure, Box(100, 15, 71, 34), _FULL_TURN, powers)
    for start, bm, difference, marker, color, name in (
        (3, ways.bm_geometrical, ways.geometrical_difference, "o", RUST, "Geometrical, from the curvature"),
        (11, ways.bm_dynamical, ways.dynamical_difference, "x", GREEN, "Dynamical, from the energy"),
    ):
        rows = slice(start, None, 16)
        entries += axes.plot(heel[rows], bm[rows], marker, color=color, mfc="none", ms=3.4, mew=0.7, label=name)
        exponents = np.log10(np.clip(difference, floor, 1))
        differences.plot(heel, exponents, color=color, lw=0.4)
        differences.plot(heel[rows], exponents[rows], marker, color=color, mfc="none", ms=2.6, mew=0.6)
    key(figure, entries)
    return figure


@as_svg
def translation(results: Results, study: Metacentric) -> Figure:
    moving, figure = study.translation, sheet(58, 92)
    drafts, rate = np.array(moving.draft), np.array(moving.buoyancy)
    up = scale("Rise for each unit that the body rises", np.r_[np.maximum(rate, -2), 0, 1.1], 6)
    labels = Labels(axes := chart(figure, Box(10, 9, 79, 42), scale("Draft (m)", drafts), up))
    axes.fill_between(drafts, 0, np.minimum(rate, 0), color=BLUSH, lw=0, zorder=0.5)
    curves = (
        (
            labels.curve(drafts, moving.application, color=RUST, ls=DASHED),
            r"$\mathrm{d}z_\mathrm{A}/\mathrm{d}b$",
            RUST,
        ),
        (labels.curve(drafts, rate, color=NAVY, lw=1.4, zorder=3), r"$\mathrm{d}z_\mathrm{C}/\mathrm{d}b$", NAVY),
    )
    half = labels.curve(axes.get_xlim(), [0.5, 0.5], color=INK, lw=0.6, ls=DOTTED)
    labels.mark(design := (results.design.draft, moving.at_design), marker="o", color=NAVY, mfc="white")
    labels.name(design, "design draft", NAVY)
    labels.name(half[::-1], "½, as for a box")
    for points, words, color in curves:
        labels.name(points, words, color, parse_math=True)
    return figure


@as_svg
def limits(results: Results, study: Metacentric) -> Figure:
    figure, size = sheet(68), _size(results)
    design = next(row for row in study.limits if row.draft == results.design.draft)
    heights = np.concatenate([sweep.zg_metacentre for sweep in study.sweeps])
    heights = np.minimum(heights, max(0.6 * size, 1.5 * design.zg_metacentre))
    across = scale("Draft (m)", np.concatenate([sweep.draft for sweep in study.sweeps]))
    by_draft = Labels(chart(figure, Box(11, 15, 72, 46), across, scale(r"Limiting $\mathrm{Z_G}$ (m)", heights, 6)))
    ratios = scale("Breadth over mean draft, ℓ/b", [0, max(5, 1.25 * design.breadth_ratio)])
    ratio: Floats = np.linspace(0, ratios.high, 60)
    box, parabola = (np.array([limit(one) for one in ratio]) for limit in (box_limit, parabola_limit))
    up = scale(r"Limiting $\mathrm{Z_G}/b$", [-1, box[-1], design.zg_ratio], 6)
    by_ratio = Labels(chart(figure, Box(99, 15, 72, 46), ratios, up))
    entries: list[Artist] = []
    for sweep, (color, dashes) in zip(study.sweeps, SERIES, strict=False):
        name = f"This body at {sweep.heel:g}°" if sweep.heel else "This body, upright"
        if len(study.sweeps) == 1:
            floor = by_draft.axes.get_ylim()[0]
            by_draft.axes.fill_between(sweep.draft, floor, sweep.zg_metacentre, color=MINT, lw=0, zorder=0.5)
            entries.append(Patch(fc=MINT, ec=GREEN, lw=0.5, label="Stable upright"))
        entries += by_draft.axes.plot(sweep.draft, sweep.zg_metacentre, color=color, ls=dashes, lw=1.4, label=name)
        by_ratio.curve(sweep.breadth_ratio, sweep.zg_ratio, color=color, ls=dashes, lw=1.4)
    for values, dashes, name in ((box, DOTTED, "Box, A.19"), (parabola, CHAIN, "Parabola, A.30")):
        entries += by_ratio.axes.plot(ratio, values, color=INK, lw=0.7, ls=dashes, label=name, zorder=3)
    by_draft.mark((design.draft, design.zg_metacentre), marker="o", color=NAVY, mfc="white")
    by_ratio.mark((design.breadth_ratio, design.zg_ratio), marker="o", color=NAVY, mfc="white")
    entries.append(Line2D([], [], ls="none", marker="o", ms=4.5, color=NAVY, mfc="white", label="Design draft"))
    key(figure, entries)
    return figure


@as_svg
def lengthwise(along: Lengthwise) -> Figure:
    figure, bm = sheet(54, 92), np.array(along.section_bm)
    top = 2.5 * max(along.bm_bouguer, along.bm_section_mean)
    up = scale("BM (m)", np.r_[0, np.minimum(bm, top), 1.15 * along.bm_bouguer])
    labels = Labels(chart(figure, Box(10, 9, 79, 38), scale("x, forward (m)", along.x), up))
    ends = labels.axes.get_xlim()
    curves = (
        (labels.curve(along.x, bm, color=NAVY, lw=1.4), "each section", NAVY),
        (labels.curve(ends, [along.bm_bouguer] * 2, color=RUST, ls=DASHED), "I/V", RUST),
        (labels.curve(ends, [along.bm_section_mean] * 2, color=GREEN, ls=CHAIN), "mean, VI.11", GREEN),
    )
    for points, words, color in curves:
        labels.name(points, words, color)
    return figure
