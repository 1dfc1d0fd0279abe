"""What an operator asks of the service: its status, its deliveries and its failed events."""

from typing import Any

from monitor.pipeline.context import Context
from monitor.pipeline.events import TO_ASSESS, TO_ROUTE
from monitor.store import alerts, companies, deliveries, events, sources


def status(context: Context) -> dict[str, Any]:
    with context.store.read() as connection:
        pulled, delivered = sources.summary(connection), deliveries.summary(connection)
        found = {
            "database": context.store.name,
            "headline": context.policy.headline.id,
            "companies": companies.count_by_zone(connection),
            "open_alerts": alerts.count_open(connection),
            "events": events.backlog(connection),
        }
    never: dict[str, Any] = {
        **dict.fromkeys(("last_attempt", "last_success", "failing_since", "error")),
        "problems": [],
    }
    unused = {**dict.fromkeys(deliveries.STATES, 0), "last_success": None, "error": None}
    channels = dict.fromkeys([*context.settings.channels, *delivered])
    return found | {
        "sources": [{"name": name, **pulled.get(name, never)} for name in context.settings.sources],
        "channels": [{"name": name, **unused, **delivered.get(name, {})} for name in channels],
    }


def failed_events(context: Context) -> list[dict[str, Any]]:
    """The events that wait for another attempt or are set aside, each with the one company that it is about."""
    with context.store.read() as connection:
        found = events.failed(connection)
        subjects = [event["subjects"][0] for event in found]
        by_key = companies.load(connection, subjects, removed=True).set_index("key")["company_id"].to_dict()
        by_notification = alerts.routing_facts(connection, subjects).set_index("id")["company_id"].dropna().to_dict()
    named = dict.fromkeys(TO_ASSESS, by_key) | dict.fromkeys(TO_ROUTE, by_notification)
    return [
        {
            "id": event["id"],
            "kind": event["kind"],
            "company_id": named.get(event["kind"], {}).get(subject),
            "state": "set-aside" if event["set_aside_at"] else "failing",
            "attempts": event["attempts"],
            "created_at": event["created_at"],
            "due_at": None if event["set_aside_at"] else event["due_at"],
            "error": event["error"],
        }
        for event, subject in zip(found, subjects, strict=True)
    ]
