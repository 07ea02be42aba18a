"""Appendix II: four shapes in closed form. They are compared with the computation, and never stand in for it.

Lengths are in m and heels in radians. Points are from the upright centre of flotation, so the circle's are moved
from the paper's origin at its centre. Energy is given as E_h/(μ·g), in m³.
"""

from dataclasses import dataclass

import numpy as np

from reportgen.arrays import Floats


@dataclass(frozen=True, eq=False)
class Form:
    equation: str
    value: Floats
    latex: str  # k stands for l²/(12·b)


Forms = dict[str, Form]


def circle(radius: float, alpha: float, heel: Floats) -> Forms:
    """2α is the angle that the waterline subtends at the centre. They hold at every heel."""
    sin, cos, one = np.sin(heel), np.cos(heel), np.ones(len(heel))
    area = radius**2 * (2 * alpha - np.sin(2 * alpha)) / 2
    bm, centre = 2 / 3 * (radius * np.sin(alpha)) ** 3 / area, radius * np.cos(alpha)
    return {
        "area": Form("A.6", area * one, r"\frac{1}{2} R^2 (2\alpha - \sin 2\alpha)"),
        "x_O": Form("A.8", centre * sin, r"R\, \cos\alpha\, \sin\theta"),
        "z_O": Form("A.8", centre - centre * cos, r"R\, \cos\alpha\, (1 - \cos\theta)"),
        "x_C": Form("A.9", bm * sin, r"\mathrm{BM}\, \sin\theta"),
        "z_C": Form("A.9", centre - bm * cos, r"R\, \cos\alpha - \mathrm{BM}\, \cos\theta"),
        "x_M": Form("A.10", 0 * one, r"0"),
        "z_M": Form("A.10", centre * one, r"R\, \cos\alpha"),
        "bm": Form("A.11", bm * one, r"\dfrac{4 R\, \sin^3\alpha}{3\, (2\alpha - \sin 2\alpha)}"),
        "buoyancy_depth": Form("A.12", (bm - centre) * one, r"\mathrm{BM} - R\, \cos\alpha"),
    }


def box(breadth: float, b: float, heel: Floats) -> Forms:
    """b is the draft. They hold while the deck edge is dry and both bottom corners are wet."""
    sin, cos, tan, bm = np.sin(heel), np.cos(heel), np.tan(heel), breadth**2 / (12 * b)
    return {
        "x_C": Form("A.13", bm * tan, r"k\, \tan\theta"),
        "z_C": Form("A.13", -b / 2 + bm / 2 * tan**2, r"-\frac{1}{2} b + \frac{1}{2} k\, \tan^2\theta"),
        "x_M": Form("A.14", -bm * tan**3, r"-k\, \tan^3\theta"),
        "z_M": Form(
            "A.14", -b / 2 + bm / 2 * (3 / cos**2 - 1), r"-\frac{1}{2} b + \frac{1}{2} k\, (3 / \cos^2\theta - 1)"
        ),
        "bm": Form("A.15", bm / cos**3, r"k / \cos^3\theta"),
        "buoyancy_depth": Form(
            "A.16",
            bm / 2 * sin**2 / cos + b / 2 * cos,
            r"\frac{1}{2} b\, \cos\theta + \frac{1}{2} k\, \sin^2\theta / \cos\theta",
        ),
        "buoyancy_lever": Form(
            "A.17", (b - bm * (1 + 1 / cos**2)) / 2 * sin, r"\frac{1}{2} [b - k\, (1 + 1 / \cos^2\theta)]\, \sin\theta"
        ),
        "metacentre_height": Form(
            "A.18",
            -b / 2 * cos + bm / 2 * (2 - (sin * cos) ** 2) / cos**3,
            r"-\frac{1}{2} b\, \cos\theta + \frac{1}{2} k\, (2 - \sin^2\theta\, \cos^2\theta) / \cos^3\theta",
        ),
        "limit": Form(
            "A.19", np.full(len(heel), box_limit(breadth / b) * b), r"b\, [\frac{1}{12} (\ell/b)^2 - \frac{1}{2}]"
        ),
    }


