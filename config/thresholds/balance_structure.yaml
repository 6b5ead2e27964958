# Each entry can be overridden in crisismon.yaml, under `thresholds: balance_structure:`.
current_ratio:
  value: 2.0
  unit: ratio
  range: [0.1, 100]
  description: The structure is unsatisfactory with a current ratio below this.
  source: Russian insolvency criteria of 1994.
equity_cover:
  value: 0.1
  unit: ratio
  description: The structure is unsatisfactory with an equity cover below this.
  source: Russian insolvency criteria of 1994.
restoration_months:
  value: 6
  unit: months
  range: [1, 60]
  description: The horizon for restoring solvency.
  source: Russian insolvency criteria of 1994.
loss_months:
  value: 3
  unit: months
  range: [1, 60]
  description: The horizon for losing solvency.
  source: Russian insolvency criteria of 1994.
