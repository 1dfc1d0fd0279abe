"""Fits a model to a history, sets its zones, and tests both on companies that the fit has not seen."""

from collections.abc import Collection
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from monitor.errors import MonitorError, nearest
from monitor.lab.evaluation import Record, performance
from monitor.lab.features import CORE_RATIOS, Feature, feature_values, split_list
from monitor.lab.formula import Cases, Formula
from monitor.lab.history import History, Sample
from monitor.lab.likelihood import shift_to_rate
from monitor.lab.limits import as_limits, within_budget
from monitor.lab.recipe import Recipe
from monitor.lab.scorecard import fit_scorecard
from monitor.scoring.score_sheet import ScoreSheet
from monitor.scoring.zones import UNKNOWN, Limits, Zones
from monitor.statements.columns import Floats, Rows
from monitor.text import counted, joined

DEFAULT_BUDGET = 0.15

_FAILURES_PER_FEATURE = 10
_MATCHED_RATE = 0.1  # from this failure rate up, the sample is taken to be hand-picked, as in a study
_EVERY_FILE = "all"
_LDA_TRIM = 0.01


@dataclass(frozen=True)
class Fit:
    recipe: Recipe
    horizon: int
    formula: Formula
    zones: Limits
    cases: Cases
    validation: list[Record]  # by file
    remarks: list[str]


def fit(history: History, recipe: Recipe) -> Fit:
    horizon = history.first_horizon if recipe.horizon is None else recipe.horizon
    sample = history.contrast(horizon)
    all_cases, files, remarks = _all_cases(history, recipe, sample)
    required = _required_features(all_cases.where(sample.rows), recipe)

    needed = [feature.name in required for feature in all_cases.features]
    complete = ~np.isnan(all_cases.values[:, needed]).any(axis=1) & ~history.sheet.financial
    used = sample.where(complete[sample.rows])
    if recipe.named and len(used) < len(sample):
        lacking = f"{counted(len(sample) - len(used), 'statement')} of {len(sample):,}"
        remarks.append(f"{lacking} lack a feature that the model needs, and were left out.")
    cases = all_cases.where(used.rows)
    formula, zones = _fit_once(cases, recipe, required)

    try:
        risk, held_out_zones = _held_out(history, all_cases, used, recipe, required)
        validation = []
        if recipe.folds:
            for group, name in enumerate(files):
                of_file = sample.where(all_cases.groups[sample.rows] == group)
                validation.append({"file": name, **performance(history, of_file, risk, held_out_zones)})
    except MonitorError:
        validation = []
        remarks.append("the sample is too small to cross-validate, so nothing shows that the model works.")
    remarks = [*history.remarks(horizon), *remarks, *_too_few_failures(cases, formula), *formula.remarks]
    return Fit(recipe, horizon, formula, zones, cases, validation, remarks)


def fit_each_sector(history: History, recipe: Recipe) -> tuple[dict[str, Fit], list[str]]:
    """Returns a fit for each sector that allows one, and the reasons why the other sectors do not."""
    fits, reasons = {}, []
    for sector in history.sector_names():
        try:
            fits[sector] = fit(history.of_sector(sector), recipe)
        except MonitorError as error:
            reasons.append(f"no model for the sector {sector}: {error}")
    if not fits:
        message = "\n".join([*reasons, "no sector could be fitted."])
        raise MonitorError(message, hint="Fit one model without --by-sector.")
    return fits, reasons


def _all_cases(history: History, recipe: Recipe, sample: Sample) -> tuple[Cases, list[str], list[str]]:
    """Returns a case for each row of the history, its groups' names, and remarks. It drops useless features."""
    sheet = history.sheet
    features = recipe.parsed(sheet.catalogue)
    values = feature_values(_limit_trends(sheet, recipe.trends_from), features)
    origins = sheet.statements["origin"] if recipe.file_weights else np.full(sheet.size, _EVERY_FILE)
    groups, files = pd.factorize(origins)
    group_weights = np.array([(recipe.file_weights or {}).get(name, 1.0) for name in files])[groups]
    failed = np.isin(np.arange(sheet.size), sample.rows[sample.failed])

    dropped = _useless_features(features, values[sample.rows], recipe)
    useful = [place for place, feature in enumerate(features) if feature.name not in dropped]
    remarks = [f"left out, as the statements do not give them: {', '.join(dropped)}."] if dropped else []
    cases = Cases(features, values, failed, history.companies, groups, group_weights)
    return cases.with_features(useful), list(files), remarks


def _held_out(
    history: History, all_cases: Cases, used: Sample, recipe: Recipe, required: Collection[str]
) -> tuple[Floats, Zones]:
    """Computes each row's risk and zone with a model and limits that were fitted without its company."""
    risk = np.full(history.sheet.size, np.nan)
    zones = np.full(history.sheet.size, UNKNOWN, dtype=np.int8)
    folds = deal_folds(history.companies, used, recipe.folds)
    for fold in range(recipe.folds):
        formula, limits = _fit_once(all_cases.where(used.rows[folds[used.rows] != fold]), recipe, required)
        rows = (folds == fold) & ~history.sheet.financial
        risk[rows] = formula.risk(all_cases.features, all_cases.values[rows])
        zones[rows] = limits.zones(-formula.direction * risk[rows])
    return risk, zones


