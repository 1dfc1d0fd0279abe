"""Reads the pages of the portal or.justice.cz."""

import re
from dataclasses import dataclass
from datetime import date
from typing import Any

from monitor.files.values.dates import parse_date
from monitor.files.values.words import folded
from monitor.sources.response import BadAnswer, Response

# A year can be filed as an annual report alone. The brackets hold a year, or several as in [2023/2024] and [2010-2012].
_STATEMENT = re.compile(r"(?:^|, )(?:ucetni zaverka|vyrocni zprava)[^,\[]*(?:\[([^\]]*))?")
_YEAR = re.compile(r"\b(?:19|20)\d\d\b")


@dataclass(frozen=True)
class Document:
    """A filed statement or annual report, for one of the years that it names."""

    id: str
    reference: str
    year: int | None
    filed: date | None
    url: str

    @property
    def key(self) -> str:
        return f"{self.id} {self.year}"


def subject_ids(response: Response) -> list[str]:
    """Returns the portal's own ids for an IČO, from its search page."""
    page = _parse_html(response)
    ids = sorted({number for link in page.xpath("//a/@href") for number in re.findall(r"subjektId=(\d+)", link)})
    if not ids and not re.search(r"pocet nalezenych subjektu: ?0|nebyl\w* nalezen", _text(page)):
        raise _unexpected_page(response, "search page")
    return ids


def listed_documents(response: Response) -> list[Document]:
    page = _parse_html(response)
    tables = page.xpath("//table[contains(concat(' ', @class, ' '), ' list ')]")
    if not tables:
        if "prehled listin" in _text(page) and not page.xpath("//a[contains(@href, 'dokument=')]"):
            return []
        raise _unexpected_page(response, "list of documents")
    documents = []
    for table in tables:
        header = [_text(cell) for cell in table.xpath(".//th")]
        for row in table.xpath(".//tr[td[2]]"):
            cells = dict(zip(header, row.xpath("td"), strict=False))
            links = row.xpath(".//a[contains(@href, 'dokument=')]")
            if not links or "typ listiny" not in cells:
                raise _unexpected_page(response, "list of documents")
            documents += _row_documents(response, links[0], cells)
    return documents


def _row_documents(response: Response, link: Any, cells: dict[str, Any]) -> list[Document]:
    # Beside the types stands free text, which can name private persons.
    types = cells["typ listiny"].xpath(".//*[@class='symbol']") or [cells["typ listiny"]]
    years = {_last_year(brackets) for kind in types for brackets in _STATEMENT.findall(_text(kind))}
    if not years:
        return []
    days = [text for name in ("zalozeno do sl", "doslo na soud") if (text := _text(cells[name]))]
    filed = parse_date(days[0]) if days else None
    number = re.findall(r"dokument=(\w+)", link.get("href"))[0]
    reference = " ".join(link.text_content().split())
    # A link can carry a session id, which must not be stored.
    url = re.sub(r";jsessionid=[^?]*", "", response.link(link.get("href")))
    return [Document(number, reference, year, filed, url) for year in (years - {None} or years)]


def _last_year(text: str) -> int | None:
    return max(map(int, _YEAR.findall(text)), default=None)


def xml_urls(response: Response) -> list[str]:
    """Returns the URLs of the XML files on a document's page."""
    page = _parse_html(response)
    links = page.xpath("//a[contains(@href, 'content/download')]")
    if not links and not re.search("digitalni podoba|kdy dosla", _text(page)):
        raise _unexpected_page(response, "page of a document")
    return [response.link(link.get("href")) for link in links if re.search(r"\.xml\b", _text(link))]


def _parse_html(response: Response) -> Any:
    import lxml.etree
    import lxml.html

    content = response.content.lower()
    parser = lxml.html.HTMLParser(encoding="utf-8")
    complete = re.search(rb"<[a-z]", content) and (b"<html" not in content or b"</html>" in content)
    page = lxml.etree.fromstring(response.content, parser) if complete else None
    if page is None:
        raise BadAnswer(f"{response.host} sent a page that is cut off, or no page at all.")
    # At its limits of depth and size, lxml drops the rest of a page and raises nothing.
    if parser.error_log.filter_from_fatals():
        raise BadAnswer(f"{response.host} sent a page that is too deep or too large to be read whole.")
    return page


def _text(element: Any) -> str:
    return folded.__wrapped__(element.text_content())  # whole pages are not worth caching


def _unexpected_page(response: Response, what: str) -> BadAnswer:
    return BadAnswer(f"{response.host} did not send the {what}. It may be down, or its pages may have changed.")
