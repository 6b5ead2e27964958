"""Calculators on planning data. The names in ``__all__`` are public; the modules under them are not."""

from crisismon.calculators.autonomy import autonomy_decomposition
from crisismon.calculators.cash_flow import CashFlowForecast, cash_flow_forecast
from crisismon.calculators.deterministic import StableRange, stable_range
from crisismon.calculators.statistical import Survival, survival

__all__ = [
    "CashFlowForecast",
    "StableRange",
    "Survival",
    "autonomy_decomposition",
    "cash_flow_forecast",
    "stable_range",
    "survival",
]
