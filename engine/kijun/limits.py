"""Sizes past which a file is refused. Each is well above real use, and docs/limits.md lists them."""

LARGEST_UNPACKED = 1 << 30
LARGEST_DATA_FILE = 256 << 20
