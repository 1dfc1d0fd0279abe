id: taffler
name: Taffler
role: core
description: The modified form of Taffler's index, with asset turnover as its last term.
source: Taffler and Tisshaw 1977, in the form used by Czech studies
sample: 92 British listed manufacturers, half of them failed (as commonly cited; not confirmed)
checked: For nine companies, the scores match those in Bartoňová 2022 within 0.011.
terms:
  - {weight: 0.53, ratio: ebt_to_current_liabilities}
  - {weight: 0.13, ratio: current_assets_to_liabilities}
  - {weight: 0.18, ratio: current_liabilities_to_assets}
  - {weight: 0.16, ratio: sales_to_assets}
zones: {distress_below: 0.2, safe_above: 0.3}
