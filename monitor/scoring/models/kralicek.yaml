id: kralicek
name: Kralicek quick test
role: core
description: >-
  The mean of four school grades, from 1 (best) to 5. The first two grades are for financial stability, and the last two
  are for earnings.
source: Kralicek 1990, Quicktest
sample: Expert grades, not fitted
terms:
  - weight: 0.25
    ratio: equity_ratio
    points: 1 if equity_ratio > 0.3 else 2 if equity_ratio > 0.2 else 3 if equity_ratio > 0.1
      else 4 if equity_ratio >= 0 else 5
  - weight: 0.25
    ratio: debt_payback_years
    points: 1 if total_liabilities <= liquid_assets else 5 if cash_flow <= 0
      else 1 if debt_payback_years < 3 else 2 if debt_payback_years < 5 else 3 if debt_payback_years < 12
      else 4 if debt_payback_years <= 30 else 5
  - weight: 0.25
    ratio: cash_flow_to_output
    points: 1 if cash_flow_to_output > 0.1 else 2 if cash_flow_to_output > 0.08 else 3 if cash_flow_to_output > 0.05
      else 4 if cash_flow_to_output >= 0 else 5
  - weight: 0.25
    ratio: ebit_to_assets
    points: 1 if ebit_to_assets > 0.15 else 2 if ebit_to_assets > 0.12 else 3 if ebit_to_assets > 0.08
      else 4 if ebit_to_assets >= 0 else 5
zones: {safe_below: 2, distress_above: 3}
departures:
  - One Czech study reverses the scale for the repayment of debt. This model follows Kralicek, so the slowest repayment
    gets the worst grade.
  - Cash flow is divided by output rather than by sales.
