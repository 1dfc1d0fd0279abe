"""A company's tables with a column per period. Cells are joined here, as a template takes several times as long."""

from dataclasses import dataclass
from html import escape

import numpy as np
from markupsafe import Markup

from monitor.reports.language import Language
from monitor.reports.pages.wording import NOTHING, ZONE_NAMES, figure, period_label
from monitor.scoring.base_sheet import Score
from monitor.scoring.expressions.evaluate import evaluate
from monitor.scoring.model import Model
from monitor.scoring.score_sheet import ScoreSheet
from monitor.scoring.zones import ZONES
from monitor.statements.columns import Floats, Mask
from monitor.statements.frame import plain_values
from monitor.statements.items import BALANCES, ITEMS, LABELS

RATIO_GROUPS = {
    "liquidity": "Liquidity",
    "profitability": "Profitability",
    "activity": "Activity",
    "leverage": "Indebtedness",
    "du_pont": "Du Pont: the first three multiply to the last",
    "value": "Value creation",
    "legal": "Legal tests",
}
_DU_PONT = ("return_on_sales", "sales_to_assets", "equity_multiplier", "return_on_equity")
_INDEX_PERIODS, _PERIODS = 8, 5
_THOUSANDS_FROM = 10_000_000


@dataclass(frozen=True)
class Grid:
    headings: list[str]
    groups: list[tuple[str, Markup]]  # a title, and its rows
    corner: str = ""
    note: str = ""


class Grids:
    """Each method takes the rows of one company in the sheet."""

    def __init__(self, sheet: ScoreSheet, headline: Model, words: Language) -> None:
        self._words, statements = words, sheet.statements
        months = plain_values(statements["months"].fillna(12))
        self._periods = [
            period_label(end) + ("" if length == 12 else f" ({words.text('{count} mo.', count=length)})")
            for end, length in zip(plain_values(statements["period_end"]), months, strict=True)
        ]
        self._currencies = plain_values(statements["currency"])

        others = [m for m in sheet.catalogue.models.values() if m.role != "variant" and m.id != headline.id]
        self._models = [headline, *sorted(others, key=lambda model: (model.role != "core", model.name))]
        scores = [sheet.score(model.id) for model in self._models]
        self._scores = np.array([score.values for score in scores])
        self._zones = np.array([score.zones for score in scores])
        self._estimated = np.array([_estimated(score) for score in scores])
        self._applies = np.array([sheet.applies(model) | (model is headline) for model in self._models])
        self._openings = [f'<td class={zone} title="{escape(words.text(ZONE_NAMES[zone]))}">' for zone in ZONES]

        ratios = sheet.catalogue.ratios
        listed = [(str(ratio.group), name) for name, ratio in ratios.items() if ratio.group]
        listed += [("du_pont", name) for name in _DU_PONT]
        self._ratios = [(group, words.title(ratios[name].label), ratios[name].format) for group, name in listed]
        self._ratio_values = np.array([sheet.column(name).values for _, name in listed])

        self._item_labels = {name: words.title(LABELS[name]) for name in ITEMS}
        self._analysis = np.array([_analysis(sheet, name) for name in ITEMS])
        self._items = statements[ITEMS].to_numpy(dtype=np.float64).T

    def indices(self, rows: range) -> Grid | None:
        words, shown = self._words, _last(rows, _INDEX_PERIODS)
        core, others, unknown = list[str](), list[str](), list[str]()
        columns = (table[:, shown].tolist() for table in (self._scores, self._zones, self._estimated))
        applies = self._applies[:, rows[-1]].tolist()
        for model, applying, values, zones, estimates in zip(self._models, applies, *columns, strict=True):
            leading = model.role == "core" or model is self._models[0]
            if not applying or not _any_known(values):
                unknown += [words.text(model.name)] if applying and leading else []
                continue
            style = model.format
            cells = "".join(
                f"{self._openings[zone]}{words.number(value, style) if value == value else ''}{'*' * estimate}"
                for value, zone, estimate in zip(values, zones, estimates, strict=True)
            )
            (core if leading else others).append(f"<tr><th>{escape(words.text(model.name))}{cells}")
        note = words.text("Cannot be computed from these statements: {models}.", models=", ".join(unknown))
        return self._grid(self._periods[shown], {"": core, "Further indices": others}, note=note if unknown else "")

    def ratios(self, rows: range) -> Grid | None:
        words, shown = self._words, _last(rows, _PERIODS)
        groups: dict[str, list[str]] = {name: [] for name in RATIO_GROUPS.values()}
        currencies = self._currencies[shown]
        for (group, label, style), values in zip(self._ratios, self._ratio_values[:, shown].tolist(), strict=True):
            if _any_known(values):
                cells = [figure(words, value, style, code) for value, code in zip(values, currencies, strict=True)]
                groups[RATIO_GROUPS[group]].append(_row(label, cells))
        return self._grid(self._periods[shown], groups)

    def figures(self, rows: range) -> Grid | None:
        """The items as reported, with the latest period's change on the year and its share of assets or revenues."""
        words, shown = self._words, _last(rows, _PERIODS)
        amounts = self._items[:, shown]
        # One unit serves all years, so the smallest year decides.
        unit = 1000 if np.nan_to_num(np.abs(amounts)).max(axis=0).min() >= _THOUSANDS_FROM else 1
        found: dict[bool, list[str]] = {True: [], False: []}
        columns = ITEMS, (amounts / unit).tolist(), self._analysis[:, :, rows[-1]].tolist()
        for name, values, analysis in zip(*columns, strict=True):
            if _any_known(values):
                cells = [figure(words, v, "amount") for v in values] + [figure(words, v, "percent") for v in analysis]
                found[name in BALANCES].append(_row(self._item_labels[name], cells))
        if not any(found.values()):
            return None
        currencies = _row(words.title("currency"), [*(code or NOTHING for code in self._currencies[shown]), "", ""])
        groups = {"": [currencies], "Balance sheet": found[True], "Income statement": found[False]}
        headings = [*self._periods[shown], words.text("Change"), words.text("Share")]
        return self._grid(headings, groups, corner=words.text("In thousands") if unit > 1 else "")

    def _grid(self, headings: list[str], groups: dict[str, list[str]], corner: str = "", note: str = "") -> Grid | None:
        filled = [(self._words.text(name), Markup("\n".join(rows))) for name, rows in groups.items() if rows]
        return Grid(headings, filled, corner, note) if filled else None


def _last(rows: range, count: int) -> slice:
    return slice(max(rows.start, rows.stop - count), rows.stop)


def _any_known(values: list[float]) -> bool:
    return any(value == value for value in values)


def _row(label: str, cells: list[str]) -> str:
    # Escaping a row at once is quicker than cell by cell.
    return "<tr><th>" + escape("\0".join([label.replace("\0", ""), *cells])).replace("\0", "<td>")


def _analysis(sheet: ScoreSheet, item: str) -> list[Floats]:
    whole = "total_assets" if item in BALANCES else "total_revenues"
    return [evaluate(formula, sheet).values for formula in (f"growth(reported({item}))", f"{item} / {whole}")]


def _estimated(score: Score) -> Mask:
    masks = [mask for note, mask in score.column.caveats.items() if note.kind != "annualised"]
    return np.any([np.zeros(len(score.values), dtype=bool), *masks], axis=0)
