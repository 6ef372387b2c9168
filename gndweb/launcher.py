"""Starts the `gndweb` command, and loads nothing before that."""

import sys


def main() -> None:
    try:
        # Not at the top, since each worker process imports this file, and needs none of that.
        from . import cli
    except KeyboardInterrupt:
        sys.exit(130)
    cli.main()
