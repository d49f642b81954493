"""Readies the frames of other libraries, whose own export to Arrow would lose or garble things."""

import sys
from typing import Any


def prepared(frame: Any, index_name: str | None = None) -> object:
    """`index_name` is given to a pandas index of text that has no name."""
    pandas, polars = sys.modules.get("pandas"), sys.modules.get("polars")
    if pandas and isinstance(frame, pandas.DataFrame):
        return _from_pandas(pandas, frame, index_name)
    if polars and isinstance(frame, polars.DataFrame):
        odd = [
            name
            for name, kind in frame.schema.items()
            if kind == polars.Null or getattr(kind, "time_zone", None)
        ]
        return frame.with_columns(frame[name].cast(polars.String) for name in odd)
    return frame


def _from_pandas(pandas: Any, frame: Any, index_name: str | None) -> object:
    is_text = pandas.api.types.is_string_dtype(frame.index)
    if frame.index.name is None and is_text and index_name not in frame.columns:
        frame = frame.rename_axis(index_name)
    # Any other index without a name only counts rows, or is left over from a filter.
    named = [name for name in frame.index.names if name is not None and name not in frame.columns]
    frame = (frame.reset_index(level=named) if named else frame).reset_index(drop=True)
    odd = (
        pandas.PeriodDtype,
        pandas.IntervalDtype,
        pandas.CategoricalDtype,
        pandas.DatetimeTZDtype,
    )
    return frame.astype(
        {name: "string" for name, kind in frame.dtypes.items() if isinstance(kind, odd)}
    )
