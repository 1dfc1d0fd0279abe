"""Evaluates an expression on whole columns."""

import ast
import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cache
from typing import Protocol

import numpy as np

from monitor.errors import nearest
from monitor.scoring.expressions.operators import all_of, any_of, compare, negate, require_number
from monitor.scoring.expressions.syntax import ExpressionError, parse
from monitor.statements.columns import Column, Note, calculate, choose, merged

Function = Callable[..., Column]


class Scope(Protocol):
    """Says what the names and functions in an expression mean."""

    @property
    def size(self) -> int: ...

    @property
    def functions(self) -> Mapping[str, Function]: ...

    def column(self, name: str) -> Column: ...


@dataclass(frozen=True)
class Argument:
    """Holds a function's argument unevaluated, as some functions take a model's name rather than its value."""

    node: ast.expr
    scope: Scope

    @property
    def text(self) -> str:
        return ast.unparse(self.node)

    @property
    def column(self) -> Column:
        return require_number(_evaluate(self.node, self.scope))


def evaluate(expression: str, scope: Scope) -> Column:
    """Computes `expression` for each row of `scope`. True and false come out as 1 and 0."""
    return require_number(_evaluate(parse(expression).tree, scope))


def _evaluate(node: ast.expr, scope: Scope) -> Column:
    match node:
        case ast.Name(name):
            return scope.column(name)
        case ast.Constant(str() as text):
            return Column(np.zeros(scope.size), labels=(text,))
        case ast.Constant(int() | float() as value):
            return Column(np.full(scope.size, float(value)))
        case ast.UnaryOp(ast.Not(), operand):
            return negate(_evaluate(operand, scope))
        case ast.UnaryOp(sign, operand):
            column = require_number(_evaluate(operand, scope))
            return replace(column, values=-column.values) if isinstance(sign, ast.USub) else column
        case ast.BinOp():
            return _arithmetic(node, *(require_number(_evaluate(side, scope)) for side in (node.left, node.right)))
        case ast.BoolOp(operator, operands):
            combine = all_of if isinstance(operator, ast.And) else any_of
            return combine([_evaluate(operand, scope) for operand in operands])
        case ast.Compare(left, operators, others):
            links = [_compare(*link, scope) for link in zip(operators, [left, *others], others, strict=False)]
            return links[0] if len(links) == 1 else all_of(links)
        case ast.IfExp(test, body, otherwise):
            return _conditional(*(require_number(_evaluate(part, scope)) for part in (test, body, otherwise)))
        case ast.Call(ast.Name(name), arguments):
            return _call(name, [Argument(argument, scope) for argument in arguments], scope)
    raise ExpressionError("a list can only follow 'in'. Write decimals with a point.")


def _arithmetic(node: ast.BinOp, left: Column, right: Column) -> Column:
    if isinstance(node.op, ast.Div):
        divisor = right.unknown_where(right.false, Note("zero", subject(node.right)))
        return calculate(np.divide, left, divisor, money=left.money and not right.money)
    if isinstance(node.op, ast.Pow):
        base = left.unknown_where((left.values < 0) & (right.values % 1 > 0), Note("not_positive", subject(node.left)))
        # NumPy would turn an unknown to the power of 0 into 1.
        return calculate(lambda a, b: np.where(np.isnan(a + b), np.nan, a**b), base, right)
    function = {ast.Add: np.add, ast.Sub: np.subtract, ast.Mult: np.multiply}[type(node.op)]
    return calculate(function, left, right, money=left.money or right.money)


def subject(node: ast.expr) -> str:
    """Returns the name by which a note refers to the value of `node`."""
    if isinstance(node, ast.Call) and ast.unparse(node.func) in ("positive", "reported", "two_year_mean") and node.args:
        return subject(node.args[0])
    return ast.unparse(node)


def _compare(operator: ast.cmpop, left: ast.expr, right: ast.expr, scope: Scope) -> Column:
    column = _evaluate(left, scope)
    if isinstance(right, ast.List | ast.Tuple) and right.elts and isinstance(operator, ast.In | ast.NotIn):
        is_listed = any_of([compare(ast.Eq(), column, _evaluate(choice, scope)) for choice in right.elts])
        return is_listed if isinstance(operator, ast.In) else negate(is_listed)
    return compare(operator, column, _evaluate(right, scope))


def _conditional(test: Column, body: Column, otherwise: Column) -> Column:
    result = choose(test.known, choose(test.true, body, otherwise), test)
    return replace(result, caveats=merged([result.caveats, test.caveats]), money=body.money or otherwise.money)


_signature = cache(inspect.signature)


def _call(name: str, arguments: list[Argument], scope: Scope) -> Column:
    if name not in scope.functions:
        raise ExpressionError(f"there is no function '{name}'. {nearest(name, scope.functions)}")
    function = scope.functions[name]
    try:
        _signature(function).bind(scope, *arguments)
    except TypeError:
        usage = ", ".join(list(_signature(function).parameters)[1:])
        raise ExpressionError(f"wrong number of arguments. Write {name}({usage}).") from None
    return function(scope, *arguments)
