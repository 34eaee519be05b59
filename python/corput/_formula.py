"""The formulas and the irrational numbers of a result."""

from __future__ import annotations

import ast
import math
import operator
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ._errors import InputError
from ._numbers import RATIONAL, Exact, fraction, integer, written

_ATOM = re.compile(r"\d+|[^\W\d]\w*")
_OPERATIONS: dict[type[ast.operator], Callable[[Any, Any], Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
}


def _sympy() -> Any:
    try:
        import sympy
    except ImportError as error:
        raise ImportError("this needs SymPy; run `pip install sympy`") from error
    return sympy


def _evaluate(text: str, number: Callable[[int], Any], names: Mapping[str, Any]) -> Any:
    """The value of a formula that the library wrote, in any arithmetic."""
    values: dict[str, Any] = {}

    # Python's parser would refuse a name such as lambda, and a number of many digits.
    def placeholder(atom: re.Match[str]) -> str:
        name = f"x{len(values)}"
        values[name] = number(integer(atom[0])) if atom[0].isdigit() else names[atom[0]]
        return name

    def value(node: ast.expr) -> Any:
        match node:
            case ast.Name(name):
                return values[name]
            case ast.UnaryOp(ast.USub(), operand):
                return -value(operand)
            case ast.BinOp(left, operation, right):
                return _OPERATIONS[type(operation)](value(left), value(right))
            case ast.Call(function, [argument]):
                return value(function)(value(argument))
        raise InputError(f"{text} is not a formula")

    return value(ast.parse(_ATOM.sub(placeholder, text).replace("^", "**"), mode="eval").body)


@dataclass(frozen=True, eq=False)
class Formula:
    """An exact formula, in a variable such as r or sigma, or with a square root.

    ``str`` gives it with explicit ``*`` and ``^``, as PARI/GP and Sage read it.
    """

    text: str

    @property
    def names(self) -> list[str]:
        """The names of its variables, in alphabetical order."""
        atoms = set(_ATOM.findall(self.text)) - {"sqrt"}
        return sorted(atom for atom in atoms if not atom.isdigit())

    def at(self, **values: Exact) -> Fraction:
        """Its exact value, as in ``family.value.at(r=10)``."""
        if missing := [name for name in self.names if name not in values]:
            raise InputError(f"give a value for {' and '.join(missing)}")
        try:
            numbers = {name: Fraction(written(value)) for name, value in values.items()}
            result = _evaluate(self.text, Fraction, {**numbers, "sqrt": math.sqrt})
        except (ValueError, ZeroDivisionError) as error:
            raise InputError(f"{self} has no value there: {error}") from error
        if not isinstance(result, Fraction):
            raise InputError(f"{self} is not computed exactly there; use .sympy()")
        return result

    def sympy(self, **symbols: Any) -> Any:
        """The SymPy expression. Each name is a plain ``Symbol``, unless you give another for it.

        So ``gamma`` and ``N`` are symbols, and not SymPy's functions.
        """
        sympy = _sympy()
        names = {name: sympy.Symbol(name) for name in self.names}
        given = {name: sympy.sympify(value, strict=True) for name, value in symbols.items()}
        return _evaluate(self.text, sympy.Integer, {**names, **given, "sqrt": sympy.sqrt})

    def _sympy_(self) -> Any:
        return self.sympy()

    def __float__(self) -> float:
        if self.names:
            raise InputError(f"{self} depends on {' and '.join(self.names)}")
        # The terms of a surd may nearly cancel, so its root is taken to as many digits as it has.
        scale = 10 ** (len(self.text) + 20)

        def root(x: Fraction) -> Fraction:
            return Fraction(math.isqrt(int(x * scale**2)), scale)

        return float(_evaluate(self.text, Fraction, {"sqrt": root}))

    def _key(self) -> Fraction | str:
        return fraction(self.text) if RATIONAL.fullmatch(self.text) else self.text

    def __eq__(self, other: object) -> bool:
        return self._key() == (other._key() if isinstance(other, Formula) else other)

    def __hash__(self) -> int:
        return hash(self._key())

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return f"Formula({self.text!r})"


@dataclass(frozen=True)
class Root:
    """The one root of ``polynomial``, which is in x, between ``low`` and ``high``."""

    polynomial: Formula
    low: Fraction
    high: Fraction

    def sympy(self) -> Any:
        """The exact SymPy number."""
        roots = _sympy().real_roots(self.polynomial.sympy())
        return next(root for root in roots if self.low <= root <= self.high)

    def _sympy_(self) -> Any:
        return self.sympy()

    def __float__(self) -> float:
        return float((self.low + self.high) / 2)


Real = Fraction | Formula | Root
"""A number that may be irrational, or a formula where there is a variable."""


def real(data: str | Mapping[str, Any]) -> Real:
    """A number or a formula in the library's JSON."""
    if isinstance(data, str):
        return fraction(data) if RATIONAL.fullmatch(data) else Formula(data)
    low, high = data["interval"]
    return Root(Formula(data["polynomial"]), fraction(low), fraction(high))


def formulas(texts: list[str]) -> tuple[Formula, Formula]:
    """The two coordinates of a pair that moves."""
    return Formula(texts[0]), Formula(texts[1])
