"""Zones, barriers and decks, as they are found from the spaces."""

from dataclasses import replace

import numpy as np
import pytest
import tomli_w
from pytest import approx

from reportgen.analysis.subdivision.damages import damages_at
from reportgen.messages import InputError
from tests.helpers import box, hull_of, notes_of, stl
from tests.subdivision.ships import BULKHEADS, box_ship, known_box, read, space, winged


def layers_of(hull, first, last, side="starboard"):
    return [one for one in hull.subdivision.layers if (one.first, one.last, one.side) == (first, last, side)]


def flooded(hull, storey):
    spaces = (*hull.compartments, *hull.tanks)
    return [{spaces[number].name for number in one.floods} for one in storey.floodings]


@pytest.mark.parametrize("seed", range(8))
def test_the_probabilities_sum_to_one_with_unequal_wings_and_decks(seed):
    random = np.random.default_rng(seed)
    length, count = float(random.uniform(80, 400)), int(random.integers(2, 9))
    limits = np.r_[0, np.cumsum(random.uniform(0.3, 2, count))]
    spaces = winged(
        limits / limits[-1] * length, *random.uniform(0.5, 8, (2, count)) * (random.random((2, count)) > 0.2)
    )
    for one in list(spaces):
        if random.random() < 0.4:
            one["box"][5] = deck = float(random.uniform(1, 10))
            spaces.append(space(f"over {one['name']}", [*one["box"][:4], deck, 11]))
    plan = read(box_ship(spaces, length=length)).subdivision
    for draft in plan.drafts:
        probabilities = [one.probability for one in damages_at(plan, draft).damages]
        assert min(probabilities) > 0
        assert sum(probabilities) == approx(1, abs=1e-11)


def test_there_is_no_verdict_if_they_do_not():
    plan = read(box_ship()).subdivision
    with pytest.raises(InputError, match=r"sum to 0\.\d+ .* no verdict"):
        damages_at(replace(plan, layers=plan.layers[1:]), 6)


def test_the_barriers_decks_and_lesser_extents_of_a_zone():
    ship = known_box()
    del ship["subdivision"]["zones"]
    hull = read(ship)
    assert hull.subdivision.zones.limits == approx((0, 10, 30, 50, 70, 90, 100))
    assert hull.subdivision.sides == ("starboard",)
    wing, hold = layers_of(hull, 2, 2)
    assert [wing.least_penetration, wing.penetration, hold.least_penetration, hold.penetration] == approx([0, 3, 3, 10])
    assert [storey.top for storey in wing.storeys] == [8.5, np.inf]
    assert flooded(hull, wing.storeys[0]) == [{"bottom 3", "starboard 3"}, {"starboard 3"}]
    assert flooded(hull, hold.storeys[1])[:2] == [
        {"bottom 3", "starboard 3", "centre 3", "upper 3"},
        {"starboard 3", "centre 3", "upper 3"},
    ]


@pytest.mark.parametrize(
    ("limits", "wings", "b"),
    [
        ((0, 20, 40, 100), (2, 4, 1), 2),  # the middle of the group is at the step, so turning gains nothing
        ((0, 10, 40, 100), (3, 4, 1), 3 + 1 / 3),  # through the step, and the fore end of the broader wing
        ((0, 10, 40, 100), (1, 8, 1), 4 / 3),  # turned until the mean is twice the least
    ],
)
def test_the_plane_is_turned_for_wings_of_unequal_breadth(limits, wings, b):
    hull = read(box_ship(winged(limits, wings, wings)))
    outer, middle, inner = layers_of(hull, 0, 1)
    assert outer.penetration == approx(b, abs=1e-5)
    assert flooded(hull, outer.storeys[0]) == [{"starboard 1", "starboard 2"}]
    assert flooded(hull, middle.storeys[0]) == [{"starboard 1", "starboard 2", "centre 1"}]
    assert (middle.penetration, inner.penetration) == approx((wings[1], 10), abs=1e-5)


