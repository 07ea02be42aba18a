"""What the sliders of the HTML handout show. The page only looks these numbers up, and turns them with the body."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from reportgen.analysis.metacentric.any_gravity import rests_as_gravity_rises, righting_lever
from reportgen.analysis.metacentric.curves import jumps
from reportgen.analysis.metacentric.results import Metacentric
from reportgen.analysis.results import Results
from reportgen.arrays import Floats
from reportgen.report.printing import printer_of
from reportgen.units import ENERGY, LENGTH, Quantity

_MOST_STOPS = 250  # of the slider for G
_FURTHEST = 1.7  # the view takes in G and the upright M, up to so many times the reach of the body


def curves(results: Results, study: Metacentric) -> dict[str, Any]:
    """For JSON, in the report's units. Points are from the upright O, and series are by degree from −180°."""
    printer, floating = printer_of(results), study.floating

    def printed(values: ArrayLike, kind: Quantity = LENGTH) -> Any:
        scaled = np.array(values, float) * printer.value(1, kind)
        places = printer.decimals + 3 if kind == LENGTH else (printer.places(kind, size * study.force) or 0) + 3
        return (scaled.round(places) + 0.0).tolist()

    rings = [ring - study.origin for ring in results.lines.end_view or results.lines.midship]
    corners = np.concatenate(rings)
    centre, size = (corners.min(axis=0) + corners.max(axis=0)) / 2, float(np.ptp(corners, axis=0).max())
    reach = np.linalg.norm(corners - centre, axis=1).max()
    others = np.linalg.norm(np.array([floating.gravity, study.metacentre[study.heel.index(0)]]) - centre, axis=1)
    radius = max([reach, *(1.15 * others[others < _FURTHEST * reach])])
    lowest, highest = corners[:, 1].min() - floating.gravity[1], centre[1] + radius - floating.gravity[1]
    step, stops = _stops(printer.value(min(lowest, 0), LENGTH), printer.value(max(highest, 0), LENGTH))
    rises = stops * step / printer.value(1, LENGTH)
    paths = {"C": study.buoyancy, "O": study.flotation, "M": study.metacentre}
    kg = printed(floating.kg)
    return {
        "units": {"length": printer.unit(LENGTH), "energy": printer.unit(ENERGY)},
        "places": {"length": printer.decimals, "energy": printer.places(ENERGY, max(study.energy))},
        "rings": [printed(ring) for ring in rings],
        "centre": printed(centre),
        "radius": printed(1.06 * radius),
        "paths": {letter: printed(points) for letter, points in paths.items()},
        "jumps": {letter: jumps(np.array(points), size).tolist() for letter, points in paths.items()},
        "gravity": printed(floating.gravity),
        "weight": printer.value(study.force, ENERGY) / printer.value(1, LENGTH),  # energy for each unit that G rises
        "lever": printed(study.buoyancy_lever),
        "gz": printed(righting_lever(study)),
        "energy": printed(study.energy, ENERGY),
        "total": printed(floating.total_energy, ENERGY),
        "stops": {  # of KG
            "value": kg,
            "step": step,
            "min": round(kg + int(stops[0]) * step, printer.decimals + 3),
            "max": round(kg + int(stops[-1]) * step, printer.decimals + 3),
        },
        "rests": [
            [(round(rest.heel, 2) + 0.0, rest.stable) for rest in rests]
            for rests in rests_as_gravity_rises(study, rises, size)
        ],
    }


def _stops(low: float, high: float) -> tuple[float, Floats]:
    """A round step, and the multiples of it from low to high, which take in zero."""
    steps = (float(f"{digit}e{power}") for power in range(-7, 7) for digit in (1, 2, 5))
    step = next(step for step in steps if (high - low) / step <= _MOST_STOPS)
    return step, np.arange(np.ceil(low / step - 1e-6), np.floor(high / step + 1e-6) + 1)
