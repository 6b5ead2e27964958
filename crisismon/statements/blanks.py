"""From cells as filed to amounts as stored: units, signs, and what an empty cell means."""

from __future__ import annotations

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from crisismon.statements import items

# A thousandth of the currency's unit: finer than any filing, coarse enough to drop binary noise.
DECIMALS = 6


def settle(filed: pd.DataFrame, unit: ArrayLike) -> pd.DataFrame:
    """Amounts in thousands, with the ``derived`` column.

    ``filed`` has a column for each line that the source has a place for, and NaN for an empty cell.
    Lines without a column stay unknown, and so does a form whose cells are all empty.
    """
    scale = np.asarray(unit, dtype=float)
    amounts = {name: filed[name].to_numpy(float) for name in filed.columns}
    for name, values in amounts.items():
        values = np.abs(values) if name in items.MAGNITUDES else values
        amounts[name] = values if name == "headcount" else np.round(values * scale, DECIMALS) + 0.0

    derived = np.full(len(filed), "", dtype=object)
    for form in (items.BALANCE, items.INCOME):
        lines = [name for name in form if name in amounts]
        present = filed[lines].notna().any(axis=1).to_numpy()
        for name in lines:
            if name not in items.TOTALS:
                amounts[name] = np.where(present & np.isnan(amounts[name]), 0.0, amounts[name])
        for name in items.TOTALS:
            if name in lines:
                total = _sum_of_parts(name, amounts, len(filed))
                empty = present & np.isnan(amounts[name]) & ~np.isnan(total)
                amounts[name] = np.where(empty, total, amounts[name])
                derived[empty] += name + " "
    return pd.DataFrame({**amounts, "derived": [names.strip() for names in derived]}, index=filed.index)


def _sum_of_parts(total: str, amounts: dict[str, NDArray[np.float64]], size: int) -> NDArray[np.float64]:
    result = np.zeros(size)
    for part, sign in items.TOTALS[total].items():
        if part in amounts:
            result += sign * amounts[part]
        elif part == "gross_profit":
            result += _sum_of_parts(part, amounts, size)
        elif part in items.TOTALS or total == "gross_profit":
            # Without a subtotal the sum would be a guess: net profit would come out equal to revenue.
            return np.full(size, np.nan)
    return np.round(result, DECIMALS) + 0.0
