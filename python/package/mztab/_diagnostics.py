"""What was found in a file."""

import json
import warnings
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Literal

# Doubts that neither a table nor a written file shows, so they are said though they are no error.
NOT_SHOWN_ONCE_READ = {"line-end-in-cell", "no-last-line-end"}


class MzTabWarning(UserWarning):
    """A file was read or written, but is invalid, or something was left out."""


@dataclass(frozen=True, kw_only=True)
class Diagnostic:
    """One finding. A fault that is repeated down a column is one diagnostic with a count."""

    code: str
    severity: Literal["error", "warning", "info"]
    message: str
    count: int
    line: int | None
    column: int | None
    pointer: str | None = None
    help: str | None = None
    jmztab_m_number: int | None = None

    def __str__(self) -> str:
        place = f" line {self.line}" if self.line else f" {self.pointer}" if self.pointer else ""
        cell = f", cell {self.column}" if self.column else ""
        times = f" ({self.count} times)" if self.count > 1 else ""
        return f"{self.severity}[{self.code}]{place}{cell}: {self.message}{times}"


class Report(list[Diagnostic]):
    """The diagnostics of one file, and the version that it was checked as.

    `verdict` has the outcome in words. As a list it is true if it has items, so ask `valid`.
    """

    def __init__(self, diagnostics: Iterable[Diagnostic], version: str, verdict: str = "") -> None:
        super().__init__(diagnostics)
        self.version = version
        self.verdict = verdict

    def __bool__(self) -> bool:
        warn(["a report is true if it has findings, as an invalid file does; ask `report.valid`"])
        return len(self) > 0

    @property
    def valid(self) -> bool:
        """Whether there is no error."""
        return all(found.severity != "error" for found in self)


def parse(text: str) -> list[Diagnostic]:
    return [Diagnostic(**members) for members in json.loads(text)]


def report_of(outcome: dict[str, Any]) -> Report:
    found = [Diagnostic(**members) for members in outcome["diagnostics"]]
    return Report(found, outcome["version"], outcome["verdict"])


def warn(messages: Iterable[str]) -> None:
    for message in messages:
        warnings.warn(message, MzTabWarning, stacklevel=3)


def remarks(path: object, diagnostics: list[Diagnostic]) -> list[str]:
    messages = [f"{path}: {found}" for found in diagnostics if found.code in NOT_SHOWN_ONCE_READ]
    errors = [found for found in diagnostics if found.severity == "error"]
    if errors:
        messages.append(f"{path} is invalid: `mztab.validate` lists all, such as {errors[0]}")
    return messages
