"""Names the files of the report. The names are safe for any company id on any file system, and never change."""

import hashlib
import re
import unicodedata

PORTFOLIO_PAGE = "index.html"
COMPANIES = "companies"
PAGE_NAME = re.compile(r"[a-z0-9-]+-[0-9a-f]{10}\.html")


def company_page(company_id: str) -> str:
    """Returns the path of a company's page, relative to the report's folder. It needs no quoting in a web address."""
    letters = unicodedata.normalize("NFKD", company_id).encode("ascii", "ignore").decode().lower()
    readable = re.sub("[^a-z0-9]+", "-", letters)[:40].strip("-") or "company"
    # The hash separates ids that read alike or differ only in case, and avoids names that Windows reserves.
    digest = hashlib.sha256(company_id.encode("utf-8", "surrogatepass")).hexdigest()[:10]
    return f"{COMPANIES}/{readable}-{digest}.html"
