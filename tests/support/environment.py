"""What a test needs from the machine."""

import os

import pytest


def require(condition, reason):
    """Skip a test whose browser or server is missing, except in CI, where nothing may be missing."""
    if condition:
        return
    if os.environ.get("CI"):
        pytest.fail(reason)
    pytest.skip(reason)
