id: in95
name: IN95
description: The Czech creditor's index. It needs overdue liabilities, and four of its weights vary by sector.
source: Neumaierová and Neumaier 1995; the sector weights come from secondary sources
sample: Czech companies of the early 1990s; the size is not given in the sources used
checked: >-
  No available source confirms the weights for the whole economy. Only the weights for agriculture and fishing are
  confirmed. Other sectors use the weights for the whole economy, unless you add weights for them.
terms:
  # A is agriculture, and 03 is fishing.
  - {weight: 0.22, ratio: assets_to_liabilities, sector_weights: {A: 0.24, "03": 0.05}}
  - {weight: 0.11, ratio: capped_interest_cover}
  - {weight: 8.33, ratio: ebit_to_assets, sector_weights: {A: 21.35, "03": 10.76}}
  - {weight: 0.52, ratio: revenues_to_assets, sector_weights: {A: 0.76, "03": 0.90}}
  - {weight: 0.10, ratio: current_ratio}
  - {weight: -16.80, ratio: overdue_to_revenues, sector_weights: {A: -14.57, "03": -84.11}}
zones: {distress_below: 1, safe_above: 2}
departures:
  - One Czech study adds overdue liabilities to the score. Here they are subtracted, because unpaid bills are a sign of
    weakness.
  - Interest cover is limited to the range from −9 to 9. If there is no interest, it is 9 times the sign of EBIT. The
    maximum of 9 is usual practice. The minimum of −9 is specific to monitor.
  - Total revenues replace sales, as more statements report them.
