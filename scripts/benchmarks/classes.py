"""Throughput and memory on a made-up class in which no two files are alike."""

from __future__ import annotations

import contextlib
import csv
import json
import os
import re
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
    own_megabytes: int = 0
    all_megabytes: int = 0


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
    run, began = Run(), time.perf_counter()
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
    run.seconds = time.perf_counter() - began
    return run


def count_right(folder: Path) -> int:
    expected = json.loads((folder / "expected.json").read_text())
    with (folder / "out/grades.csv").open(encoding="utf-8-sig") as grades:
        return sum(row["quickselect verdict"] == expected[row["id"]] for row in csv.DictReader(grades))


def report(binary: str, students: int, y: float) -> None:
    one, every = [min(os.sched_getaffinity(0))], sorted(os.sched_getaffinity(0))
    rows: list[list[object]] = []
    seconds: list[float] = []
    for size, cores in ((students, one), (students, every), (10 * students, every)):
        with tempfile.TemporaryDirectory() as name:
            folder, maker = Path(name), Path(__file__).parents[1] / "make_class.py"
            subprocess.run([sys.executable, maker, folder, str(size), "--distinct"], check=True)
            run, again = (grade(binary, folder, cores) for _ in range(2))
            seconds.append(run.seconds)
            pace = [run.seconds / size / y, round(60 * size / run.seconds)]
            memory = [run.own_megabytes, run.all_megabytes]
            rows.append([size, len(cores), count_right(folder), *pace, *memory, f"{again.seconds / run.seconds:.1%}"])
    titles = ["Students", "Cores", "Right", "Y a student", "Students a minute", "Own MB", "MB with children", "Rerun"]
    print_table(titles, rows)
    print(f"{len(every)} cores are {seconds[0] / seconds[1]:.2f} times as fast as one.")
