# Each entry can be overridden in crisismon.yaml, under `thresholds: saifullin_kadykov:`.
bands:
  value: [1.0]
  unit: score
  description: Unsatisfactory below this.
  source: Saifullin and Kadykov.
