from contextlib import ExitStack, closing

import pytest

from corpus.library import Library
from tests.support.catalogue_files import MANUAL, write


@pytest.fixture
def open_library(tmp_path):
    """Opens libraries, by default all on one data folder, and closes them after the test."""
    with ExitStack() as stack:
        yield lambda folder="data", **options: stack.enter_context(
            closing(Library(tmp_path / folder, **options))
        )


@pytest.fixture
def manual(tmp_path):
    return write(tmp_path, "manual.md", MANUAL)
