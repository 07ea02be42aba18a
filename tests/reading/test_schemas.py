import json
import tomllib

import pytest
from jsonschema import Draft202012Validator

from reportgen.reading.schemas import schema_text
from reportgen.resources import RULE_SETS
from tests.helpers import ROOT, SMALL_BOX, hull_of

FRAMES = "frames = { first = 0, x = 0, spacing = 0.5 }\n"
BOX = 'geometry = { shape = "box", length = 20, breadth = 5, depth = 4 }\n'


@pytest.fixture(scope="module")
def schemas():
    return {subject: json.loads(schema_text(subject)) for subject in ("definition", "rules")}


def mistakes(schema, text):
    as_an_editor_has_it = json.loads(json.dumps(tomllib.loads(text), default=str))
    return [error.message for error in Draft202012Validator(schema).iter_errors(as_an_editor_has_it)]


def test_every_example_and_built_in_rule_set_is_valid(schemas):
    for schema in schemas.values():
        Draft202012Validator.check_schema(schema)
    examples, rule_sets = sorted((ROOT / "hulls").rglob("*.toml")), sorted(RULE_SETS.glob("*.toml"))
    assert len(examples) > 10 < len(rule_sets)
    for path in (*examples, *rule_sets):
        text = path.read_text("utf-8")
        assert not mistakes(schemas["definition" if "geometry" in tomllib.loads(text) else "rules"], text), path.name


@pytest.mark.parametrize("subject", ["definition", "rules"])
def test_every_key_is_described(schemas, subject):
    tables = {"top": schemas[subject], **schemas[subject]["$defs"]}
    bare = [
        f"{name}.{key}"
        for name, table in tables.items()
        for key, value in table.get("properties", {}).items()
        if not value.get("description") or value["description"].startswith("In m or")
    ]
    assert not bare


def test_descriptions_give_units(schemas):
    tables = schemas["definition"]["$defs"]
    assert "t or long tons" in tables["Weight"]["properties"]["mass"]["description"]
    assert "m or ft" in tables["Opening"]["properties"]["position"]["description"]
    assert "m² or ft²" in tables["Weather"]["properties"]["bilge_keel_area"]["description"]


@pytest.mark.parametrize(
    ("text", "is_sound"),
    [
        (BOX + "draught = 2\ntables.draughts = { from = 1, to = 2, step = 0.5 }", True),
        (BOX + "tables = { drafts = 2, trims = [0, 1], heels = { from = 0, to = 40, step = 10 } }", True),
        (SMALL_BOX + "name = 1250\ntitle_block = { date = 2024-05-01, revision = 2 }", True),
        (SMALL_BOX + FRAMES + 'openings = [{ name = "A", position = ["fr 4+0.2", 2, 4] }]', True),
        (SMALL_BOX + "frames = [{ first = 0, x = 0, spacing = 0.5 }, { first = 10, spacing = 0.6 }]", True),
        (SMALL_BOX + 'units = "us"\ncriteria = ["cfr-170.170"]\ninputs.waters = "exposed"', True),
        (SMALL_BOX + 'conditions = [{ weights = { file = "w.csv" } }, { weights = "w.csv" }]', True),
        (SMALL_BOX + FRAMES + 'openings = [{ name = "A", position = [4, "fr 2", 4] }]', False),
        (SMALL_BOX + FRAMES + 'openings = [{ name = "A", position = ["aft", 2, 4] }]', False),
        (SMALL_BOX + 'openings = [{ name = "A", position = [4, 2] }]', False),
        (SMALL_BOX + "density = 1025", False),
        (SMALL_BOX + "densty = 1", False),
        (SMALL_BOX + 'units = "imperial"', False),
        (SMALL_BOX + 'criteria = ["is2008-genral"]', False),
        (SMALL_BOX + 'conditions = [{ weights = "w.csv", fills = { A = 50 } }]', False),
        (SMALL_BOX + "conditions = [{ displacement = -5, kg = 1 }]", False),
        (BOX + "tables.drafts = { from = 1, to = 2, step = 0 }", False),
        (BOX + "tables.heels = [0, 200]", False),
        (BOX + "tables.heels = []", False),
        ("draft = 2", False),
    ],
)
def test_the_schema_and_the_reader_agree(schemas, text, is_sound):
    assert (not mistakes(schemas["definition"], text)) == is_sound
    files = {"w.csv": "Name,Mass,LCG,VCG\nShip,150,10,2\n"}
    if is_sound:
        hull_of(text, files)
    else:
        with pytest.raises(ValueError, match=r"^hull\.toml"):
            hull_of(text, files)
