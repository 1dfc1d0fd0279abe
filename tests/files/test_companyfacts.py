import json
from collections import Counter
from datetime import date
from functools import cache
from itertools import pairwise

import pytest

from monitor.files.documents.companyfacts import parse
from monitor.files.reading import CutOffFile, UnreadableFile
from monitor.files.statements import read_statements
from monitor.statements.frame import plain_records
from monitor.store import companies
from tests.support.xbrl import IFRS, accession, companyfacts, facts, recorded, wrong_cells

WITH_MINORITY = "StockholdersEquityIncludingPortionAttributableToNoncontrollingInterest"
CONTRACTS = "RevenueFromContractWithCustomerExcludingAssessedTax"
ALL_CASH = "CashCashEquivalentsRestrictedCashAndRestrictedCashEquivalents"
CASH = "CashAndCashEquivalentsAtCarryingValue"
UNCLASSIFIED = {"AssetsCurrent": None, "LiabilitiesCurrent": None}


def read(*periods):
    return read_statements("facts.json", json.dumps(companyfacts(*periods)).encode())


def years(*periods):
    return plain_records(read(*periods).rows)


@pytest.mark.parametrize(
    ("tags", "expected"),
    [
        ({}, {"company_id": "cik:7", "currency": "USD", "ebt": 150, "depreciation": None, "financial": 0}),
        ({"Liabilities": None}, {"total_liabilities": 400}),
        (
            {"Liabilities": None, "MinorityInterest": -50, "RedeemableNoncontrollingInterestEquityCarryingAmount": 80},
            {"equity": 550, "total_liabilities": 370},
        ),
        ({"Liabilities": 2}, {"total_liabilities": 400}),
        ({"Liabilities": 1000}, {"total_liabilities": 400}),
        ({WITH_MINORITY: 35}, {"equity": 600}),
        ({"StockholdersEquity": None, "PartnersCapital": 600}, {"equity": 600}),
        ({"NetIncomeLossAttributableToNoncontrollingInterest": 5}, {"net_income": 125}),
        ({"Revenues": 400, CONTRACTS: 1500}, {"sales": 1500}),
        ({"Revenues": 1200, CONTRACTS: 1500}, {"sales": 1200}),
        ({"Revenues": -90, CONTRACTS: 300}, {"sales": -90}),
        ({"InterestIncomeExpenseNet": -60}, {"interest_expense": 60}),
        ({"InterestIncomeExpenseNet": -6}, {"interest_expense": 10}),
        ({"InterestExpense": None, "InterestIncomeExpenseNet": 6}, {"interest_expense": None}),
        ({"InterestExpense": -10}, {"interest_expense": 10}),
        ({"Depreciation": 40, "DepreciationDepletionAndAmortization": 55}, {"depreciation": 55}),
        ({"DepreciationAndAmortization": 83, "DepreciationDepletionAndAmortization": 105}, {"depreciation": 105}),
        ({"DepreciationAndAmortization": 87, "DepreciationDepletionAndAmortization": 75}, {"depreciation": 87}),
        ({"CostOfServicesDepreciation": 80, "DepreciationNonproduction": 9}, {"depreciation": 89}),
        ({"ReceivablesNetCurrent": 0, "AccountsReceivableNetCurrent": 90}, {"short_term_receivables": 90}),
        ({"Cash": 70, "InventoryNet": 30}, {"cash": 70, "inventory": 30}),
        ({"InventoryNet": 6, "InventoryRawMaterialsAndSupplies": 80}, {"inventory": 86}),
        ({"InventoryNet": 90, "InventoryRawMaterialsAndSupplies": 80}, {"inventory": 90}),
        ({"InventoryNet": 70, "InventoryRawMaterialsAndSupplies": 80, "InventoryLIFOReserve": 15}, {"inventory": 70}),
        ({"InventoryNet": 70, "InventoryRawMaterialsAndSupplies": 80, "InventoryFinishedGoods": 5}, {"inventory": 70}),
        ({"InventoryNet": 4, "InventoryFinishedGoods": 50, "InventoryRawMaterials": 20}, {"inventory": 70}),
        ({"InventoryGross": 90, "InventoryValuationReserves": 10}, {"inventory": 80}),
        ({"EnergyRelatedInventoryCoal": 20, "OtherInventorySupplies": 30}, {"inventory": 50}),
        ({"AccountsReceivableNet": 90}, {"short_term_receivables": 90}),
        ({"AccountsReceivableNet": 300, "AccountsReceivableNetCurrent": 90}, {"short_term_receivables": 90}),
        ({ALL_CASH: 70, "RestrictedCashCurrent": 5, "RestrictedCashNoncurrent": 3}, {"cash": 62}),
        ({"Depreciation": 17, "OtherDepreciationAndAmortization": 30}, {"depreciation": 30}),
        ({"Revenues": None, "OilAndGasRevenue": 900}, {"sales": 900}),
        ({"Revenues": 400, "OilAndGasRevenue": 900}, {"sales": 400}),
        (UNCLASSIFIED, {"current_assets": None, "financial": 0}),
        (UNCLASSIFIED | {"Deposits": 20}, {"financial": 0}),
        (UNCLASSIFIED | {"Deposits": 350}, {"financial": 1}),
        ({"PremiumsEarnedNet": 1400}, {"financial": 1}),
    ],
)
def test_each_item_is_chosen_among_its_tags(tags, expected):
    reading = read(facts(2023, **tags))
    (year,) = plain_records(reading.rows)
    assert ({name: year[name] for name in expected}, reading.remarks) == (expected, [])


