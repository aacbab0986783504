"""Loads a submission, then calls its function on request.

Usage: serve PREPARED FUNCTIONS TYPES READ_BACK BANS NUMPY LIBRARY_PATH SKIPPED...
FUNCTIONS, TYPES and READ_BACK have a part for each entry, with `;` between them.
"""

from __future__ import annotations

import gc
import posix
import sys
from _struct import pack

from . import guards, lecture, meters, patches, runtime, shapes, whole_program, wire
from .loader import Loader

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import ModuleType
    from typing import Any, Callable, NoReturn

PROFILE, SWITCH_ENTRY = 1, 7
COUNTERS: dict[int, type[lecture.Comparisons]] = {4: lecture.Comparisons, 5: lecture.Multiplications}
TAKES_ANY_NUMBER = 4
BUGS = (ArithmeticError, AttributeError, IndexError, MemoryError, NameError, RecursionError, TypeError)
# What globals held before a call. Freeing a long list during the call would count as the student's work.
replaced: list[Any] = []


def holder_of(module: ModuleType, name: str) -> tuple[Any, str]:
    *path, last = name.split(".")
    owner: Any = module
    for part in path:
        owner = getattr(owner, part, None)
    return owner, last


def find(module: ModuleType, name: str, to_constructor: int) -> tuple[Any, bool]:
    """The function, and whether it is a method, which the default signature is not."""
    owner, last = holder_of(module, name)
    if not hasattr(owner, last):
        classes = (each for each in vars(module).values() if isinstance(each, type))
        owner = next((c for c in classes if c.__module__ == module.__name__ and last in vars(c)), None)
    if to_constructor:
        return lambda *given: getattr(owner(*given[:to_constructor]), last)(*given[to_constructor:]), True
    method = vars(owner).get(last) if isinstance(owner, type) else None
    # A class may be a mere namespace, whose functions take no object.
    if type(method) is type(find) and set(method.__code__.co_varnames[:1]) & {"self", "cls", "this"}:
        owner = owner()
    return getattr(owner, last, None), type(owner) is not type(module)


def catching(function: Any) -> Any:
    """A function that gives None where this one raises an exception on purpose."""

    def call(*given: Any) -> Any:
        try:
            result = function(*given)
        except BUGS:
            raise
        except Exception:
            return None
        return "None, and no exception" if result is None else result

    return call


def with_outlet(module: ModuleType, function: Any, name: str, to_constructor: int, outlet: str) -> Any:
    """A function that gives this one's answer from where it is: in a variable, in printed text, or as a found node."""
    if outlet == "?":
        return lambda *given: (found := function(*given)) is not None and found is not False
    if outlet == "!":
        return catching(function)
    holder, variable = holder_of(module, outlet)
    # Demo code may have added to a count already.
    first = getattr(holder, variable, 0)
    start = 0 if type(first) is int else first
    owner, method = holder_of(module, name)

    def printing(*given: Any) -> Any:
        try:
            return function(*given)
        finally:
            sys.stdout.flush()

    def reading_field(*given: Any) -> Any:
        made = owner(*given[:to_constructor])
        getattr(made, method)(*given[to_constructor:])
        return getattr(made, variable)

    def reading_global(*given: Any) -> Any:
        setattr(holder, variable, start)
        function(*given)
        return getattr(holder, variable)

    if outlet == "-":
        # What was printed so far is no part of the next call's answer.
        sys.stdout.flush()
        return printing
    return reading_field if outlet.startswith("self.") else reading_global


def with_globals(module: ModuleType, receiver: Any, function: Any, names: list[str]) -> Any:
    """A function that puts its last arguments in these globals or fields, and passes on the others."""
    places = []
    for position, written in enumerate(names, -len(names)):
        name, _, same = written.partition("@")
        holder, name = (receiver, name[5:]) if name.startswith("self.") else (module, name)
        places.append((holder, name, int(same or position)))

    def call(*given: Any) -> Any:
        for holder, name, position in places:
            replaced.append(getattr(holder, name, None))
            setattr(holder, name, given[position])
        return function(*given[: -len(names)])

    return call


def arity_fault(function: Any, passed: int) -> str | None:
    is_bound = type(function).__name__ == "method"
    code = getattr(function, "__code__", None)
    if hasattr(function, "__wrapped__") and (code is None or code.co_flags & TAKES_ANY_NUMBER):
        return arity_fault(function.__wrapped__, passed + is_bound)
    if code is None or code.co_flags & TAKES_ANY_NUMBER:
        return None
    names = code.co_varnames[is_bound : code.co_argcount]
    if len(names) - len(function.__defaults__ or ()) <= passed <= len(names):
        return None
    return f"It is declared as {code.co_name}({', '.join(names)})."


def completed(result: Any) -> Any:
    """A lazy result does its work while the meter still runs."""
    kind = type(result)
    if kind is list or result is None or issubclass(kind, (str, dict, set, tuple)):
        return result
    return list(result) if hasattr(kind, "__iter__") and not hasattr(kind, "ndim") else result


