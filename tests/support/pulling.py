"""Drives the pull alone, for tests that need no assessment. A whole command takes ten times as long."""

from dataclasses import replace
from datetime import UTC, datetime

from sqlalchemy import select

from monitor.application import watchlist
from monitor.pipeline.pull import pull
from monitor.statements.companies import company_id
from monitor.statements.frame import plain_records
from monitor.statements.versions import present
from monitor.store import companies, sources, statements
from monitor.store.schema import notices


class Puller:
    """Sets up the site's one source."""

    def __init__(self, site, name, settings):
        self.site, self.name, self.settings = site, name, settings
        self.configure()

    def configure(self, **changes):
        self.settings |= changes
        self.site.add_source(self.name, **self.settings)
        self.context = self.site.context()

    def watch(self, *ids):
        watchlist.add(self.context, list(map(company_id, ids)), {}, by="tester", as_typed=True)

    def __call__(self, now=None):
        now = datetime.fromisoformat(now).replace(tzinfo=UTC) if isinstance(now, str) else now
        return pull(replace(self.context, clock=lambda: now) if now else self.context, self.name)

    def succeeds(self, now=None):
        tally = self(now)
        assert tally.errors == []
        return tally

    @property
    def state(self):
        with self.context.store.read() as connection:
            return sources.summary(connection)[self.name]

    @property
    def news(self):
        """The notices that wait to be told, in the order of their coming."""
        with self.context.store.read() as connection:
            return connection.execute(select(notices).where(notices.c.untold).order_by(notices.c.id)).all()

    def companies(self, field):
        with self.context.store.read() as connection:
            return [
                company[field] for company in plain_records(companies.load(connection, self.context.today())[[field]])
            ]

    @property
    def versions(self):
        with self.context.store.read() as connection:
            return statements.versions(connection, companies.load(connection, self.context.today()))

    @property
    def statements(self):
        return plain_records(present(self.versions))
