# Written by scripts/fit_failure_risk.py.
id: failure_risk
name: Failure risk
role: core
description: The probability of failure within a year, in a portfolio where 1% of the companies fail each year. It needs
  only total assets, total liabilities and net income, and uses other items if the statement has them. Size and currency
  play no part.
source: Fitted by scripts/fit_failure_risk.py on data of Lombardo et al. 2022, Drotár et al. 2019, and Zięba, Tomczak
  and Tomczak 2016, all CC BY 4.0
checked: 'Cross-validated by company, and with each country left out: see docs/reference/accuracy.md.'
sample: '101,331 statements of 22,062 companies, with 857 failures: US listed companies, Slovak SMEs and Polish companies.
  No Czech company is among them'
thin_without: [current_liabilities, sales]
link: logit
intercept: -5.8912
terms:
- ratio: debt_ratio
  points: abs(total_liabilities) / positive(total_assets)
  curve:
  - [0.0354, -0.429]
  - [0.2873, -0.224]
  - [0.4908, -0.049]
  - [0.6603, 0.073]
  - [0.804, 0.159]
  - [0.9302, 0.277]
  - [1.085, 0.457]
  - [1.799, 0.692]
  - [13.56, 0.927]
- ratio: net_income_to_assets
  curve:
  - [-0.4912, 0.441]
  - [-0.1883, 0.415]
  - [-0.0541, 0.311]
  - [-0.001564, 0.153]
  - [0.0125, -0.024]
  - [0.0455, -0.136]
  - [0.1088, -0.199]
  - [0.3941, -0.227]
- ratio: first_known(operating_profit, first_known(sales - operating_costs, reported(ebit))) / total_assets
  curve:
  - [-2.367, 1.41]
  - [-0.4256, 1.097]
  - [-0.1804, 0.762]
  - [-0.06761, 0.392]
  - [0.0, -0.008]
  - [0.04023, -0.306]
  - [0.07427, -0.5]
  - [0.1197, -0.633]
  - [0.2762, -0.712]
  optional: true
  passes_on: 1.043
  label: operating profit to assets
  format: percent
- ratio: retained_earnings_to_assets
  curve:
  - [-48.21, 0.303]
  - [-3.731, 0.285]
  - [-0.4702, 0.285]
  - [-0.1948, 0.274]
  - [-0.02482, 0.169]
  - [0.0934, -0.04]
  - [0.2855, -0.32]
  - [0.6935, -0.612]
  optional: true
  passes_on: 0.421
- ratio: cash_ratio
  points: 1e6 if current_liabilities == 0 else liquid_assets / abs(current_liabilities)
  curve:
  - [0.0, 1.251]
  - [0.01, 0.917]
  - [0.03, 0.532]
  - [0.07, 0.126]
  - [0.16, -0.268]
  - [0.4099, -0.474]
  optional: true
  passes_on: 0.459
- ratio: liquid_assets / total_liabilities
  points: 1e6 if total_liabilities == 0 else liquid_assets / abs(total_liabilities)
  curve:
  - [0.0, 0.654]
  - [0.008718, 0.275]
  - [0.01842, 0.031]
  - [0.0516, -0.081]
  - [0.1174, -0.088]
  optional: true
  passes_on: 0.101
  label: cash to all debts
  format: percent
- ratio: sales / current_liabilities
  points: 1e6 if current_liabilities == 0 else sales / abs(current_liabilities)
  curve:
  - [0.5132, 0.414]
  - [1.047, 0.348]
  - [1.653, 0.163]
  - [2.419, -0.002]
  - [3.46, -0.126]
  - [5.021, -0.149]
  optional: true
  passes_on: 0.228
  label: sales to short-term debts
- ratio: receivable_days
  points: 1e6 * (short_term_receivables > 0) if sales <= 0 else receivable_days
  curve:
  - [0.0, -0.408]
  - [10.72, -0.152]
  - [25.58, -0.053]
  - [55.03, -0.053]
  - [75.53, -0.049]
  - [112.2, 0.111]
  - [195.9, 0.379]
  - [1481.0, 0.713]
  optional: true
  passes_on: 0.058
- ratio: current_liabilities_to_assets
  points: abs(current_liabilities) / total_assets
  curve:
  - [0.03535, -0.058]
  - [0.1592, -0.029]
  - [0.278, 0.013]
  - [0.8937, 0.013]
  - [1.256, 0.077]
  - [7.667, 0.167]
  optional: true
  passes_on: 0.048
- ratio: long_term_liabilities / total_assets
  points: sign(total_liabilities) * long_term_liabilities / total_assets
  curve:
  - [0.00409, -0.472]
  - [0.01639, -0.303]
  - [0.0402, 0.022]
  - [0.07568, 0.221]
  - [0.157, 0.232]
  - [0.2974, 0.293]
  - [0.5055, 0.452]
  - [1.616, 0.602]
  optional: true
  passes_on: 0.255
  label: long-term debts to assets
  format: percent
- ratio: reported(market_value_equity) / total_assets
  curve:
  - [0.01239, 1.838]
  - [0.09656, 1.472]
  - [0.2109, 1.057]
  - [0.3912, 0.621]
  - [0.6111, 0.168]
  - [0.9225, -0.323]
  - [1.351, -0.873]
  - [2.4, -1.455]
  - [10.51, -2.032]
  optional: true
  passes_on: 0.345
  label: market value of equity to assets
- ratio: growth(sales)
  curve:
  - [-0.03389, 0.073]
  - [0.01806, 0.063]
  - [0.08334, 0.022]
  - [0.168, -0.032]
  - [0.3614, -0.125]
  - [1.818, -0.257]
  optional: true
  passes_on: 0.006
  label: growth of sales
  format: percent
- ratio: last_year(net_income_to_assets)
  curve:
  - [-0.03415, 0.117]
  - [0.007036, 0.103]
  - [0.03469, 0.013]
  - [0.072, -0.125]
  - [0.1852, -0.277]
  optional: true
  passes_on: 0.158
  label: the year before's net profit to assets
  format: percent
zones: {safe_below: 0.0128177, distress_above: 0.044175}
