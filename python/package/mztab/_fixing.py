"""Repairs a file, and asks for what only its author knows."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from os import fspath
from typing import Literal

from . import _checking, _diagnostics, _native, _sources
from ._diagnostics import Diagnostic, Report
from ._document import Document
from ._parameter import Parameter
from ._sources import Path, Source


@dataclass(frozen=True, kw_only=True)
class Repair(Diagnostic):
    """A fault that was mended, at its place in the input, and what was done."""

    certainty: Literal["safe", "guess"]
    repair: str

    def __str__(self) -> str:
        return f"{super().__str__()} -> {self.repair}"


@dataclass(frozen=True, kw_only=True)
class Question:
    """A key that needs a value. The example shows the form, and is not the answer."""

    key: str
    why: str
    example: str
    choices: list[str]

    def __str__(self) -> str:
        return f"{self.key}: {self.why} For example: {self.example}"


@dataclass(frozen=True, kw_only=True)
class Answer:
    """A line that an answer has set."""

    key: str
    old: str | None
    new: str | None


@dataclass(frozen=True, kw_only=True)
class Fixed:
    """What came of repairing a file.

    Attributes:
        document: The repaired file.
        questions: What only you know. Give it to `fix` as `answers`.
        template: Those questions as lines to fill in, for the `metadata` of `fix`.
        withheld: The rules whose repairs would have brought up another error.
        report: What is left.
    """

    document: Document
    repairs: list[Repair]
    answered: list[Answer]
    questions: list[Question]
    template: str = field(repr=False)
    withheld: list[str]
    report: Report

    @property
    def valid(self) -> bool:
        """Whether no error is left."""
        return self.report.valid


def fix(
    source: Source,
    target: Path | None = None,
    *,
    guess: bool = False,
    answers: Mapping[str, str | Parameter] | None = None,
    metadata: Path | None = None,
    select: Iterable[str] = (),
    strict: bool = False,
    ignore: Iterable[str] = (),
    mapping: Path = "standard",
    obo: Iterable[Path] = (),
    recipient: str | None = None,
    encoding: str | None = None,
) -> Fixed:
    """Makes the repairs of `mztab fix`, and writes the result to `target` if there is one.

    `answers` has a value for some keys, and `metadata` is a file with such lines. A document that
    is given stays as it is.
    """
    repairs = {
        "guess": guess,
        "select": _checking.as_list(select),
        "metadata": None if metadata is None else fspath(metadata),
        "answers": [(key, str(value)) for key, value in (answers or {}).items()],
    }
    rules = _checking.rules(strict, ignore, mapping, obo, recipient)
    frames, text = _native.fix(_sources.of(source, encoding), rules, json.dumps(repairs))
    outcome = json.loads(text)
    document = Document(frames)
    if target is not None:
        document.write(target)
    return Fixed(
        document=document,
        repairs=[Repair(**members) for members in outcome["repairs"]],
        answered=[Answer(**members) for members in outcome["answered"]],
        questions=[Question(**members) for members in outcome["questions"]],
        template=outcome["template"],
        withheld=outcome["withheld"],
        report=_diagnostics.report_of(outcome["report"]),
    )
