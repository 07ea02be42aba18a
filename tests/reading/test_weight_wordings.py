"""Other people's words for the columns of a weight list, and cells beside them that change their meaning."""

import pytest
from pytest import approx

from tests.reading.test_weight_layouts import CARGO, FOOT, HEAD, POUND, SHIP, read, refusal, totals

LIST = HEAD + SHIP + CARGO
TOTALS = (300, 22, 0.2, 3, 10)
TO_STARBOARD = (300, 22, -0.2, 3, 10)


def with_column(heading, ship, cargo, table=LIST):
    return "".join(f"{line},{cell}\n" for line, cell in zip(table.splitlines(), (heading, ship, cargo), strict=True))


@pytest.mark.parametrize(
    ("plain", "loose"),
    [
        *(("FSM", h) for h in ("Max FSM (t.m)", "Trans. FSM", "Free Surf. Mt (t.m)", "FSE (tm)", "Slack tank moment")),
        *(("Weight (t)", h) for h in ("Tonnes", "Load (t)", "Est. weight (t)", "Masse [t]")),
        *(("TCG", h) for h in ("Offset from CL (m)", "Athwartships", "TCG (P+/S-)", "TCG (- stbd + port)")),
        ("TCG", "TCG - port +"),
        ("VCG", "Height above keel (m)"),
        ("LCG", "Distance from origin"),
    ],
)
def test_a_looser_heading_is_read(plain, loose):
    assert totals(LIST.replace(plain, loose)) == approx(TOTALS)


def test_a_looser_heading_yields_to_a_plain_one():
    assert totals(with_column("Max FSM", 0, 99)) == approx(TOTALS)
    assert totals(with_column("Dry weight (t)", 150, 80)) == approx(TOTALS)


def test_a_full_weight_is_not_taken_for_the_weight_aboard():
    assert "mass column" in refusal(with_column("Fill %", 100, 50).replace("Weight", "Full weight"))


@pytest.mark.parametrize("heading", ["Inertia (m4)", "I (m^4)", "FSC (m)", "FS"])
def test_free_surface_that_is_no_moment_is_refused(heading):
    assert "head it 'FSM (t·m)'" in refusal(LIST.replace("FSM", heading))


def test_inertias_beside_the_moments_and_those_of_mass_are_no_fault():
    assert not read(with_column("I (m4)", 0, 12))[1]
    assert totals(LIST.replace("FSM", "Inertia (t m2)")) == approx((*TOTALS[:4], 0))


@pytest.mark.parametrize(
    "table",
    [
        *(LIST.replace("TCG", h) for h in ("TCG (-port)", "TCG (m) port -ve", "TCG (P-/S+)", "TCG (- port + stbd)")),
        LIST + "\nTCG is negative to port\n",
        LIST + "\nSign convention: starboard positive\n",
        LIST.replace("TCG", "TCG from CL") + "\nTCG positive to starboard\n",
        with_column("Side", "C", "S"),
    ],
)
def test_tcg_to_starboard(table):
    assert totals(table) == approx(TO_STARBOARD)


def test_the_sign_of_heel_says_nothing_of_tcg():
    assert totals(LIST + "\nSign of heel: starboard positive\n") == approx(TOTALS)


def test_merged_headings_reach_each_of_their_columns():
    head = "Item,Mass,Centre of gravity (ft),,,Moments,,\n,(t),Long.,Trans.,Vert.,Long.,Trans.,Vert.\n"
    rows = "Lightship,200,20,0,2,4000,0,400\nCargo,100,26,0.6,5,2600,60,500\n"
    assert totals(head + rows) == approx((300, 22 * FOOT, 0.2 * FOOT, 3 * FOOT, 0))


def test_a_heading_over_one_column_of_moments_reaches_no_further():
    head = ",,,Long. moment,,Vert. moment\nItem,Weight,LCG,t-m,VCG,t-m\n"
    assert totals(head + "Lightship,200,20,4000,2,400\nCargo,100,26,2600,5,500\n") == approx((300, 22, 0, 3, 0))


def test_a_column_of_units():
    table = "Item,Mass,Unit,LCG (ft),VCG (ft)\nHull,200,lb,20,2\nCrew,100,lb,26,5\n"
    assert totals(table)[0] == approx(300 * POUND)
    assert "give all in one unit" in refusal(table.replace("100,lb", "100,kg"))


