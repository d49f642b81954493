"""A whole file in memory."""

from contextlib import suppress
from os import PathLike
from typing import Any

from . import _anndata, _diagnostics, _display, _foreign, _native
from ._native import MzTabError, Table
from ._view import Place
from .typed import Metadata


class Document(Metadata):
    """A file of any version. `mztab.read`, `mztab.import_table` and `mztab.fix` make one.

    It also has the attributes of `mztab.typed.Metadata`, such as `title`, `assays` and `ms_runs`.

    Attributes:
        metadata: The value of each key, as text. A key on several lines has a list.
        tables: The table of each row prefix. Any data frame may be put in the place of one.
        diagnostics: What reading found, such as the cells that are null for being unreadable.
        remarks: After an import, what was made of the table.
    """

    def __init__(self, frames: _native.Frames) -> None:
        self._frames = frames
        values: dict[str, list[str]] = {}
        for key, value in frames.lines():
            values.setdefault(key, []).append(value)
        self.metadata: dict[str, str | list[str]] = {
            key: several if len(several) > 1 else several[0] for key, several in values.items()
        }
        self._tables_as_read = dict(frames.tables())
        self.tables: dict[str, Table | Any] = dict(self._tables_as_read)
        self.diagnostics = _diagnostics.parse(frames.diagnostics())
        self.remarks: list[str] = []

    @property
    def version(self) -> str:
        """The version that the file is read as, such as `2.1.0-M`."""
        return self._frames.version()

    @property
    def samples(self) -> Table:
        """One row per assay, with its sample, runs and factors. See also `sample_metadata`."""
        return self.table("samples")

    @property
    def matrix(self) -> Table:
        """One column per assay, from the first table that has abundances."""
        return self.table("matrix")

    @property
    def long(self) -> Table:
        """One row per entity and assay, joined with the design."""
        return self.table("long")

    def table(self, name: str) -> Table:
        """A table by a name that `mztab export` takes, such as `SML` or `matrix:SMF`."""
        return _native.derive(self._as_source(), name)

    def to_anndata(self, table: str | None = None) -> Any:
        """The abundances as assays by features, from a table such as `SMF` or as in `matrix`.

        `obs` is `samples`, and `var` has the table's other columns. Null becomes NaN.
        """
        return _anndata.to_anndata(*_native.experiment(self._as_source(), table))

    def write(self, path: str | PathLike[str], *, plain_json: bool = False) -> None:
        """Writes the file, as JSON if its name ends in `.json`, and compressed if `.gz` follows.

        From tab to tab, what you have left alone is written back byte for byte.
        """
        dropped = _native.write(self._as_source(), path, plain_json)
        _diagnostics.warn(f"{path}: dropped {what}" for what in dropped)

    def to_bytes(self) -> bytes:
        """The tab form, as `write` would write it."""
        content, dropped = _native.to_bytes(self._as_source())
        _diagnostics.warn(f"dropped {what}" for what in dropped)
        return content

    def _place(self) -> Place:
        return Place(self)

    def _as_source(self) -> tuple[object, ...]:
        lines = [
            (key, "null" if item is None else str(item))
            for key, value in self.metadata.items()
            for item in (value if isinstance(value, list) else [value])
        ]
        tables = [(prefix, _foreign.prepared(table)) for prefix, table in self.tables.items()]
        return ("document", self._frames, lines, tables)

    def __getstate__(self) -> dict[str, Any]:
        """A table that is as it was read is in the file's bytes already."""
        state = dict(vars(self))
        as_read = state.pop("_tables_as_read")
        state["tables"] = {
            prefix: None if table is as_read.get(prefix) else table
            for prefix, table in self.tables.items()
        }
        return state

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._tables_as_read = dict(self._frames.tables())
        self.tables = {
            prefix: self._tables_as_read[prefix] if table is None else table
            for prefix, table in self.tables.items()
        }

    def __repr__(self) -> str:
        return f"<mztab.Document {self.version}: {', '.join(self.tables) or 'no tables'}>"

    def _repr_html_(self) -> str:
        design = None
        tables: dict[str, Table] = {}
        # What cannot be made into a table is left out, rather than failing the cell.
        with suppress(MzTabError, TypeError):
            design = self.samples
        for prefix, table in self.tables.items():
            with suppress(MzTabError, TypeError):
                tables[prefix] = table if isinstance(table, Table) else self.table(prefix)
        title = self.metadata.get("title") or self.metadata.get("mzTab-ID")
        return _display.document_html(self.version, title, design, tables)
