"""Weight lists as people keep them."""

import io
import re
import zipfile

import openpyxl
import pytest
import xlsxwriter
import xlwt
from pytest import approx

from reportgen.messages import InputError
from reportgen.reading.weights.read import ListSettings, read_weight_list
from tests.helpers import SMALL_BOX, hull_of
from tests.reading.test_offsets import ods

FOOT, POUND, LONG_TON = 0.3048, 0.00045359237, 1.0160469088
HEAD = "Item,Weight (t),LCG,TCG,VCG,FSM\n"
SHIP, CARGO = "Lightship,200,20,0,2,0\n", "Cargo,100,26,0.6,5,10\n"


def read(data, name="w.csv", **keys):
    weights, notes = read_weight_list(name, data.encode() if isinstance(data, str) else data, ListSettings(**keys))
    return weights, " ".join(note.text for note in notes if note.level == "warning")


def totals(data, name="w.csv", **keys):
    """Mass, LCG, TCG, VCG and FSM."""
    weights, _ = read(data, name, **keys)
    mass = sum(one.mass for one in weights)
    centre = (sum(one.mass * getattr(one, key) for one in weights) / mass for key in ("lcg", "tcg", "vcg"))
    return mass, *centre, sum(one.fsm for one in weights)


def refusal(data, name="w.csv", **keys):
    with pytest.raises(InputError) as caught:
        read(data, name, **keys)
    return str(caught.value)