def parabola(breadth: float, b: float, heel: Floats) -> Forms:
    """The breadth is the waterline's, and b is two thirds of the draft (A.21). They hold while the deck edge is dry."""
    sin, cos, tan, bm = np.sin(heel), np.cos(heel), np.tan(heel), breadth**2 / (12 * b)
    return {
        "x_O": Form("A.23", bm * tan, r"k\, \tan\theta"),
        "z_O": Form("A.23", bm / 2 * tan**2, r"\frac{1}{2} k\, \tan^2\theta"),
        "x_C": Form("A.24", bm * tan, r"k\, \tan\theta"),
        "z_C": Form("A.24", -0.6 * b + bm / 2 * tan**2, r"-\frac{3}{5} b + \frac{1}{2} k\, \tan^2\theta"),
        "x_M": Form("A.25", -bm * tan**3, r"-k\, \tan^3\theta"),
        "z_M": Form(
            "A.25", -0.6 * b + bm / 2 * (3 / cos**2 - 1), r"-\frac{3}{5} b + \frac{1}{2} k\, (3 / \cos^2\theta - 1)"
        ),
        "bm": Form("A.26", bm / cos**3, r"k / \cos^3\theta"),
        "buoyancy_depth": Form("A.27", 0.6 * b * cos, r"\frac{3}{5} b\, \cos\theta"),
        "energy": Form("A.27", 0.6 * b**2 * breadth * cos, r"\frac{3}{5} b^2 \ell\, \cos\theta"),
        "buoyancy_lever": Form("A.28", 0.6 * b * sin, r"\frac{3}{5} b\, \sin\theta"),
        "metacentre_height": Form(
            "A.29", bm / cos**3 - 0.6 * b * cos, r"k / \cos^3\theta - \frac{3}{5} b\, \cos\theta"
        ),
        "limit": Form(
            "A.30", np.full(len(heel), parabola_limit(breadth / b) * b), r"b\, [\frac{1}{12} (\ell/b)^2 - \frac{3}{5}]"
        ),
    }


def ellipse(a: float, b: float, heel: Floats) -> Forms:
    """Semi-axes a across and b up. They hold at every heel, at half immersion only."""
    sin, cos, k = np.sin(heel), np.cos(heel), 4 / (3 * np.pi)
    r = np.hypot(a * sin, b * cos)  # A.32
    return {
        "x_C": Form("A.34", k * a**2 * sin / r, r"\frac{4}{3\pi} a^2\, \sin\theta / R"),
        "z_C": Form("A.34", -k * b**2 * cos / r, r"-\frac{4}{3\pi} b^2\, \cos\theta / R"),
        "x_M": Form(
            "A.35", k * a**2 * (a**2 - b**2) * (sin / r) ** 3, r"\frac{4}{3\pi} a^2 (a^2 - b^2)\, \sin^3\theta / R^3"
        ),
        "z_M": Form(
            "A.35", k * b**2 * (a**2 - b**2) * (cos / r) ** 3, r"\frac{4}{3\pi} b^2 (a^2 - b^2)\, \cos^3\theta / R^3"
        ),
        "bm": Form("A.36", k * (a * b) ** 2 / r**3, r"\frac{4}{3\pi} a^2 b^2 / R^3"),
        "buoyancy_depth": Form("A.37", k * r, r"\frac{4}{3\pi} R"),
        "energy": Form("A.38", 2 / 3 * a * b * r, r"\frac{2}{3} a\, b\, R"),
        "buoyancy_lever": Form(
            "A.39", -k * (a**2 - b**2) / r * sin * cos, r"-\frac{4}{3\pi} (a^2 - b^2)\, \sin\theta\, \cos\theta / R"
        ),
        "metacentre_height": Form("A.40", k * ((a * b) ** 2 - r**4) / r**3, r"\frac{4}{3\pi} (a^2 b^2 - R^4) / R^3"),
    }


def box_limit(breadth_ratio: float) -> float:
    """Limiting Z_G/b for a ratio l/b (A.19)."""
    return breadth_ratio**2 / 12 - 1 / 2


def parabola_limit(breadth_ratio: float) -> float:
    """Limiting Z_G/b for a ratio l/b (A.30)."""
    return breadth_ratio**2 / 12 - 3 / 5
