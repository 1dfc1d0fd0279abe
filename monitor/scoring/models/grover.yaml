id: grover
name: Grover
description: A refit of Altman's index on working capital and profit.
source: Grover 2001; the weights come from secondary sources
sample: 70 US companies, half of them bankrupt, 1982 to 1996 (as commonly cited; not confirmed)
checked: The weights agree with a secondary source.
intercept: 0.057
terms:
  - {weight: 1.650, ratio: working_capital_to_assets}
  - {weight: 3.404, ratio: ebit_to_assets}
  - {weight: -0.016, ratio: net_income_to_assets}
zones: {distress_below: -0.02, safe_above: 0.01}
