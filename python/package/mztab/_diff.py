"""Compares two files by their content."""

import json
from dataclasses import dataclass

from . import _native, _sources
from ._sources import Source


@dataclass(frozen=True, kw_only=True)
class Difference:
    """One thing that two files do not agree on.

    Attributes:
        section: `MTD`, or a row prefix.
        row: The row's id, as `SML_ID 7`, or its number, as `row 7`.
        field: The key or column. It is `None` where one file lacks the whole row.
        left: What the first file has. It is `None` for nothing or `null`.
        right: What the second file has.
    """

    section: str
    row: str | None
    field: str | None
    left: str | None
    right: str | None


def diff(
    left: Source, right: Source, *, tolerance: float = 0, encoding: str | None = None
) -> list[Difference]:
    """Lists the differences, as `mztab diff` does. Layout, form and comments do not count.

    Numbers are the same if they differ by at most `tolerance`: relatively, or absolutely below 1.
    """
    found = _native.diff(_sources.of(left, encoding), _sources.of(right, encoding), tolerance)
    return [Difference(**members) for members in json.loads(found)]
