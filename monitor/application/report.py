"""Writes the HTML report into a folder."""

import logging
from pathlib import Path

import pandas as pd

from monitor.application.pages import Pages, compare_with_peers, in_batches
from monitor.errors import MonitorError
from monitor.pipeline.context import Context, Progress, no_progress
from monitor.pipeline.tally import Tally
from monitor.reports.language import Code
from monitor.reports.pages.folder import ReportFolder
from monitor.reports.pages.names import PORTFOLIO_PAGE, company_page
from monitor.store import companies, legal_status

log = logging.getLogger(__name__)


def refresh_report(context: Context, progress: Progress = no_progress) -> Tally:
    """Writes the report again if the settings ask for one. An error goes into the tally, and stops nothing else."""
    out = context.settings.report.out
    if out is None:
        return Tally()
    try:
        # The workers may have moved on to a newer policy than the one that this process started with.
        return write_report(context.for_request(), context.settings.home / out, progress=progress)
    except Exception as error:
        if not isinstance(error, MonitorError | OSError):
            log.exception("the report failed")
        return Tally(errors=[f"the report in {out} was not refreshed: {error}"])


def write_report(context: Context, out: Path, language: Code | None = None, progress: Progress = no_progress) -> Tally:
    tally = Tally()
    with context.store.lock(f"report {out.resolve()}"), context.store.read() as connection:
        folder = ReportFolder(out)
        watched = companies.load(connection, context.today())
        peers = compare_with_peers(context, in_batches(context, connection, watched))
        pages = Pages(context, connection, language, peers, legal_status.by_company(connection))
        ratings = []
        for portfolio in in_batches(context, connection, watched):
            ratings.append(pages.ratings(portfolio))
            for company_id, html in pages.of_companies(portfolio, ratings[-1]):
                if context.stopping.is_set():
                    return tally
                folder.write(company_page(company_id), html)
                progress("Writing pages", 1, len(watched))
        # The portfolio page comes last, so that it never links to a page that is not there yet.
        folder.write(PORTFOLIO_PAGE, pages.of_portfolio(pd.concat(ratings, ignore_index=True)))
        tally.counts.update(pages=len(watched), stale_pages=folder.remove_stale_pages())
    return tally
