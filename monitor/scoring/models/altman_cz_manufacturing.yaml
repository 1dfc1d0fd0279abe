id: altman_cz_manufacturing
name: Altman for Czech manufacturing
sector: C
description: Altman's ratios refitted to manufacturing.
source: A 2014 thesis at VŠEM, Prague, that refits Altman by sector
sample: Czech manufacturers; the size is not given in the sources used
terms:
  - {weight: 2.59, ratio: working_capital_to_assets}
  - {weight: 0.68, ratio: ebit_to_assets}
  - {weight: 0.05, ratio: equity_to_liabilities}
  - {weight: 0.50, ratio: sales_to_assets}
zones: {distress_below: -0.20, safe_above: 0.70}
departures:
  - The study gives the lower limit as both −0.26 and −0.20. The latter is used.
