"""ISIR. The tests on real data replay recordings; the other responses, every petition among them, are constructed."""

import json

import pytest
from lxml import etree

from tests.support.czech_registers import ISIR, case, cases
from tests.support.pulling import Puller
from tests.support.replay import Replay, Reply
from tests.support.site import rules_of


@pytest.fixture
def server(site):
    with Replay() as server:
        site.add_source("isir", **server.source("isir"))
        yield server


@pytest.fixture
def pull(site, server):
    puller = Puller(site, "isir", server.source("isir"))
    puller.watch("cz:12345")
    return puller


@pytest.fixture
def news(pull, server):
    """Serves an answer, and gives the kinds of news that it brought."""

    def news(*found):
        server.routes[ISIR], seen = cases(*found), len(pull.news)
        pull.succeeds()
        return [notice.kind for notice in pull.news[seen:]]

    return news


def test_a_petition_a_ruling_and_the_end_are_each_told_once(site, news):
    assert news() == []
    assert news(case("NEVYRIZENA")) == ["insolvency-petition"] == rules_of(site.assess())
    assert news(case("ÚPADEK", datumPmZahajeniUpadku="2025-03-01Z")) == ["insolvency"] == rules_of(site.assess())
    assert site.alerts()[-1]["severity"] == "critical"
    assert "9 INS 1/2025, Krajský soud v Brně" in json.dumps(site.alerts()[-1], ensure_ascii=False)
    assert news(case("KONKURS", cisloSenatu=4)) == []
    assert news(case("KONKURS", datumPmUkonceniUpadku="2025-09-01Z")) == ["insolvency-ended"] == rules_of(site.assess())
    assert news() == []


def test_on_first_watching_only_a_running_case_alerts_and_a_reopened_one_does_again(news):
    assert news(case("PRAVOMOCNA"), case("NEVYRIZENA", 2)) == ["insolvency-petition"]
    assert news(case("PRAVOMOCNA")) == ["insolvency-ended"]
    assert news(case("PRAVOMOCNA"), case("OBZIVLA", 2)) == ["insolvency-petition"]


def test_the_end_of_one_case_is_no_all_clear_while_another_runs(news):
    news(case("KONKURS"), case("NEVYRIZENA", 2))
    assert news(case("KONKURS"), case("VYRIZENA", 2)) == []


def test_an_unknown_state_alerts_and_another_debtor_is_not_stored(pull, news):
    assert news(case("NOVÝ STAV"), case("KONKURS", 2, ic="", jmeno="Private")) == ["insolvency-petition"]
    assert "Private" not in str(pull.news)


@pytest.mark.parametrize(
    "answer",
    [cases(code="WS4"), cases(code="SQL1"), cases(code=""), cases(case("KONKURS", ic="99")), "<ok/>"],
    ids=["stale", "database", "empty", "other company", "other format"],
)
def test_an_error_never_ends_a_case(pull, server, news, answer):
    news(case("KONKURS"))
    server.routes[ISIR] = answer
    assert "ISIR" in pull().errors[0]
    assert [notice.kind for notice in pull.news] == ["insolvency"]


@pytest.mark.realdata
def test_each_recording_gives_its_state_and_the_request_follows_the_contract(site, server, realdata):
    folder = realdata / "registers/cz-isir"
    expected = {
        "00006947": None,
        "45795908": None,
        "00121100": "KONKURS",
        "26863154": "REORGANIZ",
        "25083325": "KONKURS",
    }
    site.monitor("watch", "add", *(f"cz:{ico}" for ico in expected))
    server.routes[ISIR] = Reply((folder / "cuzk_fault-http500-element-order.xml").read_bytes(), 500)
    assert "SOAP fault: Data nejsou validní" in site.monitor("run", code=1).err

    server.routes[ISIR] = lambda request: next(
        folder.glob(f"*{etree.XML(request.body).findtext('.//ic')}*")
    ).read_bytes()
    alerts = site.assess()
    assert {alert["company_id"] for alert in alerts} == {f"cz:{ico}" for ico, state in expected.items() if state}
    for alert in alerts:
        assert (alert["rule"], alert["severity"]) == ("insolvency", "critical")
        assert expected[alert["company_id"][3:]] in json.dumps(alert)
    schema = etree.XMLSchema(file=str(folder / "IsirWsCuzkService.xsd"))
    assert schema.validate(etree.XML(server.requests[-1].body)[0][0])
