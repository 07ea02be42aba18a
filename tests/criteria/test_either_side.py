"""Each criterion against a closed form, with a ship just either side of its limit."""

from math import atan, cos, degrees, radians, sin, tan

import pytest
from pytest import approx
from scipy.optimize import brentq

from reportgen.reading.files import Files
from reportgen.reading.rule_files import built_in_names, read_sources
from tests.criteria.half_box import FOOT, HalfBox

SHIP = HalfBox(flooding=36)  # wall-sided until it floods; KM 8.167
TENDER = HalfBox(length=40, breadth=5, depth=4, kg=1.7, flooding=38)  # KM 2.042
FLAT = HalfBox(depth=5, kg=5)  # its GZ peaks early
SMALL = HalfBox(length=20, breadth=5, depth=4, kg=1.7)
KG, TENDER_KG, FLAT_KG = ("kg", 6, 9), ("kg", 1, 2.5), ("kg", 3, 14)
EARLY_PEAK = ("depth", 2, 10)


def in_feet(box):
    return box.but(units="us")


def gm(least):
    return lambda box: (least, box.gm)


def area(least, start, stop, unit=float):
    return lambda box: (least, unit(box.area(start, stop)))


def area_to_peak(least, end, unit=float):
    return lambda box: (least, unit(box.area(0, min(box.peak(), end))))


def rising_area(base, slope, unit=float):
    return lambda box: (base + slope * (30 - min(box.peak(), 30)), unit(box.area(0, min(box.peak(), 30))))


def gz_from(least, start):
    return lambda box: (least, box.gz(max(start, box.peak())))


def peak(least):
    return lambda box: (least, box.peak())


def vanishing(least):
    return lambda box: (least, box.intercepts()[0])


def flooding(least):
    return lambda box: (least, box.flooding)


def grain(box):
    return lambda heel: box.inputs["grain_moment"] / box.mass * (1 - heel / 200)


def grain_heel(box):
    return min(12, box.deck_edge), box.intercepts(grain(box))[0]


def grain_area(box):
    return 0.075, box.area(box.intercepts(grain(box))[0], min(box.peak(grain(box)), 40), grain(box))


def wind_gm(box):
    base, length = {"metric": (0.028, 1309), "us": (0.0025, 14200)}[box.units]
    angle = min(radians(14), atan(box.depth / 2 / box.breadth))
    moment = (base + (box.length / length) ** 2) * box.length * box.depth / 2 * box.depth / 2
    return moment / (box.mass * tan(angle)), degrees(angle)


def passenger_gm(box):
    angle, person = min(14, box.deck_edge), {"metric": 0.08391459, "us": 185 / 2240}[box.units]
    return box.inputs["persons"] * person / box.mass * 2 / 3 * box.inputs["deck_centre"] / tan(radians(angle)), angle


def as_gm(required):
    return lambda box: (required(box)[0], box.gm)


def as_gz(required):
    return lambda box: (required(box)[0] * sin(radians(required(box)[1])), box.gz(required(box)[1]))


def lifting(least):
    def pair(box):
        share = box.inputs["hook_load"] / box.mass
        raised = box.but(kg=box.kg + share * box.inputs["hook_rise"])

        def lever(heel):
            return share * box.inputs["hook_radius"] * cos(radians(heel))

        return least, degrees(raised.area(raised.intercepts(lever)[0], min(raised.peak(), 40), lever))

    return pair


def pull(box):
    given, k = box.inputs, {"metric": 13.93, "us": 38}[box.units]
    thrust = given["shafts"] * (given["shaft_power"] * given["propeller_diameter"]) ** (2 / 3)
    return thrust * given["rudder_share"] * given["bitt_height"] / (k * box.mass)


def towline(box):
    return lambda heel: 2 * pull(box) * cos(radians(heel))


def towline_area(least):
    return lambda box: (least, degrees(box.area(box.intercepts(towline(box))[0], min(box.peak(), 40), towline(box))))


def towline_gm(box):
    return pull(box) * box.breadth / (box.depth / 2), box.gm


def steady_heel(box):
    end = min(box.flooding, 60)
    wlo = box.gz(end) / cos(radians(end)) ** 1.3
    return 15, box.intercepts(lambda heel: 0.5 * wlo * max(cos(radians(heel)), 0) ** 1.3)[0]


