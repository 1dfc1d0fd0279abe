"""Records each good cycle and reports it to an outside monitoring service, which can alert when reports stop."""

from sqlalchemy import Connection

from monitor.pipeline.context import Context
from monitor.pipeline.tally import Tally
from monitor.store import deliveries, events, markers, sources

_TIMEOUT_SECONDS = 10


def record_cycle(context: Context, *, failed: bool) -> Tally:
    """Records the cycle if it was good: none of its steps failed, and nothing is still failing from before."""
    with context.store.write() as connection:
        if failed or _still_failing(context, connection):
            return Tally()
        markers.put(connection, markers.LAST_GOOD_CYCLE, context.now().isoformat())
    url = context.settings.health.heartbeat_url
    error = _send_heartbeat(url.get_secret_value()) if url else None
    return Tally(remarks=[f"the heartbeat {error}. Check the setting health.heartbeat_url."] if error else [])


def _still_failing(context: Context, connection: Connection) -> bool:
    pulled, delivered = sources.summary(connection), deliveries.summary(connection)
    return (
        any(pulled.get(name, {}).get("error") for name in context.settings.sources)
        or any(delivered.get(name, {}).get("failed") for name in context.settings.channels)
        or bool(events.failed(connection))
    )


def _send_heartbeat(url: str) -> str | None:
    """Calls the address. Returns what went wrong as the end of a sentence, or None on success."""
    import httpx

    # The address is a token, so neither it nor an error's text is shown.
    try:
        with httpx.stream("GET", url, timeout=_TIMEOUT_SECONDS) as response:
            return None if response.is_success else f"was answered with {response.status_code}"
    # The last three come from variables that name a proxy or certificates.
    except (httpx.HTTPError, httpx.InvalidURL, ImportError, ValueError, OSError) as error:
        return f"could not be sent ({type(error).__name__})"
