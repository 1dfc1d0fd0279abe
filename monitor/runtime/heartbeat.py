"""Tells an outside watcher of each good cycle, so that silence means trouble."""

from sqlalchemy import Connection

from monitor.pipeline.context import Context
from monitor.pipeline.tally import Tally
from monitor.store import deliveries, events, markers, sources

_TIMEOUT_SECONDS = 10


def record_cycle(context: Context, *, failed: bool) -> Tally:
    """A cycle is good if none of its steps failed, and nothing is still failing from before."""
    with context.store.write() as connection:
        if failed or _still_failing(context, connection):
            return Tally()
        markers.put(connection, markers.LAST_GOOD_CYCLE, context.now().isoformat())
    url = context.settings.health.heartbeat_url
    problem = url and _call(url.get_secret_value())
    return Tally(remarks=[f"the heartbeat {problem}. Check the setting health.heartbeat_url."] if problem else [])


def _still_failing(context: Context, connection: Connection) -> bool:
    pulled, delivered = sources.summary(connection), deliveries.summary(connection)
    return (
        any(pulled.get(name, {}).get("error") for name in context.settings.sources)
        or any(delivered.get(name, {}).get("failed") for name in context.settings.channels)
        or bool(events.failed(connection))
    )


def _call(url: str) -> str | None:
    import httpx

    # The address is a token, so neither it nor an error's text is shown.
    try:
        with httpx.stream("GET", url, timeout=_TIMEOUT_SECONDS) as response:
            return None if response.is_success else f"was answered with {response.status_code}"
    # The last three come from variables that name a proxy or certificates.
    except (httpx.HTTPError, httpx.InvalidURL, ImportError, ValueError, OSError) as error:
        return f"could not be sent ({type(error).__name__})"
