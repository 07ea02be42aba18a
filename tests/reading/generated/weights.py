"""Known weights, laid out as people keep them. The truth is (mass, lcg, tcg, vcg, fsm) of each, in tonnes and metres."""

from tests.reading.generated.sheets import Case, beside, saved, some, spoil, surrounded, transposed

NAMES = [
    "Crew and effects",
    "Stores",
    "Fuel, day tank",
    "Fresh water",
    "Deck cargo",
    "Hold 1",
    "Hold 2",
    "Weight of ice",
    "Anchor",
    "Lub oil",
    "Mass damper",
    "Ballast 3 P",
    "Rescue boat",
    "Trim tab",
    "Load cell",
    "Provisions",
]
TITLES = ["Weight list", "MV Example, hull 214", "Loading condition 3", "Estimate, rev 2", "Limiting KG"]
NOTES = ["Checked 12 May 2020", "Margins are included", "1. Ice as per rules"]
# Tonnes and metres in the unit, the words for it, and those for a moment.
SYSTEMS = [
    (1, 1, "t", "m", "t·m"),
    (1, 1, "tonnes", "m", "t.m"),
    (0.001, 1, "kg", "m", "kg m"),
    (0.001, 0.001, "kg", "mm", "kg.mm"),
    (0.00045359237, 0.3048, "lb", "ft", "ft-lb"),
    (1.0160469088, 0.3048, "LT", "ft", "LT-ft"),
    (0.90718474, 0.3048, "short tons", "ft", ""),
]
HEADINGS = [
    ("Item", "Weight", "LCG", "TCG", "VCG", "FSM"),
    ("name", "mass", "lcg", "tcg", "vcg", "fsm"),
    ("Description", "Mass", "x", "y", "z", "Free surface moment"),
    ("Item Name", "Total Mass", "Long. Arm", "Trans. Arm", "Vert. Arm", "Total FSM"),
    ("", "Wt", "L.C.G.", "T.C.G.", "KG", "F.S.M."),
]
OTHER_TABLES = [
    [["Results"], ["Draft", 3.21], ["Trim", 0.12], ["GM", 1.45]],
    [["Heel", "GZ", "KN"], [10, 0.21, 0.9], [20, 0.43, 1.81], [30, 0.58, 2.6]],
    [["LBP", 62.5], ["Breadth", 11]],
    [["Draft", "Displacement", "KM", "LCB", "MCT", "TPC"], [2, 810, 5.9, 30.2, 21, 5.1], [3, 1290, 5.2, 30.1, 24, 5.4]],
]


def items(random, names, system):
    """Rows of name, mass, lcg, tcg, vcg and fsm, in the list's units."""
    tonnes, metres = system[:2]

    def length(low, high):
        return round(random.uniform(low, high) / metres, 2)

    return [
        [
            name,
            round(random.uniform(300, 900) / tonnes if name == "Lightship" else random.uniform(0.5, 90) / tonnes, 1),
            length(2, 60),
            random.choice([0, 0, length(-4, 4)]),
            length(0.4, 9),
            random.choice([0, 0, round(random.uniform(5, 40) / tonnes / metres, 1)]),
        ]
        for name in names
    ]


def total(name, rows, has_centre=True):
    mass = sum(row[1] for row in rows)
    centre = [round(sum(row[1] * row[axis] for row in rows) / mass, 2) if has_centre else "" for axis in (2, 3, 4)]
    return [name, round(mass, 1), *centre, round(sum(row[5] for row in rows), 1)]


def body(random, own):
    """The items, perhaps in groups with titles and sums."""
    style = random.choice(["plain", "plain", "total", "total", "sums below", "sums above", "titles"])
    if style == "plain" or len(own) < 6:
        return list(own)
    has_centre, rows = random.random() < 0.7, []
    for title, group in (("Fixed items", own[:3]), ("Variable items", own[3:])):
        rows += [[title]] * (style in ("titles", "sums below")) + [
            total(f"{title} total" if random.random() < 0.5 else title, group)
        ] * (style == "sums above")
        rows += group + [total(random.choice(["Subtotal", f"Total {title.lower()}", ""]), group, has_centre)] * (
            style == "sums below"
        )
        rows += [[]] * (style != "total" and random.random() < 0.5)
    return rows + [total(random.choice(["Total", "TOTAL", "Displacement"]), own, has_centre)] * (
        style == "total" or random.random() < 0.5
    )


