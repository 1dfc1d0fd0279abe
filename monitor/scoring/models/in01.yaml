id: in01
name: IN01
description: The forerunner of IN05, which joined the views of creditor and owner.
source: Neumaierová and Neumaier 2002
sample: 1,915 Czech industrial companies (as commonly cited; not confirmed)
terms:
  - {weight: 0.13, ratio: assets_to_liabilities}
  - {weight: 0.04, ratio: capped_interest_cover}
  - {weight: 3.92, ratio: ebit_to_assets}
  - {weight: 0.21, ratio: revenues_to_assets}
  - {weight: 0.09, ratio: current_ratio}
zones: {distress_below: 0.75, safe_above: 1.77}
departures:
  - Interest cover is limited to the range from −9 to 9. If there is no interest, it is 9 times the sign of EBIT. The
    maximum of 9 is usual practice. The minimum of −9 is specific to monitor.
