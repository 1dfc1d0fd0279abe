id: altman_cz_construction
name: Altman for Czech construction
sector: F
description: Altman's ratios refitted to construction.
source: A 2014 thesis at VŠEM, Prague, that refits Altman by sector
sample: Czech builders; the size is not given in the sources used
terms:
  - {weight: 1.56, ratio: working_capital_to_assets}
  - {weight: 2.02, ratio: ebit_to_assets}
  - {weight: 0.85, ratio: equity_to_liabilities}
  - {weight: 0.20, ratio: sales_to_assets}
zones: {distress_below: -0.11, safe_above: 0.40}
departures:
  - The weight of equity to debts is 0.85, as in the study's final equation. The study's own fit shows 0.081, so this
    weight may be wrong.
