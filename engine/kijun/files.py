"""Finding the shipped data, reading text and writing outputs."""

import os
import re
from collections.abc import Mapping
from pathlib import Path

from kijun.encoding import decode
from kijun.faults import Place, Source, error
from kijun.typed import plain_layout


def shipped(folder: str) -> Path:
    """A data folder: beside the package when installed, at the repository's root in a checkout."""
    package = Path(__file__).resolve().parent
    return package / folder if (package / folder).is_dir() else package.parents[1] / folder


def read_bytes(path: Path, named_at: Place | None = None) -> bytes:
    try:
        if not path.is_file():
            raise error(f"`{path}` is not a file" if path.exists() else f"there is no file `{path}`", named_at)
        return path.read_bytes()
    except OSError as caught:
        raise error(f"cannot read `{path}`: {caught.strerror}", named_at) from None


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
        for path, draft in drafts.items():
            draft.replace(path)
    except OSError as caught:
        raise error(f"cannot write `{path}`: {caught.strerror}") from None
    finally:
        for draft in started:
            draft.unlink(missing_ok=True)
