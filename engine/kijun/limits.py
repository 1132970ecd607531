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
MOST_STARTED_CASES = 1000
"""That `new project --from` writes, each of which it tries."""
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
LARGEST_CARRIED_INDEX = 32 << 20
"""It holds the values that were given to `eval`."""
MOST_MATCHING_STEPS = 20_000_000
"""In finding where two sheets differ."""

# Rule files and projects.
LARGEST_YAML = 4 << 20
"""In characters, also with its aliases written out."""
MOST_YAML_VALUES = 1_000_000
DEEPEST_YAML = 50
MOST_FAULTS = 100
"""In one report. Looking for more stops there."""
LONGEST_NUMBER = 100
LARGEST_EXPONENT = 999
MOST_UNIT_POWERS = 16
"""kN/m3 has four."""
LONGEST_FORMULA = 5000
DEEPEST_FORMULA = 100
DEEPEST_BRACKETS = 40
MOST_NAMES = 20_000
"""The rules, inputs and columns of a standard."""
DEEPEST_EXTENDS = 50
MOST_EXTENDED = 200
"""Editions, each counted as often as `extends` leads to it."""
DEEPEST_LIKE = 50
MOST_ROUTES = 100_000
"""Through rules that call or solve each other, in the search for cycles."""
MOST_CASES = 10_000
"""The calculations, their `each` cases and the studies of a project."""
MOST_CASE_RULES = 1_000_000
"""A project's cases times the rules and inputs that each may need."""
DEEPEST_REFS = 100

# One evaluation of one case, or of one block of cases.
DEEPEST_CALLS = 20
MOST_CALLS = 20_000
"""Calls, trials of a `solve`, and a method's uses of a rule."""
MOST_EVALUATIONS = 500_000
"""Of a rule or input, over all those calls."""
MOST_ELEMENTS = 20_000_000
"""In one value: rows, times the rows or points of each call around it."""

# Methods.
MOST_FFT_SAMPLES = 4_000_000
MOST_WAVE_ROUNDS = 10_000
MOST_SLICES = 10_000
MOST_SLICES_AT_ONCE = 2_000_000
"""Circles times their slices. A search takes 1500 circles at once."""
MOST_SOILS = 50
MOST_SECTION_POINTS = 1000
"""Also with the points at which lines cross."""

# Studies.
MOST_SWEEP_POINTS = 100_000
MOST_SWEEP_NAMES = 10
MOST_SWEEP_CURVES = 1000
MOST_SOLVE_STEPS = 100_000
MOST_STUDY_VALUES = 50_000_000
"""The points of a sweep or solve, times the rules and inputs that they may need in all its standards or cases."""
MOST_VARIABLES = 200
LARGEST_STATISTIC = 1e100
MOST_SAMPLES = 10**10
"""Of a reliability study, at all the points of its `over` together."""
MOST_BETA_POINTS = 200
MOST_KEPT_SAMPLES = 10**7
"""Of an update or a simulation."""
MOST_SIMULATED_SIZES = 100
MOST_SIMULATED_ROWS = 10_000
MOST_SIMULATED_TESTS = 10**9
"""Samples times rows."""
MOST_SITUATIONS = 1000
MOST_FACTORS = 50

# `check`, `diff` and `compare`.
MOST_UNIT_CHOICES = 1000
"""Combinations of the options that choose one rule's units."""
MOST_COMBINATIONS = 50_000
MOST_TRIED_CONDITIONS = 1_000_000
"""Those combinations, times the conditions of the rule."""
PROOF_SECONDS = 10
ALL_PROOFS_SECONDS = 120
MOST_SHAPLEY_CAUSES = 10
MOST_MIXED_NAMES = 2_000_000
"""The mixtures of two standards that a comparison evaluates, times the names of the new one."""
