"""Finding the shipped data, reading text and writing outputs."""

import os
import re
from collections.abc import Mapping
from pathlib import Path

from kijun.carried import CARRIED, DATA_READ
from kijun.encoding import decode
from kijun.faults import Place, Source, error
from kijun.typed import plain_layout


def shipped(folder: str) -> Path:
    """A data folder: beside the package when installed, at the repository's root in a checkout."""
    package = Path(__file__).resolve().parent
    return package / folder if (package / folder).is_dir() else package.parents[1] / folder


def read_bytes(path: Path, named_at: Place | None = None) -> bytes:
    if carried := CARRIED.get():
        if path not in carried.files:
            raise error(f"the sheet does not carry `{path.name}`", named_at)
        return carried.files[path]
    try:
        if not path.is_file():
            raise error(f"`{path}` is not a file" if path.exists() else f"there is no file `{path}`", named_at)
        return path.read_bytes()
    except OSError as caught:
        raise error(f"cannot read `{path}`: {caught.strerror}", named_at) from None


def read_data(base: Path, name: str, named_at: Place | None) -> Source:
    """A data file, by the name that a project writes. It has no text yet."""
    path = base / name
    if carried := CARRIED.get():
        if name not in carried.data:
            raise error(f"the sheet does not carry `{name}`", named_at)
        content = carried.data[name]
    else:
        path = path if os.path.exists(path) else base / name.replace("\\", "/")  # noqa: PTH110  (it never raises)
        content = read_bytes(path, named_at)
    if (read := DATA_READ.get()) is not None:
        read[str(name)] = content
    return Source(str(path), "", content)


def beside(path: Path) -> list[Path]:
    carried = CARRIED.get()
    found = [each for each in carried.files if each.parent == path.parent] if carried else path.parent.iterdir()
    return sorted(found, key=lambda each: each.name)


def read_source(path: Path, named_at: Place | None = None) -> Source:
    """A rule file or a project."""
    content = read_bytes(path, named_at)
    decoded = decode(content)
    source = Source(str(path), plain_layout(decoded.text), content)
    if bad := re.search("\0" if decoded.is_whole and decoded.is_likely else "[\0\ufffd]", source.text):
        start = bad.start()
    elif not decoded.is_likely:
        start = next(index for index, char in enumerate(source.text) if not char.isascii())
    else:
        return source
    raise error("the file is not UTF-8 or Shift_JIS text", Place(source, start), "save it with the encoding UTF-8")


def write_files(contents: Mapping[Path, bytes]) -> None:
    """Write beside each target and then rename, so that a failure leaves existing files whole."""
    drafts = {path: path.with_name(f".{path.name}.{os.getpid()}.tmp") for path in contents}
    started: list[Path] = []
    try:
        for path, draft in drafts.items():
            if path.is_dir():
                raise error(f"cannot write `{path}`: it is a folder")
            path.parent.mkdir(parents=True, exist_ok=True)
            with draft.open("xb") as file:
                started.append(draft)
                file.write(contents[path])
        for path in (path for path in drafts if path.is_file()):
            path.open("ab").close()  # One that is locked or read-only stops them all, before any is replaced.
        for path, draft in drafts.items():
            draft.replace(path)
    except OSError as caught:
        hint = "if it is open in another program, close it" * isinstance(caught, PermissionError)
        raise error(f"cannot write `{path}`: {caught.strerror}", hint=hint) from None
    finally:
        for draft in started:
            draft.unlink(missing_ok=True)
