"""Asks for each company's list of documents, and opens those that are new."""

from collections.abc import Iterator, Sequence
from datetime import date
from itertools import groupby
from typing import Any

from pydantic import Field, PositiveInt

from monitor.files.reading import CutOffFile
from monitor.sources.client import Client
from monitor.sources.national import NationalRegister
from monitor.sources.response import BadAnswer
from monitor.sources.sbirka_listin import pages
from monitor.sources.sbirka_listin.pages import Document
from monitor.sources.scans import is_recent
from monitor.sources.source import Company, Pull, PullResult

_PORTAL = "https://or.justice.cz/ias/ui"
_MOST_ERRORS = 3


class SbirkaListin(NationalRegister):
    prefix = "cz"
    brings_figures = False
    burst = 10
    probe = f"{_PORTAL}/rejstrik"

    requests_per_minute: float = Field(40, gt=0)
    requests_per_day: PositiveInt | None = 3000
    years: PositiveInt = 3  # of the statements filed before a company was watched, those that are looked into

    def ask(self, company: Company, memo: Any, client: Client, pull: Pull) -> Iterator[PullResult]:
        """The memo holds the portal's ids for the company, the documents that were there at first, and those done."""
        subjects = memo["subjects"] if memo else _search(client, company.id.removeprefix("cz:"))
        if not subjects:
            yield PullResult(company.id, remarks=[f"{company.id}: the commercial register has no such IČO."])
            return
        listed = [document for subject in subjects for document in _list(client, subject)]
        memo = memo or {"subjects": subjects, "first": sorted({document.id for document in listed}), "done": []}
        if memo["done"] and not listed:
            raise BadAnswer("the list no longer shows any of the company's statements; its format may have changed.")
        yield PullResult(company.id, memo)

        newest = max((document.year or 0 for document in listed), default=0)
        too_old = max(newest - self.years, 0)
        wanted = [
            document
            for document in listed
            if document.key not in memo["done"] and (document.id not in memo["first"] or (document.year or 0) > too_old)
        ]
        if wanted:
            yield from _open(company, wanted, newest, memo, client, pull.now.date())


def _search(client: Client, ico: str) -> list[str]:
    return pages.subjects(client.get(f"{_PORTAL}/rejstrik-$firma", {"ico": ico}, html=True))


def _list(client: Client, subject: str) -> list[Document]:
    return pages.documents(client.get(f"{_PORTAL}/vypis-sl-firma", {"subjektId": subject}, html=True))


def _open(
    company: Company, wanted: Sequence[Document], newest: int, memo: dict[str, Any], client: Client, today: date
) -> Iterator[PullResult]:
    # The forms are loaded only for a company that has news, and not by every command that reads the settings.
    from monitor.sources.sbirka_listin.contents import notice, read_contents

    ordered = sorted(wanted, key=lambda document: (document.year or 0, document.filed or date.min, document.id))
    years = [list(same) for _, same in groupby(ordered, lambda document: document.year)]
    errors = []
    # The latest first: if the pull is cut short, no old year is assessed as the present one.
    for documents in reversed(years):
        last = documents[-1]
        try:
            found = read_contents(client, company, documents)
        except (BadAnswer, CutOffFile) as error:
            errors.append(f"document {last.reference}: {error}")
            continue
        yield from (PullResult(company.id, reading=reading) for reading in found.readings)
        # A document without its page is tried again, but the list alone shows that the year was filed.
        errors += [f"document {document.reference}: its page is missing (status 404)." for document in found.missing]
        memo = memo | {"done": [*memo["done"], *(each.key for each in documents if each not in found.missing)]}
        news = last.id not in memo["first"] or (last.year == newest and is_recent(last.filed, today))
        notices = [] if found.readings else [notice(company, last, news)]
        yield PullResult(company.id, memo, notices=notices, remarks=found.remarks)
    if errors:
        yield PullResult(company.id, error=f"{company.id}: {' '.join(errors[:_MOST_ERRORS])}")
