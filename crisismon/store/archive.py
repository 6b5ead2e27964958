"""Received files, kept untouched under their content hash."""

from __future__ import annotations

import os
import re
from pathlib import Path


def keep(archive: Path, sha256: str, name: str, data: bytes) -> str:
    """Returns the copy's path inside the archive. The copy is whole and on disk when this returns."""
    folder = archive / sha256[:2]
    kept = next(folder.glob(f"{sha256}*"), None)
    if kept is None:
        # The ending is kept so that the copy opens in the usual program.
        ending = re.search(r"(\.[a-z0-9]{1,7})?(\.gz)?$", name.lower())
        kept = folder / (sha256 + (ending[0] if ending else ""))
        folder.mkdir(parents=True, exist_ok=True)
        partial = folder / f".{sha256}.partial"
        with partial.open("wb") as stream:
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        partial.replace(kept)
    return kept.relative_to(archive).as_posix()