def test_quarters_and_other_forms_are_no_annual_figures():
    quarter = facts(2023, {"Revenues": 400}, start="2023-10-01")
    proxy = facts(2023, {"NetIncomeLoss": 1}, filed="2024-04-01", form="DEF 14A")
    interim = facts(2024, form="10-Q", start="2023-04-01", end="2024-03-31")
    found = years(facts(2023), quarter, proxy, interim)
    assert [(year["period_end"], year["sales"], year["net_income"]) for year in found] == [("2023-12-31", 1500, 120)]


def test_a_short_year_is_reported_as_a_gap():
    reading = read(
        facts(2019), facts(2020, start="2020-11-01"), facts(2021), facts(2022, end="2022-06-30", form="10-KT")
    )
    assert reading.rows["period_end"].dt.year.tolist() == [2019, 2021]
    assert ["between 2019-12-31 and 2021-12-31" in reading.remarks[0], "after 2021-12-31" in reading.remarks[1]] == [
        1,
        1,
    ]


def test_a_year_that_two_filings_date_differently_is_one_year():
    slip = facts(2022, {"Assets": 1000, "Revenues": 1500}, filed="2024-03-01", end="2022-12-28")
    assert [year["period_end"] for year in years(facts(2022), slip)] == ["2022-12-31"]


def test_a_later_filing_wins_and_is_named_but_one_that_repeats_changes_nothing():
    amended = facts(2022, filed="2023-08-01", form="10-K/A", NetIncomeLoss=90)
    (year,) = years(facts(2022), amended, facts(2022, filed="2024-03-01", NetIncomeLoss=90))
    sources = json.loads(year["provenance"])
    assert (year["net_income"], year["filed"]) == (90, "2023-08-01")
    assert sources["net_income"] == f"NetIncomeLoss@{accession('2023-08-01')}"
    assert sources["total_assets"] == f"Assets@{accession('2023-03-01')}"


def test_a_restatement_under_another_tag_is_not_hidden_by_the_first_tag():
    (year,) = years(facts(2022), facts(2022, filed="2024-03-01", Revenues=None, **{CONTRACTS: 1300}))
    assert year["sales"] == 1300


def test_two_versions_of_a_balance_sheet_are_not_mixed():
    reading = read(facts(2021), facts(2021, {"StockholdersEquity": 520}, filed="2024-03-01"))
    assert (reading.rows["equity"].tolist(), reading.remarks) == ([600], [])


def test_cash_is_that_of_the_balance_sheet_and_not_of_a_later_cash_flow_statement():
    (year,) = years(facts(2021, **{CASH: 71}), facts(2021, {CASH: 81}, filed="2024-03-01"))
    assert year["cash"] == 71


