# Each entry can be overridden in crisismon.yaml, under `thresholds: two_factor:`.
bands:
  value: [-0.3, 0.3]
  unit: score
  order: ascending
  description: Edges of low, medium and high risk.
  source: Two-factor model.
