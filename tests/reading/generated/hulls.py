"""A known hull, laid out as a grid, a list of points or a boatbuilder's table. The truth is its offsets, in metres."""

from dataclasses import dataclass
from itertools import product

from tests.reading.generated.sheets import Case, beside, saved, some, spoil, surrounded, transposed

METRES = {"m": 1, "mm": 0.001, "ft": 0.3048, "in": 0.0254}
WORDS = {"m": "metres", "mm": "millimetres", "ft": "feet", "in": "inches"}
TITLES = [
    "Table of offsets",
    "MV Example, hull 214",
    "Lines plan, rev 3",
    "A 60 ft trawler",
    "Scale 1:50",
    "Half-breadths",
]
NOTES = [
    "Drawn 12 May 2020",
    "Offsets are to the inside of the shell",
    "Plating 8 mm",
    "1. Faired by eye",
    "Checked: AB",
]


@dataclass
class Hull:
    """In the table's own unit."""

    unit: str
    numbers: list  # of the stations
    spacing: float
    x: list
    z: list
    breadth: float
    is_box: bool

    def y(self, x, z):
        along = 1 if self.is_box else 1 - 0.85 * abs(2 * (x - self.x[0]) / (self.x[-1] - self.x[0]) - 0.9) ** 2.5 / 1.27
        up = 1 if self.is_box else 0.35 + 0.65 * max(z / self.z[-1], 0) ** 0.5
        return self.rounded(self.breadth / 2 * along * up)

    def rounded(self, value):
        return {"mm": round(value), "in": round(value * 8) / 8, "ft": round(value * 96) / 96}.get(
            self.unit, round(value, 3)
        )


def a_hull(random):
    unit = random.choice(["m", "m", "m", "mm", "ft", "in"])
    numbers = random.choice(
        [
            [*range(11)],
            [*range(21)],
            [*range(6)],
            [*range(1, 8)],
            [0, 0.5, 1, *range(2, 10), 9.5, 10],
            [0, 0.25, 0.5, 0.75, 1, 1.5, *range(2, 9), 8.5, 9, 9.5, 10],
        ]
    )
    size = {"m": 1, "mm": 1000, "ft": 2, "in": 8}[unit]
    spacing = size * random.choice([1.5, 2.5, 4, 6, 7.25])
    length = spacing * (numbers[-1] - numbers[0])
    breadth = length / random.uniform(3, 7)
    count = random.randint(4, 8)
    step = size * max(0.25, round(breadth / size * random.uniform(0.45, 0.8) / (count - 1) * 4) / 4)
    levels = random.choice([[*range(count)], [*range(count)], [0, 0.5, *range(1, count)]])
    start = random.choice([0, 0, 0, -length / 2])
    x = [start + spacing * (number - numbers[0]) for number in numbers]
    return Hull(unit, numbers, spacing, x, [step * level for level in levels], breadth, random.random() < 0.1)


def eighths(feet):
    whole = round(abs(feet) * 96)
    return f"{'-' * (feet < 0)}{whole // 96}-{whole // 8 % 12}-{whole % 8}"


def other_tables(random, hull):
    length, depth = hull.x[-1] - hull.x[0], hull.z[-1]
    breadth = 2 * max(hull.y(x, depth) for x in hull.x)
    unit = random.choice(["", f" ({hull.unit})"])
    drafts = [depth * share for share in (0.25, 0.5, 0.75, 1)]
    return [
        [[f"Length{unit}", length], [f"Breadth{unit}", breadth], [f"Depth{unit}", depth], ["Density", 1.025]],
        [["LBP", length, "B", breadth, "D", depth]],
        [["L", "B", "D"], [length, breadth, depth]],
        [
            ["Hydrostatics"],
            ["Draft", "Volume", "KB", "KM"],
            *([d, round(d * 321.7, 1), d * 0.52, 9.1 - n] for n, d in enumerate(drafts)),
        ],
        [["Draft", "Displacement", "KB"], *([d, round(d * 330, 1), d * 0.52] for d in drafts)],
        [["Cross curves"], ["Draft", 0, 10, 20, 30], *([d, 0, 0.71 + n / 50, 1.4, 2.05] for n, d in enumerate(drafts))],
        [["Heights of buttocks"], ["x", 1, 2], *([x, 0.3 + n / 100, 0.95] for n, x in enumerate(hull.x[:5]))],
    ]


def station_labels(random, hull, form):
    """Columns that label the stations, each with its heading first."""
    halves = {0.25: "¼", 0.5: "½", 0.75: "¾"}
    numbers = random.choice(
        [
            hull.numbers,
            hull.numbers,
            [f"St {number:g}" for number in hull.numbers],
            ["AP", *hull.numbers[1:-1], "FP"] if not hull.numbers[0] else hull.numbers,
            [f"{int(n) or ''}{halves[n % 1]}" if n % 1 else n for n in hull.numbers],
        ]
    )
    counted = [random.choice(["Station", "Stn", "Station No.", *["Ship stations"] * (form != "spaces")]), *numbers]
    heading = random.choice(["x", "X", f"x ({hull.unit})", "Distance", *["Distance from AP"] * (form != "spaces")])
    return random.choice(
        [[[heading, *hull.x]]] * 3 + [[counted], [counted, [heading, *hull.x]], [["", *(f"x={x:g}" for x in hull.x)]]]
    )


