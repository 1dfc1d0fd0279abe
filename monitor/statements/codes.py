"""Points out country, currency and NACE codes that have the right form but do not exist."""

from collections.abc import Callable

import pandas as pd
from babel.core import get_global

from monitor.statements.companies import nace_digits, sector
from monitor.text import first_few

# NACE Rev. 2 leaves these numbers between its sections unused.
_UNUSED_DIVISIONS = ("00", "04", "34", "40", "44", "48", "54", "57", "67", "76", "83", "89")


def unknown_codes(rows: pd.DataFrame) -> list[str]:
    """Returns a remark for each of the columns `country`, `nace` and the currency that holds an unknown code."""
    remarks = []
    for column, (exists, kind, example) in _CHECKS.items():
        codes = rows[column].dropna().unique() if column in rows else ()
        if unknown := [f"'{code}'" for code in codes if not exists(code)]:
            remarks.append(f"not a known {kind}, but kept as written: {first_few(unknown)}. An example is {example}.")
    return remarks


def _is_country(code: str) -> bool:
    # ZZ is the code for an unknown region.
    return code != "ZZ" and code in get_global("territory_languages")


def _is_currency(code: str) -> bool:
    return code in get_global("all_currencies")


def _is_nace(code: str) -> bool:
    return bool(sector(code)) and not nace_digits(code).startswith(_UNUSED_DIVISIONS)


_CHECKS: dict[str, tuple[Callable[[str], bool], str, str]] = {
    "country": (_is_country, "country code", "CZ"),
    "nace": (_is_nace, "NACE code", "41.20"),
    "currency": (_is_currency, "currency code", "CZK"),
    "exposure_currency": (_is_currency, "currency code", "CZK"),
}
