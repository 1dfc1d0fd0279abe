"""Compares failed with sound companies ratio by ratio, and models with one another."""

import warnings
from collections.abc import Sequence

import numpy as np
import pandas as pd

from monitor.lab.evaluation import Record
from monitor.lab.history import LONGEST_HORIZON, History, Sample
from monitor.lab.ranking import auc_with_interval
from monitor.scoring.model import Model
from monitor.scoring.trends import BEAVER_RATIOS
from monitor.statements.columns import Floats

NEXT_RETURN = "next_year_return_on_assets"


def ratio_tests(history: History, sample: Sample) -> list[Record]:
    """Tests each ratio for equal means (Welch's t test) and for equal variances (two-sided F test)."""
    sheet = history.sheet
    records = []
    directions = {name: ratio.direction for name, ratio in sheet.catalogue.ratios.items() if ratio.format != "amount"}
    for name, direction in (directions | dict.fromkeys(sheet.catalogue.inputs, 1)).items():
        values = sheet.column(name).values
        usable = sample.where(~np.isnan(values[sample.rows]))
        failed, sound = values[usable.rows[usable.failed]], values[usable.rows[~usable.failed]]
        if min(len(failed), len(sound)) >= 2:
            auc = auc_with_interval(-direction * values[usable.rows], usable.failed, usable.companies)[0]
            records.append({"ratio": name, "auc": auc, **_summary("failed", failed), **_summary("sound", sound)})
            records[-1] |= _tests(failed, sound)
    return records


def _summary(outcome: str, values: Floats) -> Record:
    return {
        outcome: len(values),
        f"{outcome}_mean": values.mean().item(),
        f"{outcome}_median": np.median(values).item(),
    }


def _tests(failed: Floats, sound: Floats) -> Record:
    # scipy.stats takes a second to import, and most evaluations do without it.
    from scipy import stats

    results: Record = dict.fromkeys(("t", "t_p_value", "f", "f_p_value"))
    varies = [np.ptp(values) > 1e-12 * np.abs(values).max() for values in (failed, sound)]
    if any(varies):
        # SciPy warns of a group with one value throughout, for which the test still holds.
        with warnings.catch_warnings(action="ignore"):
            test = stats.ttest_ind(failed, sound, equal_var=False)
        results |= {"t": float(test.statistic), "t_p_value": float(test.pvalue)}
    if all(varies):
        ratio = failed.var(ddof=1) / sound.var(ddof=1)
        distribution = stats.f(len(failed) - 1, len(sound) - 1)
        results |= {"f": float(ratio), "f_p_value": float(2 * min(distribution.cdf(ratio), distribution.sf(ratio)))}
    return results


def correlations(history: History, models: Sequence[Model], sample: Sample) -> list[Record]:
    """Computes Spearman's rho of each model with next year's return on assets and with the other models.

    Each score is signed so that higher is healthier.
    """
    sheet = history.sheet
    later = np.flatnonzero(sheet.previous >= 0)
    next_return = np.full(sheet.size, np.nan)
    next_return[sheet.previous[later]] = sheet.column("net_income_to_assets").values[later]
    health = {model.id: model.zones.direction * sheet.score(model.id).values for model in models}
    table = pd.DataFrame({NEXT_RETURN: next_return} | health).iloc[sample.rows]
    rho = table.corr(method="spearman", min_periods=3).drop(NEXT_RETURN)
    rows = rho.astype(object).where(rho.notna(), None).to_dict("index")
    return [{"model": name, **row} for name, row in rows.items()]


def beaver_profile(history: History) -> list[Record]:
    """Lists the medians of Beaver's ratios in each year before failure, beside those of surviving companies."""
    records = []
    for horizon in range(1, LONGEST_HORIZON + 1):
        sample = history.sample(horizon)
        failed = sample.rows[sample.failed]
        sound = sample.rows[np.isinf(history.years_left[sample.rows])]
        for name in BEAVER_RATIOS:
            values = pd.Series(history.sheet.column(name).values)
            of_failed, of_sound = values.iloc[failed].dropna(), values.iloc[sound].dropna()
            if len(of_failed) and len(of_sound):
                medians = {"failed_median": float(of_failed.median()), "sound_median": float(of_sound.median())}
                records.append({"ratio": name, "years_before": horizon, "failed": len(of_failed), **medians})
    return sorted(records, key=lambda record: BEAVER_RATIOS.index(str(record["ratio"])))
