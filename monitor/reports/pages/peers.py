"""Compares each company with the other watched companies of its sector, in the same year."""

from dataclasses import dataclass

import pandas as pd

from monitor.alerting.portfolio import Portfolio
from monitor.scoring.model import Model

PEER_RATIOS = ("current_ratio", "ebit_to_assets", "equity_ratio", "cash_flow_to_liabilities", "sales_to_assets")
FEWEST_PEERS = 5


@dataclass(frozen=True)
class Peers:
    """Holds the comparison. Each field is indexed by company key, and the frames have a column per measure."""

    by_sector: pd.Series  # false where the sector is unknown or too small, and the whole portfolio stands in
    count: pd.Series  # how many other companies the group has
    median: pd.DataFrame  # the median of the group, with the company in it
    beaten: pd.DataFrame  # the share of the others that are weaker
    place: pd.DataFrame  # the share of the others that are weaker, plus half the share of those that are equal


def measures(portfolio: Portfolio, headline: Model) -> pd.DataFrame:
    """Returns a row per company and year: its `key`, `year` and `sector`, the headline's score and the peer ratios."""
    sheet = portfolio.sheet
    table = pd.DataFrame({name: sheet.column(name).values for name in (headline.id, *PEER_RATIOS)})
    table = table.assign(key=portfolio.companies["key"].to_numpy()[portfolio.owners], year=sheet.years)
    table = table.assign(sector=sheet.sectors)[~sheet.blank & ~sheet.financial]
    return table.drop_duplicates(["key", "year"], keep="last")


def compare(years: pd.DataFrame, directions: dict[str, int]) -> Peers:
    """`years` holds the `measures` of every company. A measure's direction is 1 if more is better, and otherwise -1."""
    filed = years.assign(latest=~years.duplicated("key", keep="last"))
    # A company that has yet to file for a year takes part with the year before, or early filers would have no peers.
    cohorts = pd.concat([filed, years.assign(year=years["year"] + 1, latest=False)], ignore_index=True)
    cohorts = cohorts.drop_duplicates(["key", "year"])
    sector = _within(cohorts, ["year", "sector"], directions)
    everyone = _within(cohorts, ["year"], directions)
    in_sector = (sector.count >= FEWEST_PEERS) & sector.by_sector
    return Peers(
        in_sector,
        sector.count.where(in_sector, everyone.count),
        sector.median.where(in_sector, everyone.median, axis=0),
        sector.beaten.where(in_sector, everyone.beaten, axis=0),
        sector.place.where(in_sector, everyone.place, axis=0),
    )


def _within(cohorts: pd.DataFrame, group: list[str], directions: dict[str, int]) -> Peers:
    """Compares each company's latest year with the rows that share its values in the `group` columns."""
    cohorts = cohorts.set_index("key")
    grouped = cohorts.groupby(group)[list(directions)]
    latest = cohorts["latest"].to_numpy(dtype=bool)
    others = grouped.transform("count")[latest] - 1
    health = cohorts.assign(**{name: cohorts[name] * sign for name, sign in directions.items()})
    ranks = (health.groupby(group)[list(directions)].rank(method)[latest] for method in ("min", "average"))
    beaten, place = ((rank - 1) / others.where(others >= FEWEST_PEERS) for rank in ranks)
    count = cohorts.groupby(group)["latest"].transform("size")[latest] - 1
    return Peers(cohorts["sector"][latest] != "", count, grouped.transform("median")[latest], beaten, place)
