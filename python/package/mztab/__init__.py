"""Reads, writes and validates mzTab-M 2.0, 2.1 and mzTab 1.0.

An invalid file still reads, with an `MzTabWarning`. Input that is not mzTab raises `MzTabError`,
and a failure of the system `OSError`.
"""

from collections.abc import Iterable, Iterator, Mapping
from os import PathLike, fspath
from typing import Literal

from . import _diagnostics, _foreign, _native
from ._diagnostics import Diagnostic, MzTabWarning, Report
from ._document import Document
from ._native import MzTabError, Table

__version__ = _native.VERSION
__all__ = [
    "Diagnostic",
    "Document",
    "MzTabError",
    "MzTabWarning",
    "Report",
    "Table",
    "convert",
    "from_frames",
    "read",
    "read_batches",
    "validate",
]


def read(path: str | PathLike[str], *, encoding: str | None = None) -> Document:
    """Reads a whole file. Form, version, encoding and compression are told from its content."""
    document = Document(_native.read((fspath(path), encoding)))
    _diagnostics.warn(_diagnostics.remarks(path, document.diagnostics))
    return document


def read_batches(
    path: str | PathLike[str], table: str, *, encoding: str | None = None
) -> Iterator[Table]:
    """Reads one table in pieces, in bounded memory. `table` is as for `Document.table`."""
    reader = _native.BatchReader((fspath(path), encoding), table)

    def batches() -> Iterator[Table]:
        yield from iter(reader.read, None)
        _diagnostics.warn(_diagnostics.remarks(path, _diagnostics.parse(reader.diagnostics())))

    return batches()


def validate(
    path: str | PathLike[str],
    *,
    strict: bool = False,
    ignore: Iterable[str] = (),
    mapping: str | PathLike[str] = "standard",
    obo: Iterable[str | PathLike[str]] = (),
    encoding: str | None = None,
) -> Report:
    """Lists all that is wrong with a file. The options are those of `mztab validate`."""
    version, found = _native.validate(
        (fspath(path), encoding), strict, list(ignore), mapping, list(obo)
    )
    return Report(_diagnostics.parse(found), version)


def convert(
    source: str | PathLike[str],
    target: str | PathLike[str],
    *,
    to_version: str | None = None,
    lossy: bool = False,
    plain_json: bool = False,
    encoding: str | None = None,
) -> None:
    """Writes a file in the form of the target's extension, as `mztab convert` does.

    `to_version` is a short name such as `2.1`.
    """
    found, dropped, missing = _native.convert(
        (fspath(source), encoding), target, to_version, lossy, plain_json
    )
    _diagnostics.warn(_diagnostics.remarks(source, _diagnostics.parse(found)))
    _diagnostics.warn(f"{source}: dropped {what}" for what in dropped)
    if missing:
        _diagnostics.warn([f"{source} has nothing for the mandatory keys {', '.join(missing)}"])


def from_frames(
    features: object,
    samples: object,
    *,
    polarity: Literal["positive", "negative", "both"],
    software: str,
    unit: str,
    rt_unit: Literal["seconds", "minutes"] | None = None,
    quantification_method: str | None = None,
    decimal: Literal["dot", "comma"] | None = None,
    id: str = "features",
    columns: Mapping[str, str] | None = None,
    sample_suffix: str | None = None,
) -> Document:
    """Builds an mzTab-M 2.1 document from two data frames, as `mztab import` does.

    `columns` names those that have no usual name, under the keys `id`, `mz`, `rt`, `charge`,
    `name`, `formula` and `sample`.
    """
    facts: dict[str, object] = {
        "polarity": polarity,
        "software": software,
        "unit": unit,
        "rt_unit": rt_unit,
        "quantification_method": quantification_method,
        "decimal": decimal,
        "sample_suffix": sample_suffix,
        "id": id,
        "columns": dict(columns or {}),
    }
    features, samples = _foreign.prepared(features, "id"), _foreign.prepared(samples, "sample")
    return Document(_native.from_frames(features, samples, facts))