def weight_case(random):
    system, form = random.choice(SYSTEMS[:2] * 2 + SYSTEMS), random.choice([",", ",", ";", "\t", "xlsx", "xlsx"])
    tonnes, metres, mass, length, moment = system
    lightship = items(random, ["Lightship"], system)
    conditions = [
        [list(lightship[0]), *items(random, random.sample(NAMES, random.randint(2, 9)), system)]
        for _ in range(random.choice([1, 1, 1, 1, 2, 3]))
    ]
    has_tcg, has_fsm, to_starboard = random.random() < 0.8, random.random() < 0.8, random.random() < 0.1
    sign = -1 if to_starboard else 1
    truths = [
        [
            (m * tonnes, x * metres, sign * y * metres * has_tcg, z * metres, fsm * tonnes * metres * has_fsm)
            for _, m, x, y, z, fsm in own
        ]
        for own in conditions
    ]

    titles, notes = some(random, TITLES), some(random, NOTES)
    units = [
        "",
        mass,
        length,
        length,
        length,
        moment if random.random() < 0.7 or tonnes < 0.01 < metres - 0.5 or metres < 0.01 else "",
    ]
    where = random.choice(["heading", "heading", "row", "remark", *["nowhere"] * 2 * (tonnes == 1)])
    headings = random.choice(HEADINGS)
    head = [
        [
            f"{text} ({unit})" if unit and (where == "heading" or (text == headings[5] and where == "remark")) else text
            for text, unit in zip(headings, units, strict=True)
        ]
    ]
    head += [units] * (where == "row")
    if where == "remark":
        random.choice([titles, notes]).append(
            random.choice([f"Weights in {mass}, lengths in {length}", f"Units: {mass}, {length}"])
        )
    if to_starboard:
        notes.append("TCG positive to starboard")
    kept = [0, 1, *random.choice([[2, 3, 4], [4, 2, 3]]), 5]
    kept = [column for column in kept if (column != 3 or has_tcg) and (column != 5 or has_fsm)]
    extra = random.choice(["", "", "index", "type", "moments", "remarks"])

    def laid_out(row, number=None):
        if len(row) < 6:
            return row
        cells, is_item = [row[column] for column in kept], any(row is item for own in conditions for item in own)
        is_head = number is not None
        if extra == "moments":
            return cells + (
                [["L. Moment", "V. Moment"], ["", ""]][number]
                if is_head
                else [round(row[1] * (row[axis] or 0), 1) for axis in (2, 4)]
            )
        heading, value = {
            "index": ("No.", 1 + len(row[0]) // 99),
            "type": ("Type", random.choice(["Weight", "Tank", "Mass"])),
            "remarks": ("Remarks", random.choice(["", "weighed", "see note 2"])),
        }.get(extra, ("", ""))
        added = [heading * (number == 0) if is_head else value if is_item else ""] * bool(extra)
        return cells + added if extra == "remarks" else added + cells

    head = [laid_out(row, number) for number, row in enumerate(head)]
    blocks = [[laid_out(row) for row in body(random, own)] for own in conditions]
    if len(blocks) == 1 and random.random() < 0.08:
        first = extra in ("index", "type")
        spoil(
            random,
            blocks[0],
            [
                (n, first + c)
                for n, row in enumerate(blocks[0])
                if len(row) > 3 and row[first] in (item[0] for item in conditions[0])
                for c in range(1, len(kept))
            ],
            form,
        )
        truths = []
    names = [
        [random.choice([f"Condition {n + 1}", ["Departure", "Arrival", "Ballast"][n]])] for n in range(len(blocks))
    ]
    style, sheets = random.choice(["stacked", "one head", "beside", *["sheets"] * (form == "xlsx")]), []
    rows = [names[0], *head, *blocks[0]] if len(blocks) > 1 else head + blocks[0]
    for name, block in zip(names[1:], blocks[1:], strict=True):
        if style == "sheets":
            sheets.append((name[0], [[title] for title in titles + notes] + head + block))
        elif style == "beside":
            rows = beside(rows, [name, *head, *block])
        else:
            rows = rows + [[]] * random.randrange(2) + [name] + head * (style == "stacked") + block
    if len(blocks) == 1 and len(blocks[0]) == len(conditions[0]) and headings[0] and random.random() < 0.1:
        rows = transposed(rows)
    rows = surrounded(random, rows, titles, notes, OTHER_TABLES)
    name, data = saved(
        random, rows, form, sheets + some(random, [("Results", OTHER_TABLES[0]), ("Tables", OTHER_TABLES[3])])
    )
    return Case(name, data, truths, kind="weights")
