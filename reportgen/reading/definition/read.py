"""A definition, or a bare geometry file, as a checked hull."""

import io
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from reportgen.geometry.mesh import Mesh
from reportgen.geometry.section import Section
from reportgen.hull.frames import Frames
from reportgen.hull.hull import Hull, InputFile, TitleBlock
from reportgen.messages import InputError, Note, info, located
from reportgen.physics.body import prepare
from reportgen.reading import size_limits
from reportgen.reading.definition import defaults
from reportgen.reading.definition.assembly import Assembly, assemble, classic_of, settings_for
from reportgen.reading.definition.booklet import with_booklet
from reportgen.reading.definition.conditions import read_loads, with_shared_inputs
from reportgen.reading.definition.damage import with_damage
from reportgen.reading.definition.expectations import check_expected
from reportgen.reading.definition.keys import top_level
from reportgen.reading.definition.keys.frames import frames_of
from reportgen.reading.definition.keys.units import METRES, TypedIn, typed_in
from reportgen.reading.definition.openings import read_openings
from reportgen.reading.definition.slips.commas import notes_on_commas, notes_on_repeats
from reportgen.reading.definition.slips.flooding import slips_in_flooding
from reportgen.reading.definition.slips.ship import slips_on_ship
from reportgen.reading.definition.subdivision import with_subdivision
from reportgen.reading.definition.tanks import read_tanks
from reportgen.reading.definition.windage import read_weather
from reportgen.reading.files import Files, stem_of, suffix_of
from reportgen.reading.geometry.plausibility import warnings_on_axes, warnings_on_wells
from reportgen.reading.rule_files import read_rule_sets
from reportgen.reading.strict_model import validated
from reportgen.reading.text import decode
from reportgen.reading.toml_text import parse_toml
from reportgen.units import convert_text


def load(path: str | Path) -> Hull:
    """Read and check a definition or a bare geometry file. Bad input raises a ValueError that says what to do."""
    path = Path(path)
    return read_hull(path.name, Files(path.parent))


def read_hull(name: str, files: Files) -> Hull:
    """The hull of the definition or the bare geometry file that has this name among the files."""
    if suffix_of(name) == ".toml":
        with located(name):
            data = files.read(name)
            document, notes = parse_toml(data)
            return hull_from_document(document, stem_of(name), files, [*notes, *notes_on_commas(decode(data)[0])])
    note = info("This geometry file has no definition, so every setting is a default.")
    try:
        return hull_from_document({"geometry": {"file": name}}, stem_of(name), files, [note])
    except InputError as error:
        raise InputError(f"{name}: {str(error).removeprefix(f'geometry.file: {name}: ')}") from None


def hull_from_document(document: dict[str, Any], stem: str, files: Files, notes: Sequence[Note] = ()) -> Hull:
    """The hull of a parsed definition, which is not changed. `stem` is its name if it gives none."""
    try:
        return _hull(*read_keys(document), stem, files, list(notes))
    except InputError as error:
        if document.get("units") != "us":
            raise
        raise InputError(convert_text(str(error), "us")) from None


def _hull(definition: top_level.Definition, typed: TypedIn, stem: str, files: Files, found: list[Note]) -> Hull:
    definition = with_shared_inputs(definition, found)
    found += notes_on_repeats(definition.tables)
    whole = assemble(definition.geometry, definition.units, files, may_turn=not _gives_any_x(definition))
    _check_frames_exist(typed.named_frames, whole)
    hull = _bare_hull(definition, typed.frames, whole, stem, files, found)
    found += check_expected(definition.geometry.expect, hull)
    for add in (with_damage, with_subdivision, with_booklet):
        hull = add(hull, definition, whole, files, found)
    found += [*slips_on_ship(definition, whole, hull), *slips_in_flooding(definition, hull)]
    loads = read_loads(definition, hull, files, found)
    # A file named by its absolute path is listed by its name, so that reports are the same from any folder.
    read = tuple(InputFile(Path(n).name if Path(n).is_absolute() else n, digest) for n, digest in files.hashes.items())
    return replace(hull, loads=loads, notes=tuple(dict.fromkeys(found)), files=read)


def read_keys(document: dict[str, Any]) -> tuple[top_level.Definition, TypedIn]:
    """The keys checked and in metres and tonnes, and the units and frames that they were typed in. No file is read."""
    first = validated(top_level.UnitsAndFrames, {key: document[key] for key in ("units", "frames") if key in document})
    with typed_in(first.units, frames_of(first.frames, METRES[first.units])) as typed:
        return validated(top_level.Definition, document), typed


def _gives_any_x(definition: top_level.Definition) -> bool:
    """Whether it places anything along the ship."""
    geometry, damage = definition.geometry, definition.damage
    placing = (
        "frames",
        "tanks",
        "openings",
        "compartments",
        "subdivision",
        "lightship",
        "inclining",
        "marks",
        "strength",
    )
    return bool(
        any(getattr(definition, key) for key in placing)
        or any(condition.is_by_items or condition.lcg is not None for condition in definition.conditions)
        or geometry.model_fields_set & {"aft_perpendicular", "forward_perpendicular", "deck_edge"}
        or definition.weather.profile
        or (damage and damage.bulkheads)
    )


