"""A function for each command. Each call has a new solver."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, Literal

from ._arguments import (
    Assumptions,
    Keywords,
    Options,
    Path,
    Point,
    Texts,
    assignments,
    converted,
    point,
    texts,
    whole,
)
from ._errors import InputError
from ._listings import BetaBound, BuiltIn, Evaluation, Pairs, Table
from ._numbers import Exact
from ._report import Detail, Figure, Printed
from ._results import Conjecture, Family, Membership, Piecewise, Solution, Theorem
from ._solver import Solver

if TYPE_CHECKING:
    from typing_extensions import Unpack

_CLASSICAL_SEED = "(1/6,2/3)"


def _split(keywords: Mapping[str, Any]) -> tuple[Solver, dict[str, Any]]:
    """A solver with the options, and the other keywords."""
    # A misspelt keyword is refused with the choices of both kinds.
    converted(dict.fromkeys(keywords), Keywords)
    options = {name: value for name, value in keywords.items() if name in Options.__annotations__}
    others = {name: value for name, value in keywords.items() if name not in options}
    return Solver(**options), others


def solve(problem: Path | None = None, **keywords: Unpack[Keywords]) -> Solution:
    """Find the best exponent pair, and prove that it is the best.

    ``problem`` is a built-in name or a TOML file. Or state one by ``minimize`` or ``maximize``,
    with ``subject_to``, ``form``, ``letters``, ``let`` and ``free``. ``set`` gives the parameters
    their values. The options are ``pairs``, ``over``, ``assume``, ``assume_beta``, ``via``,
    ``digits``, ``depth``, ``method``, ``timeout`` and ``threads``. Each is the command's flag.

    >>> solve("menzer-nowak", set={"a": 1, "b": 8}).value
    Fraction(220633, 2600513)
    >>> solve(minimize="k + l", subject_to=["l - k >= 3/4"], pairs="huxley-2005").status
    'optimal'
    """
    solver, others = _split(keywords)
    return solver.solve(problem, **others)


def prove(
    problem: Path | None = None,
    *,
    word: str,
    variable: Any = "r",
    start: int | None = None,
    end: int | None = None,
    claims: Texts = (),
    optimal: bool = False,
    **keywords: Unpack[Keywords],
) -> Family:
    """Prove that a family of words works for every integer from ``start``, or find where it fails.

    Without a start, the least is found. ``claims`` are further inequalities to prove. With
    ``optimal`` it also proves, if it can, that nothing does better. The keywords are ``solve``'s.

    >>> word = "A^(r-1) BA A^(r-4) (1/6,2/3)"
    >>> prove("divisor-2", set={"a": 1, "b": "2^r"}, word=word, claims="value < 1/(2^r+r)").start
    5
    """
    solver, others = _split(keywords)
    return solver.prove(
        problem,
        word=word,
        variable=variable,
        start=start,
        end=end,
        claims=claims,
        optimal=optimal,
        **others,
    )


def conjecture(
    problem: Path | None = None,
    *,
    start: int,
    end: int,
    variable: Any = "r",
    claims: Texts = (),
    **keywords: Unpack[Keywords],
) -> Conjecture:
    """Solve at each integer from ``start`` to ``end``, find the pattern, and prove it for all.

    The keywords are ``solve``'s.

    >>> values = {"a": 1, "b": "2^r"}
    >>> conjecture("divisor-2", set=values, start=10, end=20, pairs="huxley-2005").status
    'proved'
    """
    solver, others = _split(keywords)
    return solver.conjecture(
        problem, start=start, end=end, variable=variable, claims=claims, **others
    )


def piecewise(
    problem: Path | None = None,
    *,
    variable: Any,
    start: Exact | None = None,
    end: Exact | None = None,
    exact: bool = False,
    tolerance: Exact | None = None,
    **keywords: Unpack[Keywords],
) -> Piecewise:
    """Find the best bound over the hull, as a piecewise function of a real parameter.

    Without an end, the range goes on to infinity. With ``exact``, pieces that pile up at an end
    become a tail, and are otherwise followed to the ``tolerance``. The keywords are ``solve``'s.

    >>> piecewise("zeta-mu", variable="sigma", start="1/2", end="3/5").pieces[0].value
    Formula('(31-36*sigma)/84')
    """
    solver, others = _split(keywords)
    return solver.piecewise(
        problem,
        variable=variable,
        start=start,
        end=end,
        exact=exact,
        tolerance=tolerance,
        **others,
    )


def table(
    problem: Path | None = None,
    *,
    values: Mapping[Any, Exact | Iterable[Exact]] | None = None,
    rows: Path | None = None,
    **keywords: Unpack[Keywords],
) -> Table:
    """Solve for each combination of the ``values``, and of the ``rows`` of a CSV file.

    A parameter's values are any iterable, or a text such as ``"1/2..9/10:1/100"``. The last
    changes fastest. The keywords are ``solve``'s.

    >>> [row.status for row in table("menzer-nowak", values={"a": [1], "b": range(7, 9)})]
    ['optimal', 'optimal']
    """
    solver, others = _split(keywords)
    return solver.table(problem, values=values, rows=rows, **others)


def derive(pair: Point, **options: Unpack[Options]) -> Membership:
    """Prove that a pair is an exponent pair, or that it is outside the catalogue's hull.

    >>> derive("(1/14, 11/14)").word
    'A^2 B (0,1)'
    """
    return Solver(**options).derive(pair)


def beta(start: Exact = 0, end: Exact = "1/2", *, assume_beta: Texts = ()) -> BetaBound:
    """Find the best bound on β(α) from ``start`` to ``end``, and the pairs that follow.

    >>> beta("3/7", "1/2").pairs
    [(Fraction(13, 84), Fraction(55, 84))]
    """
    return Solver(assume_beta=assume_beta).beta(start, end)


def check(
    certificate: Path | bytes, problem: Path | None = None, **keywords: Unpack[Keywords]
) -> Theorem:
    """Verify a certificate, given as JSON text or as a path. It raises ``Rejected`` if invalid.

    It may rest on what ``assume`` and ``assume_beta`` permit, and on nothing else that is
    unpublished. With a problem, stated as for ``solve``, it must also answer that.

    >>> check(solve("rankin").certificate, "rankin").status
    'verified'
    """
    solver, others = _split(keywords)
    if unused := [name for name in keywords if name not in {*others, *Assumptions.__annotations__}]:
        raise TypeError(f"check does not take {unused[0]!r}; read the statement for that")
    return solver.check(certificate, problem, **others)


def render(
    certificate: Path | bytes,
    format: Literal["latex", "bibtex", "coq", "svg", "tikz", "text"] = "latex",
    *,
    fragment: bool = False,
    detail: Detail = "paper",
    **assumptions: Unpack[Assumptions],
) -> str:
    """Verify a certificate, and write it out.

    >>> "Theorem" in render(solve("rankin").certificate, "coq")
    True
    """
    return check(certificate, **assumptions)._write(format, fragment=fragment, detail=detail)


def eval(word: str, *, set: Mapping[Any, Exact] | None = None) -> Evaluation:
    """Evaluate a word on any seed: a pair, a closed form in r, or the limit of a periodic word.

    >>> eval("A^r (1/6,2/3)", set={"r": 1}).pair
    (Fraction(1, 14), Fraction(11, 14))
    """
    return Evaluation(Solver()._ask("eval", {"word": word, "set": assignments(set or {})}))


def pairs(
    *,
    generation: int | None = None,
    seed: Point = _CLASSICAL_SEED,
    hull: bool = False,
    tolerance: Exact = "1e-5",
    **options: Unpack[Options],
) -> Pairs:
    """List the published pairs, a ``generation`` of a seed, or the vertices of the ``hull``.

    >>> [listed.word for listed in pairs(generation=1)]
    ['A (1/6,2/3)', 'BA (1/6,2/3)']
    """
    solver = Solver(**options)
    if generation is None:
        return solver.hull(tolerance) if hull else solver.pairs()
    if hull:
        raise InputError("give either a generation or hull=True")
    return Pairs(solver._ask("generation", {"seed": point(seed), "number": whole(generation)}))


def problems() -> dict[str, BuiltIn]:
    """The built-in problems, by name.

    >>> problems()["zeta-mu"].parameters
    ['sigma']
    """
    lines = Printed(Solver()._ask("problems", {})).json().splitlines()
    return {own["name"]: BuiltIn(**own) for own in map(json.loads, lines)}


def plot(
    *, generations: int = 6, seed: Point = _CLASSICAL_SEED, hulls: bool | Texts = False
) -> Figure:
    """Draw the generations of a seed; or the ``hulls`` of all catalogues, or of those named.

    >>> plot(hulls=["classical", "latest"]).svg()[:4]
    '<svg'
    """
    if hulls is False:
        arguments = {"seed": point(seed), "number": whole(generations)}
        return Figure(Solver()._ask("plot_generations", arguments))
    catalogues = [] if hulls is True else texts(hulls)
    return Figure(Solver()._ask("plot_hulls", {"catalogues": catalogues}))
