#!/usr/bin/env python3
"""Grades one submission on Classroom 50. Written by `ograde export`."""

import subprocess
import sys
from pathlib import Path

BUNDLE = Path(__file__).resolve().parent


def main() -> int:
    subprocess.run(["bash", BUNDLE / "setup.sh"], check=True)
    # A result that the student committed must not stand if the grader fails.
    for name in ("result.json", "release-body.md"):
        Path(name).unlink(missing_ok=True)
    arguments = ["check", ".", "--config", str(BUNDLE / "grading.toml"), "--format", "classroom50"]
    checked = subprocess.run([str(BUNDLE / "bin/ograde"), *arguments], stdout=subprocess.PIPE, check=False)
    if checked.returncode not in (0, 1):
        # The runner then reports an error, and no score.
        return 1
    Path("result.json").write_bytes(checked.stdout)
    return 0


if __name__ == "__main__":
    sys.exit(main())
