"""Each function gives what its command gives."""

import json
import pathlib
from fractions import Fraction

import pytest

import corput

FAMILY = "A^(r-1) BA A^(r-4) (1/6,2/3)"
POWERS = {"a": 1, "b": "2^r"}
BOUND = "1/16 + 29alpha/40 on 8/25..1/3"


def test_solve_and_check():
    best = corput.solve("menzer-nowak", set={"a": 1, "b": 8})
    assert best.status == "optimal"
    assert best.value == best.lower == best.upper == Fraction(220633, 2600513)
    assert best.pair == (Fraction(220633, 2379880), Fraction(220633, 297485))
    assert corput.eval(best.word).pair == best.pair
    assert not best.conditional
    assert "220633/2600513" in corput.check(best.certificate).statement


def test_the_files_are_the_commands(command):
    names = [f"proof.{extension}" for extension in ["json", "tex", "bib", "v", "svg", "tikz"]]
    flags = [part for name in names for part in ["-o", name]]
    text = command("solve", "menzer-nowak", "--set", "a=1", "--set", "b=8", *flags)
    expected = {name: pathlib.Path(name).read_bytes() for name in names}
    for name in names:
        pathlib.Path(name).write_text("old")
    best = corput.solve("menzer-nowak", set={"a": 1, "b": 8})
    best.save(*names)
    assert {name: pathlib.Path(name).read_bytes() for name in names} == expected
    assert sorted(path.name for path in pathlib.Path().iterdir()) == sorted(names)
    assert f"{best}\n" == text
    assert best.certificate.encode() == expected["proof.json"]
    assert best.coq().encode() == expected["proof.v"]
    assert corput.render("proof.json", "svg") == best.figure().svg()
    assert "\\documentclass" in best.latex()
    assert "\\documentclass" not in best.latex(fragment=True)
    assert "every step" in best.latex(detail="full")


@pytest.mark.parametrize(
    ("call", "line"),
    [
        (
            lambda: corput.solve(maximize="l-2k", subject_to="k>=1/9", form="A", over="words"),
            "solve|--maximize|l-2k|--subject-to|k>=1/9|--form|A|--over|words",
        ),
        (
            lambda: corput.solve(minimize="max(1/2-h,m)", letters="p,q", let="m=q/2+ph", free="h"),
            "solve|--minimize|max(1/2-h,m)|--letters|p,q|--let|m=q/2+ph|--free|h",
        ),
        (
            lambda: corput.solve("rankin", pairs="classical", method="graham", digits=12),
            "solve|rankin|--pairs|classical|--method|graham|--digits|12",
        ),
        (
            lambda: corput.prove("divisor-2", set=POWERS, word=FAMILY, start=6, end=9),
            f"prove|divisor-2|--set|a=1|--set|b=2^r|--word|{FAMILY}|--for|r=6..9",
        ),
        (
            lambda: corput.conjecture(
                "divisor-2", set=POWERS, start=10, end=20, pairs="huxley-2005"
            ),
            "conjecture|divisor-2|--set|a=1|--set|b=2^r|--for|r=10..20|--pairs|huxley-2005",
        ),
        (
            lambda: corput.piecewise("divisor-2", set={"a": 1}, variable="b", start=2),
            "piecewise|divisor-2|--set|a=1|--for|b=2..",
        ),
        (
            lambda: corput.table("menzer-nowak", values={"a": "1..2", "b": range(2, 5)}),
            "table|menzer-nowak|--for|a=1..2|--for|b=2..4",
        ),
        (
            lambda: corput.derive((Fraction(18, 199), "593/796"), via="beta"),
            "derive|(18/199,593/796)|--via|beta",
        ),
        (lambda: corput.beta(assume_beta=BOUND), f"beta|--assume-beta|{BOUND}"),
        (lambda: corput.eval("A^r (1/6,2/3)"), "eval|A^r (1/6,2/3)"),
        (lambda: corput.pairs(), "pairs"),
        (lambda: corput.pairs(hull=True, tolerance="1e-3"), "pairs|--hull|--tolerance|1e-3"),
        (lambda: corput.pairs(generation=2, seed=(0, 1)), "pairs|--generation|2|--seed|(0,1)"),
    ],
)
def test_text_and_json(command, call, line):
    result = call()
    assert result.json() == command(*line.split("|"), "--json")
    # The command gives a table's last sentences on standard error.
    assert f"{result}\n".split("\nOver the convex hull")[0] == command(*line.split("|"))


