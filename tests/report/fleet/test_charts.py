from dataclasses import replace

import pytest
from pytest import approx

from reportgen.report.figures import fleet, variants
from reportgen.report.fleet.digest import ConditionDigest, LimitDigest
from reportgen.report.fleet.grid import Grid, Key
from reportgen.report.fleet.review import review_of
from reportgen.report.fleet.summary import HullSummary, Summary
from tests.batch.runs import DIGEST

SHIP = replace(
    DIGEST,
    length=50,
    limiting_zg=0.5,
    limits=(LimitDigest(1, 0, 0.5), LimitDigest(2, 0, 0.2)),
    conditions=(ConditionDigest("Full", False, None, ()),),
)


def grid(breadths, drafts, kg):
    members = {
        (i, j): replace(DIGEST, limiting_kg=kg(b, d), limiting_zg=kg(b, d) - d, minimum_gm=0.15, governing="GM")
        for i, b in enumerate(breadths)
        for j, d in enumerate(drafts)
    }
    return Grid((Key("b", "breadth", "m", tuple(breadths)), Key("d", "draft", "m", tuple(drafts))), members)


def test_a_rate_weighs_uneven_steps_and_tells_when_more_beam_stops_helping():
    rate = grid([8, 9, 14], [2], lambda b, d: 9 - abs(b - 9)).rate(0, "limiting_kg")
    assert (rate.least, rate.mean, rate.greatest, rate.turns) == (-1, approx(-4 / 6), 1, True)
    assert not grid([8, 9, 14], [2], lambda b, d: b * b).rate(0, "limiting_kg").turns


def test_a_small_map_prints_limits_rounded_down_and_a_large_one_has_a_key():
    assert ">3.999<" in variants.maps(grid([8, 9], [1, 2], lambda b, d: 3.9999).cut(0, 1), ["GM"])
    large = variants.maps(grid(range(40), range(30), lambda b, d: 100 + 10 * b).cut(0, 1), ["GM"])
    assert (">300<" in large, large.count("<text") < 300) == (True, True)


@pytest.mark.parametrize("draw", [variants.curves, variants.maps])
def test_a_family_without_rules_has_no_chart_of_its_least_gm(draw):
    ruled = grid([8, 9], [1, 2], lambda b, d: b / d)
    free = replace(ruled, members={at: replace(one, limit_kind="metacentre") for at, one in ruled.members.items()})
    assert ["Least GM" in draw(one.cut(0, 1), ["GM"]) for one in (ruled, free)] == [True, False]


@pytest.mark.parametrize("draw", [fleet.design_limits, fleet.margins, fleet.limits])
def test_a_chart_of_the_pack_names_each_hull_as_typed(draw):
    svg = draw([(1, replace(SHIP, name="Tug $1$ & co")), (2, replace(SHIP, name="Ferry " * 30 + "Z"))])
    assert all(words in svg for words in ("Tug $1$ &amp; co", "Ferry Z"))


def test_the_pack_tells_a_ship_for_which_no_g_passes_from_one_without_rules():
    digests = replace(SHIP, limiting_zg=None), replace(SHIP, name="b", limit_kind="metacentre")
    table = review_of(Summary(tuple(HullSummary(one.name, "built", digest=one) for one in digests))).kinds[0].table
    column = next(one for one in table.columns if "by the rules" in one.heading)
    assert [column.of(row).value for row in table.rows] == ["no G passes", None]


def test_ships_and_sections_are_compared_apart_and_namesakes_are_told_apart():
    hulls = [HullSummary(id, "built", digest=digest) for id, digest in (("s", DIGEST), ("x", SHIP), ("y", SHIP))]
    ships, sections = review_of(Summary(tuple(hulls))).kinds
    assert [(number, hull.name) for number, hull in ships.limit_charts[0]] == [(1, "a (x)"), (2, "a (y)")]
    assert [row.digest.name for row in sections.table.rows] == ["a (s)"]
