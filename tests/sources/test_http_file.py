import gzip

import pytest

from monitor.errors import MonitorError
from monitor.pipeline.pull import check_source
from tests.support.figures import GREY, SAFE, csv_text, row
from tests.support.pulling import Puller
from tests.support.replay import BRISK, Replay, Reply

PATH = "/s3cret-path/export.csv"
FILE = csv_text([row("A", 2023, SAFE)])


@pytest.fixture
def erp():
    with Replay({PATH: FILE}) as server:
        yield server


@pytest.fixture
def pull(site, erp):
    login = {"Authorization": "Bearer s3cret", "X-Key": "s3cret"}
    return Puller(site, "erp", {"type": "http", "url": f"{erp.url}{PATH}?token=s3cret", "headers": login, **BRISK})


def test_the_file_is_fetched_with_the_login_and_again_only_when_it_has_changed(pull, erp):
    def export(request):
        unchanged = request.headers.get("if-none-match") == version
        return Reply(status=304) if unchanged else Reply(content, headers={"ETag": version})

    erp.routes[PATH], version, content = export, '"1"', FILE
    assert [pull().counts["new"] for _ in range(2)] == [1, 0]
    version, content = '"2"', gzip.compress(csv_text([row("A", 2024, GREY)]).encode())
    pull.succeeds()
    assert [statement["sales"] for statement in pull.statements] == [1500, 1300]
    assert [request.headers.get("if-none-match") for request in erp.requests] == [None, '"1"', '"1"']
    assert {(request.headers["authorization"], request.query["token"]) for request in erp.requests} == {
        ("Bearer s3cret", "s3cret")
    }


def test_the_same_file_is_read_again_under_changed_options(pull, erp):
    pull.succeeds()
    pull.configure(unit=1000)
    pull.succeeds()
    assert pull.statements[0]["total_assets"] == 1_000_000


def test_a_login_is_not_passed_on_to_another_host(pull, erp):
    with Replay({"/file": FILE}) as storage:
        erp.routes[PATH] = Reply(status=302, headers={"Location": f"{storage.url}/file"})
        pull.succeeds()
    assert "s3cret" not in str(storage.requests)
    assert len(pull.statements) == 1


@pytest.mark.parametrize(
    ("reply", "cause"),
    [
        (Reply(status=401), "answered 401. Check the source's url and headers."),
        (Reply("<!DOCTYPE html><html><body>Sign in</body></html>"), "web page"),
        (Reply(FILE, cut=True), "cut off"),
        (Reply(b""), "empty"),
        (Reply(FILE.splitlines()[0] + "\n"), "127.0.0.1/….csv"),
    ],
)
def test_a_failure_shows_no_secret_and_the_next_pull_makes_good(pull, erp, caplog, reply, cause):
    erp.failure = reply
    said = f"{pull().errors} {caplog.text}"
    assert cause in pull.state["error"]
    assert "s3cret" not in said
    erp.failure = None
    assert pull().counts["new"] == 1


def test_a_check_reads_the_file_and_stores_nothing(pull, erp):
    check_source(pull.context, "erp")
    assert (erp.paths, pull.statements) == ([PATH], [])
    erp.failure = Reply(status=403)
    with pytest.raises(MonitorError, match="Check the source's url and headers"):
        check_source(pull.context, "erp")
