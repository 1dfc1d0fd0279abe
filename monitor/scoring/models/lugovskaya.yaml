id: lugovskaya
name: Lugovskaya
role: core
description: An index of liquidity and profit for small and medium companies.
source: >-
  Lugovskaya 2010, Predicting default of Russian SMEs on the basis of financial and non-financial variables
sample: Russian small and medium companies; the size is not given in the sources used
intercept: -0.05
terms:
  - {weight: -0.61, ratio: cash_ratio}
  - {weight: 0.07, ratio: current_ratio}
  - {weight: 0.34, ratio: quick_ratio}
  - {weight: -1.13, ratio: quick_assets_to_assets}
  - {weight: 1.35, ratio: net_income_to_assets}
  - {weight: 8.42, ratio: liquid_assets_to_assets}
zones: {distress_below: 0}
departures:
  - Short-term investments count as cash.
