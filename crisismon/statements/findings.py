"""What reading or validation has to say about a file or a statement."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from crisismon.text import Text

Severity = Literal["error", "warning"]


@dataclass(frozen=True)
class Finding:
    """An error holds its statement, or tells of part of a file that gave none. A warning holds nothing."""

    rule: str
    severity: Severity
    message: Text
    source: str = ""
    # Position in the statements frame that the finding came with; None for the file as a whole.
    statement: int | None = None
