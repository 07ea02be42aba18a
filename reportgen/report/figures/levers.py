"""A heeling lever on a condition's GZ curve, with its intercepts marked and its residual area shaded."""

import numpy as np
from matplotlib.figure import Figure

from reportgen.analysis.conditions.results import Condition
from reportgen.analysis.levers.results import Lever
from reportgen.report.figures.canvas import Box, chart, heel_scale, scale, sheet
from reportgen.report.figures.conditions import shade, up_to_flooding, upright_line
from reportgen.report.figures.labels import Labels
from reportgen.report.figures.style import DASHED, GREEN, GREY, INK, NAVY, RUST, SAGE, as_svg


@as_svg
def against_gz(condition: Condition, lever: Lever) -> Figure:
    heel, gz, arm = (np.array(values, float) for values in (lever.heel, lever.gz, lever.arm))
    # Far beyond what the criteria look at, a second intercept would only squeeze the rest.
    near = [angle + 3 for angle in (lever.second_intercept, lever.flooding_angle) if angle and angle < 87]
    furthest = max(50, (lever.area_to or 0) + 8, min(2.5 * (lever.first_intercept or 0), 90), *near)
    across = heel_scale(0, min(furthest, 180), 9, "Heel (°)" if condition.symmetric else f"Heel to {lever.side} (°)")
    shown = heel <= across.high
    top = max(np.nanmax(np.r_[gz[shown], arm[shown], 0]), 1e-3)
    up = scale("Lever (m)", [max(np.nanmin(np.r_[gz[shown], 0]), -0.3 * top), 1.15 * top], 5)
    figure = sheet(48, 104)
    axes = chart(figure, Box(10, 9, 91, 33), across, up)
    labels = Labels(axes)
    labels.curve(axes.get_xlim(), [0, 0], color=GREY, lw=0.6)
    righting = up_to_flooding(labels, (heel, gz), 180 if lever.flooding_angle is None else lever.flooding_angle)
    heeling = labels.curve(heel, arm, color=RUST, lw=1.0, ls=DASHED)
    named = [(righting[: 1 + 3 * len(righting) // 4], "GZ", NAVY), (heeling, "Heeling lever", RUST)]
    if lever.flooding_angle is not None:
        named.append((upright_line(labels, lever.flooding_angle, INK), "Flooding", INK))
    for angle in (lever.second_intercept, lever.first_intercept):
        if angle is not None:
            place = np.array([angle, np.interp(angle, heel, gz)])
            labels.mark(place, marker="o", color=RUST, mfc="white", ms=4)
            named.insert(0, (place, f"{angle:.1f}°", RUST))
    if lever.area_from is not None and lever.area_to is not None and lever.area_from < lever.area_to:
        inside = shade(axes, (heel, gz), (lever.area_from, lever.area_to), (heel, arm), SAGE)
        labels.name(inside, "Residual", GREEN, on_it=True, weight=600)
    for place, words, color in named:
        labels.name(place, words, color)
    return figure
