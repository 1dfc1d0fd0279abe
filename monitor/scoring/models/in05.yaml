id: in05
name: IN05
role: core
description: The Czech index of both failure risk and value creation.
source: Neumaierová and Neumaier 2005, Index IN05
sample: 1,526 Czech industrial companies, 2004 (as commonly cited; not confirmed)
terms:
  - {weight: 0.13, ratio: assets_to_liabilities}
  - {weight: 0.04, ratio: capped_interest_cover}
  - {weight: 3.97, ratio: ebit_to_assets}
  - {weight: 0.21, ratio: revenues_to_assets}
  - {weight: 0.09, ratio: current_ratio}
zones: {distress_below: 0.9, safe_above: 1.6}
departures:
  - Interest cover is limited to the range from −9 to 9. If there is no interest, it is 9 times the sign of EBIT. The
    maximum of 9 is usual practice. The minimum of −9 is specific to monitor.
