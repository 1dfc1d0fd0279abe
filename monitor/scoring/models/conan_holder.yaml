id: conan_holder
name: Conan and Holder
description: A French index that weighs interest and staff costs. It is unknown where value added is not positive.
source: Conan and Holder 1979
sample: 190 French small and medium industrial companies, half of them failed (as commonly cited; not confirmed)
terms:
  - {weight: 0.24, ratio: ebitda_to_liabilities}
  - {weight: 0.22, ratio: long_term_capital_to_assets}
  - {weight: 0.16, ratio: quick_assets_to_assets}
  - {weight: -0.87, ratio: interest_to_sales}
  - {weight: -0.10, ratio: personnel_to_value_added}
zones: {distress_below: 0.04, safe_above: 0.10}
bands:
  - {below: 0.04, label: risk of 65–90%}
  - {below: 0.10, label: risk of 30–65%}
  - {below: 0.16, label: risk of 10–30%}
  - {label: risk under 10%}
departures:
  - A Czech study defines the ratios differently. This model uses the usual ratios, and conan_holder_cee uses the
    study's ratios.
