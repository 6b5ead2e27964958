# Each entry can be overridden in crisismon.yaml, under `thresholds: altman_non_manufacturing:`.
bands:
  value: [1.1, 2.6]
  unit: score
  order: ascending
  description: Edges of distress, the grey zone and safety.
  source: Altman, model for non-manufacturers.
