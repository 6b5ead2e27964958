"""The file that holds a fitted risk model: the shipped one, and a user's own, checked."""

from __future__ import annotations

from dataclasses import asdict
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import Annotated

import yaml
from pydantic import AfterValidator, Field, FiniteFloat

from crisismon.diagnosis.risk_factors import FACTORS
from crisismon.diagnosis.risk_model import PERCENTILES, RiskModel
from crisismon.settings.defaults import BadSetting, shipped, unknown_key
from crisismon.settings.keys import Invalid, Keys
from crisismon.settings.yaml_file import YamlFile
from crisismon.text import Text


def _ascending(numbers: list[float]) -> list[float]:
    if any(after < before for before, after in pairwise(numbers)):
        raise Invalid(Text("write these numbers from the smallest to the largest."))
    return numbers


_Ascending = Annotated[list[FiniteFloat], Field(min_length=1), AfterValidator(_ascending)]
_Risks = Annotated[
    list[Annotated[float, Field(ge=0, le=1)]],
    Field(min_length=len(PERCENTILES), max_length=len(PERCENTILES)),
    AfterValidator(_ascending),
]


class _Curve(Keys):
    knots: _Ascending
    points: list[FiniteFloat]


class _Sample(Keys):
    firms: int = Field(gt=0)
    periods: int = Field(gt=0)
    failing_periods: int = Field(gt=0)
    fingerprint: str


class _ModelFile(Keys):
    name: str
    sample: _Sample
    intercept: FiniteFloat
    factors: dict[str, _Curve] = Field(min_length=1)
    survivor_risks: _Risks


@cache
def default_model() -> RiskModel:
    return RiskModel.from_plain(shipped("risk_model.yaml"))


def read_model(path: Path) -> RiskModel:
    file = YamlFile(path)
    parsed = file.parse(_ModelFile)
    for name, curve in parsed.factors.items():
        if problem := _curve_problem(name, curve):
            raise file.located(BadSetting(("factors", name), problem))
    return RiskModel.from_plain(parsed.model_dump())


def _curve_problem(name: str, curve: _Curve) -> Text | None:
    if name not in FACTORS:
        return unknown_key(name, list(FACTORS))
    if len(curve.points) != len(curve.knots):
        return Text("write one number for each of the knots.")
    if curve.points != sorted(curve.points, reverse=FACTORS[name].bad_when == "falls"):
        return Text("a worse value of the factor must not get fewer points. Mend them, or fit again.")
    return None


def model_text(model: RiskModel) -> str:
    return yaml.safe_dump(
        asdict(model), sort_keys=False, default_flow_style=None, allow_unicode=True, width=100
    )
