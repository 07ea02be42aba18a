"""The [weather] table: the side that the wind blows on, and the bilge."""

import numpy as np

from reportgen.geometry.mesh import Mesh
from reportgen.geometry.section import Section, join_sections, polygon
from reportgen.geometry.slicing import outline
from reportgen.hull.spaces import Weather
from reportgen.messages import Note, info, located
from reportgen.reading.definition.assembly import Assembly
from reportgen.reading.definition.keys import spaces as spaces_keys


def read_weather(given: spaces_keys.Weather, whole: Assembly, notes: list[Note]) -> Weather:
    profile: Section | None = None
    if given.profile is not None:
        with located("weather.profile"):
            profile = polygon(np.array(given.profile).reshape(-1, 2))
    elif whole.windage and isinstance(whole.shape, Mesh):
        profile = join_sections([outline(mesh, 1) for mesh in (whole.shape, *whole.windage)], [])
        notes.append(info("The windage is the outline of the hull and the file's windage parts."))
    breadth = given.breadth or float(np.ptp(whole.shape.bounds[:, 1]))
    return Weather(profile, given.bilge == "sharp", given.bilge_keel_area, breadth)
