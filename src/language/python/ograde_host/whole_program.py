"""Runs a whole program once for each request, with new globals and real standard streams."""

from __future__ import annotations

import posix
import sys
from _struct import pack

from . import meters, wire

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .loader import Loader

OUTPUT_BYTES = 8 << 20
PROFILE = 1


def redirect(descriptor: int, contents: bytes) -> int:
    """Returns a second descriptor, which outlives the program closing its own."""
    posix.dup2(meters.NULL, descriptor)
    file = posix.open(f".stream{descriptor}", posix.O_RDWR | posix.O_CREAT | posix.O_TRUNC, 0o600)
    posix.write(file, contents)
    posix.lseek(file, 0, 0)
    posix.dup2(file, descriptor)
    return file


def run(loader: Loader, request: wire.Request) -> None:
    import resource

    text = bytes(request.raw[8 * (request.position + 1) :][: request.words[request.position]])
    hard_limit = resource.getrlimit(resource.RLIMIT_FSIZE)[1]
    limit = min(OUTPUT_BYTES + 16 * len(text), hard_limit)
    resource.setrlimit(resource.RLIMIT_FSIZE, (limit, hard_limit))
    kept = [redirect(0, text), redirect(1, b"")]
    sys.stdin = open(0, closefd=False)
    output = sys.stdout = open(1, "w", closefd=False)
    loader.is_loading = False

    def start() -> int:
        module = sys.modules["__main__"] = type(sys)("__main__")
        try:
            loader.run(loader.main, module)
        except SystemExit as exit:
            return exit.code if isinstance(exit.code, int) else int(exit.code is not None)
        # Programs often do their work in a thread of their own, for its stack.
        threading = sys.modules.get("threading")
        for thread in threading.enumerate() if threading else ():
            if not thread.daemon and threading and thread is not threading.current_thread():
                thread.join()
        return 0

    try:
        if request.mode == PROFILE:
            wire.send(wire.RETURNED, meters.profile(request, start))
            return
        if request.meter == meters.PROBE:
            from . import probe

            wire.send(wire.RETURNED, *probe.record(request, start))
            return
        status, cost = meters.measure(request, start)
        if not output.closed:
            output.flush()
        printed = wire.padded(wire.TEXT, posix.pread(kept[1], limit, 0))
        wire.send_encoded(wire.RETURNED, printed + pack("2q", wire.INT, status), cost)
    finally:
        try:
            output.close()
        except OSError:
            pass
        for spare in kept:
            posix.close(spare)
