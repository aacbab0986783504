"""Runs one call under each meter."""

from __future__ import annotations

import posix
import sys
from _struct import pack
from time import process_time_ns

from . import wire

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import FrameType
    from typing import Any, Callable

NONE, MARKS, OPERATIONS, TIME, SPACE, PROBE = range(6)
FRAME_BYTES = 128
MARK_LOAD, MARK_BEGIN, MARK_END, MARK_PEEK, MARK_PAUSE, MARK_RESUME = range(0x6F67726164650001, 0x6F67726164650007)
PAUSE, RESUME = pack("2q", MARK_PAUSE, 0), pack("2q", MARK_RESUME, 0)
NULL = posix.open("/dev/null", posix.O_WRONLY)
write = posix.write
# Once this mark has been written, the counter puts its count in the second word at each `getppid`.
PEEK = bytearray(pack("2q", MARK_PEEK, 0))


def measure(request: wire.Request, call: Callable[[], Any]) -> tuple[Any, int]:
    if request.meter == OPERATIONS:
        return count_bytecodes(call, request.budget)
    if request.meter == SPACE:
        return peak_bytes(call)
    if request.meter == MARKS:
        end = pack("2q", MARK_END, 0)
        write(NULL, pack("2q", MARK_BEGIN, request.budget))
        try:
            return call(), 0
        finally:
            write(NULL, end)
    began = process_time_ns()
    return call(), process_time_ns() - began


def peak_bytes(call: Callable[[], Any]) -> tuple[Any, int]:
    tracer = __import__("_tracemalloc")
    depth = deepest = 0

    def on_event(_frame: FrameType, event: str, _detail: Any) -> None:
        nonlocal depth, deepest
        depth += (event == "call") - (event == "return")
        deepest = max(deepest, depth)

    # Cycles that are garbage are not memory that the method needs.
    __import__("gc").enable()
    tracer.start()
    sys.setprofile(on_event)
    try:
        return call(), tracer.get_traced_memory()[1] + FRAME_BYTES * deepest
    finally:
        sys.setprofile(None)
        tracer.stop()


def uncounted(function: Callable[..., Any], *arguments: Any) -> Any:
    write(NULL, PAUSE)
    try:
        return function(*arguments)
    finally:
        write(NULL, RESUME)


def count_bytecodes(call: Callable[[], Any], budget: int) -> tuple[Any, int]:
    count = 0

    def on_bytecode(_where: Any, _what: Any, _detail: Any = None) -> Any:
        nonlocal count
        count += 1
        if count > budget:
            wire.finish(wire.OVER_BUDGET)
        return on_bytecode

    def on_call(frame: FrameType, _event: str, _detail: Any) -> Any:
        frame.f_trace_opcodes, frame.f_trace_lines = True, False
        return on_bytecode

    # From 3.12, tracing misses bytecodes that monitoring sees.
    monitoring = getattr(sys, "monitoring", None)
    if monitoring:
        tool, event = monitoring.PROFILER_ID, monitoring.events.INSTRUCTION
        if monitoring.get_tool(tool) is None:
            monitoring.use_tool_id(tool, "ograde")
        monitoring.register_callback(tool, event, on_bytecode)
        monitoring.set_events(tool, event)
    else:
        sys.settrace(on_call)
    try:
        return call(), count
    finally:
        monitoring.set_events(tool, 0) if monitoring else sys.settrace(None)


def profile(request: wire.Request, call: Callable[[], Any]) -> list[tuple[str, int]]:
    """The cost of each of the student's lines, with the library calls that it makes."""
    write(NULL, PEEK)
    peek, counter = posix.getppid, memoryview(PEEK).cast("q")
    is_counted = request.meter == MARKS
    # By the id of a function's code, as hashing code is slow: a frame of it, and its lines' costs.
    functions: dict[int, tuple[FrameType, dict[int, int]]] = {}
    costs: dict[int, int] = {}
    line, since = 0, 0
    current: FrameType | None = None

    def on_event(frame: FrameType, event: str, _detail: Any) -> Any:
        nonlocal costs, line, since, current
        peek()
        costs[line] = costs.get(line, 0) + (counter[1] - since if is_counted else 1)
        if event == "line" and frame is current:
            line = frame.f_lineno
        else:
            source = frame.f_back or frame if event == "return" else frame
            code = id(source.f_code)
            if code not in functions and wire.is_students(source):
                functions[code] = (source, {})
            if code in functions:
                current, costs, line = source, functions[code][1], source.f_lineno
        peek()
        since = counter[1]
        return on_event if frame is current else None

    sys.settrace(on_event)
    try:
        call()
    finally:
        sys.settrace(None)
    return [(wire.place(frame, line), cost) for frame, lines in functions.values() for line, cost in lines.items()]
