"""Optimal exponent pairs, with proofs for a paper and certificates for its referee.

There is a function for each command. Numbers are ``Fraction``s, and a result is returned only after
an independent checker has accepted its certificate.

>>> import corput
>>> best = corput.solve("menzer-nowak", set={"a": 1, "b": 8})
>>> best.status, best.value
('optimal', Fraction(220633, 2600513))
>>> corput.check(best.certificate).status
'verified'
"""

from . import _native
from ._commands import (
    beta,
    check,
    conjecture,
    derive,
    pairs,
    piecewise,
    plot,
    problems,
    prove,
    render,
    solve,
    table,
)
from ._commands import eval as eval
from ._errors import CorputWarning, Error, InputError, Rejected, Undecided
from ._formula import Formula, Root
from ._listings import BetaBound, BetaPiece, BuiltIn, Evaluation, ListedPair, Pairs, Row, Table
from ._report import Figure
from ._results import (
    Conjecture,
    Constraint,
    Family,
    Membership,
    Piece,
    Piecewise,
    Solution,
    Theorem,
)
from ._solver import Solver

__version__ = _native.VERSION

# A star import must not hide Python's own eval, so ours is left out.
__all__ = [
    "BetaBound",
    "BetaPiece",
    "BuiltIn",
    "Conjecture",
    "Constraint",
    "CorputWarning",
    "Error",
    "Evaluation",
    "Family",
    "Figure",
    "Formula",
    "InputError",
    "ListedPair",
    "Membership",
    "Pairs",
    "Piece",
    "Piecewise",
    "Rejected",
    "Root",
    "Row",
    "Solution",
    "Solver",
    "Table",
    "Theorem",
    "Undecided",
    "beta",
    "check",
    "conjecture",
    "derive",
    "pairs",
    "piecewise",
    "plot",
    "problems",
    "prove",
    "render",
    "solve",
    "table",
]

# Tracebacks and help then name corput.Rejected, and not a private module.
for _name in __all__:
    if isinstance(globals()[_name], type) and issubclass(globals()[_name], Exception):
        globals()[_name].__module__ = __name__
