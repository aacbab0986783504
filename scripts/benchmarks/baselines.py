"""Two simpler ways to grade the same submissions: the package big_O, and a time limit."""

from __future__ import annotations

import random
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

from .checks import Check, check
from .examples import EXERCISES, Example
from .table import milliseconds, print_table

TIME_LIMIT = 3
# One test is too short to time well, and the thousands of small ones would hide the large.
TIMED_TESTS = 30
BIG_O_SECONDS = 120


@dataclass
class Call:
    """What big_O has to be told about an exercise."""

    function: str
    bound: str
    largest: int
    arguments: Callable[[int], list[object]]


def keys(n: int) -> list[int]:
    return random.choices(range(-(10**9), 10**9), k=n)


def digits(n: int) -> list[int]:
    return random.choices(range(1, 10), k=n)


CALLS = {
    "merge-sort": Call("merge_sort", "Linearithmic", 32768, lambda n: [keys(n)]),
    "quickselect": Call("quickselect", "Linear", 32768, lambda n: [keys(n), n // 2]),
    "karatsuba": Call("karatsuba", "Karatsuba", 512, lambda n: [digits(n), digits(n)]),
}


def by_big_o(example: Example) -> Check:
    command = [sys.executable, "-m", f"{__package__}.big_o_verdict", example.exercise, str(example.path)]
    began = time.perf_counter()
    try:
        run = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=BIG_O_SECONDS)
    except subprocess.TimeoutExpired:
        return Check(example, "timeout", BIG_O_SECONDS, [])
    if run.returncode and str(example.path) not in run.stderr:
        raise SystemExit(f"big_O failed outside {example}: {run.stderr}")
    return Check(example, run.stdout.strip() or "crash", time.perf_counter() - began, [])


def without_growth(exercise: str, folder: Path) -> Path:
    """A copy that checks answers and bans only, on inputs as large as those that growth is measured on."""
    source, copy = EXERCISES / exercise, folder / exercise
    copy.mkdir()
    tables = re.split(r"(?m)^(?=\[)", (source / "exercise.toml").read_text())
    growth = next(table for table in tables if table.startswith("[growth]"))
    usual = re.findall(r"usual = (\d+)", growth)[0]
    kept = "".join(table for table in tables if not table.startswith(("[growth]", "[lecture]", "[[hint]]")))
    (copy / "exercise.toml").write_text("answers_only = true\n" + re.sub(r"large = \d+", f"large = {usual}", kept))
    for statement in source.glob("*.md"):
        (copy / statement.name).write_bytes(statement.read_bytes())
    return copy


def test_times(run: Check) -> list[int]:
    return [event["dur"] for event in run.events if event["name"] == "answers"]


def by_time_limit(binary: str, examples: list[Example]) -> list[Check]:
    with tempfile.TemporaryDirectory() as folder:
        copies = {name: without_growth(name, Path(folder)) for name in {example.exercise for example in examples}}
        runs = [check(binary, example, "--jobs", "1", exercise=copies[example.exercise]) for example in examples]

    def judged(run: Check) -> Check:
        if run.verdict != "pass":
            return run
        correct = [
            each for each in runs if (each.example.exercise, each.example.label) == (run.example.exercise, "pass")
        ]
        correct = [each for each in correct if each.example.language == run.example.language] or correct
        if not correct:
            raise SystemExit(f"{run.example} needs a correct example to be timed against")
        # A slow run skips the largest tests, so the last that both have had are compared.
        pairs = [list(zip(test_times(run), test_times(each)))[-TIMED_TESTS:] for each in correct]
        ratios = [sum(own for own, _ in tests) / sum(other for _, other in tests) for tests in pairs]
        return replace(run, verdict="too-slow") if statistics.median_high(ratios) > TIME_LIMIT else run

    return list(map(judged, runs))


def row(name: str, runs: list[Check]) -> list[object]:
    """A verdict is right if it passes a correct file or fails another, for whatever reason."""
    failed = sum(run.example.label == "pass" != run.verdict for run in runs)
    passed = sum(run.example.label != "pass" == run.verdict for run in runs)
    right = len(runs) - failed - passed
    median = milliseconds(statistics.median(run.seconds for run in runs))
    return [name, len(runs), f"{right} ({right / len(runs):.0%})", failed, passed, median]


def report(binary: str, checks: list[Check]) -> None:
    own = [each for each in checks if each.example.exercise in CALLS]
    python = [each for each in own if each.example.language == "Python"]
    limited, fitted = by_time_limit(binary, [each.example for each in own]), [by_big_o(each.example) for each in python]
    graders = {"ograde": own, "Time limit": limited, "ograde, Python only": python, "big_O": fitted}
    graders["big_O, right answers only"] = [each for each in fitted if each.example.label in ("pass", "too-slow")]
    titles = ["Grader", "Files", "Right", "Correct ones failed", "Others passed", "Median, ms"]
    print_table(titles, (row(name, runs) for name, runs in graders.items() if runs))
    for name in ("Time limit", "big_O"):
        mistaken = [run for run in graders[name] if (run.verdict == "pass") != (run.example.label == "pass")]
        print(*(f"{name}: {run.example} got {run.verdict}" for run in mistaken), "", sep="\n")
