"""What every step is given."""

import threading
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass, field, replace
from datetime import UTC, date, datetime
from functools import cached_property

from sqlalchemy import inspect
from sqlalchemy.exc import DBAPIError

from monitor.alerting.policy import Policy
from monitor.errors import MonitorError
from monitor.scoring.catalogue import Catalogue
from monitor.settings.policy import load_catalogue, load_policy
from monitor.settings.schema import Settings
from monitor.store import quartiles
from monitor.store.db.database import Store
from monitor.store.schema import markers

# The name of a piece of work, how much of it was just done, and how much there is, if known.
Progress = Callable[[str, int, int | None], None]


@dataclass
class Context:
    settings: Settings
    store: Store
    clock: Callable[[], datetime] = lambda: datetime.now(UTC)
    progress: Progress = lambda *_: None
    # Reads the settings afresh, so that a long-running process can follow another's change of policy.
    reread: Callable[[], Settings] | None = None
    stopping: threading.Event = field(default_factory=threading.Event)

    @cached_property
    def policy(self) -> Policy:
        return load_policy(self.settings, stored_catalogue(self.settings, self.store))

    def now(self) -> datetime:
        return self.clock()

    def today(self) -> date:
        return self.now().astimezone(self.settings.timezone).date()


def open_store(settings: Settings) -> Store:
    return Store(settings.database.get_secret_value(), settings.home)


def stored_catalogue(settings: Settings, store: Store) -> Catalogue:
    with store.read() as connection:
        return replace(load_catalogue(settings), quartiles=quartiles.table(connection))


def with_stored_tables(settings: Settings, catalogue: Catalogue) -> tuple[Catalogue, list[str]]:
    """For commands that store nothing: no database is created, and one out of reach costs only a remark."""
    try:
        with closing(Store(settings.database.get_secret_value(), settings.home, migrated=False)) as store:
            if store.file and not store.file.exists():
                return catalogue, []
            with store.read() as connection:
                if inspect(connection).has_table(markers.name):
                    catalogue = replace(catalogue, quartiles=quartiles.table(connection))
    except (DBAPIError, MonitorError):
        return catalogue, ["the database cannot be read, so its quartiles are not used. See 'monitor status'."]
    return catalogue, []