def grid(random, hull, form):
    in_eighths = hull.unit == "ft" and random.random() < 0.5
    written = eighths if in_eighths else lambda value: value
    style = random.choice(["plain", "plain", "z=", "WL z", "WL n", "DWL"])
    step = hull.z[-1] - hull.z[-2]
    if hull.z[1] != step and style == "WL n":
        style = "plain"
    labels = [
        {"z=": f"z={z:g}", "WL z": f"WL {z:.3f}", "WL n": f"WL {n}"}.get(style, written(z))
        for n, z in enumerate(hull.z)
    ]
    if style == "DWL":
        labels[-2] = random.choice(["DWL", f"DWL={hull.z[-2]:g}"])
    gap = random.choice(["", "-", 0, "x"])
    rise = [hull.z[1] * 1.5 * (n in (0, len(hull.x) - 1) and not hull.is_box) for n in range(len(hull.x))]
    truth = [(x, hull.y(x, z), z) for (x, keel), z in product(zip(hull.x, rise, strict=True), hull.z) if z >= keel]
    columns = [
        [label, *(written(hull.y(x, z)) if z >= keel else gap for x, keel in zip(hull.x, rise, strict=True))]
        for label, z in zip(labels, hull.z, strict=True)
    ]
    if random.random() < 0.15:
        columns.reverse()
    side = station_labels(random, hull, form)
    places = [(row, len(side) + column) for row in range(1, len(hull.x) + 1) for column in range(len(columns))]
    extra = random.choice(["", "", "", "keel and deck", "area", "multipliers"])
    if extra == "keel and deck":
        deck = [hull.rounded(hull.z[-1] + step * (0.4 + abs(n / len(hull.x) - 0.4))) for n in range(len(hull.x))]
        widths = [hull.rounded(1.02 * hull.y(x, hull.z[-1])) for x in hull.x]
        names = random.choice(
            [
                ("keel_z", "deck_y", "deck_z"),
                *[("Keel height", "Deck half-breadth", "Deck height"), ("Keel height", "Sheer", "Sheer height")]
                * (form != "spaces"),
            ]
        )
        added = [[name, *map(written, values)] for name, values in zip(names, (rise, widths, deck), strict=True)]
        columns += added if random.random() < 0.5 else added[1:]
        if len(columns) < len(hull.z) + 3:
            columns.insert(0, added[0])
        truth += list(zip(hull.x, widths, deck, strict=True))
    elif extra:
        columns.append(
            ["Area", *(round(hull.y(x, hull.z[-1]) * 3.3, 2) for x in hull.x)]
            if extra == "area"
            else ["SM", *([1, 4, 2, 4] * 6)[: len(hull.x)]]
        )
    rows = transposed(side + columns)
    if random.random() < 0.06:
        spoil(random, rows, places, form)
        truth = None
    if random.random() < 0.1:
        rows.append(
            [
                random.choice(["Total", "Sum", ""]),
                *[""] * (len(side) - 1),
                *[round(hull.breadth * 3.1, 2)] * len(columns),
            ]
        )
    if random.random() < 0.45:
        rows = transposed(rows)
        if len(hull.x) > 10 and random.random() < 0.2:
            rows = (
                [row[:7] for row in rows]
                + [[]]
                + [row[:1] + row[random_cut:] for random_cut in [random.choice([6, 7])] for row in rows]
            )
    elif len(hull.x) > 10 and random.random() < 0.3:
        rows[6:6] = random.choice([[[]], [["Fore body"]], [[], rows[0]]])
    return rows, truth, in_eighths


