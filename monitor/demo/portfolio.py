"""The demo's companies. They and their figures are invented."""

import csv
from datetime import date
from pathlib import Path

# Id, name, NACE, exposure, total assets in thousands, and health from 1 (thriving) to 0 (failing) in each year.
_COMPANIES = [
    ("demo-1", "Ukázkové stavby s.r.o.", "41.20", 4_200_000, 186_000, [0.9, 0.7, 0.45, 0.3, 0.0]),
    ("demo-2", "Vzorové pekárny a.s.", "10.71", 1_350_000, 412_000, [0.85, 0.8, 0.84, 0.6, 0.15]),
    ("demo-3", "Modelová doprava s.r.o.", "49.41", 780_000, 95_000, [0.7, 0.45, 0.14, 0.16, 0.6]),
    ("demo-4", "Příkladné strojírny a.s.", "28.41", 9_600_000, 1_240_000, [0.9, 0.95, 0.92, 0.97, 0.96]),
    ("demo-5", "Cvičný velkoobchod s.r.o.", "46.90", 2_100_000, 268_000, [0.8, 0.84, 0.79, 0.83, 0.85]),
    ("demo-6", "Zkušební obaly s.r.o.", "17.21", 560_000, 74_000, [0.88, 0.82, 0.86, 0.9, 0.87]),
]
YEARS = 5


def watchlist() -> list[dict[str, object]]:
    return [
        {"company_id": company_id, "name": name, "nace": nace, "exposure": exposure, "exposure_currency": "CZK"}
        for company_id, name, nace, exposure, _, _ in _COMPANIES
    ]


def statements(last_year: int, years: range) -> list[dict[str, object]]:
    """Returns the statements of `years`, counted from 0, in a history that ends with `last_year`."""
    return [
        {"company_id": company_id, "period_end": date(last_year - YEARS + 1 + year, 12, 31), "currency": "CZK"}
        | {"unit": 1000, **_figures(assets * 1.03**year, health[year])}
        for company_id, _, _, _, assets, health in _COMPANIES
        for year in years
    ]


def _figures(assets: float, health: float) -> dict[str, object]:
    def share(failing: float, thriving: float) -> int:
        return round(assets * (failing + (thriving - failing) * health))

    total = share(1, 1)
    liabilities = share(1.02, 0.36)
    ebt = share(-0.11, 0.17)
    return {
        "total_assets": total,
        "current_assets": share(0.48, 0.62),
        "inventory": share(0.24, 0.16),
        "short_term_receivables": share(0.23, 0.27),
        "cash": share(0.005, 0.18),
        "equity": total - liabilities,
        "retained_earnings": total - liabilities - share(0.12, 0.12),
        "total_liabilities": liabilities,
        "current_liabilities": share(0.72, 0.22),
        "sales": share(0.95, 1.7),
        "total_revenues": share(0.97, 1.73),
        "depreciation": share(0.045, 0.045),
        "interest_expense": share(0.035, 0.005),
        "ebt": ebt,
        "net_income": min(ebt, round(ebt * 0.79)),
    }


def write(path: Path, rows: list[dict[str, object]]) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)
