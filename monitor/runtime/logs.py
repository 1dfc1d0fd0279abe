"""Logs, on standard error."""

import json
import logging
import sys
from datetime import UTC, datetime

from monitor.pipeline.tally import Tally
from monitor.store.db.database import explain_error
from monitor.text import one_line

log = logging.getLogger("monitor.runtime")


class _Plain(logging.Formatter):
    def formatMessage(self, record: logging.LogRecord) -> str:
        return one_line(super().formatMessage(record))


class _Json(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        entry = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "logger": record.name,
            "message": record.getMessage(),
            **{name: getattr(record, name) for name in ("step", "counts") if hasattr(record, name)},
        }
        if record.exc_info:
            entry["traceback"] = self.formatException(record.exc_info)
        return json.dumps(entry)


def start_logging(level: int = logging.INFO, style: str = "text") -> None:
    """`style` is "text", "json", or "auto" for text on a terminal and JSON elsewhere."""
    as_json = style == "json" or (style == "auto" and not sys.stderr.isatty())
    handler = logging.StreamHandler()
    handler.setFormatter(_Json() if as_json else _Plain("%(asctime)s %(levelname)s %(message)s", "%Y-%m-%dT%H:%M:%S%z"))
    # Other libraries stay at warnings: below that, httpx logs whole addresses, which can hold tokens.
    logging.basicConfig(level=logging.WARNING, handlers=[handler], force=True)
    logging.getLogger("monitor").setLevel(level)
    if as_json:
        logging.captureWarnings(True)


def log_tally(step: str, tally: Tally) -> None:
    if counts := {what: int(count) for what, count in (+tally.counts).items()}:
        text = ", ".join(f"{count} {what}" for what, count in counts.items())
        log.info("%s: %s", step, text, extra={"step": step, "counts": counts})
    for remark in tally.remarks:
        log.warning("%s", remark, extra={"step": step})
    for failure in tally.errors:
        log.error("%s", failure, extra={"step": step})


def log_failure(step: str, error: Exception) -> None:
    """Only a bug gets a traceback."""
    known = explain_error(error)
    text = "%s failed, and will be tried again: %s"
    log.error(text, step, known or error, exc_info=None if known else error, extra={"step": step})
