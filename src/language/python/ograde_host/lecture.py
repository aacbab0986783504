"""Stand-ins for numbers that count what a lecture counts: comparisons and multiplications."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable

INFINITY = float("inf")


class Key:
    """A key that can only be compared. Anything else raises, and the test is left out."""

    __slots__ = ("judge", "position", "value")

    def __init__(self, judge: Callable[[Key, Key], int], position: int, value: int) -> None:
        self.judge, self.position, self.value = judge, position, value

    def against(self, other: Any) -> int:
        if type(other) is Key:
            return self.judge(self, other)
        if other in (INFINITY, -INFINITY):
            return -1 if other > 0 else 1
        raise TypeError("an opaque key was compared with a number")

    def __lt__(self, other: Any) -> bool:
        return self.against(other) < 0

    def __le__(self, other: Any) -> bool:
        return self.against(other) <= 0

    def __gt__(self, other: Any) -> bool:
        return self.against(other) > 0

    def __ge__(self, other: Any) -> bool:
        return self.against(other) >= 0

    def __eq__(self, other: object) -> bool:
        return type(other) is Key and self.judge(self, other) == 0

    def __hash__(self) -> int:
        return self.position


class Comparisons:
    """Puts stand-ins in the place of a call's sequences, and says afterwards what it saw."""

    def __init__(self) -> None:
        self.count = 0

    def wrap(self, items: list[Any]) -> list[Any]:
        return [Key(self.judge, position, value) for position, value in enumerate(items)]

    def judge(self, left: Key, right: Key) -> int:
        self.count += 1
        return left.value - right.value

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
