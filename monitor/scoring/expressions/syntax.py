"""Parses the expressions of models and rules. They use a small part of Python's syntax, but never run as Python."""

import ast
import warnings
from dataclasses import dataclass
from functools import lru_cache

from monitor.errors import MonitorError

MAX_LENGTH = 2000
MAX_DEPTH = 40

_ALLOWED = (
    *(ast.Name, ast.Load, ast.Constant, ast.Call, ast.List, ast.Tuple, ast.IfExp),
    *(ast.BinOp, ast.Add, ast.Sub, ast.Mult, ast.Div, ast.Pow),
    *(ast.UnaryOp, ast.UAdd, ast.USub, ast.Not, ast.BoolOp, ast.And, ast.Or),
    *(ast.Compare, ast.Eq, ast.NotEq, ast.Lt, ast.LtE, ast.Gt, ast.GtE, ast.In, ast.NotIn),
)


class ExpressionError(MonitorError):
    """Reports a mistake in an expression. The code that read the expression adds its file and line."""


@dataclass(frozen=True)
class Expression:
    tree: ast.expr
    names: tuple[str, ...]  # the columns it uses, in order of appearance


@lru_cache(maxsize=4096)
def parse(source: str) -> Expression:
    text = " ".join(line.strip() for line in source.strip().splitlines())
    if len(text) > MAX_LENGTH:
        raise ExpressionError(f"the expression is longer than {MAX_LENGTH} characters. Split it into terms.")
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(text, mode="eval").body
    except SyntaxError as error:
        hint = " Compare with ==." if "=" in text.replace("==", "").replace("<=", "").replace(">=", "") else ""
        raise ExpressionError(f"cannot read the expression: {error.msg}.{hint}") from None
    except (RecursionError, MemoryError, ValueError):
        raise ExpressionError("cannot read the expression: it is nested too deeply or is not plain text.") from None
    return Expression(tree, tuple(dict.fromkeys(_check(tree, 1))))


def _check(node: ast.AST, depth: int) -> list[str]:
    """Refuses a tree with any node that is not allowed, and returns the names in it."""
    if depth > MAX_DEPTH:
        raise ExpressionError(f"the expression is nested more than {MAX_DEPTH} deep. Split it into terms.")
    if not isinstance(node, _ALLOWED) or (isinstance(node, ast.Call) and not isinstance(node.func, ast.Name)):
        raise ExpressionError(
            "an expression may hold only names, numbers, quoted text, + - * / **, comparisons, and, or, not, "
            "'a if condition else b' and the built-in functions."
        )
    if isinstance(node, ast.Constant) and not isinstance(node.value, str):
        if not isinstance(node.value, int | float) or not abs(node.value) < 1e300:
            raise ExpressionError("a constant must be a finite number, quoted text, True or False.")
    elif isinstance(node, ast.Name):
        return [node.id]
    children = [*node.args, *node.keywords] if isinstance(node, ast.Call) else ast.iter_child_nodes(node)
    return [name for child in children for name in _check(child, depth + 1)]
