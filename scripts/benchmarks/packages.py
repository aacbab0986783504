"""The time of a check that uses the `rand` crate, beside that of the same code with a generator of its own."""

from __future__ import annotations

import statistics
import tempfile
from pathlib import Path

from . import checks
from .examples import EXERCISES, Example
from .table import milliseconds, print_table

WITH_RAND = EXERCISES.parent / "tests" / "fixtures" / "rand_quickselect.rs"
CONFIG = "[packages]\nrust = 'rand@0.8'\n[[exercise]]\nid = 'quickselect'\n"
OWN_GENERATOR = """fn below(end: usize) -> usize {
    static mut STATE: u64 = 1;
    unsafe { STATE = STATE.wrapping_mul(6364136223846793005).wrapping_add(1); (STATE >> 33) as usize % end }
}"""


def report(binary: str, round_count: int) -> None:
    code = WITH_RAND.read_text()
    own = code.replace("use rand::Rng;", OWN_GENERATOR).replace("rand::thread_rng().gen_range(0..", "below(")
    with tempfile.TemporaryDirectory() as folder:
        config, without = Path(folder, "grading.toml"), Path(folder, "own.rs")
        config.write_text(CONFIG)
        without.write_text(own)

        def seconds(path: Path) -> float:
            return checks.passing_seconds(binary, Example("quickselect", path), "--config", str(config))

        # The first round fetches and builds the crate.
        rounds = [(seconds(WITH_RAND), seconds(without)) for _ in range(round_count + 1)][1:]
    with_rand, without_rand = map(statistics.median, zip(*rounds))
    print("A quickselect in Rust:\n")
    print_table(
        ["With `rand`, ms", "Without", "Ratio"],
        [[milliseconds(with_rand), milliseconds(without_rand), with_rand / without_rand]],
    )
