"""Orders and pages a listing in SQL."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from sqlalchemy import ColumnElement, Connection, Select, func, select

from monitor.errors import InvalidInput, nearest


@dataclass(frozen=True)
class Page:
    """The part of a listing to return. By default it is the whole listing, in its usual order."""

    sort: str | None = None
    descending: bool = False
    limit: int | None = None
    offset: int = 0

    def __post_init__(self) -> None:
        for field, value in (("limit", self.limit), ("offset", self.offset)):
            if value is not None and not 0 <= value < 2**63:
                raise InvalidInput(f"the {field} must be a number of rows, from 0 up.", field=field)


WHOLE_LISTING = Page()


def paged(
    connection: Connection, query: Select[*tuple[Any, ...]], page: Page, orders: Mapping[str, ColumnElement[Any]]
) -> tuple[Select[*tuple[Any, ...]], int]:
    """Returns the query for one page, and the number of rows on all pages together.

    `orders` names what the listing can be sorted by. The first is the usual order. It must be unique, because it
    breaks ties, so that no row appears on two pages.
    """
    usual = next(iter(orders))
    sort = page.sort or usual
    if sort not in orders:
        raise InvalidInput(f"this listing cannot be sorted by '{sort}'. {nearest(sort, orders)}", field="sort")
    order = orders[sort].desc() if page.descending else orders[sort].asc()
    order_by = [order] if sort == usual else [order.nulls_last(), orders[usual]]
    total = connection.execute(select(func.count()).select_from(query.subquery())).scalar_one()
    return query.order_by(*order_by).limit(page.limit).offset(page.offset), total


def equal_to(pairs: Sequence[tuple[ColumnElement[Any], Any]]) -> list[ColumnElement[bool]]:
    """Returns a condition for each column and value. A value of None is a filter that is not set."""
    return [column == value for column, value in pairs if value is not None]


def text_order(connection: Connection, column: ColumnElement[Any]) -> ColumnElement[Any]:
    """Makes PostgreSQL sort text by code point, as SQLite does, whatever the locale of its server."""
    return column.collate("C") if connection.dialect.name == "postgresql" else column
