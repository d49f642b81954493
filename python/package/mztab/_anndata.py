"""The abundances of a document as an AnnData object."""

import importlib
from typing import Any

from ._native import Table


def to_anndata(abundances: Table, names: list[str], entities: Table, samples: Table) -> Any:
    anndata = importlib.import_module("anndata")
    observations = _annotations(samples, abundances.columns)
    variables = _annotations(entities, names)
    matrix = abundances.to_pandas().to_numpy(dtype="float64").T
    return anndata.AnnData(X=matrix.copy(), obs=observations, var=variables)


def _annotations(table: Table, names: list[str]) -> Any:
    """AnnData can store a column of text with gaps only as categories."""
    frame = table.to_pandas(lists="join").set_axis(names)
    for name in frame.columns:
        column = frame[name]
        if column.dtype.kind not in "biuf":
            texts = column.astype(object).map(str, na_action="ignore")
            frame[name] = texts.astype("category" if column.isna().any() else object)
    frame.index = frame.index.astype(object)
    return frame
