"""The results that come with a certificate."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ._formula import Formula, Real, formulas, real
from ._numbers import Pair, fraction, pair
from ._report import Certified


def _number(text: str | None) -> Fraction | None:
    return None if text is None else fraction(text)


def _formula(text: str | None) -> Formula | None:
    return None if text is None else Formula(text)


class Theorem(Certified):
    """A certificate that the checker has verified."""

    @property
    def status(self) -> str:
        """Always ``verified``; any other certificate raises ``Rejected``."""
        return str(self.data["status"])


class _Witnessed(Certified):
    @property
    def word(self) -> str | None:
        """The word, or the convex combination of words, that gives the pair."""
        word: str | None = self.data.get("word")
        return word


@dataclass(frozen=True)
class Constraint:
    """A constraint at the best pair. Its ``slack`` is the larger side less the smaller."""

    condition: str
    slack: Fraction
    tight: bool


class Solution(_Witnessed):
    """The best exponent pair for a problem."""

    @property
    def status(self) -> str:
        """``optimal``, ``enclosed`` between two bounds, ``bound`` or ``infeasible``."""
        return str(self.data["status"])

    @property
    def value(self) -> Fraction | None:
        """The value at the pair."""
        return _number(self.data["value"])

    @property
    def lower(self) -> Fraction | None:
        """A proved lower bound for the optimum."""
        return _number(self.data["lower"])

    @property
    def upper(self) -> Fraction | None:
        """A proved upper bound for the optimum."""
        return _number(self.data["upper"])

    @property
    def pair(self) -> Pair | None:
        """The pair (k, l)."""
        return pair(self.data["pair"]) if self.data["pair"] else None

    @property
    def pairs(self) -> list[Pair]:
        """Each of the pairs, where the problem has several."""
        return [pair(witness["pair"]) for witness in self.data["witnesses"]]

    @property
    def free(self) -> dict[str, Fraction]:
        """The value of each free variable."""
        return {name: fraction(value) for name, value in self.data["free"].items()}

    @property
    def attained(self) -> bool:
        """False if the pair is only a limit of feasible pairs."""
        return bool(self.data["attained"])

    @property
    def constraints(self) -> list[Constraint]:
        """The constraints of the case that is used."""
        return [
            Constraint(own["condition"], fraction(own["slack"]), own["tight"])
            for own in self.data["constraints"]
        ]

    @property
    def limit(self) -> Real | None:
        """The algebraic value of a periodic word, if that is proved as a bound."""
        limit = self.data["limit"]
        return None if limit is None else real(limit.get("value", limit))

    @property
    def stopped(self) -> str | None:
        """Why the search was cut short, if it was."""
        cause: str | None = self.data.get("stopped")
        return cause


class Membership(_Witnessed):
    """Whether a pair follows from a catalogue. It is proved either way."""

    @property
    def status(self) -> str:
        """``proved`` or ``outside``."""
        return str(self.data["status"])


class Family(_Witnessed):
    """A family of pairs with an integer variable."""

    def _integer(self, key: str) -> int | None:
        value: int | None = self.data.get(key)
        return value

    @property
    def status(self) -> str:
        """``proved`` or ``refuted``; from ``conjecture``, also ``conjectured`` or ``none``."""
        return str(self.data["status"])

    @property
    def start(self) -> int | None:
        """The integer from which it is proved."""
        return self._integer("from")

    @property
    def end(self) -> int | None:
        """The last integer for which it is proved, if there is a last."""
        return self._integer("to")

    @property
    def optimal_from(self) -> int | None:
        """The integer from which nothing in the hull does better, if that is proved."""
        return self._integer("optimal_from")

    @property
    def refuted_at(self) -> int | None:
        """An integer at which a condition fails."""
        return self._integer("at")

    @property
    def holds_from(self) -> int | None:
        """The least start from which a refuted family holds, if there is one."""
        return self._integer("holds_from")

    @property
    def value(self) -> Formula | None:
        """The value, in closed form."""
        return _formula(self.data.get("value"))

    @property
    def pair(self) -> tuple[Formula, Formula] | None:
        """The pair, in closed form."""
        return formulas(self.data["pair"]) if self.data.get("pair") else None


class Conjecture(Family):
    """The pattern in the best words at some samples."""

    @property
    def pattern(self) -> str | None:
        """The pattern that was proved, as ``prove`` takes it."""
        pattern: str | None = self.data.get("pattern")
        return pattern

    @property
    def samples(self) -> dict[int, Fraction | None]:
        """The best value at each sample."""
        return {sample["at"]: _number(sample["value"]) for sample in self.data["samples"]}


@dataclass(frozen=True)
class Piece:
    """A bound on one interval; or a tail, with an interval for each ``index`` from ``first_index``.

    Where no pair is feasible there is no ``value``.
    """

    start: Real
    end: Real
    includes_start: bool
    includes_end: bool
    value: Formula | None
    pair: tuple[Formula, Formula] | None
    word: str | None
    attained: bool
    optimal: bool
    infeasible: bool
    index: str | None
    first_index: int | None


def _piece(data: Mapping[str, Any]) -> Piece:
    return Piece(
        start=real(data["from"]),
        end=real(data["to"]),
        includes_start=data["includes_from"],
        includes_end=data["includes_to"],
        value=_formula(data["value"]),
        pair=formulas(data["pair"]) if data["pair"] else None,
        word=data["word"],
        attained=data["attained"],
        optimal=data["optimal"],
        infeasible=data["infeasible"],
        index=data.get("index"),
        first_index=data.get("start"),
    )


class Piecewise(Certified):
    """The best bound as a function of a real parameter. The pieces and tails cover its range."""

    @property
    def variable(self) -> str:
        """The name of the parameter."""
        return str(self.data["variable"])

    @property
    def pieces(self) -> list[Piece]:
        """The pieces, in order."""
        return [_piece(piece) for piece in self.data["pieces"]]

    @property
    def tails(self) -> list[Piece]:
        """The endless runs of pieces, as formulas in an index."""
        return [_piece(tail) for tail in self.data["tails"]]
