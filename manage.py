#!/usr/bin/env python
"""The `gndweb` command for a checkout, which keeps its data in ./data."""

import os
import sys
from pathlib import Path

if __name__ == "__main__":
    try:
        # Not at the top, since each worker process imports this file, and needs none of that.
        from gndweb.cli import main
    except KeyboardInterrupt:
        sys.exit(130)

    os.environ.setdefault("GNDWEB_DATA_DIR", str(Path(__file__).resolve().parent / "data"))
    main()
