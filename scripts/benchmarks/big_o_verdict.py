"""Prints the verdict that follows from the class which big_O fits. Takes an exercise and a Python file."""

from __future__ import annotations

import contextlib
import io
import random
import sys
from pathlib import Path
from typing import Any

import big_o  # type: ignore[import-untyped]
from big_o import complexities

from .baselines import CALLS


class Karatsuba(complexities.ComplexityClass):  # type: ignore[misc]
    order = (complexities.Linearithmic.order + complexities.Quadratic.order) / 2

    def _transform_n(self, n: Any) -> Any:
        return complexities.Linear()._transform_n(n**1.585)


def main(exercise: str, file: str) -> None:
    call = CALLS[exercise]
    names: dict[str, Any] = {"__name__": "submission"}
    classes = [complexities.Constant, complexities.Logarithmic, complexities.Linear, complexities.Linearithmic]
    classes += [Karatsuba] * (call.bound == "Karatsuba") + [complexities.Quadratic, complexities.Cubic]
    with contextlib.redirect_stdout(io.StringIO()):
        # Demo code may fail after the function has been defined.
        with contextlib.suppress(Exception, SystemExit):
            exec(compile(Path(file).read_bytes(), file, "exec"), names)
        function = names[call.function]
        sys.setrecursionlimit(100_000)
        random.seed(1)
        best, _ = big_o.big_o(
            lambda arguments: function(*(list(each) if isinstance(each, list) else each for each in arguments)),
            call.arguments,
            min_n=call.largest // 32,
            max_n=call.largest,
            n_timings=3,
            classes=classes,
        )
    bound = next(each for each in classes if each.__name__ == call.bound)
    print("pass" if best.order <= bound.order else "too-slow")


main(*sys.argv[1:])
