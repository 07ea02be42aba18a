"""Factors are checked against NIST Special Publication 811, and against the trade's rules of thumb."""

import pytest

from reportgen import units
from reportgen.units import convert_text, quantity_in


@pytest.mark.parametrize(
    ("kind", "metric_per_us_unit"),
    [
        (units.LENGTH, 0.3048),
        (units.AREA, 0.09290304),
        (units.VOLUME, 0.02831685),
        (units.TANK_VOLUME, 0.003785412),
        (units.INERTIA, 8.630975e-3),
        (units.MASS, 1.016047),
        (units.PRESSURE, 47.88026),
        (units.FORCE, 2240 * 4.448222e-3),
        (units.TORQUE, 2240 * 1.355818e-3),
        (units.POWER, 0.7456999),
        (units.DENSITY, 1),
    ],
)
def test_published_factors(kind, metric_per_us_unit):
    assert kind.to_metric(1, "us") == pytest.approx(metric_per_us_unit, rel=1e-6)
    assert kind.from_metric(metric_per_us_unit, "us") == pytest.approx(1, rel=1e-6)
    assert kind.from_metric(7.5, "metric") == kind.to_metric(7.5, "metric") == 7.5


def test_tpi_is_the_waterplane_over_420_and_mt1_is_its_own_formula():
    area = units.AREA.to_metric(4200, "us")
    assert units.IMMERSION.from_metric(1.025 * area / 100, "us") == pytest.approx(10, rel=1e-3)
    mass, bml, lpp = units.MASS.to_metric(1200, "us"), 300 * 0.3048, 100 * 0.3048
    assert units.TRIM_MOMENT.from_metric(mass * bml / (100 * lpp), "us") == pytest.approx(1200 * 300 / (12 * 100))


def test_the_least_area_of_the_intact_code_is_10_3_foot_degrees():
    assert units.GZ_AREA.from_metric(0.055, "us") == pytest.approx(10.3, abs=0.05)


def test_a_section_has_amounts_per_length():
    area = units.VOLUME.per_length()
    assert (area.metric, area.us, area.size) == ("m²", "ft²", pytest.approx(0.3048**2))
    assert units.MASS.per_length() == units.MASS_PER_LENGTH
    assert units.LENGTH.per_length() == units.LENGTH


@pytest.mark.parametrize(("unit", "us"), [("t.m", "ft·LT"), ("m2", "ft²"), ("m rad", "ft·deg"), ("kn", "kn"), ("", "")])
def test_a_rule_files_unit_however_it_is_typed(unit, us):
    assert (quantity_in(unit).metric, quantity_in(unit).us) == (unit, us)


@pytest.mark.parametrize(
    ("metric", "us"),
    [
        ("it floats 3.048 m deeper.", "it floats 10.00 ft deeper."),
        ("at drafts 3.048 to 6.096 m", "at drafts 10.00 to 20.00 ft"),
        ("at 0.3048, 0.6096 and 0.9144 m", "at 1.000, 2.000 and 3.000 ft"),
        ("at x 0 to 3.048, y −3.048 to 3.048 m", "at x 0 to 10.00, y −10.00 to 10.00 ft"),
        ("at (3.048, 0, 6.096) m", "at (10.00, 0, 20.00) ft"),
        ("(1,016 t against −0.3048 m)", "(1,000 LT against −1.000 ft)"),
        ("0.055 m·rad in 1.025 t/m³", "10.3 ft·deg in 1.025 SG"),
        ("the ship's '12 m boat' is 12.192 m long", "the ship's '12 m boat' is 40.00 ft long"),
        ("in condition 3, 3.048 m is too deep", "in condition 3, 10.00 ft is too deep"),
        ("by 2.3.5 and 4 tanks, 20 s, 5 more", "by 2.3.5 and 4 tanks, 20 s, 5 more"),
    ],
)
def test_quantities_in_a_message(metric, us):
    assert convert_text(metric, "us") == us
    assert convert_text(us, "us") == us
    assert convert_text(metric, "metric") == metric


def test_an_amount_that_must_be_reached_is_rounded_up():
    assert convert_text("by 1.232 m", "us", at_least=True) == "by 4.05 ft"  # it is 4.042
