"""Changes to library modules, each applied when a submission first imports that module."""

from __future__ import annotations

import builtins
import sys

from . import wire

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable

pending: list[tuple[str, Callable[[Any], None]]] = []
real_import = builtins.__import__


def on_import(name: str, patch: Callable[[Any], None]) -> None:
    pending.append((name, patch))


def apply() -> None:
    for entry in [entry for entry in pending if entry[0] in sys.modules]:
        pending.remove(entry)
        entry[1](sys.modules[entry[0]])


def import_then_patch(*arguments: Any, **options: Any) -> Any:
    known = len(sys.modules)
    module = real_import(*arguments, **options)
    # Inside a library's own import, the modules around it are unfinished.
    if len(sys.modules) != known and wire.is_students(sys._getframe(1)):
        apply()
    return module


def install() -> None:
    builtins.__import__ = import_then_patch
    apply()
