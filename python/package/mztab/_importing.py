"""Makes a document from a feature table."""

import json
from collections.abc import Iterable, Mapping
from typing import Literal

from . import _checking, _diagnostics, _foreign, _native, _sources
from ._document import Document
from ._parameter import Parameter


def import_table(
    table: object,
    samples: object = None,
    *,
    annotations: object = None,
    to_version: Literal["2.0", "2.1"] = "2.1",
    layout: str | None = None,
    sheet: str | None = None,
    polarity: Literal["positive", "negative", "both"] | None = None,
    software: str | Parameter | None = None,
    unit: str | Parameter | None = None,
    rt_unit: Literal["seconds", "minutes"] | None = None,
    quantification_method: str | Parameter | None = None,
    decimal: Literal["dot", "comma"] | None = None,
    id: str | None = None,
    columns: Mapping[str, str] | None = None,
    sample_suffix: str | None = None,
    abundance: str | None = None,
    missing: Iterable[str] = (),
    assume_charge: int | None = None,
    reliability: int | None = None,
    summarize: bool = False,
    keep_all: bool = False,
    encoding: str | None = None,
) -> Document:
    """Makes an mzTab-M document from the feature table of any program that `mztab import` knows.

    `table`, `samples` and `annotations` are each a path, bytes, an open file or a data frame.
    `samples` may be a list, for the two files of ISA. The keywords are the flags of the command,
    and are needed only for what the table does not say. `columns` is as for `from_frames`.

    The document's `remarks` say what was made of the table. What may be misread is a warning.
    """
    options = {
        "to_version": to_version,
        "layout": layout,
        "sheet": sheet,
        "polarity": polarity,
        "software": software,
        "unit": unit,
        "rt_unit": rt_unit,
        "quantification_method": quantification_method,
        "decimal": decimal,
        "id": id,
        "columns": dict(columns or {}),
        "sample_suffix": sample_suffix,
        "abundance": abundance,
        "missing": _checking.as_list(missing),
        "assume_charge": assume_charge,
        "reliability": reliability,
        "summarize": summarize,
        "keep_all": keep_all,
    }
    sheets = samples if isinstance(samples, list | tuple) else [samples]
    frames, text = _native.import_table(
        _sources.of_table(table, "features", "id", encoding),
        [
            _sources.of_table(own, "samples", "sample", encoding)
            for own in sheets
            if own is not None
        ],
        None
        if annotations is None
        else _sources.of_table(annotations, "annotations", "id", encoding),
        json.dumps(options, default=str),
    )
    outcome = json.loads(text)
    _diagnostics.warn(outcome["warnings"])
    document = Document(frames)
    document.remarks = outcome["remarks"]
    return document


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
    """Builds an mzTab-M 2.1 document from a plain frame of features and one of samples.

    `columns` names those that have no usual name, under the keys `id`, `mz`, `rt`, `charge`,
    `name`, `formula` and `sample`. `import_table` also knows layouts and annotations.
    """
    options = {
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
    features = _foreign.prepared(features, "id")
    samples = _foreign.prepared(samples, "sample")
    return Document(_native.from_frames(features, samples, json.dumps(options, default=str)))