class Server:
    def __init__(self, function: Any, types: list[shapes.Shape], read_back: str, numpy: Any) -> None:
        self.function, self.read_back, self.numpy = function, read_back, numpy
        *self.parameters, self.answer = types
        # The grader itself counts the comparisons of opaque items.
        self.has_items = any("item" in shape.leaves for shape in types)

    def serve(self, request: wire.Request) -> None:
        arguments = shapes.arguments(self.parameters, request, self.has_items)
        counter = COUNTERS[request.mode]() if request.mode in COUNTERS and not self.has_items else None
        if counter or self.numpy:
            convert = counter.wrap if counter else self.numpy.array
            arguments = [convert(each) if type(each) is list else each for each in arguments]
        if request.mode == PROFILE:
            lines = meters.profile(request, lambda: completed(self.function(*arguments)))
            wire.send(wire.RETURNED, lines)
            return
        if request.meter == meters.PROBE:
            from . import probe

            keyed = list(map(probe.with_keys, arguments))
            wire.send(wire.RETURNED, *probe.record(request, lambda: completed(self.function(*keyed))))
            return
        result, cost = meters.measure(request, lambda: completed(self.function(*arguments)))
        if counter:
            wire.send(wire.RETURNED, counter.findings(), cost=cost)
        else:
            for shape, given in zip(self.parameters, arguments):
                result = shapes.by_vertex(result, len(given)) if shape.is_graph else result
            changed = [each for each, flag in zip(arguments, self.read_back) if flag == "1"]
            wire.send(wire.RETURNED, *map(self.answer.plain, [result, *changed]), cost=cost)


def serve_forever(serve: Callable[[wire.Request], None]) -> NoReturn:
    while True:
        request = wire.receive()
        patches.apply()
        runtime.reseed(request.seed)
        guards.current = request
        # A collection would be a step in the cost that the student did not write.
        gc.disable()
        try:
            serve(request)
        except BaseException as error:
            wire.send_error(error)
        replaced.clear()
        gc.enable()
        guards.current = None


class Entries:
    """The functions that can be called, of which one is served at a time."""

    def __init__(self, loader: Loader, listed: list[str], numpy: Any) -> None:
        self.loader, self.numpy, self.module = loader, numpy, loader.load()
        self.all = list(zip(*(each.split(";") for each in listed)))
        self.switch(int(posix.environ.get(b"OGRADE_ENTRY", b"0")))

    def switch(self, number: int) -> None:
        loader, (callee, types, read_back) = self.loader, self.all[number]
        name, to_constructor, outlet, shared = callee.split("/")
        try:
            home = loader.adapt(self.module) if loader.adapter else self.module
            function, is_method = find(home, name, int(to_constructor))
        except Exception as error:
            return wire.send(wire.MISMATCH, f"Getting ready to call it {wire.describe(error)}.")
        if not callable(function):
            # A test may be lost to a decorator from a framework that is not installed, which harms no solution.
            is_lost = loader.errors and not name.rpartition(".")[2].startswith("test")
            return wire.send_error(loader.errors[-1][2]) if is_lost else wire.send(wire.MISSING)
        fault = arity_fault(function, len(read_back) - len(shared.split()))
        if fault:
            return wire.send(wire.MISMATCH, fault)
        receiver = getattr(function, "__self__", None)
        if outlet:
            function = with_outlet(home, function, name, int(to_constructor), outlet)
        if shared:
            function = with_globals(home, receiver, function, shared.split())
        self.server = Server(function, shapes.parse(types, vars(self.module)), read_back, self.numpy)
        wire.send(wire.READY, [64, 1, int(is_method)] * len(read_back) + [64, 1, 0], *loader.warnings())

    def serve(self, request: wire.Request) -> None:
        if request.mode == SWITCH_ENTRY:
            self.switch(request.word())
        else:
            self.server.serve(request)


def main() -> None:
    prepared, names, types, read_back, bans, wants_numpy, library_path, *skipped = sys.argv[1:]
    del sys.argv[1:]
    sys.path[:] = library_path.split(":")
    numpy = __import__("numpy") if wants_numpy == "1" else None
    runtime.install(int(posix.environ[b"OGRADE_SEED"]))
    guards.install(int(bans))
    patches.install()
    if prepared.endswith("probed"):
        from . import own_bans, probe

        probe.install()
        own_bans.install(posix.environ[b"OGRADE_OWN_BANS"].decode())
    # It may have been started before the submission was prepared.
    wire.receive()
    loader = Loader(prepared, skipped)
    wire.send(wire.STARTED)
    posix.write(meters.NULL, pack("2q", meters.MARK_LOAD, 0))

    if types == "text":
        wire.send(wire.READY, [])
        serve_forever(lambda request: whole_program.run(loader, request))
    serve_forever(Entries(loader, [names, types, read_back], numpy).serve)
