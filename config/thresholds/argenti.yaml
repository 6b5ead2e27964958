# Each entry can be overridden in crisismon.yaml, under `thresholds: argenti:`.
bands:
  value: [18.0, 25.0]
  unit: points
  order: ascending
  description: Caution from the first edge up to the second; above that the firm is at risk.
  source: Argenti's A-score.
autocrat:
  value: 8
  unit: points
  range: [0, 100]
  description: An autocratic chief.
  source: Argenti's A-score.
chief_chairs:
  value: 4
  unit: points
  range: [0, 100]
  description: The chief also chairs the board.
  source: Argenti's A-score.
passive_board:
  value: 2
  unit: points
  range: [0, 100]
  description: A passive board.
  source: Argenti's A-score.
unbalanced_board:
  value: 2
  unit: points
  range: [0, 100]
  description: An unbalanced board.
  source: Argenti's A-score.
weak_finance_director:
  value: 2
  unit: points
  range: [0, 100]
  description: A weak finance director.
  source: Argenti's A-score.
thin_management:
  value: 1
  unit: points
  range: [0, 100]
  description: Thin management below the top.
  source: Argenti's A-score.
no_budget_control:
  value: 3
  unit: points
  range: [0, 100]
  description: No budget control.
  source: Argenti's A-score.
no_cash_plan:
  value: 3
  unit: points
  range: [0, 100]
  description: No cash plan.
  source: Argenti's A-score.
no_costing:
  value: 3
  unit: points
  range: [0, 100]
  description: No costing.
  source: Argenti's A-score.
poor_response_to_change:
  value: 15
  unit: points
  range: [0, 100]
  description: A poor response to change.
  source: Argenti's A-score.
high_leverage:
  value: 15
  unit: points
  range: [0, 100]
  description: High leverage.
  source: Argenti's A-score.
overtrading:
  value: 15
  unit: points
  range: [0, 100]
  description: Overtrading.
  source: Argenti's A-score.
big_project:
  value: 15
  unit: points
  range: [0, 100]
  description: One project that could ruin the firm.
  source: Argenti's A-score.
financial_signs:
  value: 4
  unit: points
  range: [0, 100]
  description: Financial signs of decline.
  source: Argenti's A-score.
creative_accounting:
  value: 4
  unit: points
  range: [0, 100]
  description: Creative accounting.
  source: Argenti's A-score.
non_financial_signs:
  value: 3
  unit: points
  range: [0, 100]
  description: Other signs of decline.
  source: Argenti's A-score.
terminal_signs:
  value: 1
  unit: points
  range: [0, 100]
  description: Signs of the final stage.
  source: Argenti's A-score.
