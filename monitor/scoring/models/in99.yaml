id: in99
name: IN99
alerts: false
description: The Czech owner's index. It measures the creation of value, not failure, and so raises no default alert.
source: Neumaierová and Neumaier 1999
sample: 1,698 Czech companies (as commonly cited; not confirmed)
checked: For nine companies, the scores match those in Bartoňová 2022 within 0.011.
terms:
  - {weight: -0.017, ratio: assets_to_liabilities}
  - {weight: 4.573, ratio: ebit_to_assets}
  - {weight: 0.481, ratio: revenues_to_assets}
  - {weight: 0.015, ratio: current_ratio}
zones: {distress_below: 0.684, safe_above: 2.070}
bands:
  - {below: 0.684, label: destroys value}
  - {below: 1.089, label: probably destroys value}
  - {below: 1.420, label: undecided}
  - {below: 2.070, label: probably creates value}
  - {label: creates value}
departures:
  - One Czech study prints limits of 0.2 and 0.684. The authors' bands are used.
