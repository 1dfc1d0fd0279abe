id: ohlson
name: Ohlson O-score
role: core
description: A logit model of failure within a year. It needs last year's net income and a currency.
source: Ohlson 1980, Journal of Accounting Research 18(1), model 1
sample: 105 bankrupt and 2,058 other US industrial companies, 1970 to 1976
checked: >-
  The citation and the sample's years agree with the paper's first page. The sample's size agrees with a secondary
  source. The weights were not checked against the paper.
link: logit
intercept: -1.32
terms:
  - {weight: -0.407, ratio: ohlson_size}
  - {weight: 6.03, ratio: debt_ratio}
  - {weight: -1.43, ratio: working_capital_to_assets}
  - {weight: 0.0757, ratio: current_liabilities_to_current_assets}
  - {weight: -1.72, ratio: over_indebted}
  - {weight: -2.37, ratio: net_income_to_assets}
  - {weight: -1.83, ratio: cash_flow_to_liabilities}
  - {weight: 0.285, ratio: two_years_of_loss}
  - {weight: -0.521, ratio: net_income_change}
zones: {safe_below: 0.45, distress_above: 0.55}
departures:
  - A Czech study prints four weights on the wrong variables, inverts the current ratio, and adds up two years' results
    to decide whether there was a loss. The standard form is used here.
  - Size is measured in US dollars and deflated by the US price index, as in Ohlson's fit. The Czech study uses a Czech
    price index.
  - Ohlson's own limit, which gave the fewest errors in his sample, was a probability of 3.8%. It is not used here.
