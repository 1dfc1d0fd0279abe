id: zmijewski
name: Zmijewski
role: core
description: A probit model of failure from profit, debt and liquidity.
source: Zmijewski 1984, Journal of Accounting Research 22; the weights come from secondary sources
sample: 40 bankrupt and 800 other US listed companies, 1972 to 1978
checked: The weights and the sample's size agree with secondary sources, some of which give the last weight as −0.004.
link: probit
intercept: -4.336
terms:
  - {weight: -4.513, ratio: net_income_to_assets}
  - {weight: 5.679, ratio: debt_ratio}
  - {weight: 0.004, ratio: current_ratio}
zones: {distress_above: 0.5}
