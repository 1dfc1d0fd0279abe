id: davydova_belikov
name: Davydova and Belikov
description: >-
  The Irkutsk model, whose score depends mostly on working capital. The score is unknown if equity is not positive.
source: Davydova and Belikov 1999, as given in a Czech study
sample: Russian trading companies; the size is not given in the sources used
terms:
  - {weight: 8.38, ratio: working_capital_to_assets}
  - {weight: 1, ratio: return_on_equity}
  - {weight: 0.054, ratio: sales_to_assets}
  - {weight: 0.63, ratio: return_on_costs}
zones: {distress_below: 0.18, safe_above: 0.32}
bands:
  - {below: 0, label: failure imminent}
  - {below: 0.18, label: risk of 60–80%}
  - {below: 0.32, label: risk of 35–50%}
  - {below: 0.42, label: risk of 15–20%}
  - {label: risk of about 10%}
departures:
  - The study prints current assets in the first term. That seems to be a misprint, so working capital is used here. The
    study says that the ratio is Altman's, and reports negative averages, which current assets cannot have.
  - The study gives only bands. The three zones are specific to monitor.
