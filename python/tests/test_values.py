"""Numbers and formulas, on their way in and out."""

import pathlib
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import pytest
import sympy

import corput


@pytest.mark.parametrize(
    "value", [Fraction(3, 5), "3/5", "0.6", Decimal("0.6"), sympy.Rational(3, 5)]
)
def test_exact_values(value):
    best = corput.solve("zeta-mu", set={sympy.Symbol("sigma"): value})
    assert best.value == corput.solve("zeta-mu", set={"σ": "6/10"}).value


@pytest.mark.parametrize("value", [0.5, sympy.Float(0.5), sympy.Symbol("r") * 0.5, 1j])
def test_a_float_is_refused(value):
    with pytest.raises(corput.InputError, match="float"):
        corput.solve("zeta-mu", set={"sigma": value})
    with pytest.raises(corput.InputError, match="float"):
        corput.table("zeta-mu", values={"sigma": [value]})


@pytest.mark.parametrize(
    ("keywords", "words"),
    [
        ({"set": {"sigma": None}}, "None is not"),
        ({"set": {"sigma": True}}, "not a number"),
        ({"set": {"sigma": 1, "σ": "1/2"}}, "twice"),
        ({"set": ["sigma"]}, "dictionary"),
        ({}, "set={'sigma'"),
        ({"minimize": "k"}, "exactly one"),
        ({"over": "hul"}, "hull, words"),
        ({"pairs": "huxley"}, "huxley-2005"),
        ({"digits": -1}, "whole number"),
        ({"timeout": -1}, "timeout"),
        ({"over": "hull", "method": "graham"}, "over words"),
    ],
)
def test_bad_input_names_its_cause(keywords, words):
    with pytest.raises(corput.InputError, match=words):
        corput.solve("zeta-mu", **keywords)


def test_a_misspelt_keyword_is_not_passed_over():
    with pytest.raises(TypeError, match="subject_to"):
        corput.solve(minimize="k", subjectto="l < 3/4")
    with pytest.raises(TypeError, match="'pairs'"):
        corput.Solver().solve("rankin", pairs="classical")
    with pytest.raises(TypeError, match="'pairs'"):
        corput.check("{}", pairs="classical")


def test_an_error_has_its_place():
    with pytest.raises(corput.InputError) as caught:
        corput.solve(minimize="κ + λ + σ")
    assert caught.value.text[caught.value.span] == "σ"


def test_a_doubt_is_a_warning_at_the_callers_line():
    with pytest.warns(corput.CorputWarning, match="κ|kappa") as caught:
        corput.solve(minimize="κ + l", subject_to="k >= 1/10")
    assert caught[0].filename == __file__


def test_a_problem_file_uses_the_one_beside_it():
    folder = pathlib.Path("problems")
    folder.mkdir()
    (folder / "inner.toml").write_text('minimize = "k + l"', encoding="utf-16")
    (folder / "outer.toml").write_text('minimize = "t + k + l"\n[uses]\nt = "inner.toml"')
    assert corput.solve(folder / "outer.toml").value == 2 * Fraction(17, 21)


def test_a_guessed_encoding_is_a_warning():
    pathlib.Path("old.toml").write_text('title = "Krätzel"\nminimize = "k"', encoding="cp1252")
    with pytest.warns(corput.CorputWarning, match="Windows-1252"):
        assert "Krätzel" in str(corput.solve("old.toml"))


def test_numbers_longer_than_pythons_limit():
    tiny = Fraction(1, 10**5000)
    best = corput.solve(minimize="k + l + c", set={"c": tiny})
    assert best.value == Fraction(17, 21) + tiny


@pytest.mark.parametrize("name", ["r", "gamma", "N", "S", "E", "I", "lambda_1", "beta"])
def test_a_name_is_a_symbol_in_sympy(name):
    symbol = sympy.Symbol(name)
    family = corput.prove(minimize="k", word=f"A^{{{name}}} (1/6,2/3)", variable=symbol)
    assert sympy.simplify(sympy.sympify(family.value) - 1 / (8 * 2**symbol - 2)) == 0
    assert family.value.at(**{name: 2}) == Fraction(1, 30)


def test_sympy_goes_in_and_comes_out_with_the_users_symbol():
    r = sympy.Symbol("r", integer=True, positive=True)
    word = "A^(r-1) BA A^(r-4) (1/6,2/3)"
    family = corput.prove("divisor-2", set={"a": 1, "b": 2**r}, word=word)
    assert sympy.limit(family.value.sympy(r=r) * 2**r, r, sympy.oo) == 1


def test_pieces_and_tails_agree_with_solve():
    bound = corput.piecewise("zeta-mu", variable="sigma", start="1/2", end=1, exact=True)
    first = bound.pieces[0]
    assert (first.start, first.value.at(sigma=first.start)) == (Fraction(1, 2), Fraction(13, 84))
    (tail,) = bound.tails
    index = {tail.index: tail.first_index + 7}
    sigma = (tail.start.at(**index) + tail.end.at(**index)) / 2
    best = corput.solve("zeta-mu", set={"sigma": sigma})
    assert tail.value.at(sigma=sigma, **index) == best.value


@pytest.mark.parametrize("word", ["A (BA)^4 (A^2 BA A)^inf (0,1)", "(A BA^2 A^3 BA)^inf (0,1)"])
def test_irrational_numbers(word):
    for coordinate in corput.eval(word).pair:
        exact = coordinate.sympy()
        assert not exact.is_rational
        assert float(coordinate) == pytest.approx(float(exact), rel=1e-14)


def test_a_root_is_the_one_in_its_interval():
    root = corput.Root(corput.Formula("x^3-3*x+1"), Fraction(0), Fraction(1))
    assert float(root.sympy()) == pytest.approx(0.3472963553)


def test_sympy_is_needed_only_to_convert():
    script = """
import sys
sys.modules["sympy"] = None
import corput
k, l = corput.eval("A^r (1/6,2/3)").pair
print(k.at(r=1))
k.sympy()
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.stdout == "1/14\n"
    assert "pip install sympy" in done.stderr
