"""Whose each row is."""

import pandas as pd

from monitor.errors import MonitorError
from monitor.files.options import REGISTER_NUMBERS, remedy
from monitor.files.tables.cells import Cells
from monitor.files.tables.vocabulary import IDENTITIES
from monitor.files.text_columns import distinct, each
from monitor.statements.companies import MAX_ID_LENGTH, company_id

_ROUNDED = r"[0-9][.,][0-9]+E\+[0-9]+"
# Most ids need no closer look.
_AS_STORED = "(?:(?:cz|sk):[0-9]{8}|pl:[0-9]{10}|cik:[1-9][0-9]{0,9})"


def name_the_company(cells: Cells) -> None:
    """A column called just 'Company' is the id if there is no other, and else the name."""
    columns = cells.panel.columns
    if "company" not in columns:
        return
    column = columns.pop("company")
    titled = not column.heading.text and cells.options.company
    name = "name" if titled or cells.panel.has(IDENTITIES) else "company_id"
    if columns.setdefault(name, column) is not column and column.heading.text:
        cells.layout.ignored.append(column.heading.title)


def typed_ids(cells: Cells) -> pd.Series:
    """The ids as they stand in the file."""
    names = [name for name in IDENTITIES if name in cells]
    if not names:
        cells.explain("company", f"{cells.options.company}, as given")
        return pd.Series(cells.options.company, cells.index, dtype="str")
    typed = cells.text("company_id")
    for name in names[1:] if "company_id" in cells else names:
        typed = typed.fillna(cells.stated(name))
    return typed


def stored_ids(cells: Cells, typed: pd.Series, countries: pd.Series, currencies: pd.Series) -> pd.Series:
    """The ids as they are stored. A number gets a prefix only in a column that names its register."""
    names = [name for name in IDENTITIES if name in cells]
    if not names:
        return typed
    for row in typed.index[typed.isna()]:
        cells.note(row, names[0], "the company id is missing.")
    ids, untaken = typed, cells.text("company_id").isna()
    for name in (name for name in names if name in REGISTER_NUMBERS):
        own = untaken & cells.stated(name).notna()
        ids, untaken = ids.where(~own, _prefixed(cells, name, countries)), untaken & ~own
    texts = distinct(ids)
    for row in _rows_of(ids, texts[texts.str.fullmatch(_ROUNDED)]):
        cells.note(row, names[0], f"'{ids[row]}' is an id that a spreadsheet has rounded. Format the column as text.")

    stored, refusals = {}, {}
    prefixed = texts[texts.str.contains(":", regex=False) | (texts.str.len() > MAX_ID_LENGTH)]
    for text in prefixed[~prefixed.str.fullmatch(_AS_STORED) | prefixed.str.endswith("0" * 8)].tolist():
        try:
            stored[text] = company_id(text)
        except MonitorError as error:
            refusals[text] = f"{error}."
    for row in _rows_of(ids, list(refusals)):
        cells.note(row, names[0], refusals[ids[row]])
    if changed := {text: normal for text, normal in stored.items() if text != normal}:
        ids = each(ids, lambda text: changed.get(text, text), "str")

    given = cells.options.company
    if given and (ids != given).any():
        cells.remark(f"the file names its companies, so {given} was not used.")
    assumed = "ico" in cells and not cells.options.country
    if assumed and (countries.isna() & (currencies == "EUR") & ids.str.startswith("cz:") & (ids != typed)).any():
        cells.remark(f"each IČO was taken as Czech. If the companies are Slovak, {remedy('country', 'SK')}.")
    return ids


def _rows_of(ids: pd.Series, wanted: pd.Series | list[str]) -> list[int]:
    return ids.index[ids.isin(wanted)].tolist() if len(wanted) else []


def _prefixed(cells: Cells, name: str, countries: pd.Series) -> pd.Series:
    typed = cells.stated(name)
    number = typed.str.replace("^'|[ \xa0\u202f]|[.,]0{1,2}$", "", regex=True)
    prefix = pd.Series(REGISTER_NUMBERS[name], typed.index, dtype="str")
    if name == "ico":
        prefix = countries.fillna(cells.options.country or "CZ").str.lower()
    numeric = number.str.fullmatch("[A-Za-z0-9]{20}" if name == "lei" else "[0-9]+")
    # Another country's number may stand in the same column.
    return (prefix + ":" + number).where(numeric & ((name != "ico") | prefix.isin(["cz", "sk"])), typed)
