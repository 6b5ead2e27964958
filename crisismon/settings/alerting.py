"""The keys that say who is told what."""

from __future__ import annotations

from pydantic import Field, SecretStr

from crisismon.settings.keys import AppriseUrl, Keys


class Deadlines(Keys):
    """Days after a period's end by which its statement is due."""

    quarter_days: int = Field(default=30, ge=0, le=365)
    year_days: int = Field(default=90, ge=0, le=365)


class AlertingKeys(Keys):
    channels: dict[str, AppriseUrl] = {}
    deadlines: Deadlines = Deadlines()

    def channel_urls(self) -> dict[str, SecretStr]:
        return dict(self.channels)
