# Each entry can be overridden in crisismon.yaml, under `thresholds: three_form:`.
management_bands:
  value: [1.0, 2.0]
  unit: mean mark
  order: ascending
  range: [0, 3]
  description: Management is in crisis below the first edge, and shows signs of one up to the second.
  source: Three-form diagnosis.
about_zero:
  value: 0.02
  unit: mean growth
  range: [0, 1]
  description: An economic or financial mean this close to 0 marks the preconditions of a crisis.
  source: Project choice; the source says exactly 0, which never happens.
cover_norm:
  value: 0.1
  unit: ratio
  range: [0.01, 10]
  description: The norm for the share of current assets funded by equity.
  source: Three-form diagnosis.
operating_assets_norm:
  value: 0.5
  unit: ratio
  range: [0.01, 10]
  description: The norm for inventories and fixed assets to all assets.
  source: Three-form diagnosis.
retail_operating_assets_norm:
  value: 0.7
  unit: ratio
  range: [0.01, 10]
  description: The same for a retailer.
  source: Three-form diagnosis.
current_ratio_norm:
  value: 1.0
  unit: ratio
  range: [0.01, 10]
  description: The norm for current assets to current liabilities.
  source: Three-form diagnosis.
solvency_norm:
  value: 1.0
  unit: ratio
  range: [0.01, 10]
  description: The norm for short-term solvency.
  source: Three-form diagnosis.
solvency_days:
  value: 92
  unit: days
  range: [0, 3660]
  description: Answers on the coming month's money and debts are not used for a period that ends longer than this after them.
  source: Project choice; a quarter.
