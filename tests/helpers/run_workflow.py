"""Runs the shell steps of a GitHub workflow, a composite action or a GitLab job, and stops at the first that fails."""

import os
import subprocess
import sys
from pathlib import Path

from ruamel.yaml import YAML

document = YAML().load(Path(sys.argv[1]))
if "ograde" in document:
    job = document["ograde"]
    variables = {name: os.path.expandvars(value) for name, value in job["variables"].items()}
    steps = [{"run": "\n".join(job["script"]), "env": variables}]
else:
    steps = (document.get("runs") or document["jobs"]["check"])["steps"]
defaults = {"${{ inputs." + name + " }}": value["default"] for name, value in document.get("inputs", {}).items()}

for step in steps:
    if "run" in step:
        variables = {name: defaults.get(value, value) for name, value in step.get("env", {}).items()}
        status = subprocess.run(["bash", "-eo", "pipefail", "-c", step["run"]], env=os.environ | variables).returncode
        if status:
            sys.exit(status)
