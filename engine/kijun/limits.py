"""Sizes past which a file is refused. Each is well above real use, and docs/limits.md lists them."""

LARGEST_UNPACKED = 512 << 20
LARGEST_DATA_FILE = 256 << 20

# Data files.
MOST_LINES = 5_000_000
LONGEST_LINE = 1_000_000
MOST_CELLS = 10_000_000
MOST_COLUMNS = 1000
LONGEST_CELL = 32_767
LONGEST_TERM = 200
"""A longer cell is only text: it is not searched for a number, a unit or a usual heading."""
LARGEST_DATUM = 1e50
"""Sums, squares and conversions of such numbers do not overflow."""
MOST_RECORD_SAMPLES = 1_000_000
MOST_STRATA = 1000
"""In one hole."""
LARGEST_XML = 16 << 20
MOST_XML_ELEMENTS = 500_000
DEEPEST_XML = 100
MOST_WORKSHEETS = 1000
MOST_WORKSHEET_ROWS = 1 << 20
MOST_PACKED_FILES = 10_000

# The process in which a library reads a workbook or a PDF.
MOST_READER_MEMORY = 2 << 30
MOST_READER_SECONDS = 20
"""And as many again for each MB of the file."""

# Sheets to verify.
MOST_SHEET_WORDS = 5_000_000
MOST_CARRIED_EDITIONS = 100