LAYOUTS = {
    "a type column": "Type,Name,Mass (t),LCG,TCG,VCG,FSM\nLightship,Hull,200,20,0,2,0\nWeight,Crane,100,26,0.6,5,10\n",
    "names like headings": HEAD + SHIP.replace("Lightship", "Mass") + CARGO.replace("Cargo", "Weight"),
    "names like results": HEAD + SHIP.replace("Lightship", "Sum tank") + "\n" + CARGO.replace("Cargo", "Trim"),
    "a page break": HEAD + SHIP + HEAD + CARGO,
    "sections with a grand total": f"Fixed\n{HEAD}{SHIP}Total,200\nVariable\n{HEAD}{CARGO}Total,100\nGrand total,300,22,0.2,3,10\n",
    "a total of every column": HEAD + SHIP + CARGO + "Total,300,46,0.6,7,10\n",
    "the total first": HEAD + "Total,300,22,0.2,3,10\n" + SHIP + CARGO,
    "a group over its items": HEAD + "Hull,200,20,0,2,0\nSteel,150,19,0,1.5,0\nOutfit,50,23,0,3.5,0\n" + CARGO,
    "results below": HEAD
    + SHIP
    + CARGO
    + "Total,300,22,0.2,3,10\nFree surface correction,,,,0.033\nDraft,2.5\nGM (m),1.2\n",
    "a group's title as a name": HEAD + "Fixed weights,,,,,\n" + SHIP + "Note:,weighed\nEmpty tank,-,,,,\n" + CARGO,
    "centres under one title": "Item,Weight,Centre of gravity,,,FSM\n,(t),Long.,Trans.,Vert.,(t·m)\n" + SHIP + CARGO,
    "quantities": "Item Name,Quantity,Unit Mass tonne,Long. Arm m,Trans. Arm m,Vert. Arm m,Total FSM tonne.m\nShip,1,200,20,0,2,0\nBoxes,5,20,26,0.6,5,10\n",
    "quantities that the total counts": "Item,Qty,Weight,LCG,TCG,VCG,FSM\nShip,1,200,20,0,2,0\nBoxes,5,20,26,0.6,5,10\nTotal,,300,,,,\n",
    "unit and total masses": "Item,Qty,Unit mass,Total mass,LCG,TCG,VCG,FSM\nShip,1,200,200,20,0,2,0\nTank,50%,200,100,26,0.6,5,10\n",
    "moments between": "Item,Weight,VCG,Moment,LCG,Moment,TCG,FSM\nShip,200,2,400,20,4000,0,0\nCargo,100,5,500,26,2600,0.6,10\nTotal,300,,900,,6600,,10\n",
    "starboard positive": HEAD.replace("TCG", "TCG (m +stbd)") + SHIP + CARGO.replace("0.6", "-0.6"),
    "P and S": HEAD + SHIP.replace(",0,2", ",CL,2") + CARGO.replace("0.6", "0.6 P"),
    "items across": "Item,Ship,Cargo\nMass,200,100\nLCG,20,26\nTCG,0,0.6\nVCG,2,5\nFSM,0,10\n",
    "spaces": "Item  Mass  LCG  TCG  VCG  FSM\nLight ship  200  20  0  2  0\nDeck cargo  100  26  0.6  5  10\nChecked by the mate\n",
    "a KG in a title": "Limiting KG\nKG\n" + HEAD.replace(" (t)", "") + SHIP + CARGO,
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_same_condition_however_it_is_laid_out(layout):
    assert totals(LAYOUTS[layout]) == approx((300, 22, 0.2, 3, 10))


@pytest.mark.parametrize(
    ("mass", "fsm", "tonnes", "moment"),
    [
        ("lb", " (ft-lb)", POUND, POUND * FOOT),
        ("lbs", " (lb·in)", POUND, POUND * FOOT / 12),
        ("LT", "", LONG_TON, LONG_TON * FOOT),
        ("L.T.", " (ft-tons)", LONG_TON, LONG_TON * FOOT),
        ("short tons", "", 2000 * POUND, 2000 * POUND * FOOT),
        ("lb", " (t·m)", POUND, 1),
    ],
)
def test_a_moment_is_in_its_own_unit_or_else_the_lists(mass, fsm, tonnes, moment):
    data = f"Item,Weight ({mass}),LCG (ft),TCG (ft),VCG (ft),FSM{fsm}\n" + SHIP + CARGO
    assert totals(data) == approx((300 * tonnes, 22 * FOOT, 0.2 * FOOT, 3 * FOOT, 10 * moment))


@pytest.mark.parametrize("fsm", [10, 10_000])
def test_a_bare_moment_among_kilograms_is_told_by_its_size(fsm):
    weights, warnings = read(f"Item,Weight (kg),LCG,VCG,FSM\nShip,300000,22,3,{fsm}\n")
    assert (weights[0].fsm, "FSM names no unit" in warnings) == (approx(10), True)


def test_a_us_definition_has_us_lists_unless_they_say_otherwise():
    bare = HEAD.replace(" (t)", "") + SHIP + CARGO
    assert totals(bare, us_units=True) == approx(
        (300 * LONG_TON, 22 * FOOT, 0.2 * FOOT, 3 * FOOT, 10 * LONG_TON * FOOT)
    )
    assert "long tons and feet" in read(bare, us_units=True)[1]
    assert totals("In tonnes and metres\n" + bare, us_units=True) == approx((300, 22, 0.2, 3, 10))
    assert "no unit for lcg" in refusal(HEAD + SHIP, us_units=True)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (HEAD.replace("(t)", "(tons)") + SHIP, "long, short or metric"),
        ("Weights in tons\n" + HEAD.replace(" (t)", "") + SHIP, "long, short or metric"),
        (HEAD.replace("(t)", "(lb)") + SHIP, "no unit for lcg"),
        ("Item,Weight,LCG (ft),VCG (ft)\nShip,200,20,2\n", "no unit for mass"),
        ("Item,Weight,LCG (mm),VCG\nShip,200,20000,2\n", "no unit for mass, vcg"),
        (HEAD.replace("FSM", "FSM (m4)") + SHIP, "is no moment"),
        (HEAD.replace("LCG", "LCG aft of FP") + SHIP, "measured aft"),
        ("LCG from midships; + aft\n" + HEAD + SHIP, "measured aft"),
        (HEAD.replace("VCG", "VCG above deck") + SHIP, "above the baseline"),
        (HEAD + SHIP + "Cargo,100,26,0,6,5,10\n", "line 3: its cells do not match"),
        (
            HEAD.replace("\n", ",Remarks\n") + SHIP.replace("\n", ",\n") + "Cargo,100,26,0,6,5,10,\n",
            "line 3: its cells do not match",
        ),
        (HEAD + SHIP + CARGO + "Total,300,22,0.2,3,45\n", "F4.*more than its items'"),
        (HEAD + SHIP + "Trim tab,4,,,,\n", "C3.*empty"),
        (HEAD + SHIP + "#REF!,#REF!,#REF!,#REF!,#REF!,#REF!\n", "B3.*#REF!"),
        (HEAD + SHIP + "\nTank,Vol,Dens,Fill,Level,Note\nFuel,10,0.85,98,1.2,0\n", "looks like a weight"),
        (HEAD.replace("\n", ",Include\n") + SHIP.replace("\n", ",yes\n") + CARGO.replace("\n", ",no\n"), "left out"),
        (CARGO + HEAD + SHIP, "above the headings"),
    ],
)
def test_what_is_in_doubt_is_refused(data, message):
    assert re.search(message, refusal(data))


