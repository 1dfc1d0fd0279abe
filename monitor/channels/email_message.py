"""Builds the email for a message: its headers, its text and HTML bodies, and a CSV attachment if it is long."""

import csv
import io
from email.header import Header
from email.message import EmailMessage
from email.policy import SMTP
from email.utils import format_datetime
from typing import Any

from monitor.channels.channel import Message
from monitor.channels.rendering import MessageRenderer
from monitor.channels.smtp import bare
from monitor.reports.messages.story import Story
from monitor.text import one_line, spreadsheet_text

_COMPANY_FIELDS = ("company_id", "name", "zone", "legal_status", "period_end", "exposure", "exposure_currency")


def compose(writer: MessageRenderer, message: Message, sender: str, to: list[str]) -> EmailMessage:
    context = writer.context(message)
    name = "digest" if message.kind == "digest" else "alerts"
    mail = EmailMessage(policy=SMTP.clone(cte_type="7bit", refold_source="none"))
    mail.set_raw("Subject", _fold_subject(writer.render("subject.txt", context)))
    mail["From"] = sender
    mail["To"] = ", ".join(to)
    mail["Date"] = format_datetime(message.created_at)
    mail.set_raw("Message-ID", f"<{message.id}@monitor.{bare(sender).rpartition('@')[2]}>")
    mail["Auto-Submitted"] = "auto-generated"
    mail.set_content(writer.render(f"{name}.txt", context), cte="quoted-printable")
    mail.add_alternative(writer.render(f"{name}.html", context), subtype="html", cte="quoted-printable")
    if context["attached"]:
        attachment = _csv(_attachment_rows(message, context["everything"]))
        mail.add_attachment(attachment, subtype="csv", filename="alerts.csv", cte="base64")
    return mail


def _fold_subject(subject: str) -> str:
    """Encodes and folds the subject. EmailMessage's own folding can lose a space between words that are not ASCII."""
    # A reader would decode "=?…?=" inside a company's name, line breaks and all.
    subject = one_line(subject).strip().replace("=?", "= ?")
    return Header(subject, "us-ascii" if subject.isascii() else "utf-8", header_name="Subject").encode(maxlinelen=76)


def _attachment_rows(message: Message, stories: list[Story]) -> list[dict[str, Any]]:
    """Returns a row for every company that the message names."""
    rows = []
    for notification, story in zip(message.notifications, stories, strict=True):
        facts = [line for point in story.points for line in point.facts + point.links]
        about_alerts = {
            "severity": story.severity,
            "rules": " ".join(alert.rule for alert in notification.alerts),
            "summary": story.first_line,
            "reasons": "; ".join([*facts, *story.reasons]) if story.company_id else "",
            "doubts": story.doubts,
        }
        its_company = notification.evidence | {"company_id": notification.company_id, "zone": story.zone}
        for company in notification.alerts[0].details.get("companies") or [its_company]:
            rows.append({name: company.get(name) for name in _COMPANY_FIELDS} | about_alerts)
    return rows


def _csv(rows: list[dict[str, Any]]) -> str:
    text = io.StringIO()
    text.write("\ufeff")  # The byte-order mark makes Excel read the file as UTF-8.
    writer = csv.writer(text)
    writer.writerow(rows[0])
    writer.writerows([spreadsheet_text(v) if isinstance(v, str) else v for v in row.values()] for row in rows)
    return text.getvalue()
