# Each entry can be overridden in crisismon.yaml, under `thresholds: durand:`.
return_edges:
  value: [0.01, 0.1, 0.2, 0.3]
  unit: ratio
  order: ascending
  description: Edges for profit before tax to assets.
  source: Durand's standard table.
return_points:
  value: [5.0, 20.0, 35.0, 50.0]
  unit: points
  order: ascending
  description: Points at each of those edges.
  source: Durand's standard table.
current_ratio_edges:
  value: [1.1, 1.4, 1.7, 2.0]
  unit: ratio
  order: ascending
  description: Edges for the current ratio.
  source: Durand's standard table.
current_ratio_points:
  value: [1.0, 10.0, 20.0, 30.0]
  unit: points
  order: ascending
  description: Points at each of those edges.
  source: Durand's standard table.
autonomy_edges:
  value: [0.2, 0.3, 0.45, 0.7]
  unit: ratio
  order: ascending
  description: Edges for equity to assets.
  source: Durand's standard table.
autonomy_points:
  value: [1.0, 5.0, 10.0, 20.0]
  unit: points
  order: ascending
  description: Points at each of those edges.
  source: Durand's standard table.
classes:
  value: [100.0, 65.0, 35.0, 6.0]
  unit: points
  order: descending
  description: Lowest totals of classes I to IV.
  source: Durand's standard table.
