"""Says which interpreter this is. Old ones must be able to run it, to be told that they are old.

It prints fields with a NUL before each, as importing `json` would take longer than all the rest.
"""

import os
import site
import sys

folders = [folder for folder in sys.path if os.path.isabs(folder)]
base = getattr(sys, "base_prefix", sys.prefix)
fields = [str(sys.version_info[0]), str(sys.version_info[1]), sys.executable, base, site.USER_SITE or ""] + folders
sys.stdout.write("\0" + "\0".join(fields) + "\0")
