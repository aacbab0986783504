"""Records the calls and the comparisons of keys in the probed variant, and plays McIlroy's adversary.

host/probe.rs describes what is sent back.
"""

from __future__ import annotations

import builtins
import posix
import sys

from . import wire

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import FrameType
    from typing import Any

ADVERSARY, TRACE = 2, 3
MOST_CALLS = MOST_PAIRS = 1 << 20
MOST_KEYS = 1 << 14
# The rank of a key that the adversary has yet to decide.
UNDECIDED = MOST_KEYS + 1
FIRST_KEY, KEY_COUNT = map(int, posix.environ.get(b"OGRADE_KEYS", b"0 0").split())

mode = comparisons = 0
steps_left = sys.maxsize
likely_pivot = -1
# Four numbers for each call. A call is known by where its numbers start.
calls = [-1, -1, 1, -1]
pairs: list[int] = []
# Of the keys that the adversary has decided.
ranks: dict[int, int] = {}
# By the id of a marked function's frame. A generator keeps its frame, so it stays one call.
running: dict[int, int] = {}


def enter(mark: int) -> int:
    global steps_left
    steps_left -= 1
    if steps_left < 0 or len(calls) > 4 * MOST_CALLS:
        wire.finish(wire.OVER_BUDGET)
    if mode != TRACE:
        return 0
    own = sys._getframe(1)
    outer: FrameType | None = own.f_back
    while outer and "__ograde_enter__" not in outer.f_code.co_names and outer.f_code is not record.__code__:
        outer = outer.f_back
    # A new thread has no caller.
    caller = running.get(id(outer), 0) // 4 if outer else -1
    call = running[id(own)] = len(calls)
    calls.extend((mark, caller, 1, -1))
    return call


def turn(mark: int, call: int) -> bool:
    global steps_left
    steps_left -= 1
    if steps_left < 0:
        wire.finish(wire.OVER_BUDGET)
    # A closure may outlive the request that made it.
    if call < len(calls):
        calls[call + 2] += 1
        calls[call + 3] = mark
    return True


def order(first: int, second: Any) -> Any:
    """Negative, 0 or positive. With anything but a key, it is the plain difference."""
    global comparisons, likely_pivot
    if type(second) is not Key:
        return first - second
    left, right = first - FIRST_KEY, second - FIRST_KEY
    if left == right:
        return 0
    comparisons += 1
    if mode != ADVERSARY:
        pairs.append(left * MOST_KEYS + right)
        return left - right
    left_rank, right_rank = ranks.get(left, UNDECIDED), ranks.get(right, UNDECIDED)
    if left_rank == right_rank:
        pairs.append(left if left == likely_pivot else right)
        ranks[pairs[-1]] = len(pairs)
        left_rank, right_rank = ranks.get(left, UNDECIDED), ranks.get(right, UNDECIDED)
    if left_rank == UNDECIDED:
        likely_pivot = left
    elif right_rank == UNDECIDED:
        likely_pivot = right
    return left_rank - right_rank


class Key(int):
    """An integer in every way, whose comparisons are seen, inside the library too."""

    __slots__ = ()

    def __lt__(self, other: Any) -> bool:
        return bool(order(self, other) < 0)

    def __le__(self, other: Any) -> bool:
        return bool(order(self, other) <= 0)

    def __gt__(self, other: Any) -> bool:
        return bool(order(self, other) > 0)

    def __ge__(self, other: Any) -> bool:
        return bool(order(self, other) >= 0)


def as_key(number: Any) -> Any:
    return Key(number) if type(number) is int and 0 <= number - FIRST_KEY < KEY_COUNT else number


def with_keys(argument: Any) -> Any:
    return list(map(as_key, argument)) if type(argument) is list and KEY_COUNT else argument


def record(request: wire.Request, call: Any) -> list[Any]:
    """Makes the call, and gives the values that end the reply."""
    global mode, steps_left, comparisons, likely_pivot
    mode, steps_left, comparisons, likely_pivot = request.mode, request.budget, 0, -1
    calls[:] = [-1, -1, 1, -1]
    for recorded in (pairs, ranks, running):
        recorded.clear()
    try:
        call()
    finally:
        mode, steps_left = 0, sys.maxsize
    return [calls, pairs[:MOST_PAIRS], comparisons]


def install() -> None:
    vars(builtins).update(
        __ograde_enter__=enter,
        __ograde_turn__=turn,
        __ograde_call__=0,
        __ograde_int__=lambda *text, **base: as_key(int(*text, **base)),
    )
