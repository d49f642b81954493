"""Says what is wrong with a file."""

import json
from collections.abc import Iterable
from os import fspath

from . import _diagnostics, _native, _sources
from ._diagnostics import Report
from ._sources import Path, Source


def rules(
    strict: bool,
    ignore: Iterable[str],
    mapping: Path,
    obo: Iterable[Path],
    recipient: str | None,
) -> str:
    members = {
        "strict": strict,
        "ignore": as_list(ignore),
        "mapping": fspath(mapping),
        "obo": [fspath(path) for path in obo],
        "recipient": recipient,
    }
    return json.dumps(members)


def as_list(words: Iterable[str]) -> list[str]:
    """One text is one item, and not its letters."""
    return [words] if isinstance(words, str) else list(words)


def validate(
    path: Source,
    *,
    strict: bool = False,
    ignore: Iterable[str] = (),
    mapping: Path = "standard",
    obo: Iterable[Path] = (),
    recipient: str | None = None,
    encoding: str | None = None,
) -> Report:
    """Lists all that is wrong with a file, or with a document as it would be written.

    The options are those of `mztab validate`. `recipient` is `jmztab-m` or `metabolights`.
    """
    options = rules(strict, ignore, mapping, obo, recipient)
    outcome = _native.validate(_sources.of(path, encoding), options)
    return _diagnostics.report_of(json.loads(outcome))


def report(
    source: Source,
    target: Path | None = None,
    *,
    strict: bool = False,
    ignore: Iterable[str] = (),
    mapping: Path = "standard",
    obo: Iterable[Path] = (),
    recipient: str | None = None,
    encoding: str | None = None,
) -> str:
    """Gives the HTML page of `mztab report`, and writes it to `target` if there is one."""
    options = rules(strict, ignore, mapping, obo, recipient)
    return _native.report(_sources.of(source, encoding), options, target)
