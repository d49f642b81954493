"""Reads a file, whole or in pieces."""

from collections.abc import Iterator

from . import _diagnostics, _native, _sources
from ._document import Document
from ._native import Table
from ._sources import Stored


def read(path: Stored, *, encoding: str | None = None) -> Document:
    """Reads a whole file, from a path, bytes or an open file.

    Form, version, encoding and compression are told from its content.
    """
    document = Document(_native.read(_sources.of(path, encoding)))
    _diagnostics.warn(_diagnostics.remarks(_sources.name_of(path), document.diagnostics))
    return document


def read_batches(path: Stored, table: str, *, encoding: str | None = None) -> Iterator[Table]:
    """Reads one table in pieces. `table` is as for `Document.table`.

    From a path, that takes bounded memory.
    """
    reader = _native.BatchReader(_sources.of(path, encoding), table)

    def batches() -> Iterator[Table]:
        yield from iter(reader.read, None)
        found = _diagnostics.parse(reader.diagnostics())
        _diagnostics.warn(_diagnostics.remarks(_sources.name_of(path), found))

    return batches()
