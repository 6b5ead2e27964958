# Each entry can be overridden in crisismon.yaml, under `thresholds: integral:`.
bands:
  value: [1.21, 2.0, 2.68]
  unit: score
  order: ascending
  description: Upper edges of crisis, stagnation or decline, and stable development.
  source: Integral-coefficient method.
years:
  value: 3
  unit: years
  range: [1, 10]
  description: The most years whose growth indexes are averaged.
  source: Project choice.
