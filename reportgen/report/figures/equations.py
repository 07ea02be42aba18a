"""Equations, typeset as outlines."""

from functools import cache

import numpy as np
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.textpath import text_to_path
from matplotlib.transforms import IdentityTransform

from reportgen.report.figures.style import INK, as_svg


@cache
@as_svg
def equation(latex: str, size: float = 10.0) -> Figure:
    """In the part of TeX that matplotlib's mathtext knows."""
    vertices, codes = map(np.array, text_to_path.get_text_path(FontProperties(), f"${latex}$", ismath=True))
    points = vertices * size / text_to_path.FONT_SCALE
    drawn = points[codes != Path.CLOSEPOLY]
    width, height = np.ptp(drawn, axis=0) + 1
    figure = Figure((width / 72, height / 72), dpi=72, frameon=False)
    path = Path(points - drawn.min(axis=0) + 0.5, codes)
    figure.add_artist(PathPatch(path, fc=INK, lw=0, transform=IdentityTransform()))
    return figure
