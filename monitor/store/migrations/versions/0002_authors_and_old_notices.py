"""Records who imported a file, gave an answer or recorded a failure, and which notices are old."""

import json
import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"

LEGAL_KINDS = ("insolvency-petition", "insolvency", "insolvency-ended", "liquidation", "dissolved")
# ISIR's key starts with the number of the case. The other registers know only one case at a time.
ISIR_KEY = re.compile(r"(.+) insolvency(?:-petition|-ended)? \d+")


def upgrade() -> None:
    op.add_column("imports", sa.Column("imported_by", sa.Text(), nullable=True))
    op.add_column("answers", sa.Column("recorded_by", sa.Text(), nullable=True))
    op.add_column("failures", sa.Column("recorded_by", sa.Text(), nullable=True))
    op.add_column("notices", sa.Column("old", sa.Boolean(), nullable=True))
    _mark_notices_that_were_not_old(op.get_bind())


def _mark_notices_that_were_not_old(connection: sa.Connection) -> None:
    """A notice was not old if it still waits for an assessment, if an alert quotes it, or if it ended the last case."""
    kinds = sa.bindparam("kinds", LEGAL_KINDS, sa.Text(), expanding=True)
    alerts = sa.text(
        "SELECT company_key, details FROM alerts JOIN notifications ON notifications.id = notification_id "
        "WHERE rule IN :kinds"
    )
    quoted = {
        (alert.company_key, notice["kind"], notice["text"])
        for alert in connection.execute(alerts.bindparams(kinds))
        for notice in json.loads(alert.details).get("notices", ())
    }
    notices = sa.text("SELECT * FROM notices WHERE kind IN :kinds ORDER BY company_key, source, id")
    rows = connection.execute(notices.bindparams(kinds)).all()
    current = {row.id for row in rows if row.untold or (row.company_key, row.kind, row.text) in quoted}
    current.update(_ends_of_last_cases(rows))
    if current:
        update = sa.text('UPDATE notices SET "old" = FALSE WHERE id = :id')
        connection.execute(update, [{"id": notice_id} for notice_id in current])


def _ends_of_last_cases(rows: Sequence[sa.Row[Any]]) -> Iterator[int]:
    """Yields the notices that left a company with no running case. No alert quotes them if their rule was off."""
    for _, from_one_source in groupby(rows, lambda row: (row.company_key, row.source)):
        running: set[str] = set()
        for _, one_pull in groupby(from_one_source, lambda row: row.received_at):
            ends = []
            for row in one_pull:
                case = match[1] if (match := ISIR_KEY.fullmatch(row.key)) else ""
                if row.kind in ("insolvency", "insolvency-petition"):
                    running.add(case)
                elif row.kind == "insolvency-ended" and case in running:
                    running.remove(case)
                    ends.append(row.id)
            if not running:
                yield from ends
