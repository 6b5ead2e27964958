from __future__ import annotations

from datetime import date
from pathlib import Path
from typing import Annotated

import typer

from crisismon.cli.session import Session
from crisismon.errors import CrisismonError
from crisismon.text import Text

_LEAST_SCORES = 20


def reference(
    context: typer.Context,
    paths: Annotated[list[Path], typer.Argument(help="Statements of the population: files and folders.")],
    name: Annotated[str, typer.Option(help="The population's name, shown beside every PAS.")],
) -> None:
    """Print a table of Z percentiles, to use as the population that PAS is measured in."""
    from dataclasses import asdict

    import yaml

    from crisismon.diagnosis.assess import score
    from crisismon.diagnosis.pas import reference_from
    from crisismon.diagnosis.settings import Rulebook
    from crisismon.pipeline.reading import read_paths
    from crisismon.pipeline.screening import screen
    from crisismon.readers.reading import Hints
    from crisismon.settings.defaults import default_profile

    session: Session = context.obj
    batch, _ = screen(
        read_paths(paths, Hints(), session.workspace(None)), Rulebook(default_profile(), None), date.today()
    )
    z_scores = score(batch[batch["accepted"]], default_profile()).scores["z_score"].dropna()
    counts = {"count": len(z_scores), "held": int((~batch["accepted"]).sum())}
    if len(z_scores) < _LEAST_SCORES:
        raise CrisismonError(
            Text(
                "These files give {count} Z scores, and a population needs {least}. "
                "Try crisismon check on them.",
                least=_LEAST_SCORES,
                count=len(z_scores),
            )
        )
    print(
        yaml.safe_dump(
            asdict(reference_from(z_scores, name)),
            sort_keys=False,
            default_flow_style=None,
            allow_unicode=True,
        ),
        end="",
    )
    session.tell(Text("Z scores: {count}. Statements left out as held: {held}.", **counts))


def register(app: typer.Typer) -> None:
    app.command()(reference)
