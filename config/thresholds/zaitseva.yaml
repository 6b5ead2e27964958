# Each entry can be overridden in crisismon.yaml, under `thresholds: zaitseva:`.
norm:
  value: 1.57
  unit: score
  description: The norm, before a tenth of the base period's assets to revenue is added.
  source: Zaitseva.