def test_a_centreline_bulkhead_holds_only_where_the_ship_has_her_full_breadth():
    """The bow narrows to 12 m, so its last zone has a mean half-breadth of 8 m."""
    fore = box(60, 100, -10, 10, 0, 11)
    fore.vertices[:, 1] *= np.where(fore.vertices[:, 0] > 99, 0.6, 1)
    ship = box_ship(
        [space(f"{side} {aft}", [aft, fore, *y, 0, 11]) for aft, fore in ((0, 60), (60, 100)) for side, y in (("S", (-10, 0)), ("P", (0, 10)))]
    )  # fmt: skip
    parts = [{"file": name, "units": "m"} for name in ("aft.stl", "fore.stl")]
    files = {"aft.stl": stl(box(0, 60, -10, 10, 0, 11)), "fore.stl": stl(fore)}
    hull = hull_of(tomli_w.dumps(ship | {"geometry": {"parts": parts}}), files)
    assert [flooded(hull, one.storeys[0]) for one in layers_of(hull, 0, 0)] == [[{"S 0"}]]
    near, far = layers_of(hull, 1, 1)
    assert near.penetration == approx(8, abs=1e-3)
    assert flooded(hull, far.storeys[0]) == [{"S 60", "P 60"}]


def test_what_makes_a_ship_unsymmetric():
    def sides(change):
        ship = box_ship(winged((0, 50, 100), (3, 3), (3, 3)))
        change(ship)
        return len(read(ship).subdivision.sides)

    assert sides(lambda ship: None) == 1
    assert sides(lambda ship: ship["compartments"][1].update(permeability=0.6)) == 2
    assert sides(lambda ship: ship["openings"][0].update(both_sides=False)) == 2
    assert sides(lambda ship: ship["openings"][0].update(into="port 1")) == 2
    assert sides(lambda ship: ship.update(compartments=winged((0, 50, 100), (3, 3), (3, 3.02)))) == 2


def test_permeability_by_draft_and_tanks_at_zero():
    ship = box_ship([space("hold", [0, 50, -10, 10, 0, 11], use="dry-cargo"), space("deck", [50, 100, -10, 10, 0, 11], use="ro-ro")])  # fmt: skip
    ship["tanks"] = [
        space("wing", [0, 50, -10, -8, 0, 11], density=1.0),
        space("bottom", [0, 50, -8, 10, 0, 2], density=1.0),
        space("cargo", [50, 100, -10, 10, 0, 2], density=0.9, kind="cargo"),
    ]
    hull = read(ship)
    assert list(hull.subdivision.permeabilities) == [
        (0.95, 0.95, 0.95, 0.95, 0.95),
        (0.80, 0.90, 0.95, 0.95, 0.80),
        (0.70, 0.90, 0.95, 0.95, 0.70),
    ]
    deep = layers_of(hull, 0, 0)[-1].storeys[0]
    assert flooded(hull, deep) == [{"hold", "wing", "bottom"}, {"hold", "wing"}, {"hold"}]


def test_doubtful_layouts_are_warned_of():
    assert not notes_of(read(box_ship()), "warning")
    assert "no compartment" in notes_of(read(box_ship([space("aft", [0, 60, -10, 10, 0, 11])])), "warning")
    assert "check their ends" in notes_of(read(box_ship(zones=[2, *BULKHEADS[1:]])), "warning")
    assert "beside a bulkhead, at x = 40.050" in notes_of(read(box_ship(zones=[0, 15, 40.05, 100])), "warning")
    assert "under 80 m" in notes_of(read(box_ship([space("all", [0, 60, -10, 10, 0, 11])], length=60)), "warning")
    assert "survival_craft_moment" in notes_of(read(box_ship(ship="passenger", persons=20)), "warning")


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"zones": [15, 40, 60, 85]}, "start and end the list"),
        ({"zones": [-3, 0, 50, 100]}, "start and end the list"),
        ({"zones": [0, 60, 40, 100]}, "must rise"),
        ({"zones": [0, 40, 40.001, 100]}, "all but coincide"),
        ({"light_draft": 6.0}, "less than the design draft"),
        ({"light_trim": 50.0}, "light_trim"),
        ({"ship": "passenger"}, "add persons"),
        ({"ship": "passenger", "persons": 10, "passengers": 11}, "more passengers"),
        ({"persons": 100}, "for a passenger ship"),
    ],
)
def test_refusals(keys, message):
    with pytest.raises(InputError, match=f"subdivision.*{message}"):
        read(box_ship(**keys))


@pytest.mark.parametrize(("key", "message"), [("compartments", "no space to flood"), ("draft", "add draft")])
def test_what_the_index_needs(key, message):
    with pytest.raises(InputError, match=message):
        read({name: value for name, value in box_ship().items() if name != key})
