# Each entry can be overridden in crisismon.yaml, under `thresholds: altman_1968:`.
bands:
  value: [1.81, 2.675, 2.99]
  unit: score
  order: ascending
  description: Edges of distress, the grey zone, low risk and safety.
  source: Altman, 1968.
