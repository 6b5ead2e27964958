"""Finding the files to read, and clearing the inbox of those that are safely stored."""

from __future__ import annotations

import hashlib
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from crisismon.errors import CrisismonError
from crisismon.text import Text


def find_files(paths: Iterable[Path]) -> dict[Path, str]:
    """Each file with the name to show for it. Folders are searched to any depth, hidden entries aside."""
    found: dict[Path, str] = {}
    for path in paths:
        if path.is_dir():
            for file in sorted(path.rglob("*")):
                inside = file.relative_to(path)
                if file.is_file() and not any(part.startswith(".") for part in inside.parts):
                    found.setdefault(file.absolute(), _printable(inside.as_posix()))
        elif path.exists():
            found.setdefault(path.absolute(), _printable(path.name))
        else:
            raise CrisismonError(Text("{path} does not exist. Check the path.", path=_printable(str(path))))
    return found


def _printable(name: str) -> str:
    return name.encode(errors="replace").decode()


def sha256(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def clear(taken: Mapping[Path, str]) -> None:
    """A file that has changed since it was read stays. One that cannot be removed is recognised next time."""
    for path, digest in taken.items():
        with suppress(OSError):
            if sha256(path.read_bytes()) == digest:
                path.unlink()
