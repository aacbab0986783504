"""What a large class costs outside its checks: unpacking, matching, the roster and the pages."""

from __future__ import annotations

import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from .table import print_table


def grade(binary: str, folder: Path) -> tuple[float, int]:
    """The seconds and the peak megabytes of a run that writes every page anew."""
    for pages in ["feedback", "similarity"]:
        shutil.rmtree(folder / "out" / pages, ignore_errors=True)
    command = [binary, "grade", "class.zip", "--roster", "sheet.csv", "--out", "out"]
    began = time.perf_counter()
    grader = subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(grader.pid, 0)
    if status:
        raise SystemExit(f"ograde grade ended with status {os.waitstatus_to_exitcode(status)}")
    return time.perf_counter() - began, usage.ru_maxrss // 1024


def report(binary: str, students: int, rounds: int) -> None:
    sizes = [students, 10 * students]
    with tempfile.TemporaryDirectory() as name:
        folders = [Path(name) / str(size) for size in sizes]
        for size, folder in zip(sizes, folders):
            subprocess.run([sys.executable, Path(__file__).parents[1] / "make_class.py", folder, str(size)], check=True)
            # This run stores every check's result.
            grade(binary, folder)
        runs = list(zip(*([grade(binary, folder) for folder in folders] for _ in range(rounds))))
    times = [statistics.median(seconds for seconds, _ in each) for each in runs]
    rows: list[list[object]] = [
        [size, seconds / times[0], max(megabytes for _, megabytes in each)]
        for size, seconds, each in zip(sizes, times, runs)
    ]
    print_table(["Students", "Time, as a ratio", "Peak MB"], rows)
    print(f"The smaller class took {times[0]:.2f} s.\n")
