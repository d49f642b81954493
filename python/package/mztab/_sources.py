"""What a call may read, as the tuples that the native part takes."""

import io
from os import PathLike, fspath
from typing import Protocol, TypeAlias

from . import _foreign
from ._document import Document


class Readable(Protocol):
    """An open file, in binary or in text mode."""

    def read(self) -> bytes | str: ...


Path: TypeAlias = str | PathLike[str]
Stored: TypeAlias = Path | bytes | bytearray | memoryview | Readable
Source: TypeAlias = Stored | Document
Native: TypeAlias = tuple[object, ...]


def of(source: object, encoding: str | None = None) -> Native:
    if isinstance(source, Document):
        return source._as_source()
    if isinstance(source, str | PathLike):
        return ("path", fspath(source), encoding)
    if isinstance(source, bytes | bytearray | memoryview):
        return ("bytes", name_of(source), bytes(source), encoding)
    if not hasattr(source, "read"):
        kind = type(source).__name__
        raise TypeError(f"expected a path, bytes, an open file or a Document, not {kind}")
    content = source.read()
    if isinstance(content, str):
        return ("bytes", name_of(source), content.encode(), None)
    return ("bytes", name_of(source), bytes(content), encoding)


def of_table(table: object, name: str, index_name: str, encoding: str | None) -> Native:
    """A data frame, or else a file. `index_name` is for a pandas index that has no name."""
    if hasattr(type(table), "__arrow_c_stream__"):
        return ("frame", name, _foreign.prepared(table, index_name))
    return of(table, encoding)


def name_of(source: object) -> str:
    """What messages call it."""
    if isinstance(source, Document):
        return source._frames.name()
    if isinstance(source, str | PathLike):
        return str(fspath(source))
    name = getattr(source, "name", None) if isinstance(source, io.IOBase) else None
    return name if isinstance(name, str) and name else "<bytes>"
