# Each entry can be overridden in crisismon.yaml, under `thresholds: diagnosis:`.
base_tolerance_days:
  value: 20
  unit: days
  range: [0, 27]
  description: How far the base period's date may lie from the same date a year earlier.
  source: Project choice; wide enough for 52- and 53-week years.
falling_bands:
  value: [1.0, 0.9, 0.8, 0.7, 0.5]
  unit: index
  order: descending
  description: For a ratio that is bad when it falls, the strength is the count of these edges that its index is below.
  source: Weak-signals method.
rising_bands:
  value: [1.0, 1.1, 1.2, 1.5, 2.0]
  unit: index
  order: ascending
  description: For a ratio that is bad when it rises, the strength is the count of these edges that its index is above.
  source: Weak-signals method.
least_signals:
  value: 12
  unit: signals
  range: [1, 24]
  description: Assessed signals that a firm needs to get a scale and an intensity.
  source: Project choice; half of the signals.
level_bands_pct:
  value: [20.0, 40.0, 60.0, 80.0]
  unit: percent
  order: ascending
  range: [0, 100]
  description: Upper edges of very low, low, medium and high, for scale and intensity in words.
  source: Weak-signals method.
latent_scale_pct:
  value: 40.0
  unit: percent
  range: [0, 100]
  description: A latent crisis needs a scale above this.
  source: Weak-signals method.
latent_intensity_pct:
  value: 40.0
  unit: percent
  range: [0, 100]
  description: Under the standard policy a latent crisis also needs an intensity above this.
  source: Project choice; the method's edge between low and medium.
phase_bands_pct:
  value: [60.0, 80.0]
  unit: percent
  order: ascending
  range: [0, 100]
  description: Upper edges of the emerging and developing phases of a latent crisis.
  source: Weak-signals method.
z_distress:
  value: 1.23
  unit: Z
  description: Z below this is distress; the PAS history marks each crossing.
  source: Altman, model for private firms.
z_safe:
  value: 2.9
  unit: Z
  description: Z above this is safe.
  source: Altman, model for private firms.
pas_turn_points:
  value: 3.0
  unit: PAS points
  range: [0, 100]
  description: How far PAS must come off its peak or trough to mark a decline or a recovery.
  source: Project choice; keeps a wobble from counting as a turn.
trend_periods:
  value: 4
  unit: periods
  range: [3, 40]
  description: Periods that a trend's slope is fitted to.
  source: Project choice; a year of quarters.
trend_steady_points:
  value: 2.0
  unit: points a period
  range: [0, 100]
  description: A slope no steeper than this, either way, is steady.
  source: Project choice; under half of what one signal adds to the scale.
risk_bands_pct:
  value: [75.0, 90.0]
  unit: percentile
  order: ascending
  range: [1, 99]
  description: Where elevated and high risk begin, among the surviving firms' periods that the model was fitted on.
  source: Project choice; one surviving period in ten is high, and one in four at least elevated.