@pytest.mark.parametrize(
    ("data", "warning"),
    [
        (
            "Item,Weight,LCG,VCG,V. moment\nA,200,20,2,400\nB,100,26,0.5,500\nC,10,3,4,40\n",
            "E3 is not the mass of 'B' times its vcg",
        ),
        ("Item,Weight,LCG,VCG,Extra\nA,200,20,2,0\nB,100,26,5,80\n", "'Extra' at E2:E3"),
        ("Item,Qty,Weight,LCG,VCG\nBoxes,10,20,10,2\n", "'Qty' was not used"),
        (HEAD.replace("LCG", "LCG from midships") + SHIP, "'midships' was taken as x"),
        (HEAD + "A,100,10,0,2,0\nB,100,30,0,4,0\nC,200,20,0,3,0\n", "was added as an item"),
        (HEAD + SHIP + "Take off in dock\n" + CARGO, "make them negative"),
        ("Item;Weight;LCG;VCG\nShip;1.250;20;2\n", "If it parts thousands"),
    ],
)
def test_what_may_be_a_slip_is_warned_of(data, warning):
    assert warning in read(data)[1]


@pytest.mark.parametrize(
    "data",
    [
        f"Condition 1: light\n{HEAD}{SHIP}Total,200,20,0,2,0\nCondition 2: loaded\n{HEAD}{SHIP}{CARGO}Total,300,22,0.2,3,10\n",
        f"{HEAD}{SHIP}\n{SHIP}{CARGO}",
        f"{HEAD}Hull,190,20,0,2,0\nCrew,10,20,0,4,0\nTotal,200\nShip,200,20,0,2,0\n{CARGO}Total,300\n",
        f"{HEAD}Hull,190,20,0,2,0\nCrew,10,20,0,4,0\nHull,190,20,0,2,0\nCargo,110,20,0,5,0\n",
        f"Light\n{HEAD}Ship,200,20,0,2,0\n\nHeavy\n{HEAD}Ship and cargo,300,20,0,3,0\n",
        f"{HEAD}Departure\n{SHIP}Arrival\n{SHIP.replace('Lightship', 'Vessel')}{CARGO}",
        f"{HEAD}{SHIP.replace('200', '150')}Departure\nFuel,50,3,0,1,0\nArrival\nCargo,150,3,0,1,0\n",
        f"Condition,{HEAD}A,{SHIP}B,{SHIP}B,{CARGO}",
        "Item,LCG,VCG,Mass (t),Mass (t)\nShip,20,2,200,200\nCargo,26,5,0,100\n",
        "Item,LCG,VCG,Weight departure,Weight arrival\nShip,20,2,200,200\nCargo,26,5,0,100\n",
        "Item,Mass,LCG,VCG,Item,Mass,LCG,VCG\nLightship,200,20,2,Lightship,200,20,2\n,,,,Cargo,100,26,5\n",
    ],
    ids=[
        "stacked",
        "a gap",
        "totals alone",
        "nothing between",
        "other names",
        "titles",
        "one lightship for all",
        "a column",
        "two masses",
        "two named masses",
        "side by side",
    ],
)
def test_conditions_on_one_sheet_are_refused_with_the_cells_of_each(data):
    hints = re.findall(r'cells = "([^"]+)"', refusal(data))
    assert [totals(data, cells=cells)[0] for cells in hints[:2]] == approx([200, 300])


