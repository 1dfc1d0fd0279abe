"""Compares and combines columns. An unknown value gives an unknown result, unless the other side settles it."""

import ast
from collections.abc import Sequence

import numpy as np

from monitor.errors import nearest
from monitor.scoring.expressions.syntax import ExpressionError
from monitor.statements.columns import Column, Mask, calculate, merged, within

_COMPARISONS: dict[type[ast.cmpop], np.ufunc] = {
    ast.Eq: np.equal,
    ast.NotEq: np.not_equal,
    ast.Lt: np.less,
    ast.LtE: np.less_equal,
    ast.Gt: np.greater,
    ast.GtE: np.greater_equal,
}


def require_number(column: Column) -> Column:
    if column.labels is not None:
        raise ExpressionError("text stands where a number or a condition is needed. Compare it with == or 'in'.")
    return column


def compare(operator: ast.cmpop, left: Column, right: Column) -> Column:
    if isinstance(operator, ast.In | ast.NotIn):
        contained = _contains(right, left)
        return negate(contained) if isinstance(operator, ast.NotIn) else contained
    if left.labels is not None and right.labels is not None and isinstance(operator, ast.Eq | ast.NotEq):
        return Column.of(_same_text(left, right) == isinstance(operator, ast.Eq))
    if left.labels is not None or right.labels is not None:
        raise ExpressionError("text can only be compared with quoted text, by ==, != or 'in'.")

    def holds(a: np.ndarray, b: np.ndarray) -> np.ndarray:
        # 0.1 + 0.2 is on a limit of 0.3.
        gap = a - b
        gap[np.abs(gap) <= 1e-13 * np.abs(b)] = 0
        return np.where(np.isnan(gap), np.nan, _COMPARISONS[type(operator)](gap, 0))

    return calculate(holds, left, right)


def negate(column: Column) -> Column:
    return calculate(lambda values: np.where(np.isnan(values), np.nan, values == 0), require_number(column))


def any_of(columns: Sequence[Column]) -> Column:
    true = np.any([require_number(column).true for column in columns], axis=0)
    unknown = ~true & ~np.all([column.known for column in columns], axis=0)
    gaps = within(merged(column.gaps for column in columns), unknown)
    return Column(np.where(unknown, np.nan, true), gaps, merged(column.caveats for column in columns))


def all_of(columns: Sequence[Column]) -> Column:
    return negate(any_of([negate(column) for column in columns]))


def _same_text(left: Column, right: Column) -> Mask:
    ours, theirs = left.labels or (), right.labels or ()
    if any(isinstance(label, frozenset) for label in (*ours[:1], *theirs[:1])):
        raise ExpressionError('tags and notices are lists. Write "name" in tags.')
    for fixed, texts in ((left, theirs), (right, ours)):
        if fixed.closed and len(texts) == 1 and texts[0] not in (fixed.labels or ()):
            raise ExpressionError(f"'{texts[0]}' can never occur here. {nearest(texts[0], fixed.labels or ())}")
    codes = {label: code for code, label in enumerate(ours)}
    recoded = np.array([codes.get(label, -1) for label in theirs], dtype=np.float64)
    return left.values == recoded[right.values.astype(np.intp)]


def _contains(sets: Column, text: Column) -> Column:
    if sets.labels is None or len(text.labels or ()) != 1 or not all(isinstance(s, frozenset) for s in sets.labels):
        raise ExpressionError("""'in' needs a list after it, as in zone in ["grey", "distress"] or "key" in tags.""")
    [member] = text.labels or ()
    if sets.closed:
        possible = frozenset().union(*sets.labels)
        if member not in possible:
            raise ExpressionError(f"'{member}' can never occur here. {nearest(member, possible)}")
    contained = np.array([member in members for members in sets.labels])
    return Column.of(contained[sets.values.astype(np.intp)])
