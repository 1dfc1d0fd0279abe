id: springate
name: Springate
description: A Canadian index built by Altman's method.
source: Springate 1978; the weights come from secondary sources
sample: 40 Canadian companies
checked: The weights, the limit and the 40 companies agree with secondary sources.
terms:
  - {weight: 1.03, ratio: working_capital_to_assets}
  - {weight: 3.07, ratio: ebit_to_assets}
  - {weight: 0.66, ratio: ebt_to_current_liabilities}
  - {weight: 0.4, ratio: sales_to_assets}
zones: {distress_below: 0.862}
