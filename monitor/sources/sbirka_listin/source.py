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
_MAX_ERRORS_SHOWN = 3


class SbirkaListin(NationalRegister):
    prefix = "cz"
    brings_figures = False
    burst = 10
    probe = f"{_PORTAL}/rejstrik"

    requests_per_minute: float = Field(40, gt=0)
    requests_per_day: PositiveInt | None = 3000
    years: PositiveInt = 3  # how many years to open among the statements filed before a company was watched

    def ask(self, company: Company, memo: Any, client: Client, pull: Pull) -> Iterator[PullResult]:
        """The memo holds the portal's ids for the company, the documents listed at first, and those already read."""
        subjects = memo["subjects"] if memo else _fetch_subject_ids(client, company.id.removeprefix("cz:"))
        if not subjects:
            yield PullResult(company.id, remarks=[f"{company.id}: the commercial register has no such IČO."])
            return
        listed = [document for subject in subjects for document in _fetch_documents(client, subject)]
        memo = memo or {"subjects": subjects, "first": sorted({document.id for document in listed}), "done": []}
        if memo["done"] and not listed:
            raise BadAnswer("the list no longer shows any of the company's statements; its format may have changed.")
        yield PullResult(company.id, memo)

        newest_year = max((document.year or 0 for document in listed), default=0)
        cutoff_year = max(newest_year - self.years, 0)
        relevant = [doc for doc in listed if doc.id not in memo["first"] or (doc.year or 0) > cutoff_year]
        unread = [doc for doc in relevant if doc.key not in memo["done"]]
        if unread:
            yield from _read_documents(company, unread, newest_year, memo, client, pull.now.date())


def _fetch_subject_ids(client: Client, ico: str) -> list[str]:
    return pages.subject_ids(client.get(f"{_PORTAL}/rejstrik-$firma", {"ico": ico}, html=True))


def _fetch_documents(client: Client, subject: str) -> list[Document]:
    return pages.listed_documents(client.get(f"{_PORTAL}/vypis-sl-firma", {"subjektId": subject}, html=True))


def _read_documents(
    company: Company, unread: Sequence[Document], newest_year: int, memo: dict[str, Any], client: Client, today: date
) -> Iterator[PullResult]:
    # Imported here so that the forms are loaded only when there is a document to read.
    from monitor.sources.sbirka_listin.contents import document_notice, read_contents

    ordered = sorted(unread, key=lambda document: (document.year or 0, document.filed or date.min, document.id))
    years = [list(group) for _, group in groupby(ordered, lambda document: document.year)]
    errors = []
    # The latest first: if the pull is cut short, no old year is assessed as the present one.
    for documents in reversed(years):
        last = documents[-1]
        try:
            contents = read_contents(client, company, documents)
        except (BadAnswer, CutOffFile) as error:
            errors.append(f"document {last.reference}: {error}")
            continue
        yield from (PullResult(company.id, reading=reading) for reading in contents.readings)
        # A document without its page is tried again, but the list alone shows that the year was filed.
        errors += [f"document {doc.reference}: its page is missing (status 404)." for doc in contents.missing]
        memo = memo | {"done": memo["done"] + [doc.key for doc in documents if doc not in contents.missing]}
        alert = last.id not in memo["first"] or (last.year == newest_year and is_recent(last.filed, today))
        notices = [] if contents.readings else [document_notice(company, last, alert)]
        yield PullResult(company.id, memo, notices=notices, remarks=contents.remarks)
    if errors:
        yield PullResult(company.id, error=f"{company.id}: {' '.join(errors[:_MAX_ERRORS_SHOWN])}")
