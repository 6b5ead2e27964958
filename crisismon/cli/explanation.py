"""``explain`` for people and for scripts."""

from __future__ import annotations

from dataclasses import asdict
from typing import Any

import pandas as pd

from crisismon.cli import machine
from crisismon.cli.options import Format
from crisismon.cli.portfolio import STAGE_STYLES
from crisismon.cli.session import Session
from crisismon.cli.tables import print_table
from crisismon.diagnosis import altman, wording
from crisismon.diagnosis.catalogue import GROUPS
from crisismon.diagnosis.explanation import Figure, SignalWorkings, Source, figures_used, signal_workings
from crisismon.diagnosis.settings import DiagnosisThresholds
from crisismon.diagnosis.trend import MEASURES
from crisismon.i18n import say
from crisismon.pipeline.lookup import Assessed
from crisismon.statements.items import ITEMS, titled
from crisismon.text import Number, Text

_SIDES = {"now": Text("now"), "base": Text("base"), "latest": Text("for Z and the acute test")}
_MEASURES = {"scale": Text("Scale"), "intensity": Text("Intensity"), "pas": "PAS"}
_Z_FORMULAS = {
    "working_capital_to_assets": "(1200 − 1500) / 1600",
    "retained_earnings_to_assets": "1370 / 1600",
    "ebit_to_assets": "EBIT / 1600",
    "equity_to_liabilities": "1300 / (1400 + 1500)",
    "revenue_to_assets": "2110 / 1600",
}


def print_explanation(session: Session, assessed: Assessed, warnings: pd.DataFrame, format: Format) -> None:
    signals = signal_workings(assessed.cohort, assessed.position)
    figures = figures_used(assessed.cohort, assessed.position)
    used = assessed.statements["id"].iloc[
        [source.statement for figure in figures for source in figure.sources]
    ]
    warnings = warnings[warnings["statement_id"].isin(used)].merge(
        assessed.statements[["id", "period_end"]], left_on="statement_id", right_on="id"
    )
    if format == Format.TABLE:
        _print_verdict(session, assessed)
        _print_signals(session, signals)
        _print_z(session, assessed)
        _print_figures(session, figures)
        for period, message in zip(warnings["period_end"], warnings["message"], strict=True):
            session.show(
                Text("Warning on the statement for {period}: {message}", period=period, message=message),
                "yellow",
            )
        return
    records = [_signal_record(workings, figures, session.language) for workings in signals]
    if format == Format.CSV:
        machine.print_csv(list(records[0]), (record.values() for record in records))
        return
    machine.print_json(
        {key: _plain(value) for key, value in assessed.row.items()}
        | {
            "reason": say(wording.describe_stage(assessed.cohort, assessed.position), session.language),
            "signals": records,
            "z_factors": _z_factors(assessed).to_dict(),
            "figures": [_figure_record(figure, assessed) for figure in figures],
            "warnings": [say(message, session.language) for message in warnings["message"]],
            "settings": asdict(assessed.cohort.profile),
        }
    )


def _plain(value: Any) -> Any:
    return None if pd.isna(value) else value.date() if isinstance(value, pd.Timestamp) else value


def _z_factors(assessed: Assessed) -> pd.Series:
    return altman.z_factors(assessed.cohort.panel.latest.amounts).iloc[assessed.position]


def _signal_record(workings: SignalWorkings, figures: list[Figure], language: str) -> dict[str, Any]:
    inputs = [figure for figure in figures if figure.item in workings.items and figure.side != "latest"]
    return {
        "signal": workings.signal.number,
        "group": workings.signal.group,
        "label": say(workings.signal.label, language),
        "formula": workings.formula,
        "bad_when": workings.signal.bad_when,
        "now": workings.now,
        "base": workings.base,
        "index": workings.index,
        "strength": workings.strength,
        "note": say(workings.note, language) if workings.note else None,
        "inputs": "; ".join(
            f"{f.side} {f.item} = {f.amount} ({', '.join(f'{s.file} {s.cell}' for s in f.sources)})"
            for f in inputs
        ),
    }


def _figure_record(figure: Figure, assessed: Assessed) -> dict[str, Any]:
    record: dict[str, Any] = asdict(figure) | {"code": ITEMS[figure.item].code}
    for source in record["sources"]:
        source["archived_as"] = assessed.statements["archived_as"].iloc[source.pop("statement")]
    return record


