# Each entry can be overridden in crisismon.yaml, under `thresholds: weak_signals:`.
bands_pct:
  value: [20.0, 30.0, 60.0]
  unit: percent
  order: ascending
  range: [0, 100]
  description: Upper edges of negligible, low and medium, for the scale and intensity of the holding's own signals.
  source: Yakovenko's method.
