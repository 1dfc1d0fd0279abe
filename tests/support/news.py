"""A register's news, without a register."""

from monitor.pipeline.ingest import take_notice


def notify(site, *notices):
    context = site.context()
    with context.store.write() as connection:
        take_notice(context, connection, "register", notices)
