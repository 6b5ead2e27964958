# Each entry can be overridden in crisismon.yaml, under `thresholds: validation:`.
tolerance_units:
  value: 4.0
  unit: filed units
  range: [0, 1000000]
  description: A control sum may miss by this much, for rounding.
  source: The Russian tax service's control ratios, as applied by the RFSD project.
tolerance_pct:
  value: 0.5
  unit: percent of total assets
  range: [0, 100]
  description: A balance identity may miss by this much, if that is more than `tolerance_units`.
  source: Project choice.
restatement_pct:
  value: 10.0
  unit: percent
  range: [0, 1000]
  description: A comparative column that differs from the earlier filing by more than this gets a warning.
  source: Project choice; smaller restatements are routine.
unit_jump_times:
  value: 300.0
  unit: times
  range: [2, 1000000000]
  description: A figure that rises or falls this many times on the previous period is taken for a slip of the unit.
  source: Project choice; a thousand-fold slip together with a real change of up to three times.
