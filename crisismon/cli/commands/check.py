from __future__ import annotations

from datetime import date
from pathlib import Path
from typing import Annotated

import typer

from crisismon.cli.options import (
    AsOfOption,
    FirmHint,
    Format,
    FormatOption,
    PeriodHint,
    UnitHint,
    WorkspaceOption,
    date_option,
    hints_from,
)
from crisismon.cli.session import NEEDS_ATTENTION, Session


def check(
    context: typer.Context,
    paths: Annotated[list[Path], typer.Argument(help="Files and folders.")],
    workspace: WorkspaceOption = None,
    as_of: AsOfOption = None,
    firm: FirmHint = None,
    period: PeriodHint = None,
    unit: UnitHint = None,
    format: FormatOption = Format.TABLE,
) -> None:
    """Read and validate files as a run would, and store nothing. Needs no workspace."""
    from crisismon.cli.verdicts import print_verdicts
    from crisismon.pipeline.reading import read_paths
    from crisismon.pipeline.screening import notices, screen

    session: Session = context.obj
    place = session.workspace(workspace)
    today = date_option("--as-of", as_of) or date.today()
    batch, findings = screen(read_paths(paths, hints_from(firm, period, unit), place), place.rulebook, today)
    found = notices(batch, findings)
    print_verdicts(session, batch, found, format)
    raise typer.Exit(NEEDS_ATTENTION if any(notice.finding.severity == "error" for notice in found) else 0)


def register(app: typer.Typer) -> None:
    app.command()(check)
