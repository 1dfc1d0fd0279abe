id: altman_cz
name: Altman Z, Czech form
description: Altman's index with one more term, which subtracts overdue liabilities. Few statements report them.
source: The Czech adaptation of Altman 1968, as given in Czech studies
sample: That of Altman Z; not refitted
terms:
  - {weight: 1.2, ratio: working_capital_to_assets}
  - {weight: 1.4, ratio: retained_earnings_to_assets}
  - {weight: 3.3, ratio: ebit_to_assets}
  - {weight: 0.6, ratio: equity_to_liabilities}
  - {weight: 1.0, ratio: sales_to_assets}
  - {weight: -1.0, ratio: overdue_to_sales}
zones: {distress_below: 1.81, safe_above: 2.99}
departures:
  - One Czech study adds overdue liabilities to the score. Here they are subtracted, because unpaid bills are a sign of
    weakness.
  - The weight of sales is 1.0 rather than 0.999, and book equity replaces market value, as few Czech companies are
    listed.
