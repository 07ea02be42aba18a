"""The flooding engine: many loads, each with its own open spaces, solved together.

`flood` gives the final stage by lost buoyancy, and `flood_partly` an intermediate one by added weight. Both are at
free trim. `Solved.at_kg` carries the curves to another KG without solving them again.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from reportgen.analysis.damage.loads import Loads
from reportgen.analysis.damage.ship import FloodableShip
from reportgen.arrays import Floats, Ints, Mask
from reportgen.criteria.damage_measures import DamageMeasures
from reportgen.criteria.judging import EQUALITY, Verdicts, judge_by
from reportgen.criteria.residual import Residual
from reportgen.criteria.rules import RuleSet
from reportgen.hull.damage import Divisor
from reportgen.physics.equilibrium import Afloat
from reportgen.physics.flooded_curves import Detail, FloodedCurves, flooded_curves, settle_centred
from reportgen.physics.flooding import Flooding
from reportgen.physics.immersion import earth_axes, immerse_each
from reportgen.physics.loading import GRAVITY, Liquid, Loading
from reportgen.physics.slack_tanks import LoadingWithTanks, SlackTanks

TOGETHER = 400  # rows: enough for NumPy to be quick, and few enough to stay small
_BRIM = 1e-6  # a space within this share of full or of empty has no free surface
_NOISE = 5e-6  # of GZ, as a share of the breadth
_POLISH = np.radians(1)  # the furthest that a rest is moved from where its curve has it


@dataclass(frozen=True, eq=False)
class Damaged:
    """k damaged loads, before their curves are solved."""

    ship: FloodableShip
    loads: Loads
    permeability: Floats  # [k, space]; zero where the space is intact
    divisor: Divisor = "intact"
    zones: Floats | None = None  # [k]: how many main compartments each floods; one if not given
    # Where every load is the same condition: `slack_tanks_of` it, which spares solving its liquids for each.
    slack_tanks: SlackTanks | None = None

    def take(self, rows: Ints) -> "Damaged":
        zones = None if self.zones is None else self.zones[rows]
        return replace(self, loads=self.loads.take(rows), permeability=self.permeability[rows], zones=zones)

    @property
    def is_open(self) -> Mask:
        """[k, space]."""
        return self.permeability > 0


@dataclass(frozen=True, eq=False)
class Solved:
    """The curves of k flooded loads, with what criteria need beside them. It is small, and can be kept."""

    ship: FloodableShip
    curves: FloodedCurves
    kg: Floats  # of the intact ship, fluid
    opening_counts: Mask  # [k, opening]
    given: dict[str, Floats]  # [k], by the names of rule files
    allowance: float = 0.0  # m by which the water is taken to stand higher on openings and decks

    def take(self, rows: Ints) -> "Solved":
        given = {name: values[rows] for name, values in self.given.items()}
        return Solved(
            self.ship, self.curves.take(rows), self.kg[rows], self.opening_counts[rows], given, self.allowance
        )

    def at_kg(self, kg: Floats) -> "Solved":
        """Carried to other heights [k] of the intact G: exactly in heel, and to first order in trim."""
        return replace(self, curves=self.curves.raised(kg - self.kg), kg=kg)

    @cached_property
    def residual(self) -> Residual:
        return Residual(self.curves, self.ship.points, self.opening_counts, self.allowance, _NOISE * self.ship.breadth)

    def verdicts(self, rule_sets: Sequence[RuleSet]) -> Verdicts:
        """With a column for each load to starboard, and then one for each to port."""
        return judge_by(rule_sets, DamageMeasures(self.residual, self.given))

    def passes(self, rule_sets: Sequence[RuleSet]) -> Mask:
        """[k]: she survives, and meets the criteria to both sides."""
        met = (self.verdicts(rule_sets).least_margin >= -EQUALITY).reshape(2, -1).all(axis=0)
        passes: Mask = met & self.residual.survives
        return passes


@dataclass(frozen=True, eq=False)
class Flooded:
    """k loads at one stage of flooding. Masses are in tonnes."""

    damaged: Damaged
    loading: Loading
    outflow: Floats  # of liquid, so far
    displacement: Floats  # what GZ is referred to
    solved: Solved

    @property
    def scale(self) -> Floats:
        """From levers on the mass that is aboard to levers on `displacement`."""
        scale: Floats = self.loading.volume * self.damaged.ship.hull.density / self.displacement
        return scale

    def at_kg(self, kg: Floats) -> "Flooded":
        """As `Solved.at_kg`. The rest that follows from it is exact."""
        loads = self.damaged.loads.at_kg(kg)
        shift = (loads.moment - self.damaged.loads.moment) / (self.scale * self.displacement)[:, None]
        loading = replace(self.loading, fixed_moment=self.loading.fixed_moment + shift)
        return replace(self, damaged=replace(self.damaged, loads=loads), loading=loading, solved=self.solved.at_kg(kg))

    @cached_property
    def at_rest(self) -> Afloat:
        """[k], on the side that she leans to, refined on the hull itself. Levels are above the body's centre.

        Everything is NaN for a ship that sinks or capsizes.
        """
        residual, body = self.solved.residual, self.damaged.ship.hull.body
        row = residual.low_side
        heel, (trim, level) = (residual.rest * residual.curves.side)[row], residual.waterplane(residual.rest)
        state = Afloat(*np.full((len(Afloat.__annotations__), len(row)), np.nan))
        going = np.flatnonzero(np.isfinite(heel))
        heel, trim, level = heel[going], trim[row[going]], level[row[going]]
        for _ in range(4):
            if not len(going):
                break
            found = settle_centred(body, self.loading.rows(going), heel, (trim, level))
            for name, column in vars(found).items():
                getattr(state, name)[going] = column
            step = -found.gz / np.where(found.slope > 0, found.slope, np.nan)
            moves = (np.abs(step) > 1e-7) & (np.abs(step) < _POLISH)
            heel, trim, level = (
                found.heel + step,
                found.trim + step * found.trim_rate,
                found.level + step * found.level_rate,
            )
            going, heel, trim, level = going[moves], heel[moves], trim[moves], level[moves]
        return state

    @cached_property
    def wet_volume(self) -> Floats:
        """[k, space], m³ of each open space that lie under the sea at rest; zero if she has no rest."""
        ship, rest = self.damaged.ship, self.at_rest
        row, space = np.nonzero(self.damaged.is_open & np.isfinite(rest.level)[:, None])
        axes, volume = earth_axes(rest.heel[row], rest.trim[row]), np.zeros(self.damaged.permeability.shape)
        wet = immerse_each(ship.bodies, space, axes, rest.level[row] + axes[:, 2] @ ship.hull.body.centre)
        volume[row, space] = np.maximum(wet.volume, 0)
        return volume

    @property
    def flood_water(self) -> Floats:
        """[k], t, at rest in the final stage."""
        water: Floats = (self.wet_volume * self.damaged.permeability).sum(axis=1) * self.damaged.ship.hull.density
        return water


def flood(damaged: Damaged, detail: Detail) -> Flooded:
    """The final stage. Open spaces give no buoyancy, their liquids are gone, and those of intact tanks still shift."""
    ship, loads, count = damaged.ship, damaged.loads, len(damaged.permeability)
    outflow, intact = (loads.liquid_mass * damaged.is_open).sum(axis=1), ~damaged.is_open
    loading = _loading(damaged, loads.mass - outflow, loads.shifting_mass * intact, loads.shifting_volume)
    loading = replace(loading, flooding=Flooding(ship.bodies, damaged.permeability, np.arange(count)))
    return _solved(damaged, loading, outflow, detail, is_final=True)


def flood_partly(damaged: Damaged, wet_volume: Floats, share: Floats, detail: Detail) -> Flooded:
    """An intermediate stage, by added weight (MSC.1/Circ.1461, 9).

    Each open space has lost a share [k] of its liquid, and holds that share of its final flood water, for which
    `wet_volume` is `Flooded.wet_volume` of the final stage. The two mix, and have a free surface.
    """
    loads, is_open, part = damaged.loads, damaged.is_open, share[:, None]
    water = part * wet_volume * damaged.permeability * damaged.ship.hull.density
    outflow = (part * loads.liquid_mass * is_open).sum(axis=1)
    mass = np.where(is_open, (1 - part) * loads.liquid_mass + water, loads.shifting_mass)
    volume = np.where(is_open, (1 - part) * loads.liquid_volume + part * wet_volume, loads.shifting_volume)
    loading = _loading(damaged, loads.mass - outflow + water.sum(axis=1), mass, volume)
    return _solved(damaged, loading, outflow, detail, is_final=False)


def slack_tanks_of(ship: FloodableShip, load: Loads) -> SlackTanks | None:
    """Of a single load; None if nothing in it shifts."""
    slack = np.flatnonzero(load.shifting_mass[0])
    return SlackTanks([ship.spaces[n].body for n in slack], load.shifting_volume[0, slack]) if len(slack) else None


def _loading(damaged: Damaged, mass: Floats, liquid_mass: Floats, liquid_volume: Floats) -> Loading:
    """Of ships that weigh `mass` [k], with liquids [k, space] that are free to shift."""
    ship, loads = damaged.ship, damaged.loads
    in_common = liquid_mass * ~damaged.is_open * (damaged.slack_tanks is not None)
    own = liquid_mass - in_common
    moment = loads.moment - np.einsum("ks,ksi->ki", damaged.is_open, loads.liquid_moment)
    shifts = (np.abs(liquid_volume / ship.bodies.volume - 0.5) < 0.5 - _BRIM) & (own > 0)
    moment = moment + (own * ~shifts) @ np.array([space.body.centroid for space in ship.spaces])
    used = np.flatnonzero(shifts.any(axis=0))
    loading = Loading(
        volume=mass / ship.hull.density,
        fixed_moment=moment / mass[:, None],
        liquids=tuple(Liquid(ship.spaces[number].body, 0.0, 0.0) for number in used),
        shares=(own * shifts)[:, used] / mass[:, None],
        volumes=liquid_volume[:, used],
    )
    if damaged.slack_tanks is None:
        return loading
    shares = in_common[:, np.flatnonzero(loads.shifting_mass[0])] / mass[:, None]
    return LoadingWithTanks(**vars(loading), tanks=damaged.slack_tanks, tank_shares=shares)


def _solved(damaged: Damaged, loading: Loading, outflow: Floats, detail: Detail, is_final: bool) -> Flooded:
    ship, hull, loads = damaged.ship, damaged.ship.hull, damaged.loads
    aboard, ones = loading.volume * hull.density, np.ones(len(outflow))
    displacement = loads.mass - outflow * (damaged.divisor == "remaining")
    rise = loads.rise * (loads.mass / aboard)[:, None]
    curves = flooded_curves(hull.body, loading, rise, aboard / displacement, detail)
    given = {
        "g": GRAVITY * ones,
        "displacement": loads.mass,
        "draft": loads.draft,
        "lpp": hull.lpp * ones,
        "breadth": hull.weather.breadth * ones,
        "wind_area": loads.wind_area,
        "wind_height": loads.wind_height,
        "wind_arm": loads.wind_arm,
        "zones": ones if damaged.zones is None else damaged.zones,
        "final": ones * is_final,
        "intermediate": ones * (not is_final),
    }
    counts = ~(damaged.is_open[:, ship.opening_into] & (ship.opening_into >= 0))
    return Flooded(damaged, loading, outflow, displacement, Solved(ship, curves, loads.kg, counts, given))
