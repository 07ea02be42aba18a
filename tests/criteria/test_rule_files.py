"""Rule files: what they include, the inputs that they take, and how they are listed."""

import pytest
from pytest import approx
from typer.testing import CliRunner

import reportgen
from reportgen import cli
from reportgen.reading.rule_files import built_in_names
from reportgen.reading.rules.includes import included_files
from tests.criteria.half_box import HalfBox
from tests.helpers import SMALL_BOX, hull_of, write


def rules(top="", measure="gm", keys="minimum = 0.1"):
    return f'title = "T"\nsource = "S"\n{top}\n[[criteria]]\nid = "a"\nmeasure = "{measure}"\nunit = "m"\n{keys}\n'


def ids(criteria, files=None, more=""):
    return [one.id for one in hull_of(f"criteria = {criteria}\n{more}\n{SMALL_BOX}", files).rule_sets]


def test_included_sets_keep_their_ids_and_count_once():
    files = {
        "rules/firm.toml": rules(r"includes = ['is2008-supply', '..\base.toml', 'sub/site.toml']"),
        "rules/sub/site.toml": 'title = "T"\nsource = "S"\nincludes = ["../../base.toml"]',
        "base.toml": rules('includes = ["is2008-weather"]'),
    }
    found = ids(["rules/firm.toml", "is2008-weather", "./base.toml"], files)
    assert found == ["is2008-weather", "is2008-supply", "base", "site", "firm"]
    assert included_files("rules/firm.toml", files["rules/firm.toml"].encode()) == ["base.toml", "rules/sub/site.toml"]


def test_a_file_called_after_a_built_in_set_stands_in_for_it():
    hull = hull_of(
        f'criteria = ["is2008-supply", "is2008-weather.toml"]\n{SMALL_BOX}', {"is2008-weather.toml": rules()}
    )
    assert [(one.id, one.title) for one in hull.rule_sets][0::2] == [("is2008-weather", "T")]


@pytest.mark.parametrize(
    ("own", "message"),
    [
        (rules('includes = ["own.toml"]'), "cannot include itself"),
        (rules('includes = ["other.toml"]'), "own.toml: includes: other.toml: includes: own.toml: .*itself"),
        (rules('includes = ["gone.toml"]'), "own.toml: includes: gone.toml: no such file"),
        (rules('includes = ["is2008-genral"]'), "did you mean 'is2008-general'"),
        (rules('includes = ["sub/own.toml"]'), "also called 'own'"),
        (rules('includes = ["marpol-28"]'), r"marpol-28: it is for the damaged ship; .* under \[damage\]"),
        (rules('includes = [{ set = "cfr-170.173", only = "d", alternative = "x" }]'), "no alternative 'd'"),
        (rules('includes = [{ set = "is2008-supply", alternative = "x" }]'), "cannot be an alternative"),
        ('title = "T"\nsource = "S"', "criteria: there are none"),
        (rules(keys="minimum = 1\nmaximum_us = 3"), "minimum_us goes with minimum"),
        (rules(keys='minimum = 1\nminimum_us = "gz(30)"'), "limit, in US units: unknown function 'gz'"),
        (rules('values.gm = { title = "T", formula = 1 }'), "'gm' is taken"),
        (rules('inputs.x = { title = "T", default = -1 }'), "the default: inputs.x must be a number, 0 or more"),
    ],
)
def test_a_bad_rule_file_is_refused(own, message):
    with pytest.raises(ValueError, match=message):
        ids(["own.toml"], {"own.toml": own, "other.toml": rules('includes = ["own.toml"]'), "sub/own.toml": rules()})