def _check_frames_exist(named: Mapping[str, float], whole: Assembly) -> None:
    """A box may reach a little past the ends of the hull that it is trimmed to."""
    aft, forward = whole.shape.bounds[:, 0]
    for text, x in named.items():
        if abs(x - (aft + forward) / 2) > 0.6 * (forward - aft):
            raise InputError(
                f"frames: the ship has no '{text}', which would be at x = {x:.5g} m, where the hull runs from "
                f"{aft:.5g} m to {forward:.5g} m; check its number, and the spacing"
            )


def _bare_hull(
    definition: top_level.Definition, frames: Frames | None, whole: Assembly, stem: str, files: Files, notes: list[Note]
) -> Hull:
    """The hull with its tanks and openings, before damage, the lightship and the conditions are added."""
    geometry, units = definition.geometry, definition.units
    shape, body, is_section = whole.shape, prepare(whole.shape), isinstance(whole.shape, Section)
    notes += whole.notes
    draft = defaults.design_draft(definition, body, notes)
    if whole.from_file and isinstance(shape, Mesh):
        first_file = next((part for part in geometry.parts if part.file), geometry)
        notes += warnings_on_axes(shape, body, settings_for(first_file, geometry, units))
        notes += warnings_on_wells(shape, draft)
    aft, forward = defaults.perpendiculars(geometry, shape, draft, notes)
    centreline = defaults.centreline(body, notes)
    marked = np.array(geometry.deck_edge).reshape(-1, 3)
    marked = np.concatenate([marked, marked * [1, -1, 1] + [0, 2 * centreline, 0]]) if len(marked) else whole.deck_edge
    deck_edge = defaults.deck_edge(marked, shape, draft, notes)
    low, top = shape.bounds[:, 2]
    highest = top if is_section else max(deck_edge[:, 2].min(), draft)
    drafts = definition.tables.drafts or defaults.table_drafts(max(low, 0), highest, draft, METRES[units])
    drafts = tuple(sorted(set(drafts)))
    if definition.density is None:
        notes.append(info(f"No water density is given, so sea water was taken: {defaults.SEA_WATER} t/m³."))
    if definition.criteria is None and not is_section:
        notes.append(info("No criteria are given, so is2008-general was applied."))
    criteria = definition.criteria if definition.criteria is not None else () if is_section else ("is2008-general",)
    return Hull(
        name=definition.name or stem,
        shape=shape,
        body=body,
        description=whole.description,
        classic=classic_of(geometry, units),
        draft=draft,
        draft_is_given=definition.draft is not None,
        density=definition.density or defaults.SEA_WATER,
        aft_perpendicular=aft,
        forward_perpendicular=forward,
        centreline=centreline,
        deck_edge=deck_edge,
        drafts=drafts,
        trims=_trims(definition.tables.trims, len(drafts), forward - aft),
        heels=tuple(dict.fromkeys(definition.tables.heels)),
        rule_sets=read_rule_sets(criteria, definition.inputs, files, is_section, units),
        tanks=read_tanks(definition, whole, files, notes),
        openings=read_openings(definition, whole),
        weather=read_weather(definition.weather, whole, notes),
        loads=(),
        handout_kg=definition.handout.kg,
        handout_tcg=definition.handout.tcg,
        is_homogeneous=definition.handout.relative_density is not None,
        reports=tuple(dict.fromkeys(definition.reports or (("handout",) if is_section else ("booklet",)))),
        title_block=_title_block(definition.title_block, files),
        notes=(),
        files=(),
        units=units,
        frames=frames,
    )


def _trims(trims: tuple[float, ...], drafts: int, lpp: float) -> tuple[float, ...]:
    if max(map(abs, trims)) > lpp / 2:
        reason = (
            "a trim is a difference of drafts, and cannot pass half the length"
            if lpp
            else "a section cannot trim; add length"
        )
        raise InputError(f"tables.trims: {reason}")
    if drafts * len(trims) > size_limits.TABLE_ROWS:
        raise InputError(f"tables: drafts × trims is more than the limit of {size_limits.TABLE_ROWS:,} rows")
    return tuple(dict.fromkeys(trims))


def _title_block(given: top_level.TitleBlock, files: Files) -> TitleBlock:
    logo = None
    if given.logo:
        from PIL import Image, ImageFile

        ImageFile.LOAD_TRUNCATED_IMAGES = False  # importing WeasyPrint turns it on
        with located(f"title_block.logo: {given.logo}"):
            logo = files.read(given.logo)
            try:
                with Image.open(io.BytesIO(logo), formats=["PNG", "JPEG"]) as picture:
                    picture.load()
            except (OSError, SyntaxError, ValueError, Image.DecompressionBombError):
                raise InputError("cannot be read as a picture; save it as PNG or JPEG") from None
    return TitleBlock(**given.model_dump(exclude={"logo"}), logo=logo)
