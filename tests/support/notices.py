"""Stores notices as if a register had sent them."""

from monitor.pipeline.ingest import store_notices


def notify(site, *notices, at=None):
    context = site.context(at)
    with context.store.write() as connection:
        store_notices(context, connection, "register", notices)