def deal_folds(companies: Rows, sample: Sample, count: int) -> Rows:
    """Assigns each row to a fold. A company's rows share a fold, and failures are spread evenly."""
    size = companies.max() + 1
    failed = np.bincount(sample.companies, sample.failed, size) > 0
    order = np.lexsort([np.random.default_rng(0).random(size), failed])
    return (np.argsort(order) % max(count, 1))[companies]


def _limit_trends(sheet: ScoreSheet, trends_from: Collection[str] | None) -> ScoreSheet:
    """Returns a sheet in which only the statements of the files `trends_from` have earlier years."""
    if trends_from is None:
        return sheet
    rows = sheet.statements
    unique_ids = "\n" + rows.index.astype("str")
    ids = rows["company_id"].where(rows["origin"].isin(trends_from), unique_ids)
    return ScoreSheet(rows.assign(company_id=ids), sheet.catalogue)


def _useless_features(features: list[Feature], values: Floats, recipe: Recipe) -> list[str]:
    """Lists the features that are unknown or constant. It raises an error if the model cannot do without them."""
    table = pd.DataFrame(values, columns=[feature.name for feature in features])
    # A straight line needs every feature in a row, so one that is mostly absent would cost most rows.
    rarest = 0 if recipe.curved or recipe.named else 0.5
    useless = list(table.columns[(table.max() == table.min()) | (table.notna().mean() <= rarest)])
    indispensable = list(table) if recipe.named and not recipe.curved else split_list(recipe.require or "")
    if len(useless) == len(features) or set(useless) & set(indispensable):
        raise MonitorError(
            f"nothing can be learnt from {joined(useless)}: unknown, or the same, in every labelled statement.",
            hint="Name others with --features. A file's own column must not share its name with a ratio.",
        )
    return useless


def _required_features(cases: Cases, recipe: Recipe) -> list[str]:
    """Lists the features without which the model gives no rating."""
    names = [feature.name for feature in cases.features]
    if not recipe.curved:
        return names
    if recipe.require is None:
        always_known = [name for name, values in zip(names, cases.values.T, strict=True) if not np.isnan(values).any()]
        return [name for name in names if name in CORE_RATIOS] or always_known
    for name in split_list(recipe.require):
        if name not in names:
            raise MonitorError(f"--require: '{name}' is not among the features. {nearest(name, names)}")
    return split_list(recipe.require)


def _fit_once(cases: Cases, recipe: Recipe, required: Collection[str]) -> tuple[Formula, Limits]:
    _refuse_one_sided(cases)
    formula = fit_scorecard(cases, required) if recipe.curved else _fit_line(cases, recipe)
    if recipe.curved or recipe.base_rate:
        formula = _at_base_rate(formula, cases, recipe.base_rate or float(cases.failed.mean()))
    is_matched_sample = not recipe.curved and (recipe.base_rate or cases.failed.mean()) >= _MATCHED_RATE
    if is_matched_sample and not recipe.budget and not recipe.distress_budget:
        natural = 0.5 if formula.link == "logit" else 0.0
        return formula, as_limits((natural, natural), formula.direction)
    risk = formula.risk(cases.features, cases.values)
    sound = [risk[group & ~cases.failed] for group in cases.group_masks]
    bounds = within_budget(sound, recipe.budget or DEFAULT_BUDGET, recipe.distress_budget)
    return formula, as_limits(bounds, formula.direction)


def _fit_line(cases: Cases, recipe: Recipe) -> Formula:
    # statsmodels takes seconds to import.
    from monitor.lab.linear import fit_discriminant, fit_logit, trimmed

    usual_trim = _LDA_TRIM if recipe.method == "lda" else 0
    remaining = trimmed(cases, usual_trim if recipe.trim is None else recipe.trim)
    _refuse_one_sided(remaining)
    if recipe.method == "logit":
        formula = fit_logit(remaining, intercept=recipe.intercept, eliminate=recipe.eliminate)
    else:
        formula = fit_discriminant(remaining)
    if cut := len(cases.failed) - len(remaining.failed):
        return replace(formula, statistics=[f"Trimmed: {counted(cut, 'statement')}", *formula.statistics])
    return formula


def _refuse_one_sided(cases: Cases) -> None:
    failures = int(cases.failed.sum())
    if min(failures, len(cases.failed) - failures) < 2:
        raise MonitorError(
            f"too few failures or sound companies: the features are known for {failures} failed and "
            f"{len(cases.failed) - failures:,} sound statements. Label more, or name other features."
        )


def _at_base_rate(formula: Formula, cases: Cases, rate: float) -> Formula:
    """Moves the intercept to where it would be if `rate` of every group had failed."""
    cell = 2 * cases.groups + cases.failed
    weights = np.where(cases.failed, rate, 1 - rate) / np.bincount(cell)[cell]
    intercept = round(formula.intercept + shift_to_rate(formula.total(cases.features, cases.values), weights, rate), 4)
    rows = [row for row in formula.coefficients if row["term"] != "intercept"]
    first = dict.fromkeys(rows[0]) | {"term": "intercept", "coefficient": intercept}
    return replace(formula, intercept=intercept, coefficients=[first, *rows])


def _too_few_failures(cases: Cases, formula: Formula) -> list[str]:
    failures = len(np.unique(cases.companies[cases.failed]))
    needed = _FAILURES_PER_FEATURE * len(formula.terms)
    if failures >= needed:
        return []
    return [
        f"too few failures: {failures} for {counted(len(formula.terms), 'feature')}, where {needed} are needed for "
        "steady weights. Trust the cross-validated figures over the p-values, and prefer fewer features."
    ]