def constant_heel(lever, most=lambda box: 10):
    return lambda box: (most(box), box.intercepts(lambda heel: lever(box))[0])


def stern(least):
    return lambda box: (least, box.depth / 2)


GRAIN = SHIP.but(grain_moment=2000)
WIND = {"waters": "protected"}
CROWD = {"persons": 4000, "deck_centre": 5}
CRANE = {"hook_load": 200, "hook_radius": 15, "hook_rise": 20}
TUG = TENDER.but(shafts=2, shaft_power=400, propeller_diameter=1.5, rudder_share=0.6, bitt_height=3)
FERRY = SHIP.but(crowding_moment=1000, service_speed=15)
SHORT = {"service": "short-range"}
LOW = HalfBox(length=35, breadth=9, depth=1, kg=1, inputs=WIND)

# The criterion, a ship, what is varied and between which values, and the closed form of (required, actual).
CASES = [
    ("grain/heel", GRAIN, ("grain_moment", 100, 9000), grain_heel),
    ("grain/heel", GRAIN.but(depth=3, kg=5, flooding=180), ("grain_moment", 100, 9500), grain_heel),
    ("grain/residual-area", GRAIN, KG, grain_area),
    ("grain/residual-area", FLAT.but(grain_moment=2000), ("kg", 3, 11), grain_area),
    ("grain/residual-area", GRAIN.but(flooding=180), ("kg", 7, 8.5), grain_area),
    ("grain/gm", GRAIN, KG, gm(0.3)),
    ("cfr-170.170/gm", SHIP.but(**WIND), KG, as_gm(wind_gm)),
    ("cfr-170.170/gm", in_feet(FLAT.but(**WIND)), ("kg", 3, 15), as_gm(wind_gm)),
    ("cfr-170.170/gz", SHIP.but(**WIND), KG, as_gz(wind_gm)),
    ("cfr-171.050/gm", SHIP.but(**CROWD), KG, as_gm(passenger_gm)),
    ("cfr-171.050/gm", in_feet(FLAT.but(depth=4, persons=200, deck_centre=5)), ("kg", 3, 20), as_gm(passenger_gm)),
    ("cfr-171.050/gz", FLAT.but(depth=4, **CROWD), ("kg", 3, 20), as_gz(passenger_gm)),
    ("cfr-173.020/residual-area", SHIP.but(waters="exposed", **CRANE), ("hook_load", 50, 600), lifting(4.57)),
    ("cfr-173.020/residual-area", FLAT.but(waters="protected", **CRANE), ("hook_load", 50, 550), lifting(3.05)),
    ("cfr-173.020/residual-area", in_feet(FLAT.but(waters="exposed", **CRANE)), ("hook_load", 0.1, 8), lifting(15)),
    ("cfr-173.095/residual-area", TUG, ("shaft_power", 100, 5500), towline_area(0.61)),
    ("cfr-173.095/residual-area", in_feet(TUG.but(length=400)), ("shaft_power", 10, 900), towline_area(2)),
    ("cfr-173.095/gm", TUG, TENDER_KG, towline_gm),
    ("cfr-173.095/gm", in_feet(TUG.but(length=400)), TENDER_KG, towline_gm),
    ("cfr-174.145/area-to-max-gz", FLAT, FLAT_KG, area_to_peak(5.15, 40, degrees)),
    ("cfr-174.145/area-to-max-gz", in_feet(SHIP), KG, area_to_peak(16.9, 40, degrees)),
    ("cfr-174.145/area-30-40", SHIP, KG, area(1.72, 30, 40, degrees)),
    ("cfr-174.145/area-30-40", in_feet(SHIP), KG, area(5.6, 30, 40, degrees)),
    ("cfr-174.145/angle-of-max-gz", FLAT, EARLY_PEAK, peak(25)),
    ("cfr-174.145/vanishing-angle", FLAT.but(flooding=35), FLAT_KG, vanishing(60)),
    ("cfr-174.185/area-to-max-gz", FLAT.but(**WIND), FLAT_KG, area_to_peak(0.08, 40)),
    ("cfr-174.185/area-to-max-gz", in_feet(FLAT.but(**WIND)), FLAT_KG, area_to_peak(15, 40, degrees)),
    ("cfr-174.185/flooding-angle", FLAT.but(**WIND), ("flooding", 10, 30), flooding(20)),
    ("cfr-174.185/vanishing-angle", FLAT.but(flooding=25, **WIND), FLAT_KG, vanishing(40)),
    *(
        ("cfr-174.185/stern-freeboard", LOW.but(length=length), ("depth", 0.2, 2), stern(least))
        for length, least in [(19, 0.3), (20, 0.38), (39, 0.4), (49, 0.5), (59, 0.56), (69, 0.61), (71, 0.66)]
    ),
    ("cfr-174.185/stern-freeboard", in_feet(LOW.but(length=129)), ("depth", 1, 5), stern(1.5)),
    ("cfr-174.185/stern-freeboard", LOW.but(load_line_freeboard=0.25), ("depth", 0.2, 2), stern(0.25)),
    ("cfr-28.570/gm", SHIP, KG, gm(0.35)),
    ("cfr-28.570/gm", in_feet(SHIP), KG, gm(1.15)),
    ("cfr-28.570/gz-30", FLAT, FLAT_KG, gz_from(0.2, 30)),
    ("cfr-28.570/gz-30", in_feet(FLAT), FLAT_KG, gz_from(0.66, 30)),
    ("cfr-28.570/angle-of-max-gz", FLAT, EARLY_PEAK, peak(25)),
    ("cfr-28.570/area-0-30", SHIP, KG, area(0.055, 0, 30)),
    ("cfr-28.570/area-0-30", in_feet(SHIP), KG, area(10.3, 0, 30, degrees)),
    ("cfr-28.570/area-0-40", SHIP, KG, area(0.09, 0, 40)),
    ("cfr-28.570/area-0-40", in_feet(SHIP), KG, area(16.9, 0, 40, degrees)),
    ("cfr-28.570/area-30-40", SHIP, KG, area(0.03, 30, 40)),
    ("cfr-28.570/area-30-40", in_feet(SHIP), KG, area(5.6, 30, 40, degrees)),
    ("cfr-28.570/vanishing-angle", FLAT.but(flooding=45), FLAT_KG, vanishing(60)),
    ("cfr-28.570/c-vanishing-angle", FLAT.but(flooding=45), FLAT_KG, vanishing(50)),
    ("cfr-170.173/gm", in_feet(SHIP), KG, gm(0.49)),
    ("cfr-170.173/b-gz-30", in_feet(FLAT), FLAT_KG, gz_from(0.66, 30)),
    ("cfr-170.173/b-area-0-30", in_feet(SHIP), KG, area(10.3, 0, 30, degrees)),
    *((f"cfr-170.173/{way}-area-0-40", in_feet(SHIP), KG, area(16.9, 0, 40, degrees)) for way in "bc"),
    *((f"cfr-170.173/{way}-area-30-40", in_feet(SHIP), KG, area(5.6, 30, 40, degrees)) for way in "bc"),
    ("cfr-170.173/c-area-to-max-gz", in_feet(FLAT), FLAT_KG, rising_area(10.3, 0.187, degrees)),
    ("cfr-170.173/c-area-to-max-gz", FLAT, FLAT_KG, rising_area(3.15, 0.057, degrees)),
    ("cfr-174.015/area", in_feet(FLAT.but(route="oceans")), FLAT_KG, area_to_peak(15, 40, degrees)),
    ("yacht-motor/small-gm", SMALL, TENDER_KG, gm(0.35)),
    ("yacht-motor/area-to-max-gz", FLAT.but(**SHORT), FLAT_KG, rising_area(0.055, 0.001)),
    ("yacht-motor/area-30-40", FLAT.but(**SHORT), FLAT_KG, area(0.03, 30, 40)),
    ("yacht-motor/gz-30", FLAT.but(**SHORT), FLAT_KG, gz_from(0.2, 30)),
    ("yacht-motor/angle-of-max-gz", FLAT.but(**SHORT), EARLY_PEAK, peak(15)),
    ("yacht-motor/gm", SHIP.but(**SHORT), KG, gm(0.15)),
    ("yacht-multihull/area-to-max-gz", FLAT, FLAT_KG, rising_area(0.055, 0.002)),
    ("yacht-multihull/area-to-max-gz", SHIP, KG, rising_area(0.055, 0.002)),
    ("yacht-multihull/area-30-40", FLAT, FLAT_KG, area(0.03, 30, 40)),
    ("yacht-multihull/angle-of-max-gz", FLAT, EARLY_PEAK, peak(20)),
    ("yacht-multihull/max-gz", FLAT, ("kg", 3, 14.5), gz_from(0.2, 0)),
    ("yacht-multihull/gm", SHIP, KG, gm(0.15)),
    ("yacht-multihull/small-angle-of-max-gz", FLAT.but(length=23), EARLY_PEAK, peak(15)),
    ("yacht-multihull/small-gz-30", SMALL, TENDER_KG, lambda box: (0.2, box.gz(30))),
    ("yacht-multihull/small-gm", SMALL, TENDER_KG, gm(0.35)),
    ("yacht-sailing/range", FLAT.but(flooding=45), ("kg", 2, 5), vanishing(90)),
    ("yacht-sailing/small-range", SMALL.but(length=15.5, depth=2), ("kg", 0.3, 1.5), vanishing(120)),
    ("yacht-sailing/steady-heel", FLAT.but(kg=2), ("depth", 3, 8), steady_heel),
    ("yacht-sailing/steady-heel", FLAT.but(kg=2, flooding=42), ("depth", 3, 12), steady_heel),
    ("yacht-sailing/flooding-angle", SMALL, ("flooding", 30, 50), flooding(40)),
    (
        "is2008-passenger/crowding-heel",
        FERRY,
        ("crowding_moment", 100, 9000),
        constant_heel(lambda box: box.inputs["crowding_moment"] / box.mass),
    ),
    (
        "is2008-passenger/turning-heel",
        FERRY,
        ("service_speed", 10, 45),
        constant_heel(lambda box: 0.2 * (box.inputs["service_speed"] * 1852 / 3600) ** 2 / 100 * (7 - 4) / 9.81),
    ),
]
# Metres in one of the unit that the closed form gives in a US case.
_SIZES = {"m": FOOT, "m·deg": FOOT, "m·rad": radians(FOOT), "°": 1}


