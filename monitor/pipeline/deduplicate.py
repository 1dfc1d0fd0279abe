"""Separates new and corrected statements from those that only repeat what is stored."""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, field

import numpy as np
import pandas as pd
from sqlalchemy import Connection

from monitor.statements.columns import Mask, Rows
from monitor.statements.versions import FIGURES, PERIOD, present, repeated_versions, same_figures
from monitor.store import events, statements

# The name of the source when a person imports a file.
IMPORT = "import"


@dataclass(frozen=True)
class Submission:
    """Says where some statements come from, and how they are to be stored."""

    source: str
    origin: str
    by: str | None = None  # the person who imports them
    replaces: bool = False  # drop the stored items that these statements lack
    earlier_files: Collection[int] = ()  # the imports of the files that were submitted together with this one


@dataclass
class Comparison:
    to_store: Mask
    counts: Counter[str]  # of the periods that are new, corrected and unchanged
    repeats: list[int] = field(default_factory=list)  # the stored versions that the other rows repeat
    first_repeat: bool = False  # one of those versions is not yet recorded as repeated by any import


def deduplicate(
    connection: Connection,
    rows: pd.DataFrame,
    owners: Rows,
    companies: pd.DataFrame,
    periods: pd.DataFrame,
    submission: Submission,
) -> Comparison:
    """Compares the rows of a statement frame with the stored versions.

    `companies` has `key` and `company_id`, and `owners` holds the position in it of each row's company. `periods` has
    the `company_id` and `period_end` of those companies' stored statements.
    """
    is_stored = np.zeros(len(rows), dtype=bool)
    if len(periods):
        is_stored = rows[PERIOD].merge(periods, how="left", on=PERIOD, indicator=True)["_merge"].eq("both").to_numpy()
    first_of_period = ~pd.DataFrame({"owner": owners, "end": rows["period_end"].to_numpy()}).duplicated().to_numpy()
    result = Comparison(~is_stored, Counter(new=int((first_of_period & ~is_stored).sum())))
    # Batches keep a whole portfolio that is sent again from needing much more memory than it did the first time.
    batches = owners // events.BATCH
    for batch in np.unique(batches[is_stored]):
        positions = np.flatnonzero(is_stored & (batches == batch))
        versions = statements.versions(connection, companies.iloc[np.unique(owners[positions])])
        part = _compare(rows.iloc[positions], versions, submission)
        result.to_store[positions] = part.to_store
        result.counts.update(part.counts)
        result.repeats += part.repeats
        result.first_repeat |= part.first_repeat
    return result


def _compare(rows: pd.DataFrame, versions: pd.DataFrame, submission: Submission) -> Comparison:
    """Compares statements with the stored `versions`, which hold every one of their periods."""
    versions = versions.merge(rows[PERIOD].drop_duplicates(), on=PERIOD)
    before = present(versions)
    # A person who imports an older file again wants its figures back. A file that is merely pulled again does not.
    origin = "" if submission.source == IMPORT else submission.origin
    repeated_ids = repeated_versions(rows, versions, submission.source, origin)
    is_repeat = repeated_ids > 0
    if submission.replaces:
        is_repeat &= same_figures(rows, before)
    first_repeat = not versions["repeated"][versions["id"].isin(repeated_ids[is_repeat])].all()

    changed = completed = np.zeros(len(before), dtype=bool)
    incoming = rows[~is_repeat]
    if len(incoming):
        incoming = incoming.assign(id=np.arange(len(incoming)) + versions["id"].max() + 1, replaces=submission.replaces)
        after = present(pd.concat([versions, incoming]))
        changed = ~same_figures(after, before)
        # A balance sheet and an income statement in two files are one statement, not a correction.
        just_stored = before["import_id"].isin(submission.earlier_files).to_numpy()
        if just_stored.any():
            overlap = after[FIGURES].where(before[FIGURES].notna())
            completed = just_stored & same_figures(after.assign(**overlap), before)
    counts = Counter(corrected=int((changed & ~completed).sum()), unchanged=int((~changed).sum()))
    return Comparison(~is_repeat, counts, repeated_ids[is_repeat].tolist(), first_repeat)
