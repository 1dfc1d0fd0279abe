id: altman_z_double_prime
name: Altman Z″
role: core
description: Altman's index without asset turnover, for companies outside manufacturing.
source: Altman 1983, Corporate Financial Distress; the limits come from secondary sources
sample: 66 US manufacturers, half of them bankrupt, 1946 to 1965
checked: Secondary sources differ on the limits; some give those of Z′.
terms:
  - {weight: 6.56, ratio: working_capital_to_assets}
  - {weight: 3.26, ratio: retained_earnings_to_assets}
  - {weight: 6.72, ratio: ebit_to_assets}
  - {weight: 1.05, ratio: equity_to_liabilities}
zones: {distress_below: 1.10, safe_above: 2.60}
