id: argenti
name: Argenti A-score
description: Up to 100 points from an analyst's yes-or-no answers on defects, mistakes and symptoms. Higher is worse.
source: Argenti 1976, Corporate Collapse; the points come from secondary sources
sample: Expert points, not fitted
checked: The points and the limit of 25 agree with a secondary source.
terms:
  # Defects
  - {weight: 8, ratio: answer(autocratic_chief), label: the chief executive is an autocrat, format: flag}
  - {weight: 4, ratio: answer(chief_chairs_board), label: the chief executive also chairs the board, format: flag}
  - {weight: 2, ratio: answer(passive_board), label: the board is passive, format: flag}
  - {weight: 2, ratio: answer(unbalanced_board), label: the board's skills are unbalanced, format: flag}
  - {weight: 2, ratio: answer(weak_finance_director), label: the finance director is weak, format: flag}
  - {weight: 1, ratio: answer(thin_management), label: management is thin below the top, format: flag}
  - {weight: 3, ratio: answer(no_budget_control), label: there is no budget control, format: flag}
  - {weight: 3, ratio: answer(no_cash_flow_plan), label: there is no cash-flow plan, format: flag}
  - {weight: 3, ratio: answer(no_costing), label: there is no costing system, format: flag}
  - {weight: 15, ratio: answer(no_response_to_change), label: it does not respond to change, format: flag}
  # Mistakes
  - {weight: 15, ratio: answer(high_gearing), label: it has borrowed too much, format: flag}
  - {weight: 15, ratio: answer(overtrading), label: it grows faster than its funding, format: flag}
  - {weight: 15, ratio: answer(outsized_project), label: one project is large enough to sink it, format: flag}
  # Symptoms
  - {weight: 4, ratio: answer(financial_signs), label: its figures show signs of failure, format: flag}
  - {weight: 4, ratio: answer(creative_accounting), label: its accounting is creative, format: flag}
  - {weight: 4, ratio: answer(non_financial_signs), label: there are signs of decline outside the figures, format: flag}
zones: {safe_below: 18, distress_above: 25}
departures:
  - A Czech study counts 18 to 25 points as not threatened. Here they are grey.