@pytest.mark.parametrize(
    ("columns", "cells"),
    [
        ("LCG,Aft end,Fwd end", "10,4,16"),
        ("LCG,From (frame),To (frame)", "10,8,32"),
        ("LCG,Span", "fr 20,4 to 16"),
        ("Frame,x_from,x_to", "20,fr 7+0.5,Fr. 33-0.5"),
        ("LCG,From,To", ",4,16"),
    ],
)
def test_spans_and_frames(columns, cells):
    definition = 'frames = { first = 0, x = 0, spacing = 0.5 }\nconditions = [{ weights = "w.csv" }]\n' + SMALL_BOX
    (weight,) = hull_of(definition, {"w.csv": f"Item,Mass,VCG,{columns}\nShip,200,2,{cells}\n"}).loads[0].weights
    assert (weight.lcg, *weight.span) == approx((10, 4, 16))


def test_a_span_must_hold_its_centre_and_a_frame_needs_frames():
    assert "does not hold its LCG" in refusal("Item,Mass,LCG,VCG,From,To\nShip,200,20,2,4,16\n")
    assert "add frames" in refusal("Item,Mass,LCG,VCG\nShip,200,fr 20,2\n")


ROWS = [["Item", "Mass", "LCG", "VCG", "FSM"], ["Ship", 200, 20, 2, 0], ["Ballast", 100, 20, 1]]


def from_openpyxl(value, hidden=False):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in ROWS:
        book.active.append(row)
    book.active["E3"], book.active.row_dimensions[3].hidden = value, hidden
    book.save(file)
    return "w.xlsx", file.getvalue()


def from_xlsxwriter(*value):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as book:
        sheet = book.add_worksheet()
        for line, row in enumerate(ROWS):
            sheet.write_row(line, 0, row)
        sheet.write_formula("E3", "=2*30", None, *value)
    return "w.xlsx", file.getvalue()


def from_xlwt(is_error):
    book, file = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Weights")
    for line, row in enumerate(ROWS):
        for column, value in enumerate(row):
            sheet.write(line, column, value)
    sheet.row(2).set_cell_error(4, "#REF!") if is_error else sheet.write(2, 4, xlwt.Formula("2*30"))
    book.save(file)
    return "w.xls", file.getvalue()


def from_ods(cell):
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(ods([*ROWS[:2], [*ROWS[2], "?"]]))) as old, zipfile.ZipFile(file, "w") as new:
        for name in old.namelist():
            placeholder = '<table:table-cell office:value-type="string"><text:p>?</text:p></table:table-cell>'
            new.writestr(name, old.read(name).decode().replace(placeholder, cell))
    return "w.ods", file.getvalue()


@pytest.mark.parametrize(
    ("make", "argument", "fault"),
    [
        (from_openpyxl, "#REF!", "#REF!"),
        (from_openpyxl, "=2*30", "no stored value"),
        (from_xlsxwriter, 0, "no stored value"),
        (from_xlsxwriter, "#DIV/0!", "#DIV/0!"),
        (from_xlwt, True, "#REF!"),
        (from_xlwt, False, "no stored value"),
        (
            from_ods,
            '<table:table-cell table:formula="of:=1/0" office:value-type="float" office:value="0"><text:p>#DIV/0!</text:p></table:table-cell>',
            "#DIV/0!",
        ),
        (from_ods, '<table:table-cell table:formula="of:=2*30"/>', "no stored value"),
    ],
)
def test_a_cell_with_no_value_is_refused_by_its_address(make, argument, fault):
    name, data = make(argument)
    assert re.search(f"cell E3.*{fault}", refusal(data, name))


def test_a_calculated_formula_is_read_and_a_hidden_row_is_named():
    name, data = from_xlsxwriter(60)
    assert totals(data, name)[4] == 60
    name, data = from_openpyxl(60, hidden=True)
    assert "hidden in the spreadsheet were read like the rest: 3" in read(data, name)[1]
