"""From cells as filed to amounts as stored: units, signs, and what an empty cell means."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from crisismon.statements import items

# A thousandth of the currency's unit: finer than any filing, coarse enough to drop binary noise.
DECIMALS = 6

Amounts = NDArray[np.float64]
Mask = NDArray[np.bool_]


def settle(filed: pd.DataFrame, unit: ArrayLike, placed: Mapping[str, Mask] | None = None) -> pd.DataFrame:
    """Amounts in thousands, with the ``derived`` column.

    ``filed`` has a column for each line that the source has a place for, and NaN for an empty cell.
    Lines without a column stay unknown, and so does a form whose cells are all empty. Where the rows are
    different forms, ``placed`` tells for each column which rows have that line.
    """
    scale, size = np.asarray(unit, dtype=float), len(filed)
    amounts = dict(zip(filed.columns, filed.to_numpy(float).T, strict=True))
    placed = placed or dict.fromkeys(amounts, np.ones(size, dtype=bool))
    for name, values in amounts.items():
        values = np.abs(values) if name in items.MAGNITUDES else values
        amounts[name] = values if name == "headcount" else np.round(values * scale, DECIMALS) + 0.0

    derived = np.full(size, "", dtype=object)
    for form in (items.BALANCE, items.INCOME):
        lines = [name for name in form if name in amounts]
        present = np.any([~np.isnan(amounts[name]) for name in lines], axis=0)
        for name in lines:
            if name not in items.TOTALS:
                amounts[name] = np.where(present & placed[name] & np.isnan(amounts[name]), 0.0, amounts[name])
        for name in items.TOTALS:
            if name in lines and (empty := present & placed[name] & np.isnan(amounts[name])).any():
                total = _sum_of_parts(name, amounts, size)
                empty &= ~np.isnan(total)
                amounts[name] = np.where(empty, total, amounts[name])
                derived[empty] += name + " "
    return pd.DataFrame({**amounts, "derived": [names.strip() for names in derived]}, index=filed.index)


def _sum_of_parts(total: str, amounts: Mapping[str, Amounts], size: int) -> Amounts:
    result = np.zeros(size)
    for part, sign in items.TOTALS[total].items():
        values = amounts.get(part, np.full(size, np.nan))
        if part == "gross_profit":
            values = np.where(np.isnan(values), _sum_of_parts(part, amounts, size), values)
        # Without a subtotal the sum would be a guess: net profit would come out equal to revenue.
        needed = part in items.TOTALS or total == "gross_profit"
        result += sign * (values if needed else np.nan_to_num(values))
    return np.round(result, DECIMALS) + 0.0
