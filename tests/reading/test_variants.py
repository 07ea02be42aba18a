import re
import tomllib

import pytest

from reportgen.reading.definition.keys.top_level import Definition
from reportgen.reading.definition.keys.variants import check_keys, unit_of
from reportgen.reading.toml_text import parse_toml, references
from reportgen.reading.variants import family_of

BASE = """draught = 2
geometry = { shape = "box", length = 20, breadth = 5, depth = 4 }
tanks = [{ name = "No. 1", box = [1, 3, -1, 1, 0, 1] }]
conditions = [{ name = "Light", draft = 1, kg = 1 }, { name = "Full load", draft = 2, kg = 2, fills = { "No. 1" = 0.5 } }]
[variants]
"""


def family(variants, base=BASE):
    found = family_of(tomllib.loads(base + variants))
    check_keys(found, Definition)
    return found


def test_every_combination_is_a_whole_definition_of_its_own():
    members = family('"geometry.breadth" = [8, 9, 9.0]\ndraft = { from = 0.1, to = 0.3, step = 0.1 }').members()
    documents = [member.document() for member in members]
    assert [(one["geometry"]["breadth"], one["draught"]) for one in documents] == [
        (breadth, draft) for breadth in (8, 9) for draft in (0.1, 0.2, 0.3)
    ]
    assert not {"variants", "draft"} & set(documents[0])
    assert members[2].folder == "draft=0.3,geometry.breadth=8"


def test_an_id_does_not_hang_on_other_values_on_order_or_on_spelling():
    before = family('draft = [2]\n"geometry.breadth" = [8]').members()[0].folder
    assert before in [one.folder for one in family("geometry.breadth = [7.5, 8.0]\ndraft = [1, 2.0]").members()]


def test_ids_are_apart_and_safe_on_any_file_system():
    values = ["a", "A", "a/b", "a_b", "a b", "../..", "..", "", "é", "è", "x" * 400, "x" * 401, "a."]
    folders = [one.folder for one in family(f"name = {values!r}").members()]
    assert len({folder.casefold() for folder in folders}) == len(values)
    assert all(re.fullmatch(r"name=[\w.-]{0,100}(?<!\.)", folder, re.ASCII) for folder in folders)


@pytest.mark.parametrize(
    ("key", "kgs"),
    [
        ("conditions[2].kg", [1, 3]),
        ("conditions.1.kg", [3, 2]),
        ("conditions.Full load.kg", [1, 3]),
        ("conditions.kg", [3, 3]),
    ],
)
def test_an_entry_of_a_list_by_number_by_name_or_all(key, kgs):
    assert [one["kg"] for one in family(f'"{key}" = [3]').members()[0].document()["conditions"]] == kgs


def test_names_with_dots_and_tables_that_are_not_there_yet():
    document = (
        family('"conditions[2].fills.No. 1" = [1]\n"tanks.No. 1.box[2]" = [4]\nweather.breadth = [6]')
        .members()[0]
        .document()
    )
    assert document["conditions"][1]["fills"] == {"No. 1": 1}
    assert (document["tanks"][0]["box"][:2], document["weather"]) == ([1, 4], {"breadth": 6})


@pytest.mark.parametrize(
    ("variants", "message"),
    [
        ('"geometry.bredth" = [1]', "unknown key 'bredth'; did you mean 'breadth'"),
        ("breadth = [1]", "unknown key 'breadth'"),
        ('"density.x" = [1]', "unknown key 'x'"),
        ('"conditions.kgg" = [1]', "did you mean 'kg'"),
        ('"conditions.Ful load.kg" = [1]', "did you mean 'Full load'"),
        ('"conditions[0].kg" = [1]', "counted from 1"),
        ('"openings[1].position" = [1]', "no list 'openings'"),
        ('"conditions.kg" = [1]\n"conditions[1].kg" = [2]', "set the same value"),
        ("draft = [1]\ndraught = [2]", "set the same value"),
        ('"variants.draft" = [1]', "path of a key of the hull"),
        ('"" = [1]', "path of a key of the hull"),
        ("draft = []", "empty"),
        ("draft = { from = 2, to = 1, step = 1 }", "must rise"),
        ("draft = { from = 1, to = 2 }", "three numbers"),
        ("draft = { from = 1, to = inf, step = 1 }", "three numbers"),
        ("draft = { from = 1, to = 101, step = 1 }\ndensity = { from = 1, to = 100, step = 1 }", "10,100 combinations"),
        ("draft = { from = 0, to = 1, step = 1e-12 }", "1,000,000,000,001 combinations"),
    ],
)
def test_refusals(variants, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        family(variants)


@pytest.mark.parametrize(
    ("top", "units"), [("", ["m", "m", "t/m³", "t", ""]), ('units = "us"\n', ["ft", "ft", "t/m³", "long tons", ""])]
)
def test_each_key_knows_the_unit_that_it_is_typed_in(top, units):
    keys = ("draft", "geometry.breadth", "density", "conditions.displacement", "geometry.scale")
    found = family("".join(f'"{key}" = [1]\n' for key in keys), top + BASE)
    assert [unit_of(found, axis, Definition) for axis in found.axes] == units


def test_files_among_the_values_are_known_with_either_slash():
    text = b'[variants]\n"geometry.file" = ["new\\a.stl", "b.stl"]\ncriteria = [["own.toml"], ["grain"]]'
    assert references(text) == ["b.stl", "new/a.stl", "own.toml"]
    assert parse_toml(text)[0]["variants"]["geometry.file"][0] == "new/a.stl"
