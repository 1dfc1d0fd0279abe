"""Turns analysts' yes-or-no answers into columns."""

import json
from collections.abc import Collection
from dataclasses import dataclass

import numpy as np
import pandas as pd

from monitor.statements.columns import Column, Floats, Mask, Note


@dataclass(frozen=True)
class Answers:
    by_question: dict[str, Floats]
    no_answers: Mask  # no question has been answered

    def column(self, question: str) -> Column:
        values = self.by_question[question] if question in self.by_question else np.full(len(self.no_answers), np.nan)
        unanswered = np.isnan(values) & ~self.no_answers
        return Column(values, {Note("no_answers"): self.no_answers, Note("unanswered", question): unanswered})


def read_answers(statements: pd.DataFrame, questions: Collection[str]) -> Answers:
    """Reads the optional `answers` column of a statement frame, which holds a company's answers by day, as JSON.

    An answer stands until it is changed. A period has the answers from before the company's next period ended.
    """
    size = len(statements)
    rows = np.flatnonzero(statements["answers"].notna()) if "answers" in statements else np.arange(0)
    if not len(rows):
        return Answers({}, np.ones(size, dtype=bool))
    answered = statements[["company_id", "period_end", "answers"]].iloc[rows].assign(row=rows)
    answered = answered.sort_values(["company_id", "period_end"])
    next_end = answered.groupby("company_id")["period_end"].shift(-1)
    periods = answered.assign(day=next_end.fillna(pd.Timestamp("9999-12-31")).astype("datetime64[s]"))

    texts = answered.drop_duplicates("company_id")
    days = [
        (company, day, answers)
        for company, text in zip(texts["company_id"].tolist(), texts["answers"].tolist(), strict=True)
        for day, answers in json.loads(text).items()
    ]
    # Questions are numbered, so that none can be mistaken for another column.
    values = pd.DataFrame([[answers.get(name) for name in questions] for *_, answers in days], dtype=np.float64)
    dated = pd.DataFrame([entry[:2] for entry in days], columns=["company_id", "day"])
    dated = dated.astype({"company_id": periods["company_id"].dtype, "day": "datetime64[s]"}).sort_values("day")
    dated = dated.join(values.loc[dated.index].groupby(dated["company_id"]).ffill())
    matched = pd.merge_asof(periods.sort_values("day"), dated, on="day", by="company_id", allow_exact_matches=False)

    table = np.full((len(questions), size), np.nan)
    table[:, matched["row"]] = matched[list(values)].to_numpy().T
    return Answers(dict(zip(questions, table, strict=True)), np.isnan(table).all(axis=0))
