"""Opens the database, and provides its transactions and locks."""

import os
import secrets
import socket
import threading
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from typing import Any

from sqlalchemy import Connection, func, make_url, select
from sqlalchemy.exc import ArgumentError, DBAPIError

from monitor.errors import MonitorError
from monitor.store.db import migrating
from monitor.store.db.engines import postgresql_engine, sqlite_engine
from monitor.store.db.locks import file_lock, lock_number

# PostgreSQL's error codes; the last is a whole class.
_NO_PRIVILEGE, _READ_ONLY, _LOCK_NOT_AVAILABLE, _DEADLOCK, _LIMIT_EXCEEDED = "42501", "25006", "55P03", "40P01", "54"


class _Locks(threading.local):
    """The PostgreSQL sessions whose locks this thread holds."""

    def __init__(self) -> None:
        self.sessions: list[Any] = []


class Store:
    """An open database. It is brought up to this program's schema, unless `migrated` is false."""

    def __init__(self, url: str, home: Path = Path(), *, migrated: bool = True) -> None:
        try:
            address = make_url(url)
        except (ArgumentError, ValueError):
            raise MonitorError("the setting database: the address cannot be read. Check its form and port.") from None
        self.file = home / address.database if address.drivername == "sqlite" and address.database else None
        # Names this process's sessions in PostgreSQL, which keeps 63 bytes of ASCII.
        host = socket.gethostname().encode("ascii", "ignore").decode()[:30]
        self.client = f"monitor@{host}:{os.getpid()}:{secrets.token_hex(3)}"
        self._locks = _Locks()
        if self.file:
            self.engine, self.name = sqlite_engine(self.file), str(self.file)
        else:
            self.engine = postgresql_engine(address, self.client)
            self.name = f"postgresql://{address.host or ''}/{address.database or ''}"
        try:
            if migrated:
                self.migrate()
        except BaseException:
            self.close()
            raise

    def close(self) -> None:
        self.engine.dispose()

    def revision(self) -> str | None:
        """Returns the revision of the schema, or None for a database that has never been used. Creates no file."""
        if self.file and not self.file.exists():
            return None
        with self.read() as connection:
            return migrating.revision(connection)

    def check(self) -> None:
        """Raises an error if the database cannot be written, or if SQLite's file is damaged."""
        with self.write() as connection:
            connection.exec_driver_sql("UPDATE alembic_version SET version_num = version_num")
        if self.file:
            with self.read() as connection:
                if connection.exec_driver_sql("PRAGMA quick_check(1)").scalar() != "ok":
                    raise MonitorError(f"{self.name} is damaged.", hint="Move it away, and use 'monitor restore'.")

    def migrate(self) -> None:
        latest = migrating.REVISIONS[-1]
        if self.revision() == latest:
            return
        with self.lock("migrate"), self.write() as connection:
            revision = migrating.revision(connection)
            if revision not in (None, *migrating.REVISIONS):
                raise MonitorError(
                    f"the database {self.name} was written by a newer monitor (schema {revision}; this one knows up "
                    f"to {latest}). Upgrade this program."
                )
            migrating.upgrade(connection, "head")

    @contextmanager
    def read(self) -> Iterator[Connection]:
        """Gives a connection that sees the database as it was at the first query."""
        with self.engine.connect() as connection:
            yield connection if self.file else connection.execution_options(isolation_level="REPEATABLE READ")

    @contextmanager
    def write(self) -> Iterator[Connection]:
        """Runs one transaction, which is committed unless the block raises an exception."""
        # A restart of the server frees every lock. A thread that lost one must fail here, before it writes.
        for session in self._locks.sessions:
            session.execute("SELECT 1")
        with self.engine.connect().execution_options(writes=True) as connection, connection.begin():
            yield connection

    def lock(self, name: str, *, wait: bool = True) -> AbstractContextManager[bool]:
        """Takes a lock across threads and processes, and says whether it succeeded. It ends if its holder dies."""
        if self.file:
            return file_lock(self.file, name, wait=wait)
        return self._advisory_lock(lock_number(name), wait)

    @contextmanager
    def _advisory_lock(self, number: int, wait: bool) -> Iterator[bool]:
        with self.engine.connect().execution_options(isolation_level="AUTOCOMMIT") as connection:
            try:
                take = func.pg_advisory_lock if wait else func.pg_try_advisory_lock
                if connection.scalar(select(take(number))) is False:
                    yield False
                    return
                # The driver's connection keeps failing once it is lost, where SQLAlchemy's would reconnect.
                session = connection.connection.driver_connection
                self._locks.sessions.append(session)
                try:
                    yield True
                finally:
                    self._locks.sessions.remove(session)
                connection.execute(select(func.pg_advisory_unlock(number)))
            except BaseException:
                # Ending the session frees the lock, even if the server has gone away.
                connection.invalidate()
                raise


def lock_until_commit(connection: Connection, name: str, *, shared: bool = False) -> None:
    """Takes a lock until the transaction ends. On SQLite a writing transaction is alone anyway."""
    if connection.dialect.name == "postgresql":
        take = func.pg_advisory_xact_lock_shared if shared else func.pg_advisory_xact_lock
        connection.execute(select(take(lock_number(name))))


def limit_lock_wait(connection: Connection) -> None:
    """Makes this transaction give up on a lock early, so that PostgreSQL never ends a deadlock by failing an import."""
    if connection.dialect.name == "postgresql":
        connection.exec_driver_sql("SET LOCAL lock_timeout = '400ms'")


def is_lock_conflict(error: BaseException) -> bool:
    """Says whether the transaction only ran into another one's lock, and so can be tried again."""
    return _state(error) in (_LOCK_NOT_AVAILABLE, _DEADLOCK)


def explain_outage(error: Exception) -> str | None:
    """Returns a message if `error` means that the database is out of reach, full or damaged."""
    cause = _cause(error)
    state = _state(error)
    kind = type(cause)
    text = str(cause).strip().partition("\n")[0]
    if not kind.__module__.startswith(("sqlite3", "psycopg")):
        return None
    # Names are compared so that psycopg need not be imported. SQLite reports a damaged file as a DatabaseError.
    operational = kind.__name__ == "DatabaseError" or "OperationalError" in (c.__name__ for c in kind.mro())
    if state in (_NO_PRIVILEGE, _READ_ONLY):
        remedy = "Let the user of the setting database own it, on a server that takes writes"
    elif not operational or state.startswith(_LIMIT_EXCEEDED):  # a value too large is that value's fault
        return None
    elif any(sign in text for sign in ("is full", "No space", "quota")):
        remedy = "Free some space"
    elif any(sign in text for sign in ("readonly database", "unable to open database")):
        remedy = "Run monitor as the user who owns the database's file and folder"
    elif any(sign in text for sign in ("malformed", "not a database")):
        remedy = "Check the setting database. If the file is damaged, restore a backup into a new one"
    elif "disk I/O" in text:
        remedy = "Check that its disk is sound and not full"
    else:
        remedy = "Check the setting database and its server"
    return f"the database failed: {text.rstrip('.')}. {remedy}, then try again; what was stored before is kept."


def explain_error(error: Exception) -> str | None:
    """Returns the message for an error that the user can correct, or None for a bug."""
    return str(error) if isinstance(error, MonitorError) else explain_outage(error)


def _cause(error: BaseException) -> BaseException:
    return error.orig if isinstance(error, DBAPIError) and error.orig else error


def _state(error: BaseException) -> str:
    return getattr(_cause(error), "sqlstate", None) or ""
