"""Makes the interpreter repeatable, deep, and like the one that a student runs."""

from __future__ import annotations

import builtins
import sys
import time

from . import patches

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# Twice the largest input.
RECURSION_LIMIT = 140_000
# The compiled languages' runtime has the same list.
CONSOLE_COMMANDS = ("pause", "cls", "clear", "color", "title", "chcp", "mode", "read")
state = 0
clock = 1_700_000_000 * 10**9


def draw() -> int:
    global state
    state = (state * 6364136223846793005 + 1442695040888963407) % 2**64
    return state >> 32


def random_bytes(count: int) -> bytes:
    return bytes(draw() & 255 for _ in range(count))


def read_clock() -> int:
    global clock
    clock += draw()
    return clock


def reseed(seed: int) -> None:
    global state
    state = seed
    if "random" in sys.modules:
        sys.modules["random"].seed(seed)
    if "numpy.random" in sys.modules:
        sys.modules["numpy.random"].seed(seed % 2**32)


def patch_random(random: Any) -> None:
    real_seed = random.Random.seed

    def seed(self: Any, a: Any = None, version: int = 2) -> None:
        real_seed(self, draw() if a is None else a, version)

    random.Random.seed = seed
    random.seed = random._inst.seed
    random._urandom = random_bytes
    random.seed()


def patch_os(os: Any) -> None:
    real_system = os.system

    def system(command: Any) -> Any:
        """A command that only pauses or clears a console is not run, since the meter cannot follow another program."""
        words = "".join(" " if letter in "@>|&;" else letter for letter in str(command)).lower().split()
        return 0 if words and words[0] in CONSOLE_COMMANDS else real_system(command)

    os.system = system
    os.urandom = random_bytes


def deepen_caches(functools: Any) -> None:
    """From 3.12, recursion through C code has a low limit that cannot be raised."""
    if sys.version_info >= (3, 12):
        namespace = {"__name__": "functools"}
        accelerator = sys.modules.pop("_functools")
        sys.modules["_functools"] = None  # type: ignore[assignment]
        exec(functools.__loader__.get_code("functools"), namespace)
        sys.modules["_functools"] = accelerator
        functools._lru_cache_wrapper = namespace["_lru_cache_wrapper"]


def install(seed: int) -> None:
    reseed(seed)
    sys.setrecursionlimit(RECURSION_LIMIT)
    sys.setrecursionlimit = lambda limit: None
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    # These come from `site`, which is left out for speed.
    vars(builtins).update(exit=sys.exit, quit=sys.exit)
    for name in ("time", "perf_counter", "process_time"):
        setattr(time, name, lambda: read_clock() / 1e9)
        setattr(time, name + "_ns", read_clock)
    patches.on_import("random", patch_random)
    patches.on_import("os", patch_os)
    patches.on_import("functools", deepen_caches)
