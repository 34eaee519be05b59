"""Keyword arguments, and the JSON that the native module reads."""

from __future__ import annotations

import json
import numbers
import os
from collections.abc import Iterable, Mapping
from typing import Any, Literal, TypedDict

from ._errors import InputError
from ._formula import Formula
from ._numbers import Exact, written

_ENCODER = json.JSONEncoder(allow_nan=False, check_circular=False)

Path = str | os.PathLike[str]
Texts = str | Iterable[str]
"""One text, or several."""
Point = str | tuple[Exact, Exact]
"""A pair, as ``"(1/6,2/3)"`` or as its two coordinates."""


class Question(TypedDict, total=False):
    """The keywords that state a problem. Each is named after the command's flag."""

    minimize: Exact
    maximize: Exact
    subject_to: Texts
    form: str
    letters: Texts
    let: Texts
    free: Texts
    set: Mapping[Any, Exact | Formula]


class Assumptions(TypedDict, total=False):
    """The keywords that permit what is not published."""

    assume: str | Iterable[Point]
    assume_beta: Texts


class Options(Assumptions, total=False):
    """The keywords that choose the pairs and the search."""

    pairs: str
    via: Literal["citation", "beta"]
    over: Literal["hull", "words"]
    digits: int
    depth: int
    method: Literal["search", "graham", "greedy"]
    timeout: float
    threads: int


class Keywords(Question, Options, total=False):
    """The keywords of both kinds."""


def text(value: object) -> str:
    """A number or a formula as the library reads it."""
    return value.text if isinstance(value, Formula) else written(value)


def optional_text(value: object) -> str | None:
    """The same, if there is one."""
    return None if value is None else text(value)


def several(values: object) -> list[Any]:
    """One value or several, as a list."""
    return (
        list(values) if isinstance(values, Iterable) and not isinstance(values, str) else [values]
    )


def texts(values: object) -> list[str]:
    """One formula or several."""
    return [text(value) for value in several(values)]


def point(value: object) -> str:
    """A pair as the library reads it."""
    return value if isinstance(value, str) else f"({','.join(texts(value))})"


def whole(value: object) -> int:
    """A count. Sage and NumPy have integers of their own."""
    if isinstance(value, bool) or not isinstance(value, numbers.Integral) or int(value) < 0:
        raise InputError(f"{value!r} is not a whole number, from 0 on")
    return int(value)


def seconds(value: object) -> float:
    """A length of time."""
    if not isinstance(value, numbers.Real):
        raise InputError(f"{value!r} is not a number of seconds")
    return float(value)


def named(values: object) -> list[tuple[str, Any]]:
    """The entries of a dictionary whose keys are names or symbols."""
    if not isinstance(values, (dict, Mapping)):
        raise InputError(f"{values!r} is not a dictionary, such as {{'a': 1}}")
    return [(str(name), value) for name, value in values.items()]


def assignments(values: object) -> list[tuple[str, str]]:
    """Names with their exact values."""
    return [(name, text(value)) for name, value in named(values)]


def path(value: object) -> str:
    """A name, or the path of a file."""
    if not isinstance(value, (str, os.PathLike)):
        raise InputError(f"{value!r} is not a name or a path")
    return os.fspath(value)


_CONVERSIONS: dict[str, Any] = {
    "minimize": text,
    "maximize": text,
    "subject_to": texts,
    "letters": texts,
    "let": texts,
    "free": texts,
    "set": assignments,
    "assume": lambda pairs: [point(pair) for pair in several(pairs)],
    "assume_beta": texts,
    "digits": whole,
    "depth": whole,
    "threads": whole,
    "timeout": seconds,
}


def converted(keywords: Mapping[str, object], kind: type) -> dict[str, Any]:
    """Keywords of one of the kinds above, ready for JSON. ``None`` stands for the default."""
    given = {}
    for name, value in keywords.items():
        if name not in kind.__annotations__:
            known = ", ".join(kind.__annotations__)
            raise TypeError(f"unexpected keyword argument {name!r}; the choices are {known}")
        if value is not None:
            given[name] = _CONVERSIONS.get(name, str)(value)
    return given


def question(problem: Path | None, keywords: Mapping[str, object]) -> dict[str, Any]:
    """A problem with the values of its parameters."""
    return {"problem": None if problem is None else path(problem), **converted(keywords, Question)}


def encoded(value: object) -> str:
    """JSON for the native module."""
    try:
        return _ENCODER.encode(value)
    except (TypeError, ValueError) as error:
        raise InputError(str(error)) from error
