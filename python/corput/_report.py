"""What all results have: their text, their JSON, and their files."""

from __future__ import annotations

import json
import os
import pathlib
import uuid
from collections.abc import Mapping
from functools import cached_property
from typing import Any, ClassVar, Literal

from . import _native
from ._arguments import Path, encoded
from ._errors import InputError

Detail = Literal["paper", "full"]


def _replace(path: pathlib.Path, text: str) -> None:
    """Write a file whole or not at all."""
    target = pathlib.Path(os.path.realpath(path))
    draft = target.with_name(f".corput-{uuid.uuid4().hex}")
    try:
        draft.write_bytes(text.encode())
        if target.exists():
            draft.chmod(target.stat().st_mode)
        draft.replace(target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from error
    finally:
        draft.unlink(missing_ok=True)


def _for_notebook(passage: Mapping[str, str]) -> str:
    content = passage.get("content", "")
    match passage["kind"]:
        case "formula":
            return f"${content}$"
        case "display":
            return f"\n$${content}$$\n"
        case "label":
            return f"$\\textbf{{{content}}}$ "
        case "break":
            return "\n\n"
    # Words may come from a certificate, and must not open a formula.
    return content.replace("\\", "∖").replace("$", "＄")


class Writable:
    """Something that can be written in several formats."""

    _FORMATS: ClassVar[Mapping[str, str]] = {}

    def __init__(self, answer: _native.Answer) -> None:
        self._answer = answer

    def _write(self, format: str, **choices: object) -> str:
        return self._answer.write(encoded({"format": format, **choices}))

    def save(self, *paths: Path, fragment: bool = False, detail: Detail = "paper") -> None:
        """Write files as the command's ``-o`` does, each in the format that its extension names."""
        files = [pathlib.Path(path) for path in paths]
        for file in files:
            if file.suffix.lower() not in self._FORMATS:
                raise InputError(f"{file}: the extension is one of {', '.join(self._FORMATS)}")
        formats = {file: self._FORMATS[file.suffix.lower()] for file in files}
        choices: dict[str, object] = {"fragment": fragment, "detail": detail}
        for file, format in formats.items():
            if format == "certificate":
                choices["certificate"] = file.name
            if format == "bibtex":
                choices["bibliography"] = file.stem
        texts = {file: self._write(format, **choices) for file, format in formats.items()}
        for file, text in texts.items():
            _replace(file, text)


class Figure(Writable):
    """A picture. A notebook shows it, and ``save`` writes .svg, .tikz or .tex."""

    _FORMATS: ClassVar[Mapping[str, str]] = {".svg": "svg", ".tikz": "tikz", ".tex": "latex"}

    def svg(self) -> str:
        """The picture as SVG."""
        return self._write("svg")

    def tikz(self) -> str:
        r"""The picture as a ``tikzpicture``, for ``\input``."""
        return self._write("tikz")

    def _repr_svg_(self) -> str:
        return self.svg()


class _Illustration(Figure):
    """The picture of a result, whose own .tex file is the proof."""

    _FORMATS: ClassVar[Mapping[str, str]] = {".svg": "svg", ".tikz": "tikz"}


class Printed(Writable):
    """A result that prints as the command prints it."""

    def json(self) -> str:
        """What the command prints with ``--json``: an object in each line."""
        return self._answer.json()

    def __repr__(self) -> str:
        return self._write("text").rstrip("\n")


class Report(Printed):
    """A result that is one object in JSON, and that a notebook typesets."""

    @cached_property
    def data(self) -> dict[str, Any]:
        """That JSON, read. It has every key of the manual, with numbers as exact strings."""
        return dict(json.loads(self.json()))

    def _repr_latex_(self) -> str | None:
        passages = json.loads(self._answer.typeset())
        return "".join(map(_for_notebook, passages)).strip() or None


class Illustrated(Report):
    """A result that has LaTeX and a picture."""

    def latex(self, *, fragment: bool = False, detail: Detail = "paper") -> str:
        r"""A LaTeX document, or a ``fragment`` for ``\input``. Full ``detail`` has every step."""
        return self._write("latex", fragment=fragment, detail=detail)

    def figure(self) -> Figure:
        """Its picture."""
        return _Illustration(self._answer)


class Certified(Illustrated):
    """A result with a certificate that the checker has accepted, unless nothing was proved."""

    _FORMATS: ClassVar[Mapping[str, str]] = {
        ".json": "certificate",
        ".tex": "latex",
        ".bib": "bibtex",
        ".v": "coq",
        ".svg": "svg",
        ".tikz": "tikz",
        ".txt": "text",
    }

    @property
    def certificate(self) -> str:
        """The certificate, as JSON text. If nothing was proved, this raises ``InputError``."""
        return self._write("certificate")

    @property
    def statement(self) -> str | None:
        """What the certificate proves, in the checker's words."""
        return self._answer.statement()

    @property
    def assumptions(self) -> list[str]:
        """What the certificate cites or assumes, and does not prove."""
        return self._answer.assumptions()

    @property
    def conditional(self) -> bool:
        """Whether it rests on an unpublished pair or bound, or on a hypothesis of the problem."""
        return bool(self.data.get("conditional"))

    @property
    def warnings(self) -> list[str]:
        """What speaks against its estimate."""
        return list(self.data.get("warnings", []))

    def coq(self) -> str:
        """A self-contained Coq file."""
        return self._write("coq")

    def bibtex(self) -> str:
        """The works that the LaTeX cites."""
        return self._write("bibtex")
