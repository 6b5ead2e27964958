"""The keys for running unattended."""

from __future__ import annotations

from crisismon.settings.keys import Keys


class Prefect(Keys):
    api_url: str | None = None


class OperationsKeys(Keys):
    prefect: Prefect = Prefect()