def points(random, hull, form):
    triples = [(x, y, z) for x in hull.x for y, z in [(0, 0), *((hull.y(x, z), z) for z in hull.z)]]
    truth = list(triples)
    unit = random.choice(["", "", f" ({hull.unit})"])
    headings = random.choice(
        [
            None,
            None,
            ("x", "y", "z"),
            ("X", "Y", "Z"),
            ("station_x", "half_breadth_y", "waterline_z"),
            ("Distance", "Half-breadth", "Height"),
        ]
    )
    style = random.choice(
        ["plain", "plain", "shuffled", "both sides", "gaps", "titles", "x once", "indexed", "numbered"]
    )
    if style == "both sides":
        triples += [(x, -y, z) for x, y, z in triples if y]
        triples.sort(key=lambda point: point[0])
    if style == "shuffled":
        random.shuffle(triples)
    rows = [list(point) for point in triples]
    if random.random() < 0.06:
        spoil(random, rows, list(product(range(len(rows)), range(3))), form)
        truth = None
    if headings:
        head = [heading + unit for heading in headings]
        for row, before, point in zip(rows, [None, *triples], triples, strict=False):
            if style == "x once" and before and before[0] == point[0] == row[0]:
                row[0] = ""
            if style == "numbered" and row[0] == point[0]:
                row[0] = hull.numbers[hull.x.index(point[0])]
            if style == "indexed":
                row.insert(0, hull.x.index(point[0]))
        head = (
            ["station_index", *head] if style == "indexed" else ["Station", *head[1:]] if style == "numbered" else head
        )
        order = random.sample(range(len(head)), len(head)) if style in ("plain", "indexed") else range(len(head))
        head, *rows = ([row[column] for column in order] for row in (head, *rows))
    if style in ("gaps", "titles"):
        for number in range(len(hull.x) - 1, 0, -1):
            rows.insert(number * (len(hull.z) + 1), [] if style == "gaps" else [f"Section {number}"])
    if headings:
        return [head, *rows], truth, False
    particulars = [hull.x[-1] - hull.x[0], 2 * max(y for _, y, _ in triples), hull.z[-1]]
    before = random.choice(
        [[], [], [], [particulars], [["Barge, L B D"], particulars], [[len(hull.x), len(hull.z) + 1]], [[len(rows)]]]
    )
    return before + rows + [particulars] * (not before and random.random() < 0.15), truth, False


def lines(random, hull, form):
    in_eighths = hull.unit == "ft" and random.random() < 0.6
    written = eighths if in_eighths else lambda value: value
    depth, bottom = hull.z[-1], random.choice(["vee", "flat", "hollow", "none"])
    keel = {"vee": 0, "flat": 0.2, "hollow": 0.3}.get(bottom)
    top = random.choice(["Sheer", "Gunwale"])
    shape = {"Keel": (0, keel), "Chine": (0.8, 0.2), "Knuckle": (0.95, 0.6), top: (1, 1)}
    shape = {
        name: at for name, at in shape.items() if at[1] is not None and (name != "Knuckle" or random.random() < 0.4)
    }
    y = {name: [hull.rounded(at[0] * hull.y(x, depth)) for x in hull.x] for name, at in shape.items()}
    z = {
        name: [hull.rounded(at[1] * depth * (1 + abs(n - 2) / 50)) for n in range(len(hull.x))]
        for name, at in shape.items()
    }
    truth = [(x, y[name][n], z[name][n]) for n, x in enumerate(hull.x) for name in shape]
    names = random.choice([list(shape), list(shape)[::-1], sorted(shape)])
    groups = [
        ("Heights", z, names),
        ("Half-breadths", y, [name for name in names if name != "Keel" or random.random() < 0.5]),
    ]
    random.shuffle(groups)
    style = random.choice(["titles", "column", "joined"]) if form != "spaces" else "titles"
    margin = [""] * (style == "column")
    position = [
        random.choice(["Length", "x", "Position"]),
        *(map(written, hull.x) if random.random() < 0.7 else hull.x),
    ]
    rows = [
        margin + row
        for row in random.choice(
            [[["Station", *hull.numbers], position]] * 3 + [[position], [["Station", *hull.numbers]]]
        )
    ]
    places = []
    for group, values, own in groups:
        rows += [[group]] * (style == "titles")
        for name in own:
            label = {
                "titles": [name],
                "column": [group * (name == own[0]), name],
                "joined": [f"{name} {group.lower()[:-1]}"],
            }[style]
            places += [(len(rows), len(label) + n) for n in range(len(hull.x))]
            rows.append([*label, *map(written, values[name])])
    if random.random() < 0.06:
        spoil(random, rows, places, form)
        truth = None
    return transposed(rows) if style != "titles" and random.random() < 0.5 else rows, truth, in_eighths


def hull_case(random):
    hull, form = a_hull(random), random.choice([",", ",", ";", "\t", "spaces", "xlsx", "xlsx"])
    layout = random.choice([grid, grid, grid, points, points, lines])
    rows, truth, in_eighths = layout(random, hull, form)
    titles, notes, keys = some(random, TITLES), some(random, NOTES), {}
    if not in_eighths and (hull.unit != "m" or random.random() < 0.3):
        says = random.choice(
            [f"All dimensions in {WORDS[hull.unit]}", f"Offsets ({hull.unit})", f"Units: {hull.unit}", None]
        )
        if says:
            random.choice([titles, notes]).append(says)
        else:
            keys["units"] = hull.unit
    tables = other_tables(random, hull)
    rows = surrounded(random, rows, titles, notes, tables, form != "spaces")
    sheets = [("KN", tables[5][1:]), ("Particulars", tables[0]), ("Sheet3", beside(tables[3], tables[0]))]
    name, data = saved(random, rows, form, some(random, sheets), random.choice(["Offsets", "Sheet1"]))
    metres = METRES[hull.unit]
    truths = [] if truth is None else [[(x * metres, y * metres, z * metres) for x, y, z in truth]]
    answers = {"hull": hull, "units": hull.unit, "metres": metres}
    return Case(name, data, truths, answers, keys, layout.__name__)
