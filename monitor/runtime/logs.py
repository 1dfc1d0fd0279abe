"""Writes logs to standard error, as text or JSON."""

import json
import logging
import sys
from datetime import UTC, datetime

from monitor.pipeline.tally import Tally
from monitor.store.db.database import explain_error
from monitor.text import one_line

log = logging.getLogger("monitor.runtime")


class _TextFormatter(logging.Formatter):
    def formatMessage(self, record: logging.LogRecord) -> str:
        return one_line(super().formatMessage(record))


class _JsonFormatter(logging.Formatter):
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
    """Sets up logging. `style` is "text", "json", or "auto" for text on a terminal and JSON elsewhere."""
    as_json = style == "json" or (style == "auto" and not sys.stderr.isatty())
    handler = logging.StreamHandler()
    text_formatter = _TextFormatter("%(asctime)s %(levelname)s %(message)s", "%Y-%m-%dT%H:%M:%S%z")
    handler.setFormatter(_JsonFormatter() if as_json else text_formatter)
    # Other libraries stay at warnings: below that, httpx logs whole addresses, which can hold tokens.
    logging.basicConfig(level=logging.WARNING, handlers=[handler], force=True)
    logging.getLogger("monitor").setLevel(level)
    if as_json:
        logging.captureWarnings(True)


def log_tally(step: str, tally: Tally) -> None:
    if counts := {name: int(count) for name, count in (+tally.counts).items()}:
        text = ", ".join(f"{count} {name}" for name, count in counts.items())
        log.info("%s: %s", step, text, extra={"step": step, "counts": counts})
    for remark in tally.remarks:
        log.warning("%s", remark, extra={"step": step})
    for error in tally.errors:
        log.error("%s", error, extra={"step": step})


def log_error(step: str, error: Exception) -> None:
    """Logs an error that ended a step. Only a bug gets a traceback."""
    message = explain_error(error)
    text = "%s failed, and will be tried again: %s"
    log.error(text, step, message or error, exc_info=None if message else error, extra={"step": step})
