#!/usr/bin/env python
"""The `gndweb` command for a checkout, which keeps its data in ./data."""

import os
from pathlib import Path

if __name__ == "__main__":
    # Not at the top, since each worker process imports this file, and needs none of that.
    from gndweb.cli import main

    os.environ.setdefault("GNDWEB_DATA_DIR", str(Path(__file__).resolve().parent / "data"))
    main()
