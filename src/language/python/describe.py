"""Says which interpreter this is. Old ones must be able to run it, to be told that they are old."""

import json
import os
import sys

folders = [folder for folder in sys.path if os.path.isabs(folder)]
answer = {
    "executable": sys.executable,
    "base": sys.base_prefix,
    "version": sys.version_info[:2],
    "library_path": folders,
    "has_numpy": any(os.path.isdir(os.path.join(folder, "numpy")) for folder in folders),
}
print(json.dumps(answer))
