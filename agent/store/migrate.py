"""Brings a database up to this version's schema. Any number of processes may do so at once."""

from pathlib import Path

from alembic.migration import MigrationContext
from alembic.operations import Operations
from alembic.script import ScriptDirectory
from filelock import FileLock
from sqlalchemy import Connection, func, select

from agent.store.database import Database
from agent.store.errors import Refused

_FOLDER = Path(__file__).parent / "migrations"
_ADVISORY_LOCK = int.from_bytes(b"shaftwis")


def migrate(database: Database) -> None:
    """Apply the missing revisions in one transaction, so that a crash leaves the old schema whole."""
    if database.file is None:
        with database.writing() as connection:
            connection.exec_driver_sql("SET LOCAL statement_timeout = 0")
            connection.execute(select(func.pg_advisory_xact_lock(_ADVISORY_LOCK)))
            _upgrade(connection)
        return
    database.file.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    # SQLite's own locking will not do: a change of journal mode fails at once instead of waiting.
    with FileLock(f"{database.file}.lock"):
        if not database.file.exists():
            database.file.touch(mode=0o600)
        with database.writing() as connection:
            connection.exec_driver_sql("PRAGMA journal_mode = WAL")
            connection.exec_driver_sql("BEGIN IMMEDIATE")
            _upgrade(connection)


def _upgrade(connection: Connection) -> None:
    scripts = ScriptDirectory(_FOLDER, version_locations=[_FOLDER])
    context = MigrationContext.configure(connection)
    current = context.get_current_revision()
    if current is not None and current not in {script.revision for script in scripts.walk_revisions()}:
        raise Refused(
            f"The database has revision {current}, from a newer Shaftwise. Upgrade, or restore a backup."
        )
    if missing := list(scripts.iterate_revisions("head", current)):
        with Operations.context(context):
            for script in reversed(missing):
                script.module.upgrade()
        context.stamp(scripts, "head")
