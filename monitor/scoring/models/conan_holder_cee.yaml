id: conan_holder_cee
name: Conan and Holder, Central European form
role: variant
description: >-
  Conan and Holder's weights, applied to the ratios of a Czech study. The score is unknown if value added is not
  positive.
source: Conan and Holder 1979, as given in a Czech study
sample: That of Conan and Holder; not refitted
terms:
  - {weight: 0.16, ratio: acid_test}
  - {weight: 0.22, ratio: share_capital_and_long_debt_to_assets}
  - {weight: -0.87, ratio: interest_to_liabilities}
  - {weight: -0.10, ratio: personnel_to_value_added}
  - {weight: 0.24, ratio: gross_profit_to_liabilities}
zones: {distress_below: 0.04, safe_above: 0.10}
bands:
  - {below: 0.04, label: risk of 65–90%}
  - {below: 0.10, label: risk of 30–65%}
  - {below: 0.16, label: risk of 10–30%}
  - {label: risk under 10%}
departures:
  - Total liabilities replace payables.
