"""A register's news, without a register."""

from monitor.pipeline.ingest import store_notices


def notify(site, *notices):
    context = site.context()
    with context.store.write() as connection:
        store_notices(context, connection, "register", notices)
