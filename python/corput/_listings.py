"""The results that are lists: tables, pairs, problems, and the bound on β."""

from __future__ import annotations

import html
import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, ClassVar, TypeVar, overload

from ._formula import Formula, Real, real
from ._numbers import Pair, fraction, pair
from ._report import Illustrated, Printed, Report
from ._results import Solution

_Item = TypeVar("_Item")


class _Lines(Printed, Sequence[_Item]):
    """A sequence that the command prints with an item in each line."""

    _FORMATS: ClassVar[Mapping[str, str]] = {
        ".txt": "text",
        ".json": "json",
        ".jsonl": "json",
        ".csv": "csv",
        ".tex": "latex",
    }

    def _item(self, index: int, data: dict[str, Any]) -> _Item:
        raise NotImplementedError

    @cached_property
    def _items(self) -> list[_Item]:
        lines = self.json().split("\n")[:-1]
        return [self._item(index, json.loads(line)) for index, line in enumerate(lines)]

    def csv(self) -> str:
        """The text of a CSV file."""
        return self._write("csv")

    def latex(self, *, fragment: bool = False) -> str:
        r"""A LaTeX document with the table, or a ``fragment`` for ``\input``."""
        return self._write("latex", fragment=fragment)

    @overload
    def __getitem__(self, index: int) -> _Item: ...

    @overload
    def __getitem__(self, index: slice) -> list[_Item]: ...

    def __getitem__(self, index: int | slice) -> _Item | list[_Item]:
        return self._items[index]

    def __len__(self) -> int:
        return len(self._items)


@dataclass(frozen=True)
class Row:
    """A row of a table.

    ``solution`` is what ``solve`` gives. If there is none, ``status`` is ``invalid`` or
    ``undecided``, with a ``reason``.
    """

    parameters: dict[str, Fraction | None]
    status: str
    value: Fraction | None
    solution: Solution | None
    reason: str | None

    def __repr__(self) -> str:
        return f"Row({self.parameters}, status={self.status!r}, value={self.value!r})"


def _cell(value: Fraction | None) -> str:
    if value is None:
        return "<td>–</td>"
    numerator, denominator = (f"<mn>{part}</mn>" for part in value.as_integer_ratio())
    number = numerator if value.denominator == 1 else f"<mfrac>{numerator}{denominator}</mfrac>"
    return f'<td><math displaystyle="true">{number}</math></td>'


class Table(_Lines[Row]):
    """The optimum for each choice of the parameters."""

    def _item(self, index: int, data: dict[str, Any]) -> Row:
        values = data.pop("parameters")
        answer = self._answer.row(index)
        solution = None if answer is None else Solution(answer)
        if solution is not None:
            solution.data = data
        return Row(
            parameters={name: value and fraction(value) for name, value in values.items()},
            status=data["status"],
            value=None if solution is None else solution.value,
            solution=solution,
            reason=data.get("reason"),
        )

    def _repr_html_(self) -> str:
        names = [*self[0].parameters, "value", "status"] if self else []
        lines = ["".join(f"<th>{html.escape(name)}</th>" for name in names)]
        for row in self:
            remarks = row.solution.warnings if row.solution else [row.reason or ""]
            status = html.escape("; ".join([row.status, *remarks]))
            cells = map(_cell, [*row.parameters.values(), row.value])
            lines.append(f"{''.join(cells)}<td>{status}</td>")
        # The last line of the text says what the rows rest on.
        summary = html.escape(repr(self).rpartition("\n")[2])
        return f"<table>{''.join(f'<tr>{line}</tr>' for line in lines)}</table><p>{summary}</p>"


@dataclass(frozen=True)
class ListedPair:
    """A pair with its ``word``; or a published one, with its name, catalogue and source."""

    pair: tuple[Real, Real]
    word: str | None
    name: str | None
    catalogue: str | None
    source: str | None
    conditional: bool


class Pairs(_Lines[ListedPair]):
    """A list of exponent pairs."""

    def _item(self, index: int, data: dict[str, Any]) -> ListedPair:
        return ListedPair(
            pair=(real(data["pair"][0]), real(data["pair"][1])),
            word=data.get("word"),
            name=data.get("name"),
            catalogue=data.get("catalogue"),
            source=data.get("source"),
            conditional=data.get("conditional", False),
        )


@dataclass(frozen=True)
class BuiltIn:
    """A problem that comes with corput. ``file`` is its text, as a problem file."""

    name: str
    title: str
    source: str
    note: str | None
    parameters: list[str]
    file: str


class Evaluation(Report):
    """The coordinates of a word. Nothing is proved of them."""

    @property
    def pair(self) -> tuple[Real, Real]:
        """Numbers, closed forms in the word's variable, or the limit of a periodic word."""
        k, ell = self.data["pair"]
        return real(k), real(ell)


@dataclass(frozen=True)
class BetaPiece:
    """β(α) ≤ ``value`` from ``start`` to ``end``; in a tail, for each ``index`` from the first."""

    start: Real
    end: Real
    value: Formula
    source: str
    index: str | None
    first_index: int | None


def _beta_piece(data: Mapping[str, Any]) -> BetaPiece:
    return BetaPiece(
        start=real(data["from"]),
        end=real(data["to"]),
        value=Formula(data["value"]),
        source=data["source"],
        index=data.get("index"),
        first_index=data.get("start"),
    )


class BetaBound(Illustrated):
    """The best bound on β(α), and the exponent pairs that follow."""

    _FORMATS: ClassVar[Mapping[str, str]] = {
        ".txt": "text",
        ".json": "json",
        ".tex": "latex",
        ".svg": "svg",
        ".tikz": "tikz",
    }

    @property
    def pieces(self) -> list[BetaPiece]:
        """The pieces, in order."""
        return [_beta_piece(piece) for piece in self.data["pieces"]]

    @property
    def tails(self) -> list[BetaPiece]:
        """The endless runs of pieces towards 0 and 1."""
        return [_beta_piece(tail) for tail in self.data["tails"]]

    @property
    def pairs(self) -> list[Pair]:
        """The pairs whose lines touch the pieces."""
        return [pair(own) for own in self.data["pairs"]]

    @property
    def new_pairs(self) -> list[Pair]:
        """Those that need an assumed bound."""
        return [pair(own) for own in self.data["new_pairs"]]

    @property
    def conditional(self) -> bool:
        """Whether it rests on an assumed bound."""
        return bool(self.data["conditional"])
