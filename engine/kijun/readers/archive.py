"""ZIP archives, which may unpack to far more than they state."""

import zipfile
import zlib
from typing import BinaryIO

from kijun.faults import Place, error
from kijun.limits import LARGEST_UNPACKED, MOST_PACKED_FILES

DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, OverflowError, RuntimeError, ValueError, LookupError)
"""What reading a damaged archive may raise. An InputError is among them, as a ValueError."""


def is_ods(start: bytes) -> bool:
    return b"opendocument" in start[:200]


def open_archive(file: BinaryIO, what: str, place: Place | None = None, streamed: str | None = None) -> zipfile.ZipFile:
    """Files whose names start with `streamed` are not held in memory, and so may be of any size."""
    archive = zipfile.ZipFile(file)
    entries = archive.infolist()
    if len(entries) > MOST_PACKED_FILES:
        raise error(f"{what} holds more than {MOST_PACKED_FILES:,} files", place)
    held = (each for each in entries if not (streamed and each.filename.startswith(streamed)))
    if sum(each.file_size for each in held) > LARGEST_UNPACKED:
        raise error(f"{what} unpacks to more than {LARGEST_UNPACKED >> 20} MB", place)
    if any(each.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for each in entries):
        raise zipfile.BadZipFile("Python unpacks the other methods with no bound")
    return archive


def unpacked(archive: zipfile.ZipFile, name: str) -> bytes:
    """`archive.read` would unpack all that there is, and only then cut it to the stated size."""
    with archive.open(name) as file:
        return file.read(archive.getinfo(name).file_size + 1)
