"""A seeded panel of fictional firms whose statements balance."""

from __future__ import annotations

import numpy as np
import pandas as pd


def panel(firms: int, quarters: int) -> pd.DataFrame:
    """A plain table of single quarters, in thousands."""
    draw, count = np.random.default_rng(0), firms * quarters

    def drifting(level: float, spread: float) -> np.ndarray:
        steps = draw.normal(0, spread, (firms, quarters)).cumsum(axis=1)
        return level * np.exp(draw.normal(0, 0.3, (firms, 1)) + steps).ravel()

    size = drifting(1e6, 0.04)
    shares = {
        "non_current_assets": 0.5,
        "inventories": 0.15,
        "receivables": 0.2,
        "cash": 0.08,
        "non_current_liabilities": 0.2,
        "short_term_borrowings": 0.1,
        "payables": 0.2,
        "revenue": 0.3,
    }
    t = pd.DataFrame({name: size * drifting(share, 0.05) for name, share in shares.items()}).round()
    t["current_assets"] = t["inventories"] + t["receivables"] + t["cash"]
    t["total_assets"] = t["non_current_assets"] + t["current_assets"]
    t["current_liabilities"] = t["short_term_borrowings"] + t["payables"]
    t["equity"] = t["total_assets"] - t["non_current_liabilities"] - t["current_liabilities"]
    t["retained_earnings"] = t["equity"] - 100
    t["cost_of_sales"] = (t["revenue"] * 0.7).round()
    t["operating_profit"] = (t["revenue"] * draw.normal(0.08, 0.06, count)).round()
    t["interest_expense"] = (t["non_current_liabilities"] * 0.02).round()
    t["profit_before_tax"] = t["operating_profit"] - t["interest_expense"]
    t["net_profit"] = (t["profit_before_tax"] * 0.8).round()
    return t.assign(
        firm=np.repeat([f"F{number:06}" for number in range(firms)], quarters),
        period_end=np.tile(pd.date_range(end="2025-12-31", periods=quarters, freq="QE"), firms),
        months=3,
    )
