"""The time of one check, and where it goes."""

from __future__ import annotations

import json
import os
import statistics
import subprocess
import tempfile
import time
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .examples import LANGUAGES, Example
from .table import milliseconds, print_table

PHASES = {"compile": "Compile", "start-up": "Start-up", "counted": "Counted", "native": "Uncounted calls"}
# The precompiled header is made at the fourth build that could use it.
WARMING_RUNS = 4


@dataclass
class Check:
    example: Example
    verdict: str
    seconds: float
    events: list[dict[str, Any]]

    def split(self) -> list[float]:
        """Seconds in each phase, then in none. Phases that run at once share that time equally."""
        edges = [(event["ts"], 1, event["cat"]) for event in self.events]
        edges += [(event["ts"] + event["dur"], -1, event["cat"]) for event in self.events]
        spent = dict.fromkeys(PHASES, 0.0)
        running: Counter[str] = Counter()
        since = 0
        for moment, change, phase in sorted(edges):
            for other, count in (+running).items():
                spent[other] += (moment - since) / 1e6 * count / sum((+running).values())
            running[phase] += change
            since = moment
        return [*spent.values(), self.seconds - sum(spent.values())]


def check(binary: str, example: Example, *flags: str, exercise: Path | None = None) -> Check:
    command = [binary, "check", str(example.path), "--exercise", str(exercise or example.exercise), "--format", "json"]
    with tempfile.TemporaryDirectory() as folder:
        trace = Path(folder, "trace.json")
        began = time.perf_counter()
        run = subprocess.run(
            [*command, *flags], cwd=folder, env={**os.environ, "OGRADE_TRACE": str(trace)}, capture_output=True
        )
        seconds = time.perf_counter() - began
        if run.returncode > 1:
            raise SystemExit(f"{example}: {run.stderr.decode()}")
        return Check(example, json.loads(run.stdout)["results"][0]["verdict"], seconds, json.loads(trace.read_text()))


def passing_seconds(binary: str, example: Example, *flags: str) -> float:
    done = check(binary, example, *flags)
    if done.verdict != "pass":
        raise SystemExit(f"{example} got {done.verdict}")
    return done.seconds


def fill_cache(binary: str, examples: list[Example]) -> None:
    """Has ograde build what it keeps for every submission: hosts, the counter, its translations and the header."""
    passing_last = sorted(examples, key=lambda example: example.label == "pass")
    with_header = [example for example in passing_last if b"bits/stdc++.h" in example.path.read_bytes()]
    for example in [*{each.language: each for each in passing_last}.values(), *with_header[-1:] * WARMING_RUNS]:
        check(binary, example)


def row(checks: list[Check]) -> list[object]:
    """The count, the median and its parts, and the longest."""
    ordered = sorted(checks, key=lambda check: check.seconds)
    middle = ordered[(len(ordered) - 1) // 2 : len(ordered) // 2 + 1]
    parts = [statistics.mean(column) for column in zip(*(check.split() for check in middle))]
    return [len(checks), *map(milliseconds, [sum(parts), *parts, ordered[-1].seconds])]


def report(checks: list[Check]) -> None:
    titles = ["Files", "Median", *PHASES.values(), "ograde itself", "Longest"]
    by_language = {name: [each for each in checks if each.example.language == name] for name in LANGUAGES.values()}
    print("Where the time of a check goes, in ms:\n")
    print_table(["Language", *titles], ([name, *row(own)] for name, own in by_language.items() if own))

    by_exercise: dict[tuple[str, str], list[Check]] = {}
    for each in sorted((each for own in by_language.values() for each in own), key=lambda each: each.example.exercise):
        by_exercise.setdefault((each.example.exercise, each.example.language), []).append(each)
    print_table(["Exercise", "Language", *titles], ([*key, *row(own)] for key, own in by_exercise.items()))

    wrong = {name: [each for each in own if each.verdict == "wrong-answer"] for name, own in by_language.items()}
    print_table(["Wrong answers", *titles], ([name, *row(own)] for name, own in wrong.items() if own))

    longest = max(checks, key=lambda check: check.seconds)
    print(f"The longest is {longest.example}.")
    mistaken = [f"{each.example} got {each.verdict}" for each in checks if each.verdict != each.example.label]
    print(f"{len(checks) - len(mistaken)} of {len(checks)} verdicts are the label's.", *mistaken, "", sep="\n")
