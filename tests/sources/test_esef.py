import pytest

from tests.support.pulling import Puller
from tests.support.replay import Replay, Reply
from tests.support.xbrl import LEI, esef_report, recorded, tagged, wrong_cells

LISTING = f"/api/entities/{LEI}/filings"


class Index(Replay):
    def __init__(self):
        super().__init__({LISTING: self.page})
        self.filings = []

    def add(self, period_end, report):
        name = f"{LEI}-{period_end}-ESEF-CZ-{len(self.filings)}"
        links = {"json_url": report and f"/{name}.json", "report_url": f"/{name}.xhtml"}
        self.filings.append({"fxo_id": name, "period_end": period_end, "date_added": "2025-01-01 00:00:00", **links})
        self.routes[f"/{name}.json"] = report
        return f"/{name}.json"

    def page(self, request):
        """One filing a page, linked as the real index links them."""
        number = int(request.query.get("page[number]", 1))
        more = {"next": f"https://filings.xbrl.org{LISTING}?page%5Bnumber%5D={number + 1}"}
        data = [{"attributes": filing} for filing in self.filings[number - 1 : number]]
        return {"data": data, "links": more if number < len(self.filings) else {}}


@pytest.fixture
def index():
    with Index() as server:
        yield server


@pytest.fixture
def pull(site, index):
    puller = Puller(site, "esef", index.source("esef"))
    puller.watch(f"lei:{LEI}")
    return puller


def sales(pull):
    return {statement["period_end"][:4]: statement["sales"] for statement in pull.statements}


def test_each_report_is_fetched_once_and_a_repeated_year_is_not_stored_again(pull, index):
    first = index.add("2022-12-31", esef_report(tagged(2022)))
    interim = index.add("2023-06-30", esef_report(tagged(2022, Revenue=1), tagged(2023, end="2023-06-30")))
    pull.succeeds()
    second = index.add("2023-12-31", esef_report(tagged(2022), tagged(2023, Revenue=1600)))
    counts = pull.succeeds().counts
    assert (counts["new"], counts["unchanged"], sales(pull)) == (1, 0, {"2022": 1500, "2023": 1600})
    amended = index.add("2023-12-31", esef_report(tagged(2022), tagged(2023, Revenue=1550)))
    assert (pull.succeeds().counts["corrected"], sales(pull)) == (1, {"2022": 1500, "2023": 1550})
    assert [path for path in index.paths if path != LISTING] == [first, interim, second, amended]


def test_a_parent_s_own_statements_never_enter_the_group_s_history(pull, index):
    index.add("2022-12-31", esef_report(tagged(2022, Goodwill=50)))
    index.add("2022-12-31", esef_report(tagged(2022, Revenue=20, InvestmentsInSubsidiaries=300)))
    pull.succeeds()
    index.add("2023-12-31", esef_report(tagged(2023, Revenue=21, InvestmentsInSubsidiaries=300)))
    assert "it is individual, unlike" in pull.succeeds().remarks[0]
    assert sales(pull) == {"2022": 1500}


def test_a_report_without_figures_is_told_and_read_once_it_has_them(site, pull, index):
    index.add("2023-12-31", None)
    site.monitor("run")
    assert [alert["rule"] for alert in site.alerts()] == ["statement-filed"]
    index.filings.clear()
    index.add("2023-12-31", esef_report(tagged(2023)))
    pull.succeeds()
    assert sales(pull) == {"2023": 1500}


@pytest.mark.parametrize("fault", [Reply(status=404), {"facts": []}, esef_report(tagged(2023, {"Equity": 1}))])
def test_the_latest_report_fails_until_it_can_be_read(pull, index, fault):
    index.add("2022-12-31", esef_report(tagged(2022)))
    path = index.add("2023-12-31", fault)
    assert "2023-12-31-ESEF" in pull().errors[0]
    index.routes[path] = esef_report(tagged(2023))
    pull.succeeds()
    assert sales(pull) == {"2022": 1500, "2023": 1500}


def test_a_broken_old_report_is_given_up_but_one_that_an_outage_hid_is_not(pull, index):
    broken = index.add("2021-12-31", {"facts": []})
    hidden = index.add("2022-12-31", Reply(status=503))
    index.add("2023-12-31", esef_report(tagged(2023)))
    assert "answered 503" in pull().errors[0]
    index.routes[hidden] = esef_report(tagged(2022))
    assert "It is left out" in pull.succeeds().remarks[0]
    pull.succeeds()
    assert (sales(pull), index.paths.count(broken)) == ({"2022": 1500, "2023": 1500}, 2)


def test_a_company_that_the_site_lacks_is_pointed_out_but_any_other_404_is_a_failure(pull, index):
    lacking = Reply({"errors": [{"title": "Not Found"}]}, 404)
    index.routes[LISTING] = lacking
    assert "has no report of it" in pull.succeeds().remarks[0]
    del index.routes[LISTING]
    assert "status 404" in pull().errors[0]
    index.routes[LISTING] = index.page
    index.add("2023-12-31", esef_report(tagged(2023)))
    pull.succeeds()
    index.routes[LISTING] = lacking
    assert "no longer lists" in pull().errors[0]


@pytest.mark.parametrize("listed", ["2031-12-31", None])
def test_a_period_that_ends_after_its_report_was_added_is_not_believed(pull, index, listed):
    index.add(listed, None)
    pull.succeeds()
    assert [str(notice.period_end) for notice in pull.news] == ["2025-01-01"]


@pytest.mark.realdata
def test_the_recorded_listing_leads_to_the_expected_statements(pull, index, realdata):
    lei, listing = "213800H2PQMIF3OVZY47", recorded(realdata, "esef/api_filings_gb.json")
    pull.watch(f"lei:{lei}")
    index.routes[f"/api/entities/{lei}/filings"] = Reply(recorded(realdata, "esef/api_error_bad_page.json"), 500)
    assert "answered 500" in pull().errors[0]
    index.routes[f"/api/entities/{lei}/filings"] = listing | {"links": {}}
    index.routes[listing["data"][0]["attributes"]["json_url"]] = recorded(realdata, "esef/kainos*")
    pull.succeeds()
    assert wrong_cells(realdata / "edgar/expected_esef.csv", pull.statements) == (20, [])