def _print_verdict(session: Session, assessed: Assessed) -> None:
    row, limits = assessed.row, assessed.cohort.profile.of(DiagnosisThresholds)
    session.show([f"{row['firm']} {row['name']}".strip(), row["period_end"]], "bold")
    session.show(
        Text(
            "Stage: {stage}, since {since}. Policy: {policy}.",
            stage=wording.stage_words(row["stage"], row["latent_phase"]),
            since=row["stage_since"],
            policy=row["policy"],
        ),
        STAGE_STYLES[row["stage"]],
    )
    session.show(wording.describe_stage(assessed.cohort, assessed.position))
    if pd.notna(row["base_period_end"]):
        session.show(
            Text(
                "Base period: {base}. Signals assessed: {count}.",
                base=row["base_period_end"],
                count=row["signals_assessed"],
            )
        )
    if row["annualised"]:
        session.show(Text("Flows are annualised from {months} months.", months=row["window_months"]))

    def level(value: float) -> Text | None:
        if pd.isna(value):
            return None
        return Text(
            "{value} ({level})", value=wording.percent(value), level=wording.level_words(value, limits)
        )

    session.show("")
    scopes = {"": Text("Whole firm")} | {f"{group}_": label for group, label in GROUPS.items()}
    levels = [
        [label, level(row[f"{key}scale_pct"]), level(row[f"{key}intensity_pct"])]
        for key, label in scopes.items()
    ]
    print_table(session, ["", Text("Scale"), Text("Intensity")], levels, "lnn")
    session.show("")
    moves = [
        [
            _MEASURES[name],
            *(Number(row[key], 1) for key in (column, f"{name}_change", f"{name}_change_year")),
            wording.TRENDS.get(row[f"{name}_trend"]),
        ]
        for name, (column, _) in MEASURES.items()
    ]
    print_table(
        session,
        ["", Text("Now"), Text("On last period"), Text("On last year"), Text("Trend")],
        moves,
        "lrrrl",
    )


def _print_signals(session: Session, signals: list[SignalWorkings]) -> None:
    rows = []
    for workings in signals:
        signal, strength = workings.signal, workings.strength
        bad = Text("bad when it falls") if signal.bad_when == "falls" else Text("bad when it rises")
        what = session.words(signal.label) + "\n" + session.words([workings.formula, bad], "dim")
        verdict = (
            Text("not assessed")
            if strength is None
            else Text("{number} {word}", number=strength, word=wording.STRENGTHS[strength])
        )
        if workings.note:
            verdict = Text("{label}: {note}", label=verdict, note=workings.note)
        figures = [Number(value, 4) for value in (workings.base, workings.now, workings.index)]
        rows.append(
            [signal.number, what, *figures, session.words(verdict, "bold" if (strength or 0) >= 4 else "")]
        )
    session.show("")
    print_table(
        session,
        ["#", Text("Signal"), Text("Base"), Text("Now"), Text("Index"), Text("Strength")],
        rows,
        "rlrrrl",
    )
    session.show(
        Text(
            "V is twelve months' revenue / 12. [Lines] count as zero when unknown. "
            "Index = 1 + (now − base) / |base|."
        ),
        "dim",
    )


def _print_z(session: Session, assessed: Assessed) -> None:
    row, factors = assessed.row, _z_factors(assessed)
    session.show("")
    rows = [
        [_Z_FORMULAS[name], Number(factors[name], 4), Number(weight, 3), Number(factors[name] * weight, 4)]
        for name, weight in altman.WEIGHTS.items()
    ]
    print_table(session, [Text("Factor of Z"), Text("Value"), Text("Weight"), Text("Share")], rows, "lrrr")
    session.show(Text("EBIT is 2300 + [2330], or 2200 where 2300 is unknown."), "dim")
    if pd.isna(row["z_score"]):
        session.show(Text("There is no Z: a factor is unknown, or the firm has no liabilities."))
        return
    session.show(
        Text(
            "Z is {z} ({zone}). PAS is {pas}, in the population {population} of {size}.",
            z=Number(row["z_score"], 4),
            zone=wording.Z_ZONES[row["z_zone"]],
            pas=Number(row["pas"]),
            population=row["pas_population"],
            size=row["pas_population_size"],
        )
    )
    if row["z_uses_equity"]:
        session.show(Text("Retained earnings (1370) are unknown, so equity (1300) stands in."))


def _origin(source: Source, alone: bool) -> Text:
    place: list[object] = [source.file, source.cell] if source.cell else [source.file]
    if source.derived:
        place.append(Text("empty, so the sum of its parts"))
    if alone:
        return Text("{place}", place=place)
    return Text(
        "{sign} {amount} ({months} months to {period}): {place}",
        sign="+" if source.sign > 0 else "−",
        amount=source.amount,
        months=source.months,
        period=source.period_end,
        place=place,
    )


def _print_figures(session: Session, figures: list[Figure]) -> None:
    rows = []
    for figure in figures:
        scaled = figure.window_months not in (None, 12)
        lines = [
            session.words(_origin(source, len(figure.sources) == 1 and not scaled))
            for source in figure.sources
        ]
        if scaled:
            lines.append(session.words(f"× 12 / {figure.window_months}"))
        rows.append(
            [titled(figure.item), _SIDES[figure.side], figure.amount, (session.words("") + "\n").join(lines)]
        )
    session.show("")
    print_table(session, [Text("Figure"), "", Text("Thousands"), Text("Source")], rows, "llrl")
