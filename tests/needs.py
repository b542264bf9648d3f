"""What some tests need of the machine."""

import os

import pytest


def need(found, what):
    """Skip for want of something, except in CI, which installs it all."""
    if not found:
        (pytest.fail if os.environ.get("GRAPHOSTATICS_TESTS_REQUIRE_ALL") else pytest.skip)(
            f"{what} is not installed"
        )
    return found
