id: altman_z
name: Altman Z
description: >-
  Altman's first index, for companies whose shares are traded. Book equity stands in for an absent market value.
source: Altman 1968, Journal of Finance 23(4)
sample: 66 US manufacturers, half of them bankrupt, 1946 to 1965
checked: The weights, the limits and the 66 companies agree with secondary sources.
terms:
  - {weight: 1.2, ratio: working_capital_to_assets}
  - {weight: 1.4, ratio: retained_earnings_to_assets}
  - {weight: 3.3, ratio: ebit_to_assets}
  - {weight: 0.6, ratio: market_value_to_liabilities}
  - {weight: 1.0, ratio: sales_to_assets}
zones: {distress_below: 1.81, safe_above: 2.99}
departures:
  - Czech studies sometimes print an upper limit of 2.9 or 2.7, and one uses net income in place of retained earnings.
    This model follows Altman in both respects.
  - The weight of sales is 1.0. Some sources print 0.999.
