# Each entry can be overridden in crisismon.yaml, under `thresholds: springate:`.
bands:
  value: [0.862]
  unit: score
  description: Failing below this.
  source: Springate.
