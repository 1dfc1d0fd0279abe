id: taffler_basic
name: Taffler, basic form
description: >-
  The basic form of Taffler's index. Its last term is cash minus short-term debts, divided by operating costs.
source: Taffler and Tisshaw 1977, in the form used by Czech studies
sample: 92 British listed manufacturers, half of them failed (as commonly cited; not confirmed)
terms:
  - {weight: 0.53, ratio: ebt_to_current_liabilities}
  - {weight: 0.13, ratio: current_assets_to_liabilities}
  - {weight: 0.18, ratio: current_liabilities_to_assets}
  - {weight: 0.16, ratio: net_cash_to_costs}
zones: {distress_below: 0}
