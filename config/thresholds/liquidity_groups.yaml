# Each entry can be overridden in crisismon.yaml, under `thresholds: liquidity_groups:`.
weighted_solvency:
  value: 1.0
  unit: ratio
  description: Weighted solvency below this is noted.
  source: Dontsova and Nikiforova.
