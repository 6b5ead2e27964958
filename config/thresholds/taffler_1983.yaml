# Each entry can be overridden in crisismon.yaml, under `thresholds: taffler_1983:`.
bands:
  value: [0.0]
  unit: score
  description: At risk below this.
  source: Taffler, 1983.
