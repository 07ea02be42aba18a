"""Our deviations from known answers, and from other programs' published results on public hulls."""

import csv
import json
import sys
import tempfile
from pathlib import Path

import numpy as np

import reportgen
from reportgen.report.digits import fixed, power
from reportgen.validation.record import all_cases


def analysed(path, geometry, rest):
    with tempfile.TemporaryDirectory() as scratch:
        definition = Path(scratch, "hull.toml")
        definition.write_text(f"criteria = []\ngeometry = {{ file = {json.dumps(str(path))}{geometry} }}\n{rest}")
        hull = reportgen.load(definition)
    return hull, reportgen.analyse(hull)


def row(title, ours, theirs, share=0.0, metres=0.0):
    """The largest deviation, and how many values miss the greater, and the smaller, of a share and a length."""
    ours, theirs = np.ravel(ours), np.ravel(theirs)
    off = ours - theirs
    pair = [share * np.abs(theirs)] * bool(share) + [np.full(len(off), metres)] * bool(metres)
    misses = [int((np.abs(off) > pick(pair, axis=0)).sum()) for pick in (np.max, np.min)]
    largest = (
        f"{fixed(max(off, key=abs), 3, True)} m" if metres else f"{fixed(100 * max(off / theirs, key=abs), 2, True)}%"
    )
    tolerance = " or ".join([f"{share:.0%}"] * bool(share) + [f"{100 * metres:.0f} cm"] * bool(metres))
    verdicts = [
        f"**{count} of {len(off)} outside**" if count else f"{len(off)} of {len(off)} within" for count in misses
    ]
    print(f"| {title} | {largest} | {tolerance} | {' | '.join(verdicts)} |")


def columns(path):
    rows = list(csv.DictReader(path.read_text().splitlines()))
    return {key: np.array([float(row[key]) for row in rows]) for key in rows[0]}


def known_answers():
    print("| Case | Value | Expected | Computed | Deviation | Tolerance |\n|---|---|---|---|---|---|")
    for case in all_cases():
        worst = max(case.trials, key=lambda trial: abs(trial.deviation) / trial.tolerance)
        figures = fixed(worst.expected, 6), fixed(worst.computed, 6), power(worst.deviation), power(worst.tolerance)
        print(f"| {case.title} | {', '.join(filter(None, [worst.quantity, worst.unit]))} | {' | '.join(figures)} |")


def dtmb(folder):
    load = "tables = { drafts = 6, heels = [10, 20, 30, 40, 50, 60] }\nconditions = [{ displacement = 8635, lcg = 71.67, kg = 7.555 }]"
    gz = analysed(folder / "dtmb5415.stl", "", load)[1].conditions[0].curve.gz
    row("GHS, DTMB 5415: GZ, 10° to 60°", gz, [0.339, 0.674, 0.993, 1.077, 0.924, 0.625], 0.05, 0.05)


def kvlcc2(folder):
    theirs, kn = (columns(folder / f"expected/kvlcc2-maxsurf-{name}.csv") for name in ("hydrostatics", "kn"))
    hull, results = analysed(
        folder / "kvlcc2.stl", ', baseline = "lowest"', f"tables.drafts = {theirs['draught_m'].tolist()}"
    )
    ours = {
        key: np.array([getattr(row, key) for row in results.hydrostatics])
        for key in ("displacement", "kb", "kmt", "lcb", "lcf")
    }
    title = "Maxsurf, KVLCC2:"
    row(f"{title} displacement", ours["displacement"], theirs["displacement_t"], 0.02)
    row(f"{title} KB", ours["kb"], theirs["KB_m"], 0.01, 0.05)
    row(f"{title} KMt", ours["kmt"], theirs["KB_m"] + theirs["BMt_m"], 0.01, 0.05)
    for key in ("LCB", "LCF"):  # theirs are from midships, 160 m forward of the aft perpendicular
        row(f"{title} {key}", ours[key.lower()], 160 + theirs[f"{key}_fwd_midship_m"], 0.01, 0.5)
    masses = kn.pop("displacement_t")
    found, published = reportgen.cross_curves(hull, masses, range(0, 76, 5)), np.transpose(list(kn.values()))
    usual = (masses > 60_000) & (masses < 380_000)
    row(f"{title} KN, 61,433 to 373,428 t", found[usual], published[usual], metres=0.05)
    row(f"{title} KN, lighter and heavier", found[~usual], published[~usual], metres=0.05)


def cargo_ship(folder):
    design = analysed(folder / "cargo78-delftship.txt", ", baseline = 0", "draft = 6.5")[1].design
    row("DELFTship, cargo ship: volume", design.volume, 4457.1, 0.02)
    row("DELFTship, cargo ship: KB", design.kb, 3.628, 0.01, 0.05)
    row("DELFTship, cargo ship: KMt", design.kmt, 5.962, 0.01, 0.05)


def tanker(folder):
    design = analysed(folder / "tanker.gdf", "", "draft = 10")[1].design
    row("WAMIT, tanker: volume", design.volume, 92_312, 0.02)
    row("WAMIT, tanker: KB", design.kb, 5.184, 0.01, 0.05)


if __name__ == "__main__":
    known_answers()
    if not sys.argv[1:] or not Path(sys.argv[1], "dtmb5415.stl").is_file():
        sys.exit("Set REPORTGEN_REAL_HULLS to the folder of public hull files that docs/validation.md lists.")
    print("\n| Against | Largest deviation | IMO tolerance | By the greater | By the smaller |\n|---|---|---|---|---|")
    for compare in (dtmb, kvlcc2, cargo_ship, tanker):
        compare(Path(sys.argv[1]).resolve())
