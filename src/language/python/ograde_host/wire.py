"""Frames and values, as wire.rs defines them."""

from __future__ import annotations

import sys
from _struct import error as DoesNotFit  # type: ignore[attr-defined]
from _struct import pack
from posix import _exit, read, write

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import FrameType
    from typing import Any, NoReturn

REQUESTS, REPLIES = 3, 4
STARTED, STEP, READY, MISSING, MISMATCH, RETURNED = range(6)
THREW, TOO_DEEP, OUT_OF_MEMORY, FORBIDDEN, OVER_BUDGET, ASKED = range(6, 12)
NOTHING, BOOL, INT, REAL, INTS, REALS, LIST, TEXT, BIG = range(9)
DEEPEST_VALUE = 7
LONGEST_TEXT = 1 << 20
DEEPEST_STACK = 12


def ask(number: int, first: int, second: int) -> int:
    """The grader's answer to a callback."""
    write(REPLIES, pack("8q", 7, ASKED, 0, INTS, 3, number, first, second))
    return int.from_bytes(read_exactly(16)[8:], "little", signed=True)


class Request:
    def __init__(self, frame: bytes) -> None:
        self.raw = memoryview(frame)
        self.words = self.raw.cast("q")
        header = self.words[:8].tolist()
        self.seed, self.meter, self.budget, self.bans = header[:4]
        self.small_sort, self.cutoff, _, self.mode = header[4:]
        self.position = 8

    def word(self) -> int:
        self.position += 1
        return self.words[self.position - 1]

    def take(self, count: int) -> memoryview:
        """The bytes of the next words."""
        self.position += count
        return self.raw[8 * (self.position - count) : 8 * self.position]


def read_exactly(count: int) -> bytes:
    chunks = []
    while count:
        chunks.append(read(REQUESTS, count))
        if not chunks[-1]:
            _exit(0)
        count -= len(chunks[-1])
    return b"".join(chunks)


def receive() -> Request:
    return Request(read_exactly(8 * int.from_bytes(read_exactly(8), "little")))


def padded(tag: int, data: bytes) -> bytes:
    return pack("2q", tag, len(data)) + data + bytes(-len(data) % 8)


def encode(value: Any, depth: int = 0) -> bytes:
    """Reads values through their built-in types, so that no method of a student's has a say."""
    kind = type(value)
    if value is None:
        return pack("q", NOTHING)
    if kind is bool:
        return pack("2q", BOOL, value)
    if issubclass(kind, int):
        number = int.__add__(value, 0)
        if -(2**63) <= number < 2**63:
            return pack("2q", INT, number)
        return padded(BIG, number.to_bytes(number.bit_length() // 8 + 1, "little", signed=True))
    if issubclass(kind, float):
        return pack("=qd", REAL, value)
    if issubclass(kind, complex):
        return pack("=2q2d", REALS, 2, value.real, value.imag)
    if kind is str:
        return padded(TEXT, value[:LONGEST_TEXT].encode(errors="replace"))
    if issubclass(kind, (list, tuple)) and depth < DEEPEST_VALUE:
        items = list.copy(value) if issubclass(kind, list) else list(tuple.__iter__(value))
        return encode_items(items, depth)
    if kind in (set, frozenset) and depth < DEEPEST_VALUE:
        return encode_items(list(value), depth)
    numpy = sys.modules.get("numpy")
    if numpy and issubclass(kind, (numpy.ndarray, numpy.generic)) and depth < DEEPEST_VALUE:
        return encode(numpy.asarray(value).tolist(), depth + 1)
    return encode(f"an object of type {kind.__name__}")


def encode_items(items: list[Any], depth: int) -> bytes:
    if set(map(type, items)) <= {int}:
        try:
            return pack(f"{len(items) + 2}q", INTS, len(items), *items)
        except DoesNotFit:
            pass
    return pack("2q", LIST, len(items)) + b"".join([encode(item, depth + 1) for item in items])


def send(status: int, *values: Any, cost: int = 0) -> None:
    send_encoded(status, b"".join(map(encode, values)), cost)


def send_encoded(status: int, body: bytes, cost: int) -> None:
    frame = memoryview(pack("3q", 2 + len(body) // 8, status, cost) + body)
    while frame:
        frame = frame[write(REPLIES, frame) :]


def finish(status: int, *values: Any) -> NoReturn:
    send(status, *values)
    _exit(0)


def is_students(frame: FrameType) -> bool:
    """Students' files are compiled under relative names."""
    return not frame.f_code.co_filename.startswith(("/", "<frozen"))


def place(frame: FrameType, line: int) -> str:
    name = frame.f_code.co_name
    return f"{line}:{'' if name.startswith('<') else name}:{frame.f_code.co_filename}"


def stack_of_error(error: BaseException) -> list[str]:
    entries, entry = [], error.__traceback__
    while entry:
        entries.append(entry)
        entry = entry.tb_next
    innermost = reversed(entries[-4 * DEEPEST_STACK :])
    return [place(e.tb_frame, e.tb_lineno) for e in innermost if is_students(e.tb_frame)]


def stack_from(frame: FrameType | None) -> list[str]:
    places: list[str] = []
    while frame and len(places) < DEEPEST_STACK:
        if is_students(frame):
            places.append(place(frame, frame.f_lineno))
        frame = frame.f_back
    return places


def describe(error: BaseException) -> str:
    if isinstance(error, SystemExit):
        return "called exit()"
    try:
        detail = str(error)
    except Exception:
        detail = ""
    return f"raised {type(error).__name__}{': ' if detail else ''}{detail}"


def send_error(error: BaseException) -> None:
    status = THREW
    if isinstance(error, RecursionError):
        status = TOO_DEEP
    elif isinstance(error, MemoryError):
        status = OUT_OF_MEMORY
    send(status, describe(error), stack_of_error(error), cost=1)
