"""A method for each command that needs a catalogue's hull or the checker."""

from __future__ import annotations

import sys
import warnings
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from . import _native
from ._arguments import (
    Options,
    Path,
    Point,
    Question,
    Texts,
    converted,
    encoded,
    named,
    optional_text,
    path,
    point,
    question,
    text,
    texts,
)
from ._errors import CorputWarning, InputError
from ._listings import BetaBound, Pairs, Table
from ._numbers import Exact
from ._results import Conjecture, Family, Membership, Piecewise, Solution, Theorem

if TYPE_CHECKING:
    from typing_extensions import Unpack

_MOST_THREADS = 1024


def _warn(message: str) -> None:
    """Warn at the line of the user's that called us."""
    level = 1
    while sys._getframe(level - 1).f_globals.get("__package__") == __package__:
        level += 1
    warnings.warn(message, CorputWarning, stacklevel=level)


def _range(variable: object, start: Exact | None, end: Exact | None) -> dict[str, str | None]:
    return {"variable": str(variable), "from": optional_text(start), "to": optional_text(end)}


def _certificate_text(certificate: Path | bytes) -> str:
    if isinstance(certificate, bytes):
        return _native.decode(certificate)
    if isinstance(certificate, str) and ("{" in certificate or not certificate.strip()):
        return certificate
    return _native.read_text(path(certificate))


class Solver:
    """A catalogue's hull and a checker, for many calls with the same options.

    What it learns of the hull in one call saves time in the next, and never changes an answer.
    Each method is described under the function of the same name.
    """

    def __init__(self, **options: Unpack[Options]) -> None:
        settings = converted(options, Options)
        self._threads = min(settings.pop("threads", 0), _MOST_THREADS)
        self._responder = _native.Responder(encoded(settings))

    def _ask(self, command: str, arguments: Mapping[str, object]) -> _native.Answer:
        answer, messages = self._responder.ask(encoded({command: arguments}), self._threads)
        for message in messages:
            _warn(message)
        return answer

    def solve(self, problem: Path | None = None, **keywords: Unpack[Question]) -> Solution:
        """See :func:`corput.solve`."""
        return Solution(self._ask("solve", {"question": question(problem, keywords)}))

    def prove(
        self,
        problem: Path | None = None,
        *,
        word: str,
        variable: Any = "r",
        start: int | None = None,
        end: int | None = None,
        claims: Texts = (),
        optimal: bool = False,
        **keywords: Unpack[Question],
    ) -> Family:
        """See :func:`corput.prove`."""
        arguments = {
            "question": question(problem, keywords),
            "range": _range(variable, start, end),
            "word": word,
            "claims": texts(claims),
            "optimal": optimal,
        }
        return Family(self._ask("prove", arguments))

    def conjecture(
        self,
        problem: Path | None = None,
        *,
        start: int,
        end: int,
        variable: Any = "r",
        claims: Texts = (),
        **keywords: Unpack[Question],
    ) -> Conjecture:
        """See :func:`corput.conjecture`."""
        arguments = {
            "question": question(problem, keywords),
            "range": _range(variable, start, end),
            "claims": texts(claims),
        }
        return Conjecture(self._ask("conjecture", arguments))

    def piecewise(
        self,
        problem: Path | None = None,
        *,
        variable: Any,
        start: Exact | None = None,
        end: Exact | None = None,
        exact: bool = False,
        tolerance: Exact | None = None,
        **keywords: Unpack[Question],
    ) -> Piecewise:
        """See :func:`corput.piecewise`."""
        arguments = {
            "question": question(problem, keywords),
            "range": _range(variable, start, end),
            "exact": exact,
            "tolerance": optional_text(tolerance),
        }
        return Piecewise(self._ask("piecewise", arguments))

    def table(
        self,
        problem: Path | None = None,
        *,
        values: Mapping[Any, Exact | Iterable[Exact]] | None = None,
        rows: Path | None = None,
        **keywords: Unpack[Question],
    ) -> Table:
        """See :func:`corput.table`."""
        if not values and rows is None:
            raise InputError("give the values of a parameter, or a CSV file of rows")
        axes = named(values or {})
        grid = {
            "values": [(name, own if isinstance(own, str) else texts(own)) for name, own in axes],
            "rows": None if rows is None else path(rows),
        }
        return Table(self._ask("table", {"question": question(problem, keywords), "grid": grid}))

    def derive(self, pair: Point) -> Membership:
        """See :func:`corput.derive`."""
        return Membership(self._ask("derive", {"pair": point(pair)}))

    def beta(self, start: Exact = 0, end: Exact = "1/2") -> BetaBound:
        """See :func:`corput.beta`."""
        return BetaBound(self._ask("beta", {"from": text(start), "to": text(end)}))

    def check(
        self, certificate: Path | bytes, problem: Path | None = None, **keywords: Unpack[Question]
    ) -> Theorem:
        """See :func:`corput.check`. The certificate may rest on what this solver assumes."""
        expected = question(problem, keywords)
        arguments = {
            "certificate": _certificate_text(certificate),
            "question": expected if any(value is not None for value in expected.values()) else None,
        }
        return Theorem(self._ask("check", arguments))

    def pairs(self) -> Pairs:
        """The published pairs of the catalogue."""
        return Pairs(self._ask("pairs", {}))

    def hull(self, tolerance: Exact = "1e-5") -> Pairs:
        """The vertices of the hull. No pair is further than the tolerance beyond their polygon."""
        return Pairs(self._ask("hull", {"tolerance": text(tolerance)}))