def test_problems_and_plots(command):
    assert corput.problems()["divisor-2"].file == command("problems", "divisor-2")
    assert corput.plot(generations=3).svg() == command("plot", "--generations", "3")
    assert corput.plot(hulls=True).svg() == command("plot", "--hulls")


def test_the_commands_exit_codes(command):
    assert command("--version") == f"corput {corput.__version__}\n"
    command("derive", "(1/100,1/2)", code=1)
    command("solve", "no-such-problem", code=2)
    command("--no-such-flag", code=2)


def test_a_refuted_family_has_no_certificate():
    family = corput.prove("divisor-2", set=POWERS, word=FAMILY, start=4, claims="value<1/(2^r+r)")
    assert (family.status, family.refuted_at, family.holds_from) == ("refuted", 4, 5)
    assert family.value is family.statement is family._repr_latex_() is None
    with pytest.raises(corput.InputError, match="nothing was proved"):
        family.save("proof.tex")
    assert list(pathlib.Path().iterdir()) == []


def test_a_row_is_what_solve_gives():
    pathlib.Path("rows.csv").write_text("a;b\n1;8\n3;2\n", encoding="utf-16")
    solved, invalid = corput.table("menzer-nowak", rows="rows.csv")
    best = corput.solve("menzer-nowak", set=solved.parameters)
    assert (solved.value, solved.solution.certificate) == (best.value, best.certificate)
    assert (invalid.status, invalid.solution) == ("invalid", None)
    assert "requires" in invalid.reason


def test_slack_free_variables_and_infeasibility():
    best = corput.solve(minimize="max(1/2-h, l/2+kh)", subject_to="h <= 1", free="h")
    assert best.value == Fraction(1, 2) - best.free["h"]
    assert [(own.slack, own.tight) for own in best.constraints] == [(1 - best.free["h"], False)]
    none = corput.solve(minimize="k", subject_to="l < 1/3")
    assert (none.status, none.value, none.pair) == ("infeasible", None, None)


def test_every_kept_certificate_is_verified(root):
    paths = sorted((root / "certificates").glob("*.json"))
    assert len(paths) > 10
    for path in paths:
        assert corput.check(path).status == "verified"


def test_a_forgery_and_another_problem_are_rejected():
    certificate = corput.solve("zeta-mu", set={"sigma": "1/2"}).certificate
    with pytest.raises(corput.Rejected):
        corput.check(certificate.replace("13/84", "12/84"))
    with pytest.raises(corput.Rejected, match="does not answer"):
        corput.check(certificate, "zeta-mu", set={"sigma": "3/5"})
    with pytest.raises(corput.Rejected, match="does not answer"):
        corput.check(certificate, minimize="k")
    with pytest.raises(corput.InputError):
        corput.check(json.dumps({"format": "another"}))
    assert corput.check(certificate.encode("utf-16"), "zeta-mu").status == "verified"


def test_an_assumed_pair_needs_the_referees_consent():
    best = corput.solve("rankin", assume=[(Fraction(1, 7), Fraction(9, 14))])
    assert best.conditional
    assert "conditional" in best._repr_latex_()
    with pytest.raises(corput.Rejected, match="assume="):
        corput.check(best.certificate)
    assert corput.check(best.certificate, assume="(1/7,9/14)").conditional
