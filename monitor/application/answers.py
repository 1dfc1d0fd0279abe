"""Records and lists analysts' answers."""

import json
from collections.abc import Iterator
from typing import Any

import pandas as pd

from monitor.pipeline.companies import INTAKE_LOCK, require
from monitor.pipeline.context import Context
from monitor.pipeline.events import WATCHLIST_CHANGED
from monitor.pipeline.tally import Tally
from monitor.store import answers, companies, events
from monitor.store.db.database import hold


def record(context: Context, rows: pd.DataFrame, origin: str = "") -> Tally:
    """Stores rows of `company_id`, `answered_on` and 1 or 0 by question, and queues their companies.

    A row of the file `origin` whose company is unknown is a failure; without a file, it is an error.
    """
    tally, questions = Tally(), [name for name in context.policy.catalogue.questions if name in rows]
    with context.store.write() as connection:
        hold(connection, INTAKE_LOCK)
        known = (companies.find if origin else require)(connection, rows["company_id"].unique().tolist())
        keys = rows["company_id"].map(known["key"])
        tally.errors += [
            f"{origin}, line {row.line}: there is no company {row.company_id}. Add it with 'monitor watch add'."
            for row in rows[keys.isna()].itertuples()
        ]
        rows, keys = rows[keys.notna()], keys.dropna().astype(int)
        stored, new = answers.by_company(connection, keys).fillna("{}"), []
        for key, day, values, earlier in zip(
            keys.tolist(), rows["answered_on"].dt.date, rows[questions].to_numpy().tolist(), stored, strict=True
        ):
            said = {name: bool(value) for name, value in zip(questions, values, strict=True) if value == value}
            if not said.items() <= json.loads(earlier).get(day.isoformat(), {}).items():
                new.append((key, day, said))
        answers.add(connection, new, context.now())
        events.add(connection, WATCHLIST_CHANGED, sorted({key for key, _, _ in new}), context.now())
    tally.counts.update(recorded=len(new), unchanged=len(rows) - len(new))
    return tally


def listed(context: Context, company_id: str | None) -> Iterator[dict[str, Any]]:
    """One record per company and day, with None for a question that was not answered on it."""
    with context.store.read() as connection:
        keys = require(connection, [company_id])["key"] if company_id else None
        found = companies.load(connection, keys, removed=True).dropna(subset="answers").sort_values("company_id")
    for company, text in zip(found["company_id"], found["answers"], strict=True):
        for day, said in sorted(json.loads(text).items()):
            yield {"company_id": company, "answered_on": day} | dict.fromkeys(context.policy.catalogue.questions) | said
