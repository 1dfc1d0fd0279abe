"""Lists the tags that hold each item, for each taxonomy.

Each item has formulas, the best first. A term is a tag or, in lower case, an item defined above it. A term that ends in
? counts as 0 when it is absent. A name that starts with _ is an intermediate value and is not stored. `_any_X` is the
last resort for item X: its tags can hold a part or a gross amount, so they count only where no other tag is used.
"""

import re

_CONTINUING = "IncomeLossFromContinuingOperations"
_WITH_MINORITY = "IncludingPortionAttributableToNoncontrollingInterest"
_REDEEMABLE = "RedeemableNoncontrollingInterestEquity"
_AND_IMPAIRMENT = "AndImpairmentLossReversalOfImpairmentLossRecognisedInProfitOrLoss"
_FUELS = ("NaturalGasInStorage", "GasStoredUnderground", "Coal", "OtherFossilFuel")
_ALL_CASH = "CashCashEquivalentsRestrictedCashAndRestrictedCashEquivalents"

# Stands for the sum of a report's depreciation lines, which may be under the company's own names.
DEPRECIATION_LINES = "DepreciationLines"
DEPRECIATION_TOTALS = (
    "DepreciationAndAmortization",
    "DepreciationDepletionAndAmortization",
    "DepreciationAmortizationAndAccretionNet",
)

