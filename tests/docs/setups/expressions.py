import re
from pathlib import Path

from monitor.scoring.expressions.evaluate import evaluate
from tests.support.figures import DISTRESS, GREY, SAFE, sheet_of


def check_example(_):
    page = (Path(__file__).parents[3] / "docs/reference/expressions.md").read_text(encoding="utf-8")
    example = re.findall(r"```text\n(.*)\n```", page)[0]
    assert evaluate(example, sheet_of(SAFE, GREY, DISTRESS)).true.tolist() == [False, False, True]
