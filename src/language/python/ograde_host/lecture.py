"""Stand-ins for numbers that count what a lecture counts: comparisons and multiplications."""

from __future__ import annotations

from _operator import ge, gt, le, lt

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable

INFINITY = float("inf")


def counting(holds: Callable[[Any, Any], bool]) -> Callable[[Key, Any], bool]:
    def compare(key: Key, other: Any) -> bool:
        if type(other) is Key:
            key.tally.count += 1
            return holds(key.value, other.value)
        if other in (INFINITY, -INFINITY):
            return holds(0, other)
        raise TypeError("an opaque key was compared with a number")

    return compare


class Key:
    """A key that can only be compared. Anything else raises, and the test is left out."""

    __slots__ = ("tally", "position", "value")

    def __init__(self, tally: Comparisons, position: int, value: int) -> None:
        self.tally, self.position, self.value = tally, position, value

    __lt__, __le__, __gt__, __ge__ = map(counting, (lt, le, gt, ge))

    def __eq__(self, other: object) -> bool:
        if type(other) is not Key:
            return False
        self.tally.count += 1
        return self.value == other.value

    def __hash__(self) -> int:
        return self.position


class Comparisons:
    """Puts stand-ins in the place of a call's sequences, and says afterwards what it saw."""

    def __init__(self) -> None:
        self.count = 0

    def wrap(self, items: list[Any]) -> list[Any]:
        return [Key(self, position, value) for position, value in enumerate(items)]

    def findings(self) -> Any:
        return self.count


class Multiplications(Comparisons):
    """Counts products of two numbers that both come from the input."""

    def __init__(self) -> None:
        super().__init__()

        def spreading(name: str) -> Callable[..., Any]:
            def operate(number: int, *others: Any) -> Any:
                if name == "__mul__" and type(others[0]) is self.scalar:
                    self.count += 1
                return self.wrapped(getattr(int, name)(number, *others))

            return operate

        names = "add radd sub rsub mul rmul floordiv mod divmod neg pos abs".split()
        methods = {f"__{name}__": spreading(f"__{name}__") for name in names}
        self.scalar: Any = type("int", (int,), methods)

    def wrapped(self, value: Any) -> Any:
        if type(value) in (list, tuple):
            return type(value)(map(self.wrapped, value))
        return self.scalar(value) if type(value) is int else value

    def wrap(self, items: list[Any]) -> list[Any]:
        return [self.wrapped(item) for item in items]
