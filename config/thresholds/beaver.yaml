# Each entry can be overridden in crisismon.yaml, under `thresholds: beaver:`.
beaver_ratio:
  value: [0.35, 0.0]
  unit: ratio
  order: descending
  description: Lowest values of groups 1 and 2.
  source: Project choice; reproduces the published groups.
current_ratio:
  value: [2.0, 1.0]
  unit: ratio
  order: descending
  description: Lowest values of groups 1 and 2.
  source: Project choice; reproduces the published groups.
return_on_assets:
  value: [0.06, 0.01]
  unit: ratio
  order: descending
  description: Lowest values of groups 1 and 2.
  source: Project choice; reproduces the published groups.
liabilities_to_assets:
  value: [0.37, 0.65]
  unit: ratio
  order: ascending
  description: Highest values of groups 1 and 2.
  source: Project choice; reproduces the published groups.
equity_cover:
  value: [0.4, 0.1]
  unit: ratio
  order: descending
  description: Lowest values of groups 1 and 2.
  source: Project choice; reproduces the published groups.
