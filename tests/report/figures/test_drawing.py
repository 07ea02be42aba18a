"""Figures in the printed units, their frame scales, and their way into a PDF."""

import io
import subprocess
import sys
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image

from reportgen.hull.frames import Frames, Stretch
from reportgen.report.figures.canvas import Box, chart, scale, sheet, solid, write
from reportgen.report.figures.frames import rule_frames
from reportgen.report.figures.labels import Labels
from reportgen.report.figures.printed import Drawings, amount, printing_in
from reportgen.report.figures.style import DASHED, RUST, WATER, as_svg
from reportgen.report.inlining import data_address
from reportgen.report.layout.vector import FigureCache
from reportgen.report.pdf import to_pdf
from reportgen.report.templating import Page
from reportgen.units import TANK_VOLUME
from tests.report.pages import page_texts


@as_svg
def sample(frames=None, **style):
    figure = sheet(60)
    axes = chart(figure, Box(12, 12, 150, 40), scale("x, forward (m)", [0, 30.48]), scale("Mass (t)", [0, 1016]))
    solid(axes, [[(5, 100), (40, 100), (20, 700)]], WATER, RUST, **style)
    axes.fill_between([0, 4], 0, [300, 600], color=WATER, lw=0)
    Labels(axes).curve([0, 10, 20], [0, 800, 900], color=RUST, ls=DASHED, marker="o")
    write(axes, (18.288, 500), f"<at> {amount(18.288, 1)}", ha="center", weight=600)
    rule_frames(axes, frames, 0, 30, "")
    return figure


def places(svg):
    """How far across each text stands. Of equal texts, the first."""
    return {text.text: float(text.get("x")) for text in ElementTree.fromstring(svg).findall(".//{*}text")[::-1]}


def test_a_point_drawn_in_metres_stands_over_its_tick_in_feet():
    texts = places(str(Drawings(sys.modules[__name__], "us").sample()))
    assert texts["<at> 60.0 ft"] == texts["60"]
    assert {"x, forward (ft)", "Mass (LT)", "100", "1000"} <= texts.keys()
    assert {"x, forward (m)", "<at> 18.3 m"} <= places(sample()).keys()


@pytest.mark.parametrize(
    ("title", "kind", "printed", "unit"),
    [
        ("Volume (m³)", TANK_VOLUME, "Volume (gal)", 0.003785411784),
        ("Volume (m³)", None, "Volume (ft³)", 0.028316846592),
        ("z (m), for a full turn", None, "z (ft), for a full turn", 0.3048),
        ("Lever (port) (m)", None, "Lever (port) (ft)", 0.3048),
        ("Heel (°)", None, "Heel (°)", 1),
    ],
)
def test_a_title_settles_the_unit_of_its_axis(title, kind, printed, unit):
    with printing_in("us"):
        axis = scale(title, [0, 10], kind=kind)
    assert (axis.title, axis.unit) == (printed, pytest.approx(unit))


def test_frames_are_numbered_where_they_stand():
    # Frame 35 is at 10 + 14 × 0.5 = 17 m, between the ticks of 10 m and 20 m.
    plain, framed = places(sample()), places(sample(Frames((Stretch(0, -2.6, 0.6), Stretch(21, 10.0, 0.5)))))
    assert framed["35"] == pytest.approx(np.interp(17, [10, 20], [plain["10"], plain["20"]]), abs=0.02)


def test_a_figure_written_straight_into_the_pdf_looks_as_its_svg_does():
    def drawn(address):
        page = Page(f'<style>@page {{ size: 190mm 70mm; margin: 0 }}</style><img src="{address}">', (svg,))
        pdf = to_pdf(page, ()).data
        picture = subprocess.run(["pdftoppm", "-r", "100"], input=pdf, capture_output=True, check=True).stdout
        return np.array(Image.open(io.BytesIO(picture)).reduce(4), float), page_texts(pdf)

    svg = sample()
    assert "figure:0" in FigureCache([svg])
    (ours, our_text), (theirs, their_text) = drawn("figure:0"), drawn(data_address(svg.encode(), "image/svg+xml"))
    assert our_text == their_text
    assert np.abs(ours - theirs).max() < 40 < np.ptp(ours) / 2


def test_a_figure_with_more_of_svg_in_it_is_left_to_the_renderer():
    svg = sample(alpha=0.5)
    assert "figure:0" not in FigureCache([svg])
    assert "Mass (t)" in page_texts(to_pdf(Page('<img src="figure:0">', (svg,)), ()).data)[0]