def test_an_intact_set_is_no_damage_rule():
    spaces = (
        'compartments = [{ name = "A", box = [5, 9, -3, 3, 0, 4], permeability = 0.95 }]\ndamage.criteria = ["grain"]'
    )
    with pytest.raises(ValueError, match="grain: it is for the intact ship"):
        ids([], more=spaces)


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ("persons = 9, deck_center = 2", "needs deck_centre .* For 'deck_center', did you mean 'deck_centre'"),
        ("persons = 9, deck_centre = 2, person_weight = 90", "no chosen rule set takes 'person_weight'"),
        ("persons = 9, deck_centre = 2, person_mass = 75", "person_mass must be a number, from 83.9 to 200"),
        ("persons = -9, deck_centre = 2", "persons must be a number, 0 or more"),
        ("persons = true, deck_centre = 2", "persons must be a number"),
        ("persons = nan, deck_centre = 2", "persons must be a number"),
        ('persons = "9", deck_centre = 2', "persons must be a number"),
    ],
)
def test_a_slip_in_an_input_is_refused(inputs, message):
    with pytest.raises(ValueError, match=message):
        ids(["cfr-171.050"], more=f"inputs = {{ {inputs} }}")


def test_a_file_may_give_a_newer_word_its_own_meaning_and_chain_many_values():
    chain = "".join(f'values.v{n + 1} = {{ title = "T", formula = "v{n} + 1" }}\n' for n in range(400))
    own = rules(
        f'values.loa = {{ title = "T", formula = 7 }}\nvalues.v0 = {{ title = "T", formula = "loa" }}\n{chain}', "v400"
    )
    assert HalfBox().verdicts("own.toml", files={"own.toml": own}).actual[0, 0] == approx(407)


@pytest.mark.parametrize(
    ("applies", "counts"), [("lpp > 50", True), ("lpp < 50", False), ("gz(50) < 0 or lpp < 0", True)]
)
def test_a_criterion_is_passed_over_only_where_it_surely_does_not_apply(applies, counts):
    own = rules(keys=f'minimum = 99\napplies = "{applies}"')
    verdicts = HalfBox(flooding=30).verdicts("own.toml", files={"own.toml": own})
    assert (verdicts.counts[0, 0], verdicts.least_margin[0] < 0) == (counts, counts)


def command(*arguments):
    return CliRunner().invoke(cli.app, ["rules", *map(str, arguments)])


def test_every_set_is_listed_and_says_what_it_leaves_out():
    listing = command().output
    for name in built_in_names():
        assert f"  {name} " in listing
        assert "Not checked" in command(name).output


def test_a_set_is_shown_with_the_inputs_of_those_that_it_includes():
    text = " ".join(command("cfr-174.185").output.split())
    assert "A definition must give, under [inputs]: waters." in text
    assert "gm >= 0.15 [m]; in a US definition, 0.49 [ft]" in text
    assert "one of the alternatives is enough" in text


def test_a_set_is_written_out_as_a_start_and_overwrites_nothing(tmp_path):
    target = tmp_path / "mine.toml"
    assert command("is2008-supply", "--write", target).exit_code == 0
    write(tmp_path, {"box.toml": f'criteria = ["mine.toml"]\n{SMALL_BOX}'})
    assert [one.id for one in reportgen.load(tmp_path / "box.toml").rule_sets] == ["is2008-weather", "mine"]
    edited = target.read_text("utf-8").replace("max_gz(30)", "max_gz(30, 40)")
    target.write_text(edited, "utf-8")
    assert command("grain", "--write", target).exit_code == 2
    assert target.read_text("utf-8") == edited
    checked = command(target)
    assert checked.exit_code == 2
    assert "gz-30: measure: max_gz() takes 1 argument" in checked.output


def test_a_clause_is_not_called_unchecked_when_another_set_checks_it():
    alone, both = (
        hull_of(f"criteria = {names}\n{SMALL_BOX}").rule_sets[0]
        for names in (["is2008-general"], ["is2008-general", "is2008-supply"])
    )
    assert set(alone.not_checked) - set(both.not_checked) == {"Severe wind and rolling (IS Code, A 2.3)"}
