"""The `backup` and `restore` commands. Both work even if a model or rule file has a mistake."""

from contextlib import closing
from pathlib import Path
from typing import Annotated

import typer

from monitor.cli.session import group, session
from monitor.errors import MonitorError
from monitor.text import counted, joined

app = group("")


@app.command()
def backup(
    ctx: typer.Context,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The file to write. An earlier backup is replaced.")],
) -> None:
    """Write everything in the database to one file.

    You can run it while the service runs. The backup does not hold the settings, rule and model files.

    \b
    Example:
      monitor backup monitor-backup.zip
    """
    from monitor.pipeline.context import open_store
    from monitor.store.backup import is_backup, write_backup

    if file.exists() and not (file.is_file() and is_backup(file)):
        raise MonitorError(f"{file} exists and is no backup, so it is left alone. Choose another name.")
    settings = session(ctx).settings
    with closing(open_store(settings, migrated=False)) as store:
        # A wrong setting must not put an empty backup in the place of a good one.
        if not store.revision():
            raise MonitorError(f"the database {store.name} has never been used. Check the setting database.")
        store.migrate()
        rows = write_backup(store, file)
    typer.echo(f"Wrote {_contents(rows)} to {file}.")


@app.command()
def restore(
    ctx: typer.Context, file: Annotated[Path, typer.Argument(metavar="FILE", help="A file from 'monitor backup'.")]
) -> None:
    """Fill an empty database from a backup.

    The backup can come from SQLite or PostgreSQL, and go into either. After an error, nothing is restored.

    \b
    Example:
      MONITOR_DATABASE=postgresql://monitor@db/monitor monitor restore monitor-backup.zip
    """
    from monitor.pipeline.context import open_store
    from monitor.store.backup import checked_manifest, read_backup

    with file.open("rb") as content:
        manifest = checked_manifest(content, str(file))
        with closing(open_store(session(ctx).settings)) as store:
            read_backup(store, content, manifest)
    typer.echo(f"Restored {_contents(manifest['rows'])} into {store.name}, as of {manifest['made_at'][:16]} UTC.")


def _contents(rows: dict[str, int]) -> str:
    companies = counted(rows["companies"], "company", "companies")
    return joined([companies, counted(rows["statements"], "statement version"), counted(rows["alerts"], "alert")])
