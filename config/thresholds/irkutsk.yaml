# Each entry can be overridden in crisismon.yaml, under `thresholds: irkutsk:`.
bands:
  value: [0.0, 0.18, 0.32, 0.42]
  unit: score
  order: ascending
  description: Edges of maximal, high, medium, low and minimal risk.
  source: Irkutsk R model.