_US_GAAP = {
    "total_assets": ["Assets", "LiabilitiesAndStockholdersEquity"],
    "_other_side": ["LiabilitiesAndStockholdersEquity", "Assets"],
    "current_assets": ["AssetsCurrent"],
    "_supplies": [
        "InventoryRawMaterialsAndSuppliesNetOfReserves",
        "InventoryRawMaterialsAndSupplies",
        "OtherInventorySupplies",
        "MaterialsSuppliesAndOther",
        "Supplies",
    ],
    "_materials": ["InventoryRawMaterialsNetOfReserves", "InventoryRawMaterials", "_supplies"],
    "_goods": [
        "InventoryFinishedGoodsNetOfReserves + InventoryWorkInProcessNetOfReserves?",
        "InventoryFinishedGoods + InventoryWorkInProcess?",
    ],
    "_inventory_reserves": ["InventoryValuationReserves? + InventoryLIFOReserve?"],
    "_fuel": [" + ".join(f"EnergyRelatedInventory{kind}?" for kind in _FUELS)],
    "_any_inventory": [
        "InventoryGross - _inventory_reserves?",
        "EnergyRelatedInventory",
        "_goods? + _materials? + _fuel?",
    ],
    "inventory": [
        "InventoryNet",
        "InventoryNetOfAllowancesCustomerAdvancesAndProgressBillings",
        "RetailRelatedInventoryMerchandise",
        "PublicUtilitiesInventory",
        "AirlineRelatedInventoryNet",
    ],
    "_any_short_term_receivables": ["AccountsReceivableNet", "AccountsAndNotesReceivableNet"],
    "short_term_receivables": [
        "ReceivablesNetCurrent",
        "AccountsAndOtherReceivablesNetCurrent",
        "AccountsNotesAndLoansReceivableNetCurrent",
        "AccountsReceivableNetCurrent + NontradeReceivablesCurrent?",
    ],
    "cash": [
        "CashAndCashEquivalentsAtCarryingValue",
        f"{_ALL_CASH} - RestrictedCashAndCashEquivalents",
        f"{_ALL_CASH} - RestrictedCash",
        "Cash",
        f"{_ALL_CASH} - RestrictedCashCurrent? - RestrictedCashNoncurrent?",
    ],
    "short_term_investments": [
        "ShortTermInvestments",
        "MarketableSecuritiesCurrent",
        "AvailableForSaleSecuritiesDebtSecuritiesCurrent",
        "AvailableForSaleSecuritiesCurrent",
    ],
    "equity": [
        f"StockholdersEquity{_WITH_MINORITY}",
        "StockholdersEquity + MinorityInterest?",
        f"PartnersCapital{_WITH_MINORITY}",
        "PartnersCapital + PartnersCapitalAttributableToNoncontrollingInterest?",
        f"LimitedLiabilityCompanyLlcMembersEquity{_WITH_MINORITY}",
        "MembersEquity + MinorityInterest?",
    ],
    # Redeemable interests belong to neither side.
    "_mezzanine": [
        f"TemporaryEquityCarryingAmount{_WITH_MINORITY}s",
        f"TemporaryEquityCarryingAmountAttributableToParent? + {_REDEEMABLE}CarryingAmount?",
        " + ".join(f"{_REDEEMABLE}{kind}CarryingAmount?" for kind in ("Common", "Preferred", "Other")),
        "TemporaryEquityValueExcludingAdditionalPaidInCapital",
    ],
    "share_capital": ["CommonStockValue + PreferredStockValue?"],
    "retained_earnings": ["RetainedEarningsAccumulatedDeficit"],
    "current_liabilities": ["LiabilitiesCurrent"],
    "_least_liabilities": ["LiabilitiesCurrent + LongTermDebtNoncurrent?", "Deposits", "LongTermDebt"],
    # Current plus non-current would miss the liabilities subject to compromise of a company in Chapter 11.
    "total_liabilities": ["Liabilities", "_other_side - equity - _mezzanine?"],
    # The top lines of some industries, most of them in use until 2018.
    "_any_sales": [
        "RegulatedOperatingRevenue + UnregulatedOperatingRevenue?",
        "ElectricUtilityRevenue",
        "OilAndGasRevenue",
        "RevenueMineralSales",
        "RealEstateRevenueNet",
        "HealthCareOrganizationRevenue",
    ],
    "sales": [
        "Revenues",
        "RevenueFromContractWithCustomerExcludingAssessedTax",
        "RevenueFromContractWithCustomerIncludingAssessedTax",
        "SalesRevenueNet",
        "SalesRevenueGoodsNet? + SalesRevenueServicesNet?",
        "RegulatedAndUnregulatedOperatingRevenue",
        "RevenuesNetOfInterestExpense",
    ],
    "gross_profit": ["GrossProfit"],
    "personnel_costs": ["LaborAndRelatedExpense"],
    "_overhead_depreciation": ["DepreciationNonproduction"],
    "depreciation": [
        *DEPRECIATION_TOTALS,
        "UtilitiesOperatingExpenseDepreciationAndAmortization",
        "Depreciation + AmortizationOfIntangibleAssets?",
        "CostOfGoodsAndServicesSoldDepreciationAndAmortization + DepreciationNonproduction?",
        "CostOfGoodsAndServicesSoldDepreciation + DepreciationNonproduction?",
        "CostOfServicesDepreciation + DepreciationNonproduction?",
        "OtherDepreciationAndAmortization + AmortizationOfIntangibleAssets?",
    ],
    "operating_profit": ["OperatingIncomeLoss"],
    "operating_costs": ["sales - operating_profit", "CostsAndExpenses"],
    "_net_interest": ["InterestIncomeExpenseNonoperatingNet", "InterestIncomeExpenseNet"],
    "interest_expense": [
        "InterestExpense",
        "InterestExpenseNonoperating",
        "InterestAndDebtExpense",
        "InterestExpenseOperating",
        "InterestExpenseDebt",
    ],
    "net_income": ["ProfitLoss", "NetIncomeLoss + NetIncomeLossAttributableToNoncontrollingInterest?"],
    "ebt": [
        f"{_CONTINUING}BeforeIncomeTaxesExtraordinaryItemsNoncontrollingInterest",
        f"{_CONTINUING}BeforeIncomeTaxesMinorityInterestAndIncomeLossFromEquityMethodInvestments",
        f"{_CONTINUING}{_WITH_MINORITY} + IncomeTaxExpenseBenefit",
        "net_income + IncomeTaxExpenseBenefit - IncomeLossFromDiscontinuedOperationsNetOfTax?",
    ],
    "_banking": ["NoninterestExpense", "InterestExpenseDeposits"],
    "_customers_money": [
        "Deposits",
        "LiabilityForClaimsAndClaimsAdjustmentExpense? + LiabilityForFuturePolicyBenefits? + PolicyholderFunds?"
        " + PolicyholderContractDeposits? + UnearnedPremiums?",
    ],
    "_premiums": ["PremiumsEarnedNet"],
}

