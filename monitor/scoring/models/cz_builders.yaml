id: cz_builders
name: Czech builders
sector: F
description: >-
  A logit model for small Czech builders. A higher profit raises the risk in this model. That is unexpected, but the
  paper gives the weight this sign.
source: A conference paper with four logit models for small Czech builders
sample: 33 small Czech builders
link: logit
intercept: -7.5378
terms:
  - {weight: 0.0173, ratio: inventory_days}
  - {weight: -4.7107, ratio: cash_ratio}
  - {weight: 0.0412, ratio: net_income_to_assets, per_cent: true}
  - {weight: 0.0918, ratio: debt_ratio, per_cent: true}
zones: {safe_below: 0.25, distress_above: 0.5}
bands:
  - {below: 0.25, label: low risk}
  - {below: 0.5, label: moderate risk}
  - {below: 0.75, label: high risk}
  - {label: very high risk}
departures:
  - The paper has its own definitions of return on assets and cash flow. Here, return on assets uses net profit, and
    cash flow is net profit plus depreciation.
  - The paper has one limit, 0.5. The grey zone is specific to monitor.
