"""Fetches RÚZ's records. A unit (účtovná jednotka) has filings (závierky), and each filing has reports (výkazy)."""

from collections.abc import Iterable
from typing import Any

from monitor.sources.client import Client
from monitor.sources.response import BadAnswer

SITE = "https://www.registeruz.sk/cruz-public"
Record = dict[str, Any]


def fetch_unit_ids(client: Client, ico: str) -> list[int]:
    answer = client.get(f"{SITE}/api/uctovne-jednotky", {"zmenene-od": "2000-01-01", "ico": ico}).json()
    if not answer.keys() & {"id", "existujeDalsieId", "pocetZostavajucichId"}:
        raise BadAnswer("RÚZ's list of units is not in the known format; it may have changed.")
    return [int(number) for number in answer.get("id", [])]


def fetch_units(client: Client, ids: Iterable[int]) -> dict[int, Record]:
    return {number: unit for number in ids if (unit := _fetch(client, "uctovna-jednotka", number, "ico"))}


def fetch_filing(client: Client, number: int) -> Record:
    return _fetch(client, "uctovna-zavierka", number, "obdobieDo", "datumZostaveniaK")


def fetch_reports(client: Client, ids: Iterable[int]) -> list[Record]:
    return [report for number in ids if (report := _fetch(client, "uctovny-vykaz", number, "idSablony"))]


def unit_url(number: int) -> str:
    return f"{SITE}/domain/accountingentity/show/{number}"


def attachment_url(number: int) -> str:
    return f"{SITE}/domain/financialreport/attachment/{number}"


def _fetch(client: Client, kind: str, number: int, *expected: str) -> Record:
    """Returns a record, or {} if it is deleted or hidden. Any other record must have one of the `expected` fields."""
    record = dict(client.get(f"{SITE}/api/{kind}", {"id": number}).json())
    if str(record.get("stav")).upper().startswith(("ZMAZAN", "NEVEREJN")):
        return {}
    if not record.keys() & set(expected):
        raise BadAnswer(f"RÚZ's {kind} has no {expected[0]}; its format may have changed.")
    return record
