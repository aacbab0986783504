"""Stops a call when the student's code calls a function that the instructor has banned by name."""

from __future__ import annotations

import builtins
import sys

from . import guards, wire

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

bans: list[list[str]] = []
# The functions that were found to be allowed, each as its type, its module and its name.
allowed: set[tuple[Any, ...]] = set()


def names_of(function: Any) -> list[str]:
    """Where a library's function comes from, whatever the student calls it."""
    if hasattr(function, "cache_info"):
        return ["functools.lru_cache", "functools.cache"]
    module, name = getattr(function, "__module__", None) or "", getattr(function, "__qualname__", None)
    file = getattr(sys.modules.get(module), "__file__", None) or "/"
    if not isinstance(name, str) or not file.startswith("/"):
        return []
    # A method of a built-in type names no module, though its type does.
    owner = getattr(function, "__self__", None)
    module = module or type(owner).__module__
    return [name if module in ("builtins", guards.__name__) else f"{module.lstrip('_')}.{name}"]


def covers(ban: list[str], name: str) -> bool:
    """See `OwnBan::covers`."""
    parts = iter(name.split("."))
    return all(part in parts for part in ban)


def called(function: Any) -> Any:
    identity = (type(function), getattr(function, "__module__", None), getattr(function, "__qualname__", None))
    if guards.current and identity not in allowed:
        for name in names_of(function):
            if any(covers(ban, name) for ban in bans):
                wire.finish(wire.FORBIDDEN, name, wire.stack_from(sys._getframe(1)))
        allowed.add(identity)
    return function


def passed(value: Any) -> Any:
    """A type is passed to be asked about, as in `isinstance(a, list)`."""
    return called(value) if callable(value) and not isinstance(value, type) else value


def install(listed: str) -> None:
    bans.extend(ban.split(".") for ban in listed.split())
    vars(builtins).update(__ograde_called__=called, __ograde_passed__=passed)
