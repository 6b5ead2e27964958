# Each entry can be overridden in crisismon.yaml, under `thresholds: enterprise_value:`.
cost_of_capital_pct:
  value: 20.0
  unit: percent a year
  range: [0.1, 1000]
  description: The rate at which earnings are capitalised.
  source: Project choice; a round figure, to be replaced with your own.
