"""What a notebook shows, and what the documentation says."""

import doctest
import inspect
import pathlib
import runpy
from xml.etree import ElementTree

import corput


def test_a_result_is_typeset_and_a_figure_is_drawn():
    best = corput.solve("menzer-nowak", set={"a": 1, "b": 8})
    assert "Theorem." in best._repr_latex_()
    assert "220633/2600513" in best._repr_latex_()
    assert "\\frac{1}{14}" in corput.eval("A (1/6,2/3)")._repr_latex_()
    assert "\\begin{cases}" in corput.beta()._repr_latex_()
    for figure in [best.figure(), corput.beta().figure(), corput.plot()]:
        assert ElementTree.fromstring(figure._repr_svg_()).tag.endswith("svg")


def test_a_problems_text_cannot_open_a_formula_or_a_tag():
    text = "$\\href{x}{y}$ <img src=x>"
    pathlib.Path("odd.toml").write_text(
        f"minimize = 'k + c l'\nnote = '{text}'\nassumes = ['{text}']"
    )
    latex = corput.solve("odd.toml", set={"c": 1})._repr_latex_()
    assert "href" in latex
    assert "\\href" not in latex
    table = corput.table("odd.toml", values={"c": [1]})._repr_html_()
    assert "conditional" in table
    assert "<img" not in table
    assert "<mn>17</mn><mn>21</mn>" in table


def test_the_example(root, capsys):
    runpy.run_path(str(root / "python/examples/family.py"))
    assert "for every integer r ≥ 5" in capsys.readouterr().out
    assert "\\begin{theorem}" in pathlib.Path("family.tex").read_text()


def test_the_docstrings_and_the_manual_are_right(root):
    results = [doctest.testmod(corput), doctest.testmod(corput._commands)]
    manual = str(root / "docs/python.md")
    results.append(doctest.testfile(manual, module_relative=False, encoding="utf-8"))
    assert all(result.attempted and not result.failed for result in results)


def test_there_is_a_function_for_each_command(command):
    listed = command("--help").split("Commands:\n")[1].split("\n\n")[0]
    names = {line.split()[0] for line in listed.splitlines()} - {"help", "completions"}
    assert len(names) == 13
    assert all(inspect.getdoc(getattr(corput, name)) for name in names)
