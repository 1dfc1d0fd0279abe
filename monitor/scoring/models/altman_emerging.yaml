id: altman_emerging
name: Altman Z″ for emerging markets
role: variant
description: Z″ with 3.25 added to the score and to both limits.
source: Altman, Hartzell and Peck 1995; the limits come from secondary sources
sample: That of Z″
intercept: 3.25
terms:
  - {weight: 6.56, ratio: working_capital_to_assets}
  - {weight: 3.26, ratio: retained_earnings_to_assets}
  - {weight: 6.72, ratio: ebit_to_assets}
  - {weight: 1.05, ratio: equity_to_liabilities}
zones: {distress_below: 4.35, safe_above: 5.85}
