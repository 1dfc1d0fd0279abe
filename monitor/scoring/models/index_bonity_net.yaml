id: index_bonity_net
name: Index bonity on net profit
role: variant
description: Index bonity with net profit in place of pre-tax profit, and revenues in place of output.
source: Bartoňová 2022, University of South Bohemia
sample: That of Index bonity; not refitted
checked: For nine companies, the scores match those in Bartoňová 2022 within 0.011.
terms:
  - {weight: 1.5, ratio: cash_flow_to_liabilities}
  - {weight: 0.08, ratio: assets_to_liabilities}
  - {weight: 10, ratio: net_income_to_assets}
  - {weight: 5, ratio: net_income_to_revenues}
  - {weight: 0.3, ratio: inventory_to_revenues}
  - {weight: 0.1, ratio: revenues_to_assets}
zones: {distress_below: 0, safe_above: 1}
departures:
  - The study has one limit, 0. The three zones are specific to monitor.