def test_the_moments_show_that_a_mass_is_of_one_each():
    table = "Item,Quantity,Mass,LCG,VCG,V. moment\nLightship,1,200,20,2,400\nBoxes,4,25,26,5,{}\n"
    assert (totals(table.format(500))[0], totals(table.format(125))[0]) == approx((300, 225))


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        (with_column("F/A", "A", "F"), "forward and aft of a point"),
        (LIST.replace("LCG", "LCG (-ve fwd)"), "measured aft"),
        (with_column("Action", "", "Remove"), "negative"),
        (HEAD + SHIP + "Weights to deduct\n" + CARGO, "negative"),
        (LIST + "Fluid,300,22,0.2,3.2\n", "enter each moment"),
    ],
)
def test_what_changes_the_meaning_of_a_number_is_not_passed_over(table, cause):
    assert cause in refusal(table)


def test_a_total_that_is_corrected_for_free_surface_is_no_item():
    assert totals(LIST + "Total,300,22,0.2,3,10\nCorrected,300,22,0.2,3.033\n") == approx(TOTALS)


def test_the_lightship_over_its_own_parts():
    assert totals(HEAD + SHIP + "Steel,150,20,0,1.5,0\nOutfit,50,20,0,3.5,0\n" + CARGO) == approx(TOTALS)


def test_a_lightship_among_the_particulars():
    particulars = "Lightship weight (t),200\nLightship VCG,2\n\n"
    assert 'cells = "A4:F5"' in refusal(particulars + HEAD + CARGO)
    assert totals(particulars + HEAD + CARGO, cells="A4:F5")[0] == approx(100)
    assert totals(particulars + LIST) == approx(TOTALS)


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("LCG is positive aft\n" + LIST.replace("LCG", "LCG from midships"), "measured aft"),
        ("All distances are aft of FP\n" + LIST, "measured aft"),
        ("VCG is measured from the waterline\n" + LIST, "another level"),
    ],
)
def test_a_note_on_the_datum_is_heeded(table, cause):
    assert cause in refusal(table)


def test_a_column_of_sides_is_never_passed_over():
    assert "P or S" in refusal(with_column("Side", "", "S", LIST.replace("20,0,2", "20,0.1,2")))
    assert totals(with_column("Side", "P", "S", LIST.replace("20,0,2", "20,-0.1,2")))[2] == approx((20 - 60) / 300)
    assert "P or S" in refusal(with_column("Side", "", "P"), centreline=4.0)
    assert totals(with_column("Side", "", "S"), centreline=4.0) == approx(TOTALS)


def frame_x(text):
    return 0.6 * float(text.split()[1])


@pytest.mark.parametrize("span", ["Fr 10-30", "fr 10 to 30", "#10 - 30"])
def test_both_ends_of_a_span_of_frames_are_frames(span):
    (weight,), _ = read(f"Item,Mass,LCG,VCG,Span\nShip,200,,2,{span}\n", frame_x=frame_x)
    assert (weight.lcg, *weight.span) == approx((12, 6, 18))


@pytest.mark.parametrize(("heading", "place"), [("Frame", "2-5"), ("LCG (mm)", "fr 24-32")])
def test_a_range_of_frames_is_not_a_frame_less_a_distance(heading, place):
    table = f"Item,Mass (t),{heading},VCG (m)\nShip,200,{place},2\n"
    assert "range of frames" in refusal(table, frame_x=frame_x)


def test_thousands_in_a_tcg_with_its_side_are_not_decimals():
    assert "without" in refusal('Item,Mass (t),LCG (m),TCG (mm),VCG (m)\nShip,200,20,"1,200 P",2\n')


@pytest.mark.parametrize("name", ["Drilling fluid", "FS tank 2"])
@pytest.mark.parametrize("vcg", [1, 5])
def test_a_liquid_as_heavy_as_all_above_it_is_still_an_item(name, vcg):
    table = f"{LIST}{name},300,22,0.2,{vcg},0\n"
    assert totals(table) == approx((600, 22, 0.2, (3 + vcg) / 2, 10))
    assert "looks like a sum" in read(table)[1]


@pytest.mark.parametrize("name", ["Fluid KG", "Total (fluid)", "Departure, fluid", "With FSC", "Ship corrected for FS"])
def test_other_names_for_a_corrected_total(name):
    assert totals(f'{LIST}"{name}",300,22,0.2,3.033,\n') == approx(TOTALS)


def test_a_tcg_of_cl_is_on_the_hulls_own_centreline():
    assert totals(HEAD + "Ship,200,20,CL,2,0\nCargo,100,26,5.6,5,0\n", centreline=5)[2] == approx(5.2)
