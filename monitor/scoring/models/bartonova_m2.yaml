id: bartonova_m2
name: Bartoňová 2
description: A short blend of margin, debt and liquidity.
source: Bartoňová 2022, University of South Bohemia
sample: Tried on ten Czech companies
checked: For nine companies, the scores match those in Bartoňová 2022 within 0.011.
terms:
  - {weight: 5, ratio: net_income_to_revenues}
  - {weight: 0.42, ratio: equity_to_liabilities}
  - {weight: 0.18, ratio: current_liabilities_to_assets}
  - {weight: 0.015, ratio: current_ratio}
zones: {distress_below: 0.2, safe_above: 0.5}
departures:
  - The printed formula divides short-term debts by all debts. Here they are divided by assets, because only that
    reproduces the printed results.
