"""The largest inputs accepted. Each is far above real use, and is checked before the work it guards."""

FILE_BYTES = 2_000_000_000  # also after decompression
TEXT_BYTES = 50_000_000  # definitions, rule files, tables
TRIANGLES = 6_000_000
FACE_SIDES = 20_000
TABLE_CELLS = 2_000_000
DRAFTS = 500
TRIMS = 50
HEELS = 1_441
TABLE_ROWS = 2_000  # drafts × trims
PACKING = 100  # times that a gzip file may grow, once past the size of a text file; real meshes reach about 15
TANKS = 500
CONDITIONS = 500
SECTION_POINTS = 2_000
LONGEST_SHIP = 500.0  # m; the longest ever built was a little shorter. A longer body is doubted