@pytest.mark.parametrize(("name", "ship", "varied", "closed_form"), CASES, ids=[case[0] for case in CASES])
def test_a_ship_either_side_of_the_limit(name, ship, varied, closed_form):
    key, low, high = varied

    def surplus(value):
        required, actual = closed_form(ship.but(**{key: value}))
        return actual - required

    limit, passes = brentq(surplus, low, high, xtol=1e-5), []
    for box in (ship.but(**{key: limit * 0.997}), ship.but(**{key: limit * 1.003})):
        verdicts = box.verdicts(name.split("/")[0])
        row = [criterion.id for criterion in verdicts.criteria].index(name)
        criterion = verdicts.criteria[row]
        size = _SIZES[criterion.unit] if box.units == "us" else 1
        required, actual = closed_form(box)
        assert verdicts.required[row, 0] / size == approx(required, rel=5e-4 if "to-max" in name else 1e-6)
        assert verdicts.actual[row, 0] / size == approx(actual, rel=2e-3)
        assert verdicts.passed[row, 0] == ((actual > required) == criterion.is_minimum)
        passes.append(verdicts.passed[row, 0])
    assert passes[0] != passes[1]


def test_the_towline_must_balance_before_flooding():
    heel = TUG.intercepts(towline(TUG))[0]
    for shift, passes in ((0.05, True), (-0.05, False)):
        verdicts = TUG.but(flooding=heel + shift, kind="watertight").verdicts("cfr-173.095")
        assert verdicts.criteria[0].id == "cfr-173.095/heel"
        assert verdicts.passed[0, 0] == passes


def test_no_criterion_lacks_a_case():
    """Those of the IS Code, and the metric 170.173, are worked in test_rule_sets."""
    sources = read_sources([name for name in built_in_names() if not name.startswith("is2008")], Files({}))
    every = {
        f"{name}/{keys.id}"
        for name, source in sources.items()
        for keys in source.document.criteria
        if source.document.kind == "intact" and not name.startswith(("is2008", "cfr-170.173"))
    }
    assert every - {case[0] for case in CASES} == {"cfr-173.095/heel"}
