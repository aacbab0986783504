#!/usr/bin/env python3
"""Grades with the oldest and the newest toolchains of conda-forge that ograde supports. It needs micromamba.

For each set it runs `ograde doctor`, the files of tests/fixtures/toolchains, and a sample of the examples.
"""

from __future__ import annotations

import argparse
import json
import os
import re
import subprocess
import sys
from pathlib import Path
from typing import Any

import tomllib

REPOSITORY = Path(__file__).resolve().parents[1]
FILES = REPOSITORY / "tests" / "fixtures" / "toolchains"
# Each string is one environment, as not all of a set can be installed together. The first comes first on the PATH.
SETS = {
    "oldest": ["gcc=8.5 gxx=8.5 python=3.9 rust=1.58 valgrind=3.17", "openjdk=11", "ocaml=4.11"],
    "between": ["gcc=14 gxx=14 python=3.14 rust=1.75 valgrind=3.23", "openjdk=21", "ocaml=4.14"],
    "newest": ["gcc=16 gxx=16 python=3.15 rust=1.96 valgrind=3.27", "openjdk=25", "ocaml=5.3"],
}
LANGUAGES = {".c": "C", ".cpp": "C++", ".rs": "Rust", ".py": "Python", ".java": "Java", ".ml": "OCaml"}


class Toolchains:
    def __init__(self, binary: str, folder: Path, environments: list[str]) -> None:
        prefixes = [folder / re.sub(r"\W+", "-", packages) for packages in environments]
        for prefix, packages in zip(prefixes, environments):
            if not prefix.is_dir():
                create = ["micromamba", "create", "--quiet", "--yes", "--channel", "conda-forge", "--prefix"]
                subprocess.run([*create, str(prefix), *packages.split()], check=True)
        path = os.pathsep.join([*(str(prefix / "bin") for prefix in prefixes), os.environ["PATH"]])
        self.binary, self.variables = binary, os.environ | {"PATH": path, "XDG_CACHE_HOME": str(folder / "cache")}
        self.report = self.run(binary, "doctor").stdout

    def run(self, *command: str) -> subprocess.CompletedProcess[str]:
        return subprocess.run(command, env=self.variables, cwd=FILES, capture_output=True, text=True, check=False)

    def version(self, ending: str) -> list[int]:
        """It is empty where doctor has found a fault, which is then listed."""
        found = re.search(rf"ok  {re.escape(LANGUAGES[ending])} .*?(\d+)\.(\d+)\.", self.report)
        return [int(number) for number in found.groups()] if found else []

    def doctor(self) -> list[str]:
        print(self.report, flush=True)
        # The other three languages are not conda's here.
        rows = re.findall(r"^  (ok|no)  (instructions|Python|C|C\+\+|Rust|Java|OCaml) ", self.report, re.MULTILINE)
        return [f"doctor: {name}" for mark, name in rows if mark == "no"] + ["doctor stopped"] * (len(rows) != 7)

    def grade(self, case: dict[str, Any]) -> list[str]:
        name, since = case["file"], case.get("since", [])
        if self.version(Path(name).suffix) < since:
            print(f"{name}: needs version {'.'.join(map(str, since))}, so not tried")
            return []
        flags = ["--exercise", case["exercise"], "--format", "json", *case.get("flags", [])]
        checked = self.run(self.binary, "check", name, *flags)
        result = json.loads(checked.stdout)["results"][0] if checked.stdout else {"verdict": checked.stderr}
        print(f"{name}: {result['verdict']}", flush=True)
        return [] if result["verdict"] == case["verdict"] else [f"{name}: {result.get('summary', result['verdict'])}"]

    def examples(self, every: int) -> list[str]:
        verified = self.run(self.binary, "verify", str(REPOSITORY / "exercises"), "--every", str(every))
        print(verified.stdout + verified.stderr, flush=True)
        return ["the sample of examples"] * (verified.returncode != 0)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", help="the ograde executable")
    parser.add_argument("--sets", nargs="+", choices=list(SETS), default=list(SETS))
    parser.add_argument("--every", type=int, default=11, help="grade every Nth example; 0 for none")
    parser.add_argument("--folder", type=Path, default=REPOSITORY / "target" / "toolchains", help="about 3 GB a set")
    arguments = parser.parse_args()
    cases = tomllib.loads((FILES / "cases.toml").read_text())["cases"]
    faults = []
    for name in arguments.sets:
        print(f"== {name}: {', '.join(SETS[name])}", flush=True)
        toolchains = Toolchains(os.path.abspath(arguments.binary), arguments.folder.resolve(), SETS[name])
        found = toolchains.doctor() + [fault for case in cases for fault in toolchains.grade(case)]
        found += toolchains.examples(arguments.every) if arguments.every else []
        faults += [f"{name}: {fault}" for fault in found]
    print("\n".join(faults) or "Every verdict was right.")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
