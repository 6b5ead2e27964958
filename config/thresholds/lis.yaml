# Each entry can be overridden in crisismon.yaml, under `thresholds: lis:`.
bands:
  value: [0.037]
  unit: score
  description: At risk below this.
  source: Lis.
