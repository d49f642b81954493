"""How the classes of `mztab.typed` read and change the flat metadata.

A view holds no values. It knows its key, and the field tables say the rest.
"""

import json
from collections.abc import Iterable, Iterator
from dataclasses import asdict
from typing import Any, Generic, TypeVar, cast, overload

from . import _native
from ._parameter import Parameter

T = TypeVar("T")


class View:
    """The metadata of a document, or one of its elements."""

    __slots__ = ()

    def _place(self) -> "Place":
        raise NotImplementedError


class Place:
    """A key of a document, and the names of the fields that lead to it."""

    def __init__(self, document: Any, names: tuple[str, ...] = (), key: str = "") -> None:
        self.document = document
        self.names = names
        self.key = key

    @property
    def lines(self) -> dict[str, Any]:
        return cast(dict[str, Any], self.document.metadata)

    def field(self) -> _native.Field:
        version = self.document.version
        field = _native.Field.find(version, self.names)
        if field is None:
            raise AttributeError(f"mzTab {version} has no {'-'.join(self.names)}")
        return field

    def child(self, name: str) -> "Place":
        child = Place(self.document, (*self.names, name))
        child.key = "-".join(part for part in (self.key, child.field().key) if part)
        return child

    def at(self, index: int) -> "Place":
        if not isinstance(index, int) or index < 0:
            raise KeyError(f"{self.key} has indices from 1 up, not {index!r}")
        return Place(self.document, self.names, f"{self.key}[{index}]")

    def keys_below(self, start: str) -> list[str]:
        return [key for key in self.lines if key.startswith(start)]

    def indices(self) -> list[int]:
        start = self.key + "["
        texts = {key[len(start) :].partition("]")[0] for key in self.keys_below(start)}
        return sorted(int(text) for text in texts if text.isdecimal())

    def is_there(self) -> bool:
        return self.key in self.lines or any(key.startswith(self.key) for key in self.lines)

    def remove_below(self, start: str) -> None:
        for key in self.keys_below(start):
            del self.lines[key]

    def get(self) -> Any:
        """The value of the line. A repeated key has several lines."""
        field = self.field()
        stored = self.lines.get(self.key)
        texts = stored if isinstance(stored, list) else [stored]
        values = [json.loads(field.parse(str(text))) for text in texts if text is not None]
        if field.shape == "list":
            return tuple(self._typed(item, field) for items in values for item in items)
        if field.shape == "repeated":
            return tuple(values)
        return self._typed(values[0], field) if values else None

    def set(self, value: object) -> None:
        """`None` removes the line."""
        field = self.field()
        plain = _plain(value, field)
        items = plain if field.shape == "repeated" and isinstance(plain, list) else [plain]
        formatted = (field.format(json.dumps(item)) for item in items)
        texts = [text for text in formatted if text is not None]
        if texts:
            self.lines[self.key] = texts if len(texts) > 1 else texts[0]
        else:
            self.lines.pop(self.key, None)

    def _typed(self, value: object, field: _native.Field) -> object:
        if isinstance(value, dict):
            return Parameter(**value)
        if isinstance(value, int) and field.target:
            return element_at(Place(self.document).child(field.target), value)
        return value


def _plain(value: object, field: _native.Field) -> object:
    """A value as JSON can have it."""
    if isinstance(value, Parameter):
        return asdict(value)
    if isinstance(value, Element):
        if value._at.names != (field.target,):
            raise TypeError(f"{field.key} cannot refer to {value.key}")
        return value.id
    if isinstance(value, Iterable) and not isinstance(value, str):
        return [_plain(item, field) for item in value]
    return value if value is None or isinstance(value, int) else str(value)


class Attribute(Generic[T]):
    """One field of a view."""

    def __init__(self, name: str) -> None:
        self.name = name

    @overload
    def __get__(self, view: None, owner: type) -> "Attribute[T]": ...
    @overload
    def __get__(self, view: View, owner: type) -> T: ...
    def __get__(self, view: View | None, owner: type) -> Any:
        if view is None:
            return self
        place = view._place().child(self.name)
        shape = place.field().shape
        if shape == "elements":
            return Elements(place)
        return Indexed(place) if shape == "indexed" else place.get()

    def __set__(self, view: View, value: object) -> None:
        place = view._place().child(self.name)
        shape = place.field().shape
        if shape == "elements":
            raise AttributeError(f"{place.key} cannot be assigned; `add` makes a new one")
        if shape == "indexed":
            Indexed(place)._replace(value)
        else:
            place.set(value)

    def __delete__(self, view: View) -> None:
        self.__set__(view, None)


