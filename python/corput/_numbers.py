"""Exact numbers, to and from the text that the library reads and writes.

Python refuses to convert between ``int`` and ``str`` beyond 4,300 digits. ``Decimal`` does not.
"""

from __future__ import annotations

import numbers
import re
from decimal import Decimal
from fractions import Fraction
from typing import Any, Protocol

from ._errors import InputError


class Symbolic(Protocol):
    """A SymPy expression."""

    def atoms(self, *types: Any) -> Any:
        """Its symbols and numbers."""


Exact = int | Fraction | Decimal | str | Symbolic
"""What a value may be. A string is a formula, such as ``"2^r"`` or ``"0.75"``."""

Pair = tuple[Fraction, Fraction]

RATIONAL = re.compile(r"-?\d+(/\d+)?")


def integer(digits: str) -> int:
    """The integer with these digits."""
    return int(digits) if len(digits) < 600 else int(Decimal(digits))


def fraction(text: str) -> Fraction:
    """The number that the library wrote as ``p`` or ``p/q``."""
    numerator, _, denominator = text.partition("/")
    return Fraction(integer(numerator), integer(denominator or "1"))


def pair(texts: list[str]) -> Pair:
    """The two coordinates that the library wrote."""
    return fraction(texts[0]), fraction(texts[1])


def _inexact(value: object) -> InputError:
    return InputError(
        f"{value!r} has a float, which is not exact; write a Fraction, or a string such as '0.75'"
    )


def written(value: object) -> str:
    """A value as the library reads it. A float is refused, since 0.1 is not 1/10."""
    if isinstance(value, str):
        return value
    if isinstance(value, bool):
        raise InputError(f"{value!r} is not a number")
    if isinstance(value, int):
        return str(Decimal(value))
    if isinstance(value, Fraction):
        return f"{Decimal(value.numerator)}/{Decimal(value.denominator)}"
    if hasattr(value, "atoms"):
        if any(atom.is_Float for atom in value.atoms()):
            raise _inexact(value)
        return str(value).replace("**", "^")
    # NumPy's integers and Sage's rationals are among these.
    if isinstance(value, numbers.Rational | Decimal):
        return str(value)
    if isinstance(value, numbers.Number):
        raise _inexact(value)
    raise InputError(f"{value!r} is not an int, a Fraction, a string or a SymPy expression")
