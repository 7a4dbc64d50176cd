"""What an input may not exceed. Each limit lies far above real use, and docs/limits.md states them all."""

MIB = 2**20

LINE_BYTES = MIB
CELL_CHARACTERS = 100_000
CELL_LINES = 100
COLUMNS = 2_000
LINES_BEFORE_HEADER = 100

ARCHIVE_DEPTH = 6
ARCHIVE_MEMBERS = 200_000
EXPANSION_FREE_BYTES = 256 * MIB
EXPANSION_RATIO = 200
"""A file may unpack to EXPANSION_FREE_BYTES, and this many times its own size on top."""

WORKBOOK_BYTES = 2048 * MIB
"""The memory in which a workbook must open."""
WORKBOOK_CELLS = 50_000_000
WORKBOOK_CHARACTERS = 500_000_000
WORKBOOK_SECONDS = 600

YAML_BYTES = MIB
YAML_VALUES = 100_000
"""With each alias counted as all that it stands for."""
YAML_DEPTH = 50
XML_DEPTH = 200
JSON_DEPTH = 200

PATTERN_CHARACTERS = 2_000
PATTERNS = 500
