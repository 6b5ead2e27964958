# Each entry can be overridden in crisismon.yaml, under `thresholds: kazan:`.
liabilities_to_equity:
  value: [1.0, 2.0]
  unit: ratio
  order: ascending
  description: Class 1 below the first edge, class 3 above the second.
  source: Kazan State Technological University, for construction.
z_score:
  value: [1.5, 2.7]
  unit: Z
  order: ascending
  description: Class 3 below the first edge, class 1 above the second.
  source: Kazan State Technological University, for construction.
current_ratio:
  value: [0.5, 0.7]
  unit: ratio
  order: ascending
  description: Class 3 below the first edge, class 1 above the second.
  source: Kazan State Technological University, for construction.