class Element(View):
    """One of several things that have an index, such as `ms_run[2]`."""

    __slots__ = ("_at", "id")
    _classes: "dict[str, type[Element]]" = {}

    def __init_subclass__(cls) -> None:
        Element._classes.setdefault(cls.__name__, cls)

    def __init__(self, place: Place, index: int) -> None:
        self._at = place
        self.id = index

    def _place(self) -> Place:
        return self._at

    @property
    def key(self) -> str:
        """Its key, such as `ms_run[2]`."""
        return self._at.key

    def __eq__(self, other: object) -> bool:
        is_alike = isinstance(other, Element) and other.key == self.key
        return is_alike and cast(Element, other)._at.document is self._at.document

    def __hash__(self) -> int:
        return hash(self.key)

    def __repr__(self) -> str:
        lines = {key: self._at.lines[key] for key in self._at.keys_below(self.key)}
        return f"<{type(self).__name__} {lines}>"


def element_at(elements: Place, index: int) -> Element:
    name = "".join(word.capitalize() for word in elements.names[-1].split("_"))
    return Element._classes.get(name, Element)(elements.at(index), index)


class _ByIndex(Generic[T]):
    """Items under the indices that the file has for them. It iterates over the items."""

    def __init__(self, place: Place) -> None:
        self._at = place

    def _item(self, index: int) -> T:
        raise NotImplementedError

    def keys(self) -> list[int]:
        """The indices, ascending."""
        return self._at.indices()

    def values(self) -> list[T]:
        """The items, by ascending index."""
        return [self._item(index) for index in self.keys()]

    def items(self) -> list[tuple[int, T]]:
        """Each index with its item."""
        return [(index, self._item(index)) for index in self.keys()]

    def __iter__(self) -> Iterator[T]:
        return iter(self.values())

    def __contains__(self, wanted: object) -> bool:
        return wanted in (self.keys() if isinstance(wanted, int) else self.values())

    def __len__(self) -> int:
        return len(self.keys())

    def __getitem__(self, index: int) -> T:
        self._present(index)
        return self._item(index)

    def __delitem__(self, index: int) -> None:
        self._at.remove_below(self._present(index).key)

    def _present(self, index: int) -> Place:
        place = self._at.at(index)
        if not place.is_there():
            raise KeyError(f"there is no {place.key}; indices are the file's, which start at 1")
        return place

    def _next_index(self) -> int:
        return max(self.keys(), default=0) + 1

    def __repr__(self) -> str:
        return repr(dict(self.items()))


class Elements(_ByIndex[T]):
    """The elements of one kind, such as the runs. `[1]` is the one that the file calls so."""

    def _item(self, index: int) -> T:
        return cast(T, element_at(self._at, index))

    def add(self, **values: object) -> T:
        """Adds an element with the next index, and with at least one of its attributes."""
        element = element_at(self._at, self._next_index())
        try:
            for name, value in values.items():
                setattr(element, name, value)
            if not element._at.is_there():
                raise TypeError(f"{element.key} needs a value for some attribute")
        except Exception:
            self._at.remove_below(element.key)
            raise
        return cast(T, element)


class Indexed(_ByIndex[T]):
    """The values of a key that has an index, such as `species[1]`."""

    def _item(self, index: int) -> T:
        return cast(T, self._at.at(index).get())

    def __setitem__(self, index: int, value: object) -> None:
        if index == 0:
            raise KeyError(f"the indices of {self._at.key} start at 1")
        self._at.at(index).set(value)

    def append(self, value: object) -> None:
        """Adds a value under the next index."""
        self[self._next_index()] = value

    def _replace(self, values: object) -> None:
        is_several = isinstance(values, Iterable) and not isinstance(values, str)
        items = list(cast(Iterable[object], values)) if is_several else [values]
        for index, value in enumerate(items, start=1):
            self[index] = value
        for index in self.keys():
            if index > len(items):
                del self[index]
