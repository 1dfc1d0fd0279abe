id: bartonova_m1
name: Bartoňová 1
description: A blend of ratios from older indices.
source: Bartoňová 2022, University of South Bohemia
sample: Tried on ten Czech companies
checked: For nine companies, the scores match those in Bartoňová 2022 within 0.011.
terms:
  - {weight: 0.717, ratio: working_capital_to_assets}
  - {weight: 0.031, ratio: assets_to_liabilities}
  - {weight: 0.434, ratio: revenues_to_assets}
  - {weight: 0.3, ratio: inventory_to_revenues}
  - {weight: 3.84, ratio: ebit_to_assets}
  - {weight: 0.13, ratio: current_assets_to_liabilities}
  - {weight: 0.53, ratio: ebt_to_current_liabilities}
zones: {distress_below: 0, safe_above: 1}
