"""Opens filed documents. One with an XML file gives figures, and any other only a notice that it is there."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from monitor.alerting.notices import Notice
from monitor.files.documents import czech_xml
from monitor.files.forms.filing import month_end
from monitor.files.options import ReadOptions
from monitor.files.reading import CutOffFile, Reading, UnreadableFile
from monitor.sources.client import Client
from monitor.sources.response import BadAnswer
from monitor.sources.sbirka_listin import pages
from monitor.sources.sbirka_listin.pages import Document
from monitor.sources.scans import scan_notice
from monitor.sources.source import Company


@dataclass
class Contents:
    readings: list[Reading] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)  # why an XML file could not be read
    missing: list[Document] = field(default_factory=list)  # the documents whose page answered 404


def read_contents(client: Client, company: Company, documents: Sequence[Document]) -> Contents:
    contents = Contents()
    for document in documents:
        page = client.get(document.url, allow=(404,), html=True)
        if page.status == 404:
            contents.missing.append(document)
            continue
        # A link soon expires, so it is followed at once and never kept.
        for url in pages.xml_urls(page):
            content = _download(client, url)
            try:
                contents.readings.append(_read_xml(company, f"Sbírka listin {document.reference}", content))
            except CutOffFile:
                raise
            except UnreadableFile as error:
                contents.remarks.append(f"{company.id}: {error}")
    return contents


def document_notice(company: Company, document: Document, alert: bool) -> Notice:
    subject = f"The statement for {document.year}" if document.year else "A statement that names no year"
    text = f"{subject} is in the Sbírka listin as {document.reference}, but not in a form that can be read."
    if not document.year:
        return Notice(company.id, f"document {document.id}", "statement-filed", text, document.filed, document.url)
    # The list gives only the year. The company's own year end is the best guess, but no period ends after its filing.
    end = month_end(document.year, company.latest_period.month if company.latest_period else 12)
    return scan_notice(company, text, document.url, min(end, document.filed or end), document.filed, alert)


def _download(client: Client, url: str) -> bytes:
    response = client.get(url, allow=(404,), html=True)
    if "Neplatný odkaz".encode() in response.content[:4096]:
        raise BadAnswer("the link to its file had expired. The next pull gets a new one.")
    opening = response.content.lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n")
    if response.status != 200 or response.is_html or not opening.startswith((b"<", b"%PDF", b"PK")):
        raise BadAnswer(f"{response.host} sent something else than its file (status {response.status}).")
    return response.content


def _read_xml(company: Company, origin: str, content: bytes) -> Reading:
    reading = czech_xml.read(origin, content, ReadOptions(company=company.id))
    if not reading or (reading.rows["company_id"] != company.id).any():
        raise UnreadableFile(f"{origin} has an XML file that is not this company's statement.")
    # The name in an old filing must not replace the present one.
    return replace(reading, rows=reading.rows.assign(name=company.profile["name"] or reading.rows["name"]))
