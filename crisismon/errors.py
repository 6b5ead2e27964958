"""The one error that users are meant to see."""

from __future__ import annotations

from crisismon.text import Text


class CrisismonError(Exception):
    """The work could not be done. The message names the place and the cure, and holds no secret."""

    def __init__(self, text: Text) -> None:
        super().__init__(text)
        self.text = text

    def __str__(self) -> str:
        from crisismon.i18n import say

        return say(self.text)
