"""Where the templates, static files and fixtures are."""

from pathlib import Path

RESOURCE_DIR = Path(__file__).resolve().parent.parent
FIXTURE_DIR = RESOURCE_DIR / "fixtures"
