"""Pulls petitions, rulings and the ends of cases from ISIR, the Czech insolvency register."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date
from typing import Any
from xml.etree.ElementTree import Element

from pydantic import Field, PositiveInt

from monitor.alerting.notices import Kind, Notice
from monitor.files.containers.xml import parse_xml
from monitor.files.reading import UnreadableFile
from monitor.sources.client import Client
from monitor.sources.national import NationalRegister
from monitor.sources.response import BadAnswer, Outage, Response
from monitor.sources.source import Company, Pull, PullResult

_SERVICE = "https://isir.justice.cz:8443/isir_cuzk_ws/IsirWsCuzkService"
_HEADERS = {"content-type": "text/xml; charset=utf-8", "soapaction": '""'}
# The service requires this order of elements.
_REQUEST = (
    '<?xml version="1.0" encoding="UTF-8"?>'
    '<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"><soap:Body>'
    '<isir:getIsirWsCuzkDataRequest xmlns:isir="http://isirws.cca.cz/types/">'
    "<ic>{ico}</ic><maxPocetVysledku>100</maxPocetVysledku><filtrAktualniRizeni>F</filtrAktualniRizeni>"
    "</isir:getIsirWsCuzkDataRequest></soap:Body></soap:Envelope>"
)
_NOTHING_FOUND = "WS2"
_ENDED: Kind = "insolvency-ended"
_STATES: dict[str, tuple[Kind, str]] = {
    "NEVYRIZENA": ("insolvency-petition", "petition not yet decided"),
    "NEVYR-POST": ("insolvency-petition", "petition passed to another court"),
    "MORATORIUM": ("insolvency-petition", "moratorium"),
    "OBZIVLA": ("insolvency-petition", "case reopened"),
    "ZRUŠENO VS": ("insolvency-petition", "decision quashed on appeal"),
    "ÚPADEK": ("insolvency", "declared insolvent"),
    "KONKURS": ("insolvency", "bankruptcy"),
    "K-PO ZRUŠ.": ("insolvency", "bankruptcy declared again"),
    "REORGANIZ": ("insolvency", "reorganisation"),
    "ODDLUŽENÍ": ("insolvency", "debt relief"),
    "VYRIZENA": (_ENDED, "settled"),
    "PRAVOMOCNA": (_ENDED, "finally closed"),
    "ODSKRTNUTA": (_ENDED, "struck out"),
    "MYLNÝ ZÁP.": (_ENDED, "entered by mistake"),
}


@dataclass(frozen=True)
class _Case:
    number: str  # without the senate, which can change
    kind: Kind
    text: str
    day: date | None = None
    url: str | None = None


class Isir(NationalRegister):
    prefix = "cz"
    brings_figures = False
    burst = 10
    probe = f"{_SERVICE}?wsdl"

    requests_per_minute: float = Field(40, gt=0)  # with a burst, 50 in any minute
    requests_per_day: PositiveInt | None = 3000

    def ask(self, company: Company, memo: Any, client: Client, pull: Pull) -> Iterator[PullResult]:
        """The memo maps each case number to the kinds of notice that the case has had, in order."""
        ico = company.id.removeprefix("cz:")
        response = client.post(_SERVICE, _REQUEST.format(ico=ico).encode(), headers=_HEADERS, allow=(500,))
        cases = {case.number: case for case in map(_read_case, _read_records(response, ico))}
        history: dict[str, list[str]] = dict(memo or {})
        dropped = [_Case(n, _ENDED, f"Case {n} is no longer in the register.") for n in history if n not in cases]
        # The end of a case raises no alert on the first pull, or while another case is running.
        ends_are_old = memo is None or any(case.kind != _ENDED for case in cases.values())
        notices = []
        for case in [*cases.values(), *dropped]:
            earlier_kinds = history.get(case.number, [])
            if earlier_kinds[-1:] != [case.kind]:
                history[case.number] = [*earlier_kinds, case.kind]
                key = f"{case.number} {case.kind} {earlier_kinds.count(case.kind) + 1}"
                notice = Notice(company.id, key, case.kind, case.text, case.day, case.url)
                notices.append(replace(notice, old=case.kind == _ENDED and ends_are_old))
        yield PullResult(company.id, history, notices=notices)


def _read_records(response: Response, ico: str) -> list[Element]:
    try:
        root = parse_xml(response.host, response.content)
    except UnreadableFile:
        raise Outage(f"{response.host} sent an answer (status {response.status}) that is cut off or not XML.") from None
    if fault := root.findtext(".//Fault/faultstring"):
        raise Outage(f"ISIR refused the request with a SOAP fault: {fault[:200]}")
    status = root.find(".//getIsirWsCuzkDataResponse/stav")
    records = root.findall(".//getIsirWsCuzkDataResponse/data")
    if status is None or response.status != 200:
        raise Outage(f"ISIR's answer (status {response.status}) is not in the known format; it may have changed.")
    code = status.findtext("kodChyby", "").strip()
    if code and code != _NOTHING_FOUND:
        error_class = BadAnswer if code in ("WS1", "WS3") else Outage
        raise error_class(f"ISIR reports the error {code}: {status.findtext('textChyby', 'no reason given')[:200]}.")
    if not records and not code and status.findtext("pocetVysledku") != "0":
        raise BadAnswer("ISIR's answer has neither cases nor the code for none; its format may have changed.")
    # A case's other debtors can be private persons.
    company_records = [record for record in records if record.findtext("ic", "").strip().zfill(8) == ico]
    if records and not company_records:
        raise BadAnswer("ISIR answered about another company.")
    return company_records


def _read_case(record: Element) -> _Case:
    fields = {field.tag: (field.text or "").strip() for field in record}
    began, ended = (
        date.fromisoformat(fields[name][:10]) if fields.get(name) else None
        for name in ("datumPmZahajeniUpadku", "datumPmUkonceniUpadku")
    )
    state = fields.get("druhStavKonkursu", "")
    # A state that is missing from _STATES must still give a notice.
    kind, meaning = _STATES.get(state) or ("insolvency" if began else "insolvency-petition", "running")
    if ended and kind != _ENDED:
        kind, meaning, state = _ENDED, "ended", ""
    number = f"{fields['druhVec']} {fields['bcVec']}/{fields['rocnik']}"
    reference = f"{fields.get('cisloSenatu', '')} {number}".strip()
    place = ", ".join(filter(None, [reference, fields.get("nazevOrganizace")]))
    url = fields.get("urlDetailRizeni", "")
    text = f"Case {place}: {meaning}{f' ({state})' if state else ''}."
    return _Case(number, kind, text, ended if kind == _ENDED else began, url if url.startswith("http") else None)
