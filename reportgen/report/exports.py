"""The results as strict JSON, and as flat tables."""

import json
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import fields, is_dataclass
from typing import Any

from reportgen.analysis.results import Results
from reportgen.report.sheets import Sheet, Value

# Keys by their unit, in plain ASCII for programs that guess at encodings.
_KEYS = {
    "m": "draft trim lcb tcb kb lcf bmt bml kmt kml lwl bwl kn kg zg gm kg_metacentre zg_metacentre kg_lower lcg tcg "
    "vcg draft_aft draft_forward least_freeboard gm_solid free_surface_correction kg_fluid max_gz gz gz_port sounding "
    "x y z limiting_kg kg_margin buoyancy_x buoyancy_z flotation_x flotation_z metacentre_x metacentre_z bm "
    "buoyancy_depth metacentre_height buoyancy_lever",
    "m2": "waterplane_area wetted_area",
    "m3": "volume",
    "t": "displacement mass",
    "t/cm": "tpc",
    "t.m/cm": "mct",
    "t.m": "fsm free_surface_moment longitudinal_moment vertical_moment",
    "deg": "heel flooding_angle deck_edge_angle angle_of_max_gz vanishing_angle range",
    "m.rad": "area",
    "kJ": "energy total_energy",
}
_UNITS = {key: unit for unit, keys in _KEYS.items() for key in keys.split()}

Record = Mapping[str, Value]


def to_json(results: Results) -> bytes:
    return (json.dumps(plain(results), allow_nan=False, ensure_ascii=False) + "\n").encode(errors="backslashreplace")


def plain(value: Any) -> Any:
    if is_dataclass(value):
        return {f.name: plain(getattr(value, f.name)) for f in fields(value) if f.metadata.get("exported", True)}
    if isinstance(value, Mapping):
        return dict(value)
    return [plain(item) for item in value] if isinstance(value, tuple) else value


def sheets_of(results: Results) -> list[Sheet]:
    """Those that have rows."""
    tables = {name: list(rows) for name, rows in _tables(results)}
    per_metre = results.particulars.is_section
    return [
        Sheet(name, tuple(_head(key, per_metre) for key in rows[0]), tuple(tuple(row.values()) for row in rows))
        for name, rows in tables.items()
        if rows
    ]


def _head(key: str, per_metre: bool) -> str:
    unit = "m" if key.startswith("kg ") else _UNITS.get(key)
    is_amount = unit not in ("m", "deg", "m.rad")
    return f"{key} ({unit}{' per m' * (per_metre and is_amount)})" if unit else key


def _flat(row: object) -> dict[str, Value]:
    return {key: value for key, value in vars(row).items() if isinstance(value, Value)}


def _tables(results: Results) -> Iterator[tuple[str, Iterable[Record]]]:
    yield "about", _about(results)
    yield "hydrostatics", map(_flat, results.hydrostatics)
    yield (
        "cross_curves",
        (
            _flat(row) | {"heel": heel, "kn": kn}
            for row in results.cross_curves
            for heel, kn in zip(row.heel, row.kn, strict=True)
        ),
    )
    yield "limits", (_flat(row) | {f"kg {id}": kg for id, kg in row.by_criterion.items()} for row in results.limits)
    yield "limit_envelope", map(_flat, results.limit_envelope if results.limit_envelope[1:] else ())
    yield "tanks", ({"tank": tank.name} | _flat(row) for tank in results.tanks for row in tank.soundings)
    yield "openings", map(_flat, results.openings)
    yield from _condition_tables(results)
    yield "metacentric", _metacentric(results)


def _about(results: Results) -> Iterator[Record]:
    yield {"item": "name", "text": results.name}
    yield {"item": "program", "text": f"reportgen {results.version}"}
    yield from ({"item": note.level, "text": note.text} for note in results.notes)
    yield from ({"item": "input", "text": f"{file.name} (SHA-256 {file.sha256})"} for file in results.files)


def _condition_tables(results: Results) -> Iterator[tuple[str, Iterable[Record]]]:
    conditions = results.conditions
    totals = [_flat(one) | {"limiting_kg": one.limit.kg, "kg_margin": one.margin} for one in conditions]
    yield (
        "conditions",
        ({k: v for k, v in row.items() if k not in ("weather", "waterplane", "margin")} for row in totals),
    )
    yield "weights", ({"condition": one.name} | _flat(item) for one in conditions for item in one.items)
    yield "criteria", ({"condition": one.name} | _flat(check) for one in conditions for check in one.criteria)
    yield (
        "gz_curves",
        (
            {"condition": one.name, "heel": heel, "gz": gz, "gz_port": port, "area": area}
            for one in conditions
            for heel, gz, port, area in zip(one.curve.heel, one.curve.gz, one.port_curve.gz, one.areas, strict=True)
        ),
    )


def _metacentric(results: Results) -> Iterator[Record]:
    if study := results.metacentric:
        points = {"buoyancy": study.buoyancy, "flotation": study.flotation, "metacentre": study.metacentre}
        series = ("bm", "buoyancy_depth", "metacentre_height", "buoyancy_lever", "energy")
        for row, heel in enumerate(study.heel):
            yield {
                "heel": heel,
                **{f"{name}_{axis}": curve[row][i] for name, curve in points.items() for i, axis in enumerate("xz")},
                **{name: getattr(study, name)[row] for name in series},
                "total_energy": study.floating.total_energy[row],
            }
