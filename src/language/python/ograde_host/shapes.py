"""Builds the arguments of a call from a request, by the types that `descriptor` in syntax.rs writes."""

from __future__ import annotations

from . import wire

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable

# See `Made` in call.rs.
MADE: dict[str, Callable[[Any, Any], Any]] = {
    "less": lambda x, y: x < y,
    "at_most": lambda x, y: x <= y,
    "compare": lambda x, y: -1 if x < y else int(y < x),
}
# See `GraphForm`: what each vertex's list is made into.
DICTS: dict[str, Callable[[Any], Any]] = {"dict_of_lists": list, "dict_of_dicts": dict}


class Node:
    """Its fields have the names that the submission reads."""


class Item:
    """It has no order of its own: only the comparator knows it."""

    __slots__ = ("_position",)

    def __init__(self, position: int) -> None:
        self._position = position

    def __repr__(self) -> str:
        return f"item {self._position}"


class Record:
    """Serves where the submission has no class of the record's name."""

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(f'{name}={value!r}' for name, value in vars(self).items())})"


def node_class(fields: list[str], names: dict[str, Any]) -> type:
    """The submission's own class for these fields, whose methods a search may call. A bridge names the one it needs."""
    for own in (names.get("ograde_node", Node), *names.values()):
        code = getattr(vars(own).get("__init__"), "__code__", None) if isinstance(own, type) else None
        # Its truth or its fields may depend on something that only its constructor sets.
        if code and set(fields) <= set(code.co_names) and not {"__len__", "__bool__", "__setattr__"} & set(vars(own)):
            return own if own.__base__ is object else Node
    return Node


def tree(rows: list[int], fields: list[str], kind: type[Any]) -> Any:
    key, left, right = fields
    # The last place stays empty, for the children at -1.
    built: list[Any] = [None] * (len(rows) // 3 + 1)
    for at in range(len(rows) - 3, -1, -3):
        built[at // 3] = node = object.__new__(kind)
        setattr(node, key, rows[at])
        setattr(node, left, built[rows[at + 1]])
        setattr(node, right, built[rows[at + 2]])
    return built[0]


def callback(request: wire.Request, takes_items: bool) -> Callable[..., int]:
    number = request.word()
    ranks = request.take(request.word()).cast("q").tolist()

    def ask(first: int, second: int = 0) -> int:
        return wire.ask(number, first, second)

    def compare(x: Any, y: Any) -> int:
        if type(x) is not Item or type(y) is not Item:
            raise TypeError("the comparator takes two of the items that were given")
        return ranks[x._position] - ranks[y._position] if ranks else ask(x._position, y._position)

    return compare if takes_items else ask


def own_option(code: str, names: dict[str, Any]) -> Any:
    if code.startswith('"'):
        return code[1:-1]
    first, *path = code.split(".")
    value = names[first]
    for part in path:
        value = getattr(value, part)
    return value


class Shape:
    def __init__(self, words: list[str], names: dict[str, Any]) -> None:
        """Takes its own words off the front. `names` are the submission's globals."""
        self.kind, *labels = words.pop(0).split(":")
        self.fields = labels[1:]
        count = len(self.fields) or int(self.kind in ("list", "grid", "option", *DICTS))
        self.parts: list[Shape] = [Shape(words, names) for _ in range(count)]
        self.leaves: set[str] = {self.kind}.union(*(part.leaves for part in self.parts))
        self.is_row = self.kind == "tuple" and {part.kind for part in self.parts} in ({"int"}, {"real"})
        self.is_graph = self.kind in DICTS or self.kind == "list" and self.parts[0].has_rows()
        self.names = names
        if self.kind == "record":
            self.own_class: Any = names.get(labels[0])
            self.plain_class = type(labels[0], (Record,), {})
        elif self.kind == "tree":
            self.own_class = node_class(self.fields, names)

    def has_rows(self) -> bool:
        return self.kind == "list" and self.parts[0].is_row

    def read(self, request: wire.Request) -> Any:
        kind = self.kind
        if kind in ("int", "bool"):
            return request.word() if kind == "int" else request.word() != 0
        if kind in MADE or kind == "blank":
            request.word()
            return MADE.get(kind, {})
        if kind.startswith("own("):
            request.word()
            return own_option(kind[4:-1], self.names)
        if kind == "real":
            return request.take(1).cast("d")[0]
        if kind in DICTS:
            return dict(enumerate(map(DICTS[kind], self.parts[0].read(request))))
        if kind == "option":
            return self.parts[0].read(request) if request.word() else None
        if kind in ("tuple", "record"):
            values = [part.read(request) for part in self.parts]
            return tuple(values) if kind == "tuple" else self.record(dict(zip(self.fields, values)))
        rows, columns = request.word(), request.word()
        if kind == "list" and not self.parts[0].is_row and self.parts[0].kind not in ("int", "real", "item", "complex"):
            return [self.parts[0].read(request) for _ in range(rows)]
        return self.read_packed(request.take(rows * columns), rows, columns)

    def read_packed(self, raw: memoryview, rows: int, columns: int) -> Any:
        if self.kind == "natural":
            return int.from_bytes(raw, "little")
        numbers: list[Any] = raw.cast("d").tolist() if self.leaves & {"real", "complex"} else raw.cast("q").tolist()
        if self.kind == "string":
            return bytes(numbers).decode()
        if self.kind == "tree":
            return tree(numbers, self.fields, self.own_class)
        if self.kind == "grid":
            return [numbers[row * columns : (row + 1) * columns] for row in range(rows)]
        if "complex" in self.leaves:
            return list(map(complex, numbers[::2], numbers[1::2]))
        if "item" in self.leaves:
            return list(map(Item, numbers))
        return list(zip(*[iter(numbers)] * columns)) if self.parts[0].is_row else numbers

    def record(self, values: dict[str, Any]) -> Any:
        if isinstance(self.own_class, type):
            # Its constructor may give the fields other names.
            for ordered, named in (((), values), (values.values(), {})):
                try:
                    return self.own_class(*ordered, **named)
                except TypeError:
                    pass
        record = self.plain_class()
        vars(record).update(values)
        return record

    def plain(self, value: Any) -> Any:
        """A returned value, with each record as its fields and each opaque item as its position."""
        if type(value) is Item:
            return value._position
        if value is None or not self.leaves & {"record", "item"}:
            return value
        if self.kind == "option":
            return self.parts[0].plain(value)
        if self.kind == "record" and all(hasattr(value, field) for field in self.fields):
            value = [getattr(value, field) for field in self.fields]
        elif self.kind == "record" and isinstance(value, dict):
            value = [value.get(field) for field in self.fields]
        if not isinstance(value, (list, tuple)):
            return value
        parts = self.parts * len(value) if self.kind == "list" else self.parts
        return [part.plain(each) for part, each in zip(parts, value)] if len(parts) == len(value) else value


def by_vertex(result: Any, count: int) -> Any:
    """A function that takes a graph may give a dict of its vertices, perhaps beside other results."""
    if type(result) is tuple:
        return tuple(by_vertex(part, count) for part in result)
    return [result.get(vertex) for vertex in range(count)] if isinstance(result, dict) else result


def parse(descriptors: str, names: dict[str, Any]) -> list[Shape]:
    words, shapes = descriptors.split(","), []
    while words:
        shapes.append(Shape(words, names))
    return shapes


def arguments(shapes: list[Shape], request: wire.Request, has_items: bool) -> list[Any]:
    return [
        callback(request, has_items) if shape.kind in ("unary", "binary") else shape.read(request) for shape in shapes
    ]
