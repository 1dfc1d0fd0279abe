"""Tells the statements that are news from those that only say again what is stored."""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, field

import numpy as np
import pandas as pd
from sqlalchemy import Connection

from monitor.statements.columns import Mask, Rows
from monitor.statements.versions import FIGURES, PERIOD, present, repeated_versions, same_figures
from monitor.store import events, statements

# The source of what a person imports.
IMPORT = "import"


@dataclass(frozen=True)
class Sender:
    source: str
    origin: str
    replaces: bool
    same_command: Collection[int] = ()  # the imports of the files that came with this one


@dataclass
class Deduplicated:
    news: Mask  # the rows to store
    counts: Counter[str]  # periods that are new, corrected and unchanged
    repeats: list[int] = field(default_factory=list)  # the stored versions that the other rows give again
    first_repeat: bool = False  # no import on record has repeated one of those


def deduplicate(
    connection: Connection, rows: pd.DataFrame, owners: Rows, known: pd.DataFrame, periods: pd.DataFrame, sender: Sender
) -> Deduplicated:
    """`owners` gives each row's place in `known`, and `periods` are those companies' stored ones."""
    met = np.zeros(len(rows), dtype=bool)
    if len(periods):
        met = rows[PERIOD].merge(periods, how="left", on=PERIOD, indicator=True)["_merge"].eq("both").to_numpy()
    first = ~pd.DataFrame({"owner": owners, "end": rows["period_end"].to_numpy()}).duplicated().to_numpy()
    deduplicated = Deduplicated(~met, Counter(new=int((first & ~met).sum())))
    # In batches, so that sending a whole portfolio again takes little more memory than sending it first.
    batches = owners // events.BATCH
    for batch in np.unique(batches[met]):
        places = np.flatnonzero(met & (batches == batch))
        stored = statements.versions(connection, known.iloc[np.unique(owners[places])])
        found = _compare(rows.iloc[places], stored, sender)
        deduplicated.news[places] = found.news
        deduplicated.counts.update(found.counts)
        deduplicated.repeats += found.repeats
        deduplicated.first_repeat |= found.first_repeat
    return deduplicated


def _compare(rows: pd.DataFrame, stored: pd.DataFrame, sender: Sender) -> Deduplicated:
    """Every period of `rows` is in `stored`."""
    stored = stored.merge(rows[PERIOD].drop_duplicates(), on=PERIOD)
    before = present(stored)
    # A person who imports a file again means it; a file that is merely pulled again does not.
    versions = repeated_versions(rows, stored, sender.source, "" if sender.source == IMPORT else sender.origin)
    repeated = versions > 0
    if sender.replaces:
        repeated &= same_figures(rows, before)
    first_repeat = not stored["repeated"][stored["id"].isin(versions[repeated])].all()

    changed = completed = np.zeros(len(before), dtype=bool)
    if len(incoming := rows[~repeated]):
        incoming = incoming.assign(id=np.arange(len(incoming)) + stored["id"].max() + 1, replaces=sender.replaces)
        after = present(pd.concat([stored, incoming]))
        changed = ~same_figures(after, before)
        # A balance sheet and an income statement in two files are one statement, not a correction.
        if (just_stored := before["import_id"].isin(sender.same_command).to_numpy()).any():
            overlap = after[FIGURES].where(before[FIGURES].notna())
            completed = just_stored & same_figures(after.assign(**overlap), before)
    counts = Counter(corrected=int((changed & ~completed).sum()), unchanged=int((~changed).sum()))
    return Deduplicated(~repeated, counts, versions[repeated].tolist(), first_repeat)
