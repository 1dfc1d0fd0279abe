id: cz_builders_2
name: Czech builders 2
role: variant
sector: F
description: >-
  One of four logit models from the same paper as cz_builders. A higher cash flow raises the risk in this model. That is
  unexpected, but the paper gives the weight this sign.
source: A conference paper with four logit models for small Czech builders
sample: 33 small Czech builders
link: logit
intercept: -7.7605
terms:
  - {weight: 0.0180, ratio: inventory_days}
  - {weight: -5.4431, ratio: cash_ratio}
  - {weight: 0.0542, ratio: cash_flow_to_assets, per_cent: true}
  - {weight: 0.0946, ratio: debt_ratio, per_cent: true}
zones: {safe_below: 0.25, distress_above: 0.5}
departures:
  - The paper has its own definitions of return on assets and cash flow. Here, return on assets uses net profit, and
    cash flow is net profit plus depreciation.
  - The paper has one limit, 0.5. The grey zone is specific to monitor.
