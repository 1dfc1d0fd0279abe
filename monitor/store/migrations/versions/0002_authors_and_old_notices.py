"""Records who imported a file, gave an answer or recorded a failure, and which notices are old."""

import json

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"

LEGAL_KINDS = ("insolvency-petition", "insolvency", "insolvency-ended", "liquidation", "dissolved")


def upgrade() -> None:
    op.add_column("imports", sa.Column("imported_by", sa.Text(), nullable=True))
    op.add_column("answers", sa.Column("recorded_by", sa.Text(), nullable=True))
    op.add_column("failures", sa.Column("recorded_by", sa.Text(), nullable=True))
    op.add_column("notices", sa.Column("old", sa.Boolean(), nullable=True))
    _mark_notices_that_were_not_old(op.get_bind())


def _mark_notices_that_were_not_old(connection: sa.Connection) -> None:
    """A notice was not old if it still waits for an assessment, or if an assessment acted on it."""
    kinds = sa.bindparam("kinds", LEGAL_KINDS, sa.Text(), expanding=True)
    alerts = sa.text(
        "SELECT company_key, rule, details, resolved_at, resolved_version "
        "FROM alerts JOIN notifications ON notifications.id = notification_id WHERE rule IN :kinds"
    )
    quoted, last_resolved = set(), dict[int, str]()
    for alert in connection.execute(alerts.bindparams(kinds)):
        for notice in json.loads(alert.details).get("notices", ()):
            quoted.add((alert.company_key, notice["kind"], notice["text"]))
        if alert.rule in ("insolvency", "insolvency-petition") and alert.resolved_version is not None:
            last_resolved[alert.company_key] = max(str(alert.resolved_at), last_resolved.get(alert.company_key, ""))

    notices = sa.text("SELECT id, company_key, kind, text, received_at, untold FROM notices WHERE kind IN :kinds")
    current = []
    for row in connection.execute(notices.bindparams(kinds)):
        # With its own rule turned off, the end of a case still resolved the alert about the case.
        ended_alert = row.kind == "insolvency-ended" and str(row.received_at) <= last_resolved.get(row.company_key, "")
        if row.untold or ended_alert or (row.company_key, row.kind, row.text) in quoted:
            current.append({"id": row.id})
    if current:
        connection.execute(sa.text('UPDATE notices SET "old" = FALSE WHERE id = :id'), current)
