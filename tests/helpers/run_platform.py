"""Runs an exported bundle on a submission's folder as its platform does, and prints what the platform would record.

Usage: run_platform.py PLATFORM BUNDLE SUBMISSION. The steps and the parsing rules are those of each platform's source.
"""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path


def merged_output(command, folder, **variables):
    run = subprocess.run(
        command, cwd=folder, env=os.environ | variables, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
    )
    return run.stdout


def prairielearn(bundle, submission, root):
    """apps/grader-host, and makeGradingResult in externalGraderCommon.ts"""
    options = json.loads((bundle / "info.json").read_text())["externalGradingOptions"]
    assert options["timeout"] <= 600 and options["image"]
    shutil.copytree(bundle / "tests", root / "tests", copy_function=os.link)
    shutil.copytree(submission, root / "student")
    merged_output([root / Path(options["entrypoint"]).relative_to("/grade")], "/")
    text = (root / "results/results.json").read_text()
    results = json.loads(text)
    assert len(text.encode()) <= 1 << 20
    assert all({"points", "max_points"} <= test.keys() for test in results.get("tests", []))
    if not results.get("gradable", True):
        return None, text
    assert isinstance(results["score"], (int, float)) and 0 <= results["score"] <= 1
    return results["score"], text


def vpl(bundle, submission, home):
    """vpl_submission_CE.class.php, and find_proposedgrade and find_proposedcomment in vpl_submission.class.php"""
    shutil.copytree(submission, home, dirs_exist_ok=True)
    names = [str(path.relative_to(submission)) for path in submission.rglob("*") if path.is_file()]
    settings = {"GRADEMIN": "'0.00000'", "GRADEMAX": "'20.00000'", "MAXTIME": 240, "MAXMEMORY": 1 << 30}
    lines = [f"export VPL_{name}={os.environ.get(name, value)}\n" for name, value in settings.items()]
    listed = "".join(name + "\n" for name in names)
    (home / "vpl_environment.sh").write_text(f'#!/bin/bash\nexport VPL_SUBFILES="{listed}"\n' + "".join(lines))
    execution_files = [name for name in ("vpl_evaluate.sh", "ograde.bin") if (bundle / name).exists()]
    for name in execution_files:
        shutil.copyfile(bundle / name, home / name)
    limited = ["bash", "-c", 'ulimit -t 240 -f 65536; exec bash "$0"']
    assert merged_output([*limited, "./vpl_evaluate.sh"], home) == ""
    for name in execution_files:
        (home / name).unlink()
    text = merged_output([*limited, "./vpl_execution"], home, HOME=str(home))
    blocks = re.findall(r"^[ \t]*<\|--[ \t]*\n(.*?)^[ \t]*--\|>[ \t]*$", text, re.M | re.S)
    assert blocks and all(line[0] in "->" for block in blocks for line in block.splitlines())
    grades = re.findall(r"Grade :=>>(.*)", text)
    assert len(grades) <= 1 and not (home / "ran").exists()
    return float(grades[0]) if grades else None, text


def autolab(bundle, submission, folder):
    """autogradeInputFiles, saveAutograde and parseAutoresult in assessment_autograde_core.rb"""
    shutil.copyfile(bundle / "autograde-Makefile", folder / "Makefile")
    os.link(bundle / "autograde.tar", folder / "autograde.tar")
    shutil.make_archive(str(folder / "handin"), "tar", submission)
    text = merged_output(["make"], folder)
    *_, before, last = text.rstrip().split("\n")
    assert not before.startswith("{")
    scores = json.loads(re.sub(r"([a-zA-Z0-9]+):", r'"\1":', last))["scores"]
    assert list(scores) == re.findall(r"^\| ([\w-]+) \| [\d.]+ \|$", (bundle / "README.md").read_text(), re.M)
    return None if None in scores.values() else sum(scores.values()), text


platform, bundle, submission = sys.argv[1:]
with tempfile.TemporaryDirectory(dir=".") as scratch:
    grade, text = globals()[platform](Path(bundle).resolve(), Path(submission).resolve(), Path(scratch).resolve())
print(json.dumps({"grade": grade, "text": text}))
