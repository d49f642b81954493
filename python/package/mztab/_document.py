"""A whole file in memory."""

from os import PathLike
from typing import Any

from . import _diagnostics, _foreign, _native
from ._native import Table


class Document:
    """A file of any version. `mztab.read` and `mztab.from_frames` make one.

    Attributes:
        metadata: The value of each key, as text. A key on several lines has a list.
        tables: The table of each row prefix. Any data frame may be put in the place of one.
        diagnostics: What reading found, such as the cells that are null for being unreadable.
    """

    def __init__(self, frames: _native.Frames) -> None:
        self._frames = frames
        values: dict[str, list[str]] = {}
        for key, value in frames.lines():
            values.setdefault(key, []).append(value)
        self.metadata: dict[str, str | list[str]] = {
            key: several if len(several) > 1 else several[0] for key, several in values.items()
        }
        self.tables: dict[str, Table | Any] = dict(frames.tables())
        self.diagnostics = _diagnostics.parse(frames.diagnostics)

    @property
    def version(self) -> str:
        """The version that the file is read as, such as `2.1.0-M`."""
        return self._frames.version()

    @property
    def samples(self) -> Table:
        """One row per assay, with its sample, runs and factors."""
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
        return self._frames.derive(self._lines(), self._tables(), name)

    def write(self, path: str | PathLike[str], *, plain_json: bool = False) -> None:
        """Writes the file, as JSON if its name ends in `.json`, and compressed if `.gz` follows."""
        dropped = self._frames.write(self._lines(), self._tables(), path, plain_json)
        _diagnostics.warn(f"{path}: dropped {what}" for what in dropped)

    def _tables(self) -> list[tuple[str, object]]:
        return [(prefix, _foreign.prepared(table)) for prefix, table in self.tables.items()]

    def _lines(self) -> list[tuple[str, str]]:
        return [
            (key, "null" if item is None else str(item))
            for key, value in self.metadata.items()
            for item in (value if isinstance(value, list) else [value])
        ]

    def __repr__(self) -> str:
        return f"<mztab.Document {self.version}: {', '.join(self.tables) or 'no tables'}>"
