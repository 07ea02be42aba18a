"""GZ curves and verdicts on them, in metres and degrees. None stands for a value that does not exist."""

from dataclasses import dataclass
from typing import Literal

Side = Literal["starboard", "port"]


@dataclass(frozen=True)
class GzCurve:
    heel: tuple[float, ...]
    gz: tuple[float | None, ...]


@dataclass(frozen=True)
class Check:
    id: str
    clause: str
    title: str
    required: float | None
    actual: float | None
    unit: str
    passed: bool
    is_minimum: bool
    margin: float | None
    side: Side


@dataclass(frozen=True)
class Working:
    """A named step of a rule set."""

    id: str
    title: str
    value: float | None
    unit: str


@dataclass(frozen=True)
class WeatherWorking:
    """Angles are toward `side`; areas are in m·rad."""

    side: Side
    pressure: float
    wind_area: float
    wind_arm: float
    breadth: float
    lwl: float
    draft: float
    block_coefficient: float
    sharp_bilge: bool
    bilge_keel_area: float
    x1: float
    x2: float
    k: float
    r: float
    c: float
    s: float | None
    roll_period: float | None
    roll_angle: float | None
    steady_lever: float
    gust_lever: float
    steady_heel: float | None
    gust_heel: float | None
    end_angle: float | None
    area_a: float | None
    area_b: float | None
    flooding_angle: float | None = None  # through the openings that this criterion counts