_IFRS = {
    "total_assets": ["Assets", "EquityAndLiabilities", "NoncurrentAssets + CurrentAssets"],
    "_other_side": ["EquityAndLiabilities", "total_assets"],
    "current_assets": [
        "CurrentAssets",
        "CurrentAssetsOtherThanAssetsOrDisposalGroupsClassifiedAsHeldForSaleOrAsHeldForDistributionToOwners",
    ],
    "inventory": ["Inventories", "InventoriesTotal"],
    "_any_short_term_receivables": ["TradeAndOtherReceivables", "TradeReceivables"],
    "short_term_receivables": ["TradeAndOtherCurrentReceivables", "CurrentTradeReceivables + OtherCurrentReceivables?"],
    "cash": ["CashAndCashEquivalents", "Cash"],
    "short_term_investments": ["CurrentInvestments", "ShorttermDepositsNotClassifiedAsCashEquivalents"],
    "equity": ["Equity", "EquityAttributableToOwnersOfParent + NoncontrollingInterests?", "NetAssetsLiabilities"],
    "share_capital": ["IssuedCapital"],
    "retained_earnings": [
        "RetainedEarnings",
        "RetainedEarningsExcludingProfitLossForReportingPeriod + RetainedEarningsProfitLossForReportingPeriod",
    ],
    "current_liabilities": [
        "CurrentLiabilities",
        "CurrentLiabilitiesOtherThanLiabilitiesIncludedInDisposalGroupsClassifiedAsHeldForSale",
    ],
    "_least_liabilities": ["current_liabilities + NoncurrentLiabilities?"],
    "total_liabilities": ["Liabilities", "_other_side - equity"],
    "_any_sales": [
        "RevenueFromSaleOfPetroleumAndPetrochemicalProducts",
        "RevenueAndOperatingIncome",
        "RentalIncomeFromInvestmentProperty",
    ],
    "sales": [
        "Revenue",
        "RevenueFromContractsWithCustomers",
        "RevenueFromSaleOfGoods? + RevenueFromRenderingOfServices?",
    ],
    "gross_profit": ["GrossProfit", "sales - CostOfSales"],
    "personnel_costs": ["EmployeeBenefitsExpense"],
    "depreciation": [
        "DepreciationAndAmortisationExpense",
        "AdjustmentsForDepreciationAndAmortisationExpense",
        "DepreciationExpense + AmortisationExpense?",
        DEPRECIATION_LINES,
        "AdjustmentsForDepreciationExpense + AdjustmentsForAmortisationExpense?",
        f"DepreciationAmortisation{_AND_IMPAIRMENT}",
        f"AdjustmentsForDepreciationAndAmortisationExpense{_AND_IMPAIRMENT}",
    ],
    "operating_profit": ["ProfitLossFromOperatingActivities"],
    "operating_costs": ["sales - operating_profit"],
    "interest_expense": ["InterestExpense", "FinanceCosts", "InterestExpenseOnBorrowings"],
    "net_income": [
        "ProfitLoss",
        "ProfitLossAttributableToOwnersOfParent + ProfitLossAttributableToNoncontrollingInterests?",
    ],
    "ebt": [
        "ProfitLossBeforeTax",
        "ProfitLoss + IncomeTaxExpenseContinuingOperations - ProfitLossFromDiscontinuedOperations?",
    ],
    "_banking": ["DepositsFromCustomers", "DepositsFromBanks", "InterestExpenseOnDepositsFromCustomers"],
    "_customers_money": [
        "LoansAndAdvancesToCustomers",
        "InsuranceContractsIssuedThatAreLiabilities",
        "InsuranceContractsThatAreLiabilities",
        "LiabilitiesUnderInsuranceContractsAndReinsuranceContractsIssued",
    ],
    "_premiums": ["InsuranceRevenue", "RevenueArisingFromInsuranceContracts"],
}

# A term of a formula: its sign, its name, and whether it is optional.
Term = tuple[int, str, bool]


def _terms(formula: str) -> list[Term]:
    matches = re.findall(r"(-?) ?(\w+)(\??)", formula)
    return [(-1 if minus else 1, name, bool(optional)) for minus, name, optional in matches]


FORMULAS = {
    taxonomy: {item: [_terms(formula) for formula in formulas] for item, formulas in items.items()}
    for taxonomy, items in (("us-gaap", _US_GAAP), ("ifrs-full", _IFRS))
}
TAGS = {
    taxonomy: {name for formulas in items.values() for terms in formulas for _, name, _ in terms if name[0].isupper()}
    for taxonomy, items in FORMULAS.items()
}
