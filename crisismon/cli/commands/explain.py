from __future__ import annotations

import typer

from crisismon.cli.options import (
    FirmArgument,
    Format,
    FormatOption,
    PeriodOption,
    WorkspaceOption,
    date_option,
)
from crisismon.cli.session import Session


def explain(
    context: typer.Context,
    firm: FirmArgument,
    period: PeriodOption = None,
    workspace: WorkspaceOption = None,
    format: FormatOption = Format.TABLE,
) -> None:
    """Each signal with its formula, figures and source cells, and the rule that set the stage."""
    from crisismon.cli.explanation import print_explanation
    from crisismon.pipeline.lookup import find_assessed
    from crisismon.store.statements import load_findings

    session: Session = context.obj
    with session.reading(workspace) as connection:
        assessed = find_assessed(connection, firm, date_option("--period", period))
        warnings = load_findings(connection, assessed.statements["id"].tolist())
    print_explanation(session, assessed, warnings, format)


def register(app: typer.Typer) -> None:
    app.command()(explain)
