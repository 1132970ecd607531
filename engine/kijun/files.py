"""Finding the shipped data, reading text and writing outputs."""

import hashlib
import os
import re
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from kijun.carried import CARRIED, DATA_READ
from kijun.encoding import decode
from kijun.faults import Place, Source, Spot, error
from kijun.limits import LARGEST_DATA_FILE
from kijun.located import check_size
from kijun.typed import plain_layout


def shipped(folder: str) -> Path:
    """A data folder: beside the package when installed, at the repository's root in a checkout."""
    package = Path(__file__).resolve().parent
    return package / folder if (package / folder).is_dir() else package.parents[1] / folder


def read_bytes(path: Path, named_at: Place | None = None, most: int | None = None) -> bytes:
    """With `most`, only the start of the file."""
    if carried := CARRIED.get():
        if path not in carried.files:
            raise error(carried.absent.format(path=path), named_at)
        return carried.files[path]
    try:
        if not path.is_file():
            raise error(f"`{path}` is not a file" if path.exists() else f"there is no file `{path}`", named_at)
        if not most and path.stat().st_size > LARGEST_DATA_FILE:
            raise error(f"`{path}` is larger than {LARGEST_DATA_FILE >> 20} MB", named_at)
        with path.open("rb") as file:
            return file.read(most)
    except OSError as caught:
        raise error(f"cannot read `{path}`: {caught.strerror}", named_at) from None


def digest_of(path: Path) -> str:
    read_bytes(path, most=1)
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def named_path(base: Path, name: str, named_at: Place | None) -> Path:
    """Where a name in a file leads. On Windows, even asking whether a network path exists would call its host."""
    if named_at and is_network_path(name):
        hint = "write it from this file's folder, or with a drive letter"
        raise error(f"`{name}` is a network path, which a file may not name", named_at, hint)
    return base / str(name)


def is_network_path(name: str) -> bool:
    return bool(re.match(r"[\\/]([\\/]|\?\?)", name))


def read_data(base: Path, name: str, named_at: Place | None) -> Source:
    """A data file, by the name that a project writes. It has no text yet."""
    path = named_path(base, name, named_at)
    if carried := CARRIED.get():
        if name not in carried.data:
            raise error(carried.absent.format(path=path), named_at)
        content = carried.data[name]
    else:
        path = path if os.path.exists(path) else base / name.replace("\\", "/")  # noqa: PTH110  (it never raises)
        content = read_bytes(path, named_at)
    if (read := DATA_READ.get()) is not None:
        read[str(name)] = content
    return Source(str(path), "", content)


def beside(path: Path) -> list[Path]:
    carried = CARRIED.get()
    found = [each for each in carried.files if each.parent == path.parent] if carried else path.parent.glob("*")
    return sorted(found, key=lambda each: each.name)


def read_source(path: Path, named_at: Place | None = None) -> Source:
    """A rule file or a project."""
    content = read_bytes(path, named_at)
    check_size(len(content), Source(str(path), ""))
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise error(
            "the file is not YAML",
            Spot(Source(str(path), ""), 0, label="1"),
            f"for a file of tests, run `kijun new project --from {path}`",
        )
    decoded = decode(content)
    source = Source(str(path), plain_layout(decoded.text), content)
    if bad := re.search("\0" if decoded.is_whole and decoded.is_likely else "[\0\ufffd]", source.text):
        start = bad.start()
    elif not decoded.is_likely:
        start = next(index for index, char in enumerate(source.text) if not char.isascii())
    else:
        return source
    raise error("the file is not UTF-8 or Shift_JIS text", Place(source, start), "save it with the encoding UTF-8")


@contextmanager
def drafted(path: Path) -> Iterator[BinaryIO]:
    """A file beside the target, which takes its place only if all goes well."""
    draft = path.with_name(f".{path.name}.{os.getpid()}.tmp")
    try:
        if path.is_dir():
            raise error(f"cannot write `{path}`: it is a folder")
        if path.is_file():
            path.open("ab").close()  # Whether it is locked or read-only is known before anything is replaced.
        path.parent.mkdir(parents=True, exist_ok=True)
        with draft.open("xb") as file:
            yield file
        draft.replace(path)
    except OSError as caught:
        hint = "if it is open in another program, close it" * isinstance(caught, PermissionError)
        raise error(f"cannot write `{path}`: {caught.strerror}", hint=hint) from None
    finally:
        with suppress(OSError):
            draft.unlink()


def write_files(contents: Mapping[Path, bytes]) -> None:
    """All are written before any is renamed, so that a failure leaves existing files whole."""
    with ExitStack() as stack:
        for path, content in contents.items():
            file = stack.enter_context(drafted(path))
            file.write(content)
            file.flush()
