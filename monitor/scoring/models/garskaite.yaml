id: garskaite
name: Garškaitė
description: A two-ratio index, on which higher is worse. It is unknown where equity is not positive.
source: Garškaitė 2008, as given in a Czech study
sample: Applied to Lithuanian companies; the size is not given in the sources used
intercept: -0.3877
terms:
  - {weight: -1.0736, ratio: current_ratio}
  - {weight: 0.0579, ratio: debt_to_equity}
zones: {distress_above: 0}
departures:
  - Total liabilities replace payables.
  - Debts to equity is a plain ratio here, as the study prints it, and so the index rarely warns. The study seems to
    have computed the ratio in per cent.
