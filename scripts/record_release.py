#!/usr/bin/env python3
"""Records what a released ograde writes and prints, for tests/cli/released.rs.

Usage: scripts/record_release.py BINARY tests/fixtures/released/VERSION

It reads VERSION/given and writes VERSION/recorded. A recording is made once, and never edited.
"""

from __future__ import annotations

import json
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path


def main() -> None:
    binary, version = (Path(argument).resolve() for argument in sys.argv[1:])
    recorded = version / "recorded"
    recorded.mkdir()
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(shutil.copytree(version / "given", Path(scratch, "course")))

        def run(command: str, must_succeed: bool = True) -> subprocess.CompletedProcess[str]:
            words = [str(binary), *shlex.split(command)]
            return subprocess.run(words, cwd=folder, capture_output=True, text=True, check=must_succeed)

        def record(command: str) -> dict[str, object]:
            finished = run(command, must_succeed=False)
            printed = json.loads(finished.stdout) if finished.stdout.startswith("{") else None
            return {"command": command, "status": finished.returncode, "json": printed}

        subprocess.run(["cc", "-O2", "protocol_sort.c", "-o", "protocol_sort"], cwd=folder, check=True)
        run("export kit --out kit --lang c")
        run("grade class --out results --roster roster.csv")
        shutil.copy(folder / "overrides.csv", folder / "results")
        run("grade class --out results --roster roster.csv")
        for name in ["kit", "results"]:
            shutil.copytree(folder / name, recorded / name, ignore=shutil.ignore_patterns("*.html"))

        runs = [json.dumps(record(line)) for line in (folder / "commands.txt").read_text().splitlines()]
        (recorded / "runs.jsonl").write_text("\n".join(runs) + "\n")
        commands = [name for name in re.findall(r"(?m)^  ([a-z]+) ", run("--help").stdout) if name != "help"]
        flags = {name: re.findall(r"(?m)^ +(?:-\w, )?(--[a-z-]+)", run(f"{name} --help").stdout) for name in commands}
        (recorded / "flags.json").write_text(json.dumps(flags, indent=1) + "\n")


main()
