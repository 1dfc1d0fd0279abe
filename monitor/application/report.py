"""Writes the HTML report from the store, a batch of companies at a time."""

import logging
from collections.abc import Iterator
from pathlib import Path

import pandas as pd
from sqlalchemy import Connection

from monitor.alerting.portfolio import Portfolio
from monitor.application.history import histories
from monitor.errors import MonitorError
from monitor.pipeline.context import Context
from monitor.pipeline.tally import Tally
from monitor.reports.language import Code, language
from monitor.reports.pages.alerts import history_view, open_alerts
from monitor.reports.pages.company import CompanyViews
from monitor.reports.pages.folder import Folder
from monitor.reports.pages.names import PORTFOLIO_PAGE, company_page
from monitor.reports.pages.peers import PEER_RATIOS, Peers, compare, measures
from monitor.reports.pages.portfolio import portfolio_view
from monitor.reports.pages.rendering import Renderer
from monitor.reports.ratings import current_ratings
from monitor.store import companies, legal_status, statements
from monitor.store.alerts import with_open_alerts

log = logging.getLogger(__name__)

BATCH = 2000


def refresh_report(context: Context) -> Tally:
    """Writes the report afresh if the settings ask for one. A failure is in the tally, and stops nothing else."""
    out = context.settings.report.out
    if out is None:
        return Tally()
    try:
        return write_report(context, context.settings.home / out)
    except Exception as error:
        if not isinstance(error, MonitorError | OSError):
            log.exception("the report failed")
        return Tally(errors=[f"the report in {out} was not refreshed: {error}"])


def write_report(context: Context, out: Path, code: Code | None = None) -> Tally:
    """The portfolio page comes last, so that it never links to a page that is not there yet."""
    settings, headline, tally = context.settings, context.policy.headline, Tally()
    words = language(code or settings.report.language)
    renderer = Renderer(words, settings.templates and settings.home / settings.templates, headline, context.today())
    with context.store.lock(f"report {out.resolve()}"), context.store.read() as connection:
        folder, watched, listed = Folder(out), companies.load(connection), []
        peers, statuses = _peers(context, connection, watched), legal_status.by_company(connection)
        for portfolio in portfolios(context, connection, watched):
            standing = current_ratings(portfolio, headline, context.today(), statuses)
            alerts = open_alerts(with_open_alerts(connection, standing["key"]), words, settings.timezone)
            entries = histories(connection, portfolio.companies, words)
            listed.append(standing.assign(alerts=[alerts.get(name, []) for name in standing["company_id"]]))
            for view in CompanyViews(portfolio, headline, words).each(standing, peers, settings.timezone):
                if context.stopping.is_set():
                    return tally
                company_id = view["company"]["company_id"]
                view |= {
                    "alerts": alerts.get(company_id, []),
                    **history_view(entries[company_id], words, settings.timezone),
                }
                folder.write(company_page(company_id), renderer.render("company.html", view))
                context.progress("Writing pages", 1, len(watched))
        general = open_alerts(with_open_alerts(connection, None), words, settings.timezone).get(None, [])
        view = portfolio_view(
            pd.concat(listed, ignore_index=True), general, headline, context.policy.catalogue.macro, words
        )
        folder.write(PORTFOLIO_PAGE, renderer.render("portfolio.html", view))
        tally.counts.update(pages=len(watched), stale_pages=folder.remove_stale_pages())
    return tally


def portfolios(context: Context, connection: Connection, watched: pd.DataFrame) -> Iterator[Portfolio]:
    """The companies in batches; one batch at least, even if it is empty."""
    for start in range(0, len(watched) or 1, BATCH):
        chosen = watched.iloc[start : start + BATCH]
        yield Portfolio(chosen, statements.versions(connection, chosen), context.policy.catalogue)


def _peers(context: Context, connection: Connection, watched: pd.DataFrame) -> Peers:
    headline, ratios = context.policy.headline, context.policy.catalogue.ratios
    years = pd.concat(measures(portfolio, headline) for portfolio in portfolios(context, connection, watched))
    return compare(years, {headline.id: headline.zones.direction} | {n: ratios[n].direction for n in PEER_RATIOS})
