id: index_bonity
name: Index bonity
role: core
description: The creditworthiness index common in German-speaking and Central European practice.
source: Kralicek's discriminant function, as given by Bartoňová 2022, University of South Bohemia
sample: German-speaking countries; the size is not given in the sources used
terms:
  - {weight: 1.5, ratio: cash_flow_to_liabilities}
  - {weight: 0.08, ratio: assets_to_liabilities}
  - {weight: 10, ratio: ebt_to_assets}
  - {weight: 5, ratio: ebt_to_output}
  - {weight: 0.3, ratio: inventory_to_output}
  - {weight: 0.1, ratio: output_to_assets}
zones: {distress_below: 0, safe_above: 1}
bands:
  - {below: -2, label: extremely bad}
  - {below: -1, label: very bad}
  - {below: 0, label: bad}
  - {below: 1, label: some problems}
  - {below: 2, label: good}
  - {below: 3, label: very good}
  - {label: extremely good}
