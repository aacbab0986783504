"""Throughput and memory on a made-up class in Python and Java, in which no two files are alike."""

from __future__ import annotations

import contextlib
import csv
import json
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from .table import print_table

POLL_SECONDS = 0.2


@dataclass
class Run:
    seconds: float = 0
    processor_seconds: float = 0
    own_megabytes: int = 0
    all_megabytes: int = 0


def processor_seconds() -> float:
    times = os.times()
    return times.children_user + times.children_system


def kilobytes(process: int, field: str) -> int:
    """0 for a process that has ended."""
    with contextlib.suppress(OSError):
        return sum(map(int, re.findall(rf"{field}:\s*(\d+)", Path(f"/proc/{process}/status").read_text())))
    return 0


def with_descendants(process: int) -> list[int]:
    children: list[str] = []
    with contextlib.suppress(OSError):
        for thread in Path(f"/proc/{process}/task").iterdir():
            children += (thread / "children").read_text().split()
    return [process, *(each for child in children for each in with_descendants(int(child)))]


def grade(binary: str, folder: Path, cores: list[int]) -> Run:
    command = [
        "taskset",
        "--cpu-list",
        ",".join(map(str, cores)),
        binary,
        "grade",
        "class.zip",
        "--roster",
        "sheet.csv",
    ]
    run, began, used_before = Run(), time.perf_counter(), processor_seconds()
    grader = subprocess.Popen(
        [*command, "--out", "out"], cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    while grader.returncode is None:
        run.own_megabytes = max(run.own_megabytes, kilobytes(grader.pid, "VmHWM") // 1024)
        held = sum(kilobytes(process, "VmRSS") for process in with_descendants(grader.pid))
        run.all_megabytes = max(run.all_megabytes, held // 1024)
        with contextlib.suppress(subprocess.TimeoutExpired):
            grader.wait(POLL_SECONDS)
    if grader.returncode:
        raise SystemExit(f"ograde grade ended with status {grader.returncode}")
    run.seconds, run.processor_seconds = time.perf_counter() - began, processor_seconds() - used_before
    return run


def count_right(folder: Path) -> int:
    expected = json.loads((folder / "expected.json").read_text())
    with (folder / "out/grades.csv").open(encoding="utf-8-sig") as grades:
        return sum(row["quickselect verdict"] == expected[row["id"]] for row in csv.DictReader(grades))


@dataclass
class Trial:
    first: Run
    again: Run
    right: int


def trial(binary: str, students: int, cores: list[int]) -> Trial:
    with tempfile.TemporaryDirectory() as name:
        folder, maker = Path(name), Path(__file__).parents[1] / "make_class.py"
        subprocess.run(
            [sys.executable, maker, folder, str(students), "--distinct", "--endings", ".py", ".java"], check=True
        )
        return Trial(grade(binary, folder, cores), grade(binary, folder, cores), count_right(folder))


def seconds(trials: list[Trial]) -> float:
    return statistics.mean(each.first.seconds for each in trials)


def row(name: str, students: int, cores: list[int], trials: list[Trial]) -> list[object]:
    memory = [max(each.first.own_megabytes for each in trials), max(each.first.all_megabytes for each in trials)]
    rerun = statistics.mean(each.again.seconds for each in trials) / seconds(trials)
    busy = statistics.mean(each.first.processor_seconds for each in trials) / seconds(trials)
    right, pace = min(each.right for each in trials), round(60 * students / seconds(trials))
    return [name, students, len(cores), busy, right, pace, *memory, f"{rerun:.1%}"]


def report(binary: str, released: str, students: int, rounds: int) -> None:
    every = sorted(os.sched_getaffinity(0))
    ways = [("The release", released, every), ("ograde", binary, every), ("ograde", binary, every[:1])]
    before: list[Trial] = []
    together: list[Trial] = []
    alone: list[Trial] = []
    runs = list(zip(ways, [before, together, alone]))
    # The order turns round, so that a change in the machine's speed falls on all.
    for number in range(rounds):
        for (_, each, cores), trials in runs[:: -1 if number % 2 else 1]:
            trials.append(trial(each, students, cores))
    large = [trial(binary, 10 * students, every)]
    rows = [row(name, students, cores, trials) for (name, _, cores), trials in runs]
    titles = ["Build", "Students", "Cores", "Kept busy", "Right", "Students a minute", "Own MB", "MB with children"]
    print_table([*titles, "Rerun"], [*rows, row("ograde", 10 * students, every, large)])
    print(f"The class is graded {seconds(before) / seconds(together):.2f} times as fast as by the release.")
    print(f"{len(every)} cores are {seconds(alone) / seconds(together):.2f} times as fast as one.")
    print(f"Ten times the class takes {seconds(large) / seconds(together):.1f} times as long.\n")