def test_a_year_in_which_the_depreciation_of_production_is_not_tagged_has_none():
    overhead = {"DepreciationNonproduction": 20, "DepreciationAndAmortization": 20}
    reading = read(
        facts(2020, **overhead), facts(2021, **overhead), facts(2022, CostOfServicesDepreciation=250, **overhead)
    )
    assert [year["depreciation"] for year in plain_records(reading.rows)] == [20, None, 270]
    assert "at 2021-12-31, the figure for depreciation lacks" in reading.remarks[0]


def test_what_does_not_reconcile_is_warned_of_or_left_out():
    reading = read(facts(2023, StockholdersEquity=100, InventoryNet=7000))
    (year,) = plain_records(reading.rows)
    assert (year["equity"], year["total_liabilities"], year["inventory"]) == (100, 400, None)
    assert reading.remarks == [
        "facts.json: at 2023-12-31, assets differ from liabilities and equity by 500.",
        "facts.json: at 2023-12-31, the figure for inventory is above current assets, and was left out.",
    ]


def test_a_statement_has_one_currency_and_one_taxonomy():
    ifrs = {"filed": "2024-03-01", "form": "20-F", "taxonomy": "ifrs-full"}
    translated = facts(2023, {tag: value / 100 for tag, value in IFRS.items()}, unit="USD", Inventories=1, **ifrs)
    both_years = [facts(year, IFRS, unit="JPY", Revenue=1400, **ifrs) for year in (2022, 2023)]
    found = years(facts(2021, unit="JPY"), facts(2022, unit="JPY"), *both_years, translated)
    assert [(year["currency"], year["sales"], year["interest_expense"], year["inventory"]) for year in found] == [
        ("JPY", 1500, 10, None),
        ("JPY", 1400, None, None),
        ("JPY", 1400, None, None),
    ]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_that_a_shell_has_saved_is_read(encoding):
    content = json.dumps(companyfacts(facts(2023), cik="0000000007"), indent=2).encode(encoding)
    assert read_statements("facts.json", content).rows["company_id"].tolist() == ["cik:7"]


def test_a_name_loses_its_control_characters():
    document = companyfacts(facts(2023)) | {"entityName": "Example\nCorp\0"}
    assert read_statements("facts.json", json.dumps(document).encode()).rows["name"].tolist() == ["Example Corp"]


@pytest.mark.parametrize(
    ("change", "error", "message"),
    [
        (lambda text: text[:-40], CutOffFile, "ends too early"),
        (lambda text: text.replace('"val"', '"value"'), UnreadableFile, "'val' is missing"),
        (lambda text: text.replace("1500", '"NaN"'), UnreadableFile, "Revenues is not a number"),
        (lambda text: text.replace("us-gaap", "dei"), UnreadableFile, "no annual statement"),
    ],
)
def test_a_damaged_file_is_refused(change, error, message):
    with pytest.raises(error, match=message):
        read_statements("facts.json", change(json.dumps(companyfacts(facts(2023)))).encode())


@pytest.mark.realdata
def test_the_recorded_filers_give_every_expected_cell_and_banks_and_insurers_are_known(site, realdata):
    files = [path for path in (realdata / "edgar/companyfacts").iterdir() if "earlier" not in path.name]
    site.monitor("import", *files)
    assert wrong_cells(realdata / "edgar/expected.csv", site.json("statements", "list")) == (630, [])
    with site.context().store.read() as connection:
        stored = companies.load(connection, site.context().today())
    assert set(stored["company_id"][stored["financial"] == 1]) == {"cik:36377", "cik:1000275", "cik:1018979"}


@pytest.mark.realdata
def test_apple_s_working_capital_items_are_those_of_its_10_k_for_2024(realdata):
    content = json.dumps(recorded(realdata, "companyfacts/*_apple_earlier.*")).encode()
    latest = plain_records(read_statements("apple.json", content).rows)[-1]
    # In millions. Receivables are 33,410 from customers and 32,833 from vendors.
    filed = {"cash": 29_943, "inventory": 7_286, "short_term_receivables": 66_243, "depreciation": 11_445}
    assert {item: latest[item] / 1e6 for item in filed} == filed


