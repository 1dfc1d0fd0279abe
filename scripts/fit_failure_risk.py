"""Fits the model failure_risk with `monitor models fit`, and prints the figures of docs/reference/accuracy.md.

    python scripts/fit_failure_risk.py DATA [--out FILE] [--checks]

DATA holds labelled/us_panel.csv.gz, labelled/sk_panel.csv.gz and labelled/pl_h1.csv.gz.
"""

import argparse
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import pandas as pd
import yaml

import monitor
from monitor.lab.modeltext import as_yaml
from monitor.statements.items import BALANCES, ITEMS

MODEL = Path(__file__).parents[1] / "monitor/scoring/models/failure_risk.yaml"

US, SLOVAK, POLISH = "us_panel.csv.gz", "sk_panel.csv.gz", "pl_h1.csv.gz"
# Slovak SMEs are the nearest to the companies that most users watch.
WEIGHTS = {US: 1, SLOVAK: 4, POLISH: 1}
FEATURES = [
    "debt_ratio",
    "net_income_to_assets",
    "operating_profit_to_assets",
    "retained_earnings_to_assets",
    "cash_ratio",
    "cash_to_liabilities",
    "sales_to_current_liabilities",
    "receivable_days:lower",
    "current_liabilities_to_assets",
    "long_term_liabilities_to_assets",
    "market_value_to_assets",
    "sales_growth",
    "last_net_income_to_assets",
]
OPTIONS = ["--method", "scorecard", "--base-rate", "1%", "--budget", "18.5%", "--distress-budget", "6%"]

ITEM_SETS = {
    "all items": set(ITEMS),
    "no market value": set(ITEMS) - {"market_value_equity"},
    "balance sheet alone": {*BALANCES, "net_income"} - {"market_value_equity"},
    "three items": {"total_assets", "total_liabilities", "net_income"},
}

MODEL_DESCRIPTION = {
    "id": "failure_risk",
    "name": "Failure risk",
    "role": "core",
    "description": "The probability of failure within a year, in a portfolio where 1% of the companies fail each year. "
    "It needs only total assets, total liabilities and net income, and uses other items if the statement has them. "
    "Size and currency play no part.",
    "source": "Fitted by scripts/fit_failure_risk.py on data of Lombardo et al. 2022, Drotár et al. 2019, and Zięba, "
    "Tomczak and Tomczak 2016, all CC BY 4.0",
    "checked": "Cross-validated by company, and with each country left out: see docs/reference/accuracy.md.",
}


def copy_data(data: Path, folder: Path) -> None:
    for name in (US, POLISH):
        shutil.copy(data / "labelled" / name, folder)
    # Slovak failures were collected for 2013 to 2016 only.
    rows = pd.read_csv(data / "labelled" / SLOVAK, dtype=str).query("fiscal_year >= '2012'")
    rows.to_csv(folder / SLOVAK, index=False, compression={"method": "gzip", "compresslevel": 1})


def fit(folder: Path, files: list[str], out: str, *more: str, quiet: bool = False) -> None:
    # The Slovak years were linked by matching ratios, which gives the label away; the Polish rows have no years.
    trends = ["--trends-from", US if US in files else POLISH]
    weights = ["--file-weights", ",".join(str(WEIGHTS[name]) for name in files)]
    options = ["--features", ",".join(FEATURES), *OPTIONS, *weights, *trends, *more]
    command = [sys.executable, "-m", "monitor", "models", "fit", *files, *options, "--out", out]
    done = subprocess.run(command, cwd=folder, capture_output=quiet, text=True, check=False)
    if done.returncode:
        sys.exit(done.stderr or done.returncode)


def print_evaluation(title: str, rows: pd.DataFrame, model: Path) -> None:
    result = monitor.evaluate(rows, models=model).iloc[0]
    shares = "coverage", "failures_flagged", "sound_flagged", "mean_probability", "failure_rate"
    print(f"{title}: auc {result['auc']:.3f}", *(f"{name} {result[name]:.2%}" for name in shares), sep=", ", flush=True)


def leave_countries_out(folder: Path) -> None:
    for left_out in WEIGHTS:
        fit(folder, [name for name in WEIGHTS if name != left_out], "others.yaml", "--folds", "0", quiet=True)
        print_evaluation(f"{left_out}, fitted on the others", pd.read_csv(folder / left_out), folder / "others.yaml")


def leave_items_out(folder: Path) -> None:
    for name in WEIGHTS:
        rows = pd.read_csv(folder / name)
        for title, items in ITEM_SETS.items():
            thinner = rows.assign(**dict.fromkeys(set(ITEMS) - items))
            print_evaluation(f"{name}, {title}", thinner, folder / "fitted.yaml")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("--out", type=Path, default=MODEL)
    parser.add_argument("--checks", action="store_true", help="also test with a country, or with items, left out")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        copy_data(arguments.data, folder)
        fit(folder, list(WEIGHTS), "fitted.yaml")
        fitted = yaml.safe_load((folder / "fitted.yaml").read_text(encoding="utf-8"))
        fitted["sample"] += ": US listed companies, Slovak SMEs and Polish companies. No Czech company is among them"
        fields = MODEL_DESCRIPTION | {key: value for key, value in fitted.items() if key not in MODEL_DESCRIPTION}
        arguments.out.write_text("# Written by scripts/fit_failure_risk.py.\n" + as_yaml(fields), encoding="utf-8")
        if arguments.checks:
            leave_countries_out(folder)
            leave_items_out(folder)


if __name__ == "__main__":
    main()
