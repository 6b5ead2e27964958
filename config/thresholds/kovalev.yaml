# Each entry can be overridden in crisismon.yaml, under `thresholds: kovalev:`.
least_signs:
  value: 1
  unit: signs
  range: [1, 15]
  description: First-level signs that make the verdict serious difficulties.
  source: Project choice; the source takes each of them as a warning.
loss_pct:
  value: 1.0
  unit: percent of revenue
  range: [0, 100]
  description: An operating loss above this is sizeable.
  source: Project choice; the source gives no critical values.
quick_ratio:
  value: 0.7
  unit: ratio
  range: [0, 10]
  description: Liquid funds and receivables below this share of current liabilities are low liquidity.
  source: Project choice; the source gives no critical values.
debt_pct:
  value: 80.0
  unit: percent of total assets
  range: [0, 100]
  description: Liabilities that rise above this are dangerous.
  source: Project choice; the source gives no critical values.
