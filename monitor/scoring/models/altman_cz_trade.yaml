id: altman_cz_trade
name: Altman for Czech trade
sector: G
description: Altman's ratios refitted to wholesale and retail.
source: A 2014 thesis at VŠEM, Prague, that refits Altman by sector
sample: Czech trading companies; the size is not given in the sources used
terms:
  - {weight: 0.95, ratio: working_capital_to_assets}
  - {weight: 1.20, ratio: ebit_to_assets}
  - {weight: 0.17, ratio: equity_to_liabilities}
  - {weight: 0.32, ratio: sales_to_assets}
zones: {distress_below: -0.20, safe_above: 0.58}
departures:
  - The weight of equity to debts is 0.17, as in the study's final equation. The study's own fit shows 0.136, so this
    weight may be wrong.
