# Each entry can be overridden in crisismon.yaml, under `thresholds: express:`.
insolvent:
  value: [2.0, 0.1]
  unit: ratios
  description: Insolvent when the current ratio and the equity cover are both below these.
  source: Volkov's express diagnosis.
chronic:
  value: [1.4, 0.1, 0.2]
  unit: ratios
  description: Norms for the current ratio, equity to liabilities and the cash ratio. Missing one is chronic.
  source: Volkov's express diagnosis.
construction_insolvent:
  value: [1.2, 0.1]
  unit: ratios
  description: The norms of insolvency for a firm in construction.
  source: Volkov's express diagnosis.
construction_chronic:
  value: [1.4, 0.6, 0.3]
  unit: ratios
  description: The norms of a chronic crisis for a firm in construction.
  source: Volkov's express diagnosis.
net_revenue_ratio:
  value: 0.0
  unit: ratio
  description: Acute when net profit and depreciation over revenue is below this.
  source: Project choice; almost no firm meets the published 1.
