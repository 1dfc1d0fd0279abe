id: hofmanova
name: Hofmanová
sector: F
description: >-
  A logit model of failure within a year, for Czech builders. If equity is not positive, return on equity is left out
  and the score is marked as thin. Such companies are still rated, because most of the failed companies in the study had
  negative equity.
source: Hofmanová 2018, University of Pardubice
sample: 65 Czech builders; tested on 64 others
checked: >-
  With a limit of 0.5, the model correctly classifies 44 of the 50 sound and 10 of the 14 failed builders in the study's
  test set. The study reports the same result.
link: logit
terms:
  - {weight: -10.04876, ratio: current_ratio}
  - {weight: 7.89970, ratio: working_capital_to_current_assets}
  - {weight: 0.03499, ratio: receivable_days}
  - {weight: 0.08357, ratio: debt_ratio, per_cent: true}
  - {weight: -0.14058, ratio: return_on_equity, per_cent: true, left_out_when: equity <= 0}
zones: {safe_below: 0.45, distress_above: 0.55}
departures:
  - Receivables are taken at the year's end rather than on average, so that one statement is enough.
