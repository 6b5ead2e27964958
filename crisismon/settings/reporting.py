"""The keys for the report."""

from __future__ import annotations

from pydantic import Field

from crisismon.settings.keys import Keys


class Report(Keys):
    # Whether every run refreshes reports/index.html.
    automatic: bool = True
    # The most firms that get a page in one report. Those that need attention come first.
    firm_pages: int = Field(default=1000, ge=0)


class ReportingKeys(Keys):
    report: Report = Report()
