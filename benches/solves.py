"""A thousand calls of solve on one solver, against a table of the same rows on one thread."""

import itertools
import timeit
from collections.abc import Sequence
from fractions import Fraction

import corput

RUNS = 9


def compare(problem: str, axes: dict[str, Sequence[int | Fraction]]) -> None:
    """Time both ways to the same values, each with a new solver."""
    rows = [dict(zip(axes, row, strict=True)) for row in itertools.product(*axes.values())]

    def calls() -> list[Fraction | None]:
        solver = corput.Solver(pairs="bourgain-2017")
        return [solver.solve(problem, set=row).value for row in rows]

    def table() -> list[Fraction | None]:
        solver = corput.Solver(pairs="bourgain-2017", threads=1)
        return [row.value for row in solver.table(problem, values=axes)]

    assert calls() == table()
    own, other = (1000 * min(timeit.repeat(way, number=1, repeat=RUNS)) for way in (calls, table))
    ratio = own / other
    print(
        f"{own:5.1f}ms in calls, {other:5.1f}ms as a table, ratio {ratio:.2f}   Python, {problem}"
    )


compare("zeta-mu", {"sigma": [Fraction(n, 2000) for n in range(1000, 2000)]})
compare("menzer-nowak", {"a": range(1, 11), "b": range(11, 111)})
