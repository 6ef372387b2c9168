"""The product's settings, with one more route for the peer."""

from gndweb.settings import *  # noqa: F403

ROOT_URLCONF = "tests.benchmarks.stock_urls"
