# SPDX-License-Identifier: MIT
"""python-folder.py PREFIX: prints where this Python wants a package below the prefix."""
import os
import site
import sys
import sysconfig

prefix = sys.argv[1]
searched = [folder for folder in site.getsitepackages()
            if folder.startswith(os.path.join(prefix, "lib"))]
print(searched[0] if searched else sysconfig.get_path("purelib", "posix_prefix", {"base": prefix}))
