"""A row of the hydrostatic tables, in metres and tonnes; per metre of length for a section."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Hydrostatics:
    draft: float
    trim: float
    volume: float
    displacement: float
    lcb: float | None
    tcb: float | None
    kb: float | None
    waterplane_area: float
    lcf: float | None
    bmt: float | None
    bml: float | None
    kmt: float | None
    kml: float | None
    wetted_area: float
    tpc: float
    mct: float | None
    lwl: float | None
    bwl: float | None
    cb: float | None
    cm: float | None
    cp: float | None
    cw: float | None
