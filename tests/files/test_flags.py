import openpyxl
import pytest

from monitor.statements.items import ITEMS
from tests.support.saving import read

OPEN = "Datum;Prodej;Aktiva celkem\n03/04/2023;1.234;5\n"
FLAGS = ["--company", "cz:177041", "--unit", "1000", "--currency", "czk", "--decimal", ",", "--date-order", "dmy"]


def test_flags_settle_what_a_file_leaves_open_for_score_and_import_alike(site):
    arguments = [site.write("f.csv", OPEN), *FLAGS, "--column", "Prodej=sales"]
    expected = {"currency": "CZK", "sales": 1_234_000, "total_assets": 5000}
    (scored,) = site.json("score", *arguments)
    assert "Stored as import 1;" in site.monitor("import", *arguments).out
    (stored,) = site.json("statements", "list")
    assert expected.items() <= scored["statement"].items()
    assert (expected | {"company_id": "cz:00177041", "period_end": "2023-04-03"}).items() <= stored.items()


def test_a_watchlist_takes_the_same_flags(site):
    site.write("w.csv", "IČO;Dluh\n177041;1.500\n")
    site.monitor("watch", "import", "w.csv", "--country", "SK", "--decimal", "comma", "--column", "Dluh=exposure")
    assert [(c["company_id"], c["exposure"]) for c in site.json("watch", "list")] == [("sk:00177041", 1500)]


def test_the_settings_add_synonyms_for_every_file(site):
    site.configure(columns={"Prodej celkem": "sales"})
    (scored,) = site.json("score", site.write("f.csv", "company_id,PRODEJ CELKEM\nA,7\n"))
    assert scored["statement"]["sales"] == 7
    site.configure(columns={"Prodej": "sale"})
    assert "Did you mean 'sales'?" in site.monitor("score", "f.csv", code=1).err


@pytest.mark.parametrize(
    ("flag", "value"),
    [
        ("--unit", "0"),
        ("--unit", "nan"),
        ("--currency", "crowns"),
        ("--decimal", ";"),
        ("--company", "cz:x"),
        ("--encoding", "rot13"),
        ("--column", "sales"),
        ("--column", "sales=Prodej"),
    ],
)
def test_a_bad_flag_is_bad_usage(site, flag, value):
    assert f"Invalid value for {flag}" in site.monitor("score", "f.csv", flag, value, code=2).err


def test_a_dry_run_shows_how_the_file_was_understood_and_makes_no_database(site):
    site.write("f.csv", "v tis. Kč\nIČO;Rok;Tržby;Barva\n177041;2023;1,5;red\n2;2023;x;red\n".encode("cp1250"))
    result = site.monitor("import", "f.csv", "--dry-run", code=1)
    lines = {" ".join(line.split()) for line in result.out.splitlines()}
    assert lines >= {
        "file text in windows-1250, with semicolons between cells",
        "numbers decimal comma, as in '1,5' (line 3)",
        "unit 1,000, from 'v tis. Kč' (line 1)",
        "column 'Tržby' sales",
        "column 'Barva' ignored",
        "company_id cz:00177041",
        "sales 1,500",
        "Dry run: read 1 statement, and stored nothing.",
    }
    assert "line 4, column Tržby" in result.err
    assert "read 2 companies" in site.monitor("watch", "import", "f.csv", "--dry-run").out
    assert sorted(path.name for path in site.folder.iterdir()) == ["f.csv", "monitor.toml"]


@pytest.mark.parametrize(("language", "typed", "currency"), [("cs", "177041", "CZK"), ("en", "cz:177041", None)])
def test_a_filled_template_is_read_with_no_flag(site, language, typed, currency):
    site.monitor("template", "--language", language, "--year", 2023)
    book = openpyxl.load_workbook("template.xlsx")
    sheet = book.active
    sheet["B4"], sheet["B5"] = typed, "Tis Euro s.r.o."
    lines = [row for row in sheet.iter_rows(min_row=10) if row[0].value]
    for number, row in enumerate(lines, 1):
        row[1].value, row[2].value = number, None if number > 1 else 0.5
    book.save("filled.xlsx")

    reading = read((site.folder / "filled.xlsx").read_bytes())
    assert (reading.problems, reading.remarks) == ([], [])
    now, before = reading.rows.fillna({"currency": ""}).to_dict("records")
    assert (now["company_id"], now["name"], now["currency"]) == ("cz:00177041", "Tis Euro s.r.o.", currency or "")
    assert (now["period_end"].year, now["total_assets"], now["net_income"]) == (2023, 1000, 1000 * len(lines))
    assert reading.rows[ITEMS].count(axis=1).tolist() == [len(lines), 1]
    assert (before["period_end"].year, before["total_assets"]) == (2022, 500)


def test_a_template_never_overwrites_a_file(site):
    site.write("template.xlsx", "filled in")
    assert "exists" in site.monitor("template", code=1).err
    assert (site.folder / "template.xlsx").read_text() == "filled in"


def test_a_dry_run_warns_of_implausible_figures_as_the_import_does(site):
    site.write("f.csv", "company_id,fiscal_year,total_assets,equity,total_liabilities\nA,2023,1000,900,900\n")
    warnings = site.monitor("import", "f.csv", "--dry-run").err
    assert "f.csv, line 2: check the figures of A at 2023-12-31" in warnings
    assert warnings == site.monitor("import", "f.csv").err