# Model-labelled: other tags than those that are read, and how they add up to an item, for the filers and years that
# have them all. Those who tag only some of the parts are not listed.
_GOODS = ["InventoryFinishedGoods", "InventoryWorkInProcess", "InventoryRawMaterials"]
_CROSS_CHECKS = [
    ("inventory", _GOODS, ["nvidia"]),
    ("inventory", [f"{tag}NetOfReserves" for tag in _GOODS], ["nvidia", "plug_power", "solaredge"]),
    (
        "short_term_receivables",
        ["AccountsReceivableGrossCurrent", "-AllowanceForDoubtfulAccountsReceivableCurrent"],
        ["advance_auto"],
    ),
    ("short_term_receivables", ["AccountsReceivableGross", "-AllowanceForDoubtfulAccountsReceivable"], ["marvell"]),
    ("depreciation", ["Depreciation", "AmortizationOfIntangibleAssets"], ["cable_one"]),
]
_CHANGE_IN_CASH = ["CashAndCashEquivalentsPeriodIncreaseDecrease", "IncreaseDecreaseInCashAndCashEquivalents"]


@cache
def _filer(realdata, name):
    """Its statements, and each tag's annual values as filed, by the period's end, taken without the code under test."""
    document, values = recorded(realdata, f"companyfacts/*_{name}.json.gz"), {}
    for tag, concept in (pair for concepts in document["facts"].values() for pair in concepts.items()):
        for fact in sorted(max(concept["units"].values(), key=len), key=lambda fact: fact["filed"]):
            days = (date.fromisoformat(fact["end"]) - date.fromisoformat(fact.get("start", "1900-01-01"))).days
            if fact["form"][:4] in ("10-K", "20-F", "40-F") and days >= 350:
                values.setdefault((tag, fact["end"]), []).append(fact["val"])
    return plain_records(parse(name, document).reading.rows), values


@pytest.mark.realdata
def test_inventory_receivables_and_depreciation_agree_with_the_notes(realdata):
    checked = Counter()
    for item, terms, names in _CROSS_CHECKS:
        for statements, values in (_filer(realdata, name) for name in names):
            for year in statements[1:]:
                parts = [values.get((term.strip("-"), year["period_end"]), [None])[-1] for term in terms]
                if None not in parts:
                    expected = sum(-part if term[0] == "-" else part for term, part in zip(terms, parts, strict=True))
                    assert year[item] == pytest.approx(expected, rel=0.005), (year["name"], year["period_end"], item)
                    checked[item] += 1
    assert checked == {"inventory": 28, "short_term_receivables": 21, "depreciation": 8}


@pytest.mark.realdata
def test_cash_changes_by_what_the_cash_flow_statement_says(realdata):
    checked = 0
    for name in ("nvidia", "plug_power", "advance_auto", "cable_one", "pge", "procter_gamble", "tsmc"):
        statements, values = _filer(realdata, name)
        for before, year in pairwise(statements):
            for changes in filter(None, (values.get((tag, year["period_end"])) for tag in _CHANGE_IN_CASH)):
                # As first filed: later statements may count restricted cash in.
                assert year["cash"] == pytest.approx(before["cash"] + changes[0], rel=0.005), (name, year["period_end"])
                checked += 1
    assert checked == 60


@pytest.mark.realdata
def test_pge_s_inventory_has_its_supplies_and_hertz_s_depreciation_is_never_without_its_fleet(realdata):
    inventory = {year["period_end"]: year["inventory"] for year in _filer(realdata, "pge")[0]}
    assert inventory["2023-12-31"] == 65e6 + 805e6  # gas and fuel oil, and materials and supplies
    depreciation = {year["period_end"]: year["depreciation"] for year in _filer(realdata, "hertz")[0]}
    assert (depreciation["2019-12-31"], depreciation["2023-12-31"]) == (None, 2039e6 + 149e6)
