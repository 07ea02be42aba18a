"""P, the yardstick of the benchmarks: the time of navaltoolbox's KN table for 10 displacements and 19 heels."""

import navaltoolbox
import numpy as np

import reportgen

HEELS = [float(heel) for heel in range(0, 91, 5)]


def loads_for(mesh):
    """Ten displacements in t, their LCG and a design draft in m."""
    if mesh.name == "dtmb5415.stl":
        return np.linspace(4000, 11000, 10), 71.67, 6.15
    hull = reportgen.load(mesh)
    masses = np.linspace(0.19, 0.52, 10) * hull.body.volume * hull.density
    return masses, float(hull.body.centroid[0]), 0.6 * hull.deck_edge[:, 2].min()


def kn_table_of(mesh, repaired=None):
    """The work to time. `repaired` is the mesh as we read it, saved again."""
    masses, lcg, _ = loads_for(mesh)
    vessel = navaltoolbox.Vessel(navaltoolbox.Hull(str(repaired or mesh)))
    calculator = navaltoolbox.StabilityCalculator(vessel, 1025.0)
    return lambda: calculator.kn_curve(list(1000 * masses), HEELS, lcg=lcg)
