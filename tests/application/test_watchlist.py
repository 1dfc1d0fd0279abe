from tests.support.figures import DISTRESS, GREY, SAFE, UNRATED, row
from tests.support.site import rules_of


def test_fields_are_set_kept_and_cleared(site):
    site.monitor("watch", "add", "cz:177041", "--name", "Ours", "--tag", "b", "--tag", "a", "--owner", "sales")
    site.write("list.csv", "company_id,exposure,currency,owner\ncz:00177041,1500.5,eur,\nB,x,EUR,\n")
    assert "list.csv, line 3, column exposure" in site.monitor("watch", "import", "list.csv", code=1).err
    site.load(row("cz:177041", 2023, SAFE, name="Theirs", nace="29.10"))
    (company,) = site.json("watch", "list")
    expected = {"company_id": "cz:00177041", "name": "Ours", "nace": "29.10", "tags": ["a", "b"], "owner": None}
    assert company | expected | {"exposure": 1500.5, "exposure_currency": "EUR"} == company


def test_no_statement_watches_a_removed_company_again(site):
    site.assess(row("A", 2022, GREY))
    site.monitor("watch", "remove", "A")
    assert site.alerts("--open") == []
    assert site.assess(row("A", 2023, GREY)) == []
    assert site.json("watch", "list") == []
    site.monitor("watch", "add", "A")
    assert [(a["rule"], a["period_end"]) for a in site.assess()] == [("already-weak", "2023-12-31")]


def test_a_bare_number_that_looks_like_a_register_id_can_be_merged_into_it(site):
    site.monitor("watch", "add", "cz:00177041", "--exposure", 9)
    assert "watch merge 177041 cz:00177041" in site.load(row("177041", 2022, GREY, name="Alfa")).err
    site.assess()
    site.monitor("watch", "merge", "177041", "cz:177041")
    assert site.assess() == []
    assert rules_of(site.assess(row("177041", 2023, SAFE))) == ["recovered"]
    assert [(c["company_id"], c["name"], c["exposure"]) for c in site.json("watch", "list")] == [
        ("cz:00177041", "Alfa", 9)
    ]
    assert {record["company_id"] for record in site.alerts() + site.json("statements", "list")} == {"cz:00177041"}


def test_a_merge_repeats_no_crossing_of_a_period_that_both_have(site):
    site.assess(row("duplicate", 2022, SAFE), row("kept", 2023, GREY))
    assert rules_of(site.assess(row("duplicate", 2023, DISTRESS))) == ["entered-distress"]
    site.monitor("watch", "merge", "duplicate", "kept")
    assert site.assess() == []
    assert [company["zone"] for company in site.json("watch", "list")] == ["distress"]


def test_a_merge_remembers_what_was_told_of_either_company(site):
    in_the_red = DISTRESS | {"equity": -5, "total_liabilities": 1005}
    assert "negative-equity" in rules_of(site.assess(row("duplicate", 2022, in_the_red), row("kept", 2023, UNRATED)))
    site.monitor("watch", "merge", "duplicate", "kept")
    assert "negative-equity" not in rules_of(site.assess() + site.assess(row("kept", 2023, in_the_red)))


def test_an_unknown_company_is_an_error_and_a_malformed_id_bad_usage(site):
    assert "there is no company X" in site.monitor("watch", "remove", "X", code=1).err
    assert "IČO" in site.monitor("watch", "add", "cz:12x", code=2).err


def test_merging_unites_tags_and_never_moves_an_amount_into_another_currency(site):
    site.monitor("watch", "add", "A", "--exposure", 5000000, "--currency", "CZK", "--tag", "a", "--name", "Ours")
    site.monitor("watch", "add", "B", "--credit-limit", 1000, "--currency", "EUR", "--tag", "b")
    assert "exposure of A was not carried over" in site.monitor("watch", "merge", "A", "B").err
    site.load(row("A", 2023, SAFE, name="Theirs"))
    (company,) = site.json("watch", "list")
    assert [company[f] for f in ("exposure", "exposure_currency", "tags", "name")] == [None, "EUR", ["a", "b"], "Ours"]


def test_codes_that_do_not_exist_are_kept_with_a_warning_wherever_they_come_from(site):
    typed = site.monitor("watch", "add", "A", "--nace", "banana", "--country", "ZZ", "--currency", "CKZ").err
    site.write("list.csv", "company_id,nace,country,exposure,exposure_currency\nB,banana,ZZ,5,CKZ\n")
    from_files = [site.monitor("watch", "import", "list.csv", *flags).err for flags in (["--dry-run"], [])]
    for warnings in (typed, *from_files):
        for kind, code in (("NACE", "banana"), ("country", "ZZ"), ("currency", "CKZ")):
            assert f"not a known {kind} code, but kept as written: '{code}'" in warnings
    assert [company["nace"] for company in site.json("watch", "list")] == ["banana"] * 2
    assert "'04.10'" in site.monitor("watch", "add", "A", "--nace", "04.10").err
    for nace, country in (("41.20", "cz"), ("F", "XK"), ("01110", "NA"), ("C 28.41 Machinery", "US")):
        assert "not a known" not in site.monitor("watch", "add", "A", "--nace", nace, "--country", country).err


def test_a_file_without_one_good_row_changes_nothing(site):
    only_header = site.monitor("watch", "import", site.write("empty.csv", "company_id,exposure\n"))
    assert "nothing is filled in below the header" in only_header.err
    only_bad = site.monitor("watch", "import", site.write("bad.csv", "company_id,exposure\ncz:x,5\n"), code=1)
    assert "line 2" in only_bad.err
    assert site.json("watch", "list") == []
