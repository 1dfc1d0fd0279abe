"""Brings a database up to this program's schema."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from sqlalchemy import Connection, inspect, text

from monitor.errors import MonitorError

_FOLDER = Path(__file__).parents[1] / "migrations"
# Files are named after their revisions, so the usual start needs no Alembic.
REVISIONS = sorted(path.name[:4] for path in (_FOLDER / "versions").glob("[0-9]*.py"))


def revision(connection: Connection) -> str | None:
    """Returns the revision of the database's schema, or None if it has no tables yet."""
    if not inspect(connection).has_table("alembic_version"):
        return None
    return connection.scalar(text("SELECT version_num FROM alembic_version"))


def upgrade(connection: Connection, target: str) -> None:
    """Runs the migrations up to `target`, in the caller's transaction."""
    from alembic import command
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(_FOLDER).replace("%", "%%"))
    with _references_checked_afterwards(connection):
        command.upgrade(config, target)


@contextmanager
def _references_checked_afterwards(connection: Connection) -> Iterator[None]:
    """On SQLite, Alembic alters a table by copying and dropping it, which foreign keys would forbid."""
    if connection.dialect.name != "sqlite":
        yield
        return
    connection.exec_driver_sql("PRAGMA defer_foreign_keys = ON")
    yield
    if broken := connection.exec_driver_sql("PRAGMA foreign_key_check").first():
        raise MonitorError(
            f"rows of the table {broken.table} would refer to nothing, so the database was left as it was. "
            "Go back to the earlier version of monitor, and report this."
        )
    # This also forgets the dropped tables' references, which would otherwise fail the commit.
    connection.exec_driver_sql("PRAGMA defer_foreign_keys = OFF")
