from contextlib import closing

import pytest

from agent.store.database import Database
from agent.store.migrate import migrate
from tests.support import services


@pytest.fixture(scope="package")
def postgres():
    with services.postgres() as cluster:
        yield cluster


@pytest.fixture(params=["sqlite", "postgresql"])
def location(request, tmp_path):
    """Where an empty database is."""
    if request.param == "sqlite":
        return tmp_path / "new folder" / "a?b%20.sqlite3"
    return request.getfixturevalue("postgres").new_database()


@pytest.fixture
def database(location):
    with closing(Database(location)) as opened:
        migrate(opened)
        yield opened
