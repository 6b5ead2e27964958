# Each entry can be overridden in crisismon.yaml, under `thresholds: scorecard:`.
bands:
  value: [20.0, 40.0, 51.0]
  unit: points
  order: ascending
  description: The least totals of the symptomatic phase, the latent phase and no crisis.
  source: Subsystem scorecard.
overshoot:
  value: 1.05
  unit: ratio
  range: [1, 10]
  description: PS1, OS1, HR1 and INS1 score 2 above this.
  source: Subsystem scorecard.
ps1:
  value: [0.95, 0.9, 0.85]
  unit: ratio
  order: descending
  description: Output / plan × use of capacity. 3 points from the first edge, 2 from the second, 1 from the third, else −1.
  source: Subsystem scorecard.
ps2:
  value: [0.05, 0.07, 0.1]
  unit: ratio
  order: ascending
  description: Defects / output. 3 points up to the first edge, 2 up to the second, 1 below the third, else −1.
  source: Subsystem scorecard.
ps3:
  value: [1.0, 0.6, 0.2]
  unit: ratio
  order: descending
  description: Revenue / fixed assets. 3 points above the first edge, 2 above the second, 1 above the third, else −1.
  source: Subsystem scorecard.
ps4:
  value: [0.55, 0.7, 0.85]
  unit: ratio
  order: ascending
  description: Cost of resources / output. 3 points below the first edge, 2 below the second, 1 below the third, else −1.
  source: Subsystem scorecard.
os1:
  value: [0.95, 0.9, 0.85]
  unit: ratio
  order: descending
  description: Supplies planned / needed. 3 points from the first edge, 2 from the second, 1 from the third, else −1.
  source: Subsystem scorecard.
os2:
  value: [0.2, 0.3, 0.4]
  unit: ratio
  order: ascending
  description: Stale / all stocks. 3 points below the first edge, 2 below the second, 1 up to the third, else −1.
  source: Subsystem scorecard.
os3:
  value: [0.6, 0.8, 1.0]
  unit: ratio
  order: ascending
  description: Marketing index / revenue index. 3 points below the first edge, 2 below the second, 1 below the third, else −1.
  source: Subsystem scorecard.
os4:
  value: [1.0, 0.9, 0.8]
  unit: ratio
  order: descending
  description: Output sold / output. 3 points from the first edge, 2 from the second, 1 from the third, else −1.
  source: Subsystem scorecard.
hr1:
  value: [0.95, 0.9, 0.85]
  unit: ratio
  order: descending
  description: Core staff / needed. 3 points from the first edge, 2 from the second, 1 from the third, else −1.
  source: Subsystem scorecard.
hr2:
  value: [0.5, 0.4, 0.3]
  unit: ratio
  order: descending
  description: Share of core staff with five years' service. 3 points above the first edge, 2 above the second, 1 above the third, else −1.
  source: Subsystem scorecard.
hr3:
  value: [2.0, 1.0, 0.9]
  unit: ratio
  order: descending
  description: Productivity / development costs. 3 points from the first edge, 2 from the second, 1 from the third, else −1.
  source: Subsystem scorecard.
hr4:
  value: [1.0, 0.9, 0.8]
  unit: ratio
  order: descending
  description: Incentives index / productivity index. 3 points from the first edge, 2 from the second, 1 from the third, else −1.
  source: Subsystem scorecard.
fis1:
  value: [1.5, 1.0, 0.5]
  unit: ratio
  order: descending
  description: Weighted solvency. 3 points from the first edge, 2 from the second, 1 above the third, else −1.
  source: Subsystem scorecard.
fis2:
  value: [0.4, 0.3, 0.2]
  unit: ratio
  order: descending
  description: Investments / non-current assets. 3 points above the first edge, 2 above the second, 1 above the third, else −1.
  source: Subsystem scorecard.
fis4:
  value: [0.01, 0.0, 0.0]
  unit: ratio
  order: descending
  description: Effect of leverage. 3 points above the first edge, 2 above the second, 1 from the third, else −1.
  source: Subsystem scorecard.
ins1:
  value: [0.95, 0.9, 0.85]
  unit: ratio
  order: descending
  description: Research index / innovation income index. 3 points from the first edge, 2 from the second, 1 from the third, else −1.
  source: Subsystem scorecard.
ins2:
  value: [0.3, 0.2, 0.11]
  unit: ratio
  order: descending
  description: Innovation income / research costs. 3 points above the first edge, 2 above the second, 1 above the third, else −1.
  source: Subsystem scorecard.
ins3:
  value: [0.3, 0.2, 0.1]
  unit: ratio
  order: descending
  description: New / all technology. 3 points from the first edge, 2 from the second, 1 from the third, else −1.
  source: Subsystem scorecard.
ins4:
  value: [1.0, 0.8, 0.6]
  unit: ratio
  order: descending
  description: In-house / all innovations. 3 points from the first edge, 2 from the second, 1 from the third, else −1.
  source: Subsystem scorecard.
