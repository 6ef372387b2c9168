"""Where the templates, static files and fixtures are: inside an installed package, or beside it."""

from pathlib import Path

PACKAGE_DIR = Path(__file__).resolve().parent
RESOURCE_DIR = PACKAGE_DIR if (PACKAGE_DIR / "fixtures").is_dir() else PACKAGE_DIR.parent
FIXTURE_DIR = RESOURCE_DIR / "fixtures"
