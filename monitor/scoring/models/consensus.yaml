id: consensus
name: Consensus of indices
role: core
description: >-
  The mean of the zones of ten core indices, where safe counts as 0, grey as 0.5 and distress as 1. Indices that cannot
  be computed are left out, and at least three are needed.
source: This project
sample: Not fitted
vote:
  among: [altman_z_prime, altman_z_double_prime, in05, taffler, index_bonity, anghel, lugovskaya, ohlson, zmijewski,
    kralicek]
  quorum: 3
zones: {safe_below: 0.333333333333, distress_above: 0.666666666667}
