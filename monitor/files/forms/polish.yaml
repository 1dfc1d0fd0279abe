# The tables of Polish e-sprawozdania, by kind of entity and element. Lines are element names.
Inna:
  Aktywa:
    sums:
      Aktywa_B: Aktywa_B_I + Aktywa_B_II + Aktywa_B_III + Aktywa_B_IV
      Aktywa: Aktywa_A + Aktywa_B + Aktywa_C + Aktywa_D
    items: &assets
      total_assets: Aktywa
      fixed_assets: Aktywa_A
      current_assets: Aktywa_B
      inventory: Aktywa_B_I
      short_term_receivables: Aktywa_B_II
      cash: Aktywa_B_III_1_C
      short_term_investments: Aktywa_B_III_1_A + Aktywa_B_III_1_B + Aktywa_B_III_2
  Pasywa:
    sums: &liability_sums
      Pasywa_A: Pasywa_A_I + Pasywa_A_II + Pasywa_A_III + Pasywa_A_IV + Pasywa_A_V + Pasywa_A_VI + Pasywa_A_VII
      Pasywa_B: Pasywa_B_I + Pasywa_B_II + Pasywa_B_III + Pasywa_B_IV
      Pasywa: Pasywa_A + Pasywa_B
    items: &liabilities
      total_assets: Pasywa
      equity: Pasywa_A
      share_capital: Pasywa_A_I
      # Earlier years' profit is put into reserve capital, so that counts as retained, less the share premium in it.
      retained_earnings: Pasywa_A_II - Pasywa_A_II_1 + Pasywa_A_IV + Pasywa_A_V + Pasywa_A_VI + Pasywa_A_VII
      net_income: Pasywa_A_VI
      total_liabilities: Pasywa_B - Pasywa_B_IV or Pasywa_B
      long_term_liabilities: Pasywa_B_II
      current_liabilities: Pasywa_B_III
      bank_debt: Pasywa_B_II_3_A + Pasywa_B_III_3_A
  RZiSPor:
    costs: [B, E, H, J, K]
    sums:
      A: A_I + A_II + A_III + A_IV
      B: B_I + B_II + B_III + B_IV + B_V + B_VI + B_VII + B_VIII
      F: A - B + D - E
      H: H_I + H_II + H_III + H_IV
      I: F + G - H
      L: I - J - K
    items:
      sales: A_I + A_IV or A
      total_revenues: A + D + G
      operating_output: A
      operating_costs: B + E
      production_consumption: B_II + B_III + B_VIII
      value_added: A - B_II - B_III - B_VIII
      personnel_costs: B_V + B_VI
      depreciation: B_I
      operating_profit: F
      interest_expense: H_I
      ebt: I
      net_income: L
  RZiSKalk:
    costs: [B, D, E, H, K, M, N]
    sums: {C: A - B, I: C - D - E + G - H, K: K_I + K_II + K_III + K_IV, L: I + J - K, O: L - M - N}
    items:
      sales: A
      total_revenues: A + G + J
      operating_costs: B + D + E + H
      gross_profit: C
      operating_profit: I
      interest_expense: K_I
      ebt: L
      net_income: O
Mala:
  Aktywa:
    sums:
      Aktywa_B: Aktywa_B_I + Aktywa_B_II + Aktywa_B_III + Aktywa_B_IV
      Aktywa: Aktywa_A + Aktywa_B + Aktywa_C + Aktywa_D
    items:
      <<: *assets
      cash: Aktywa_B_III_A_1
      short_term_investments: Aktywa_B_III - Aktywa_B_III_A_1
  Pasywa:
    sums: *liability_sums
    items:
      <<: *liabilities
      bank_debt: Pasywa_B_II_1 + Pasywa_B_III_A
  RZiSPor:
    costs: [B, E, G, I]
    sums:
      A: A_I + A_II + A_III
      B: B_I + B_II + B_III + B_IV + B_V + B_VI
      H: A - B + D - E + F - G
      J: H - I
    items:
      sales: A_I or A
      total_revenues: A + D + F
      operating_output: A
      operating_costs: B + E
      production_consumption: B_II + B_III + B_VI_1
      value_added: A - B_II - B_III - B_VI_1
      personnel_costs: B_IV + B_V
      depreciation: B_I
      operating_profit: A - B + D - E
      interest_expense: G_I
      ebt: H
      net_income: J
  RZiSKalk:
    costs: [B, C, D, G, I, K]
    sums: {J: A - B - C - D + F - G + H - I, L: J - K}
    items:
      sales: A
      total_revenues: A + F + H
      operating_costs: B + C + D + G
      gross_profit: A - B
      operating_profit: A - B - C - D + F - G
      interest_expense: I_I
      ebt: J
      net_income: L
Mikro:
  Aktywa:
    sums: {Aktywa: Aktywa_A + Aktywa_B + Aktywa_C + Aktywa_D}
    items:
      total_assets: Aktywa
      fixed_assets: Aktywa_A
      current_assets: Aktywa_B
      inventory: Aktywa_B_1
      short_term_receivables: Aktywa_B_2
  Pasywa:
    sums: {Pasywa: Pasywa_A + Pasywa_B}
    items:
      total_assets: Pasywa
      equity: Pasywa_A
      share_capital: Pasywa_A_1
      total_liabilities: Pasywa_B
      bank_debt: Pasywa_B_2
  RZiS:
    costs: [B, D, E]
    sums: {B: B_I + B_II + B_III + B_IV, F: A - B + C - D - E}
    items:
      sales: A
      total_revenues: A + C
      operating_output: A
      operating_costs: B
      personnel_costs: B_III
      depreciation: B_I
      ebt: F + E
      net_income: F
