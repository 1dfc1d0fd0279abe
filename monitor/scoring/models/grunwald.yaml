id: grunwald
name: Grünwald
description: >-
  The mean of six ratios. Each is divided by its acceptable value, and limited to the range from 0 to 3. A ratio with a
  zero denominator scores 3 if its numerator is positive, and otherwise 0. To reach a better zone or band, a company
  must also meet the extra conditions below.
source: Grünwald 2001, in the usual textbook form
sample: Expert limits, not fitted
checked: This formula has not been checked against a published source.
terms:
  - name: assets
    weight: 0.166666666666667
    ratio: ebit_to_assets
    points: capped_ratio(ebit, total_assets * interest_rate, 3)
  - name: owners
    weight: 0.166666666666667
    ratio: return_on_equity
    points: 0 if equity <= 0 else capped_ratio(net_income, equity * interest_rate * (1 - tax_rate), 3)
  - name: liquidity
    weight: 0.166666666666667
    ratio: quick_ratio
    points: capped_ratio(liquid_assets + short_term_receivables, 1.2 * current_liabilities, 3)
  - name: stock
    weight: 0.166666666666667
    ratio: working_capital_to_inventory
    points: capped_ratio(working_capital, 0.7 * inventory, 3)
  - name: debts
    weight: 0.166666666666667
    ratio: cash_flow_to_liabilities
    points: capped_ratio(cash_flow, 0.3 * total_liabilities, 3)
  - name: cover
    weight: 0.166666666666667
    ratio: interest_cover
    points: capped_ratio(ebit, 2.5 * interest_expense, 3)
zones: {distress_below: 0.5, safe_from: 1}
requires:
  safe: liquidity >= 1 and cover >= 1
  grey: liquidity >= 1
bands:
  - {below: 0.5, label: ailing}
  - {below: 1, label: weaker health, requires: liquidity >= 1}
  - {below: 2, label: good health, requires: liquidity >= 1 and cover >= 1}
  - {label: firm health, requires: "min(assets, owners, liquidity, stock, debts, cover) >= 1"}
departures:
  - A Czech study does not limit the points, divides cash flow by long-term loans, and has classes that overlap. The
    usual textbook form is used here.
  - That study counts the class "weaker health" as bankrupt. Here that class is grey.
