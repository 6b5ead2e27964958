# Each entry can be overridden in crisismon.yaml, under `thresholds: taffler_tisshaw:`.
bands:
  value: [0.2, 0.3]
  unit: score
  order: ascending
  description: At risk below the first edge, safe above the second.
  source: Taffler and Tisshaw.
