#!/usr/bin/env python
"""The `gndweb` command for a checkout, which keeps its data in ./data."""

import os
from pathlib import Path

from gndweb.launcher import main

if __name__ == "__main__":
    os.environ.setdefault("GNDWEB_DATA_DIR", str(Path(__file__).resolve().parent / "data"))
    main()
