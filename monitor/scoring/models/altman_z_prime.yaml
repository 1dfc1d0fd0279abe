id: altman_z_prime
name: Altman Z′
role: core
description: Altman's index for companies whose shares are not traded.
source: Altman 1983, Corporate Financial Distress
sample: 66 US manufacturers, half of them bankrupt, 1946 to 1965
checked: >-
  For nine companies, the scores match those in Bartoňová 2022 within 0.011. The limits and the 66 companies agree with
  secondary sources.
terms:
  - {weight: 0.717, ratio: working_capital_to_assets}
  - {weight: 0.847, ratio: retained_earnings_to_assets}
  - {weight: 3.107, ratio: ebit_to_assets}
  - {weight: 0.420, ratio: equity_to_liabilities}
  - {weight: 0.998, ratio: sales_to_assets}
zones: {distress_below: 1.23, safe_above: 2.90}
departures:
  - Czech studies sometimes print an upper limit of 2.7, and one uses net income in place of retained earnings. This
    model follows Altman in both respects.
