"""The day's count of model calls, shared by all workers."""

from datetime import UTC, datetime

from sqlalchemy import update
from sqlalchemy.dialects import postgresql, sqlite

from agent.store.database import Database
from agent.store.schema import model_calls


class ModelBudget:
    """A turn books its first call before it starts, and the rest when it has ended."""

    def __init__(self, database: Database, daily_calls: int | None) -> None:
        """Without `daily_calls`, calls are counted but never refused."""
        self._database = database
        self._daily_calls = daily_calls

    def book_first_call(self) -> str | None:
        """The day (UTC) on which the call was booked; None if today's calls are used up."""
        if self._daily_calls == 0:
            return None
        day = datetime.now(UTC).date().isoformat()
        insert = sqlite.insert(model_calls) if self._database.file else postgresql.insert(model_calls)
        booking = insert.values(day=day, calls=1).on_conflict_do_update(
            index_elements=[model_calls.c.day],
            set_={"calls": model_calls.c.calls + 1},
            where=None if self._daily_calls is None else model_calls.c.calls < self._daily_calls,
        )
        with self._database.writing() as connection:
            booked = connection.execute(booking.execution_options(preserve_rowcount=True)).rowcount
        return day if booked else None

    def settle(self, day: str, calls: int) -> None:
        """Correct a booking to the number of calls that the turn really made."""
        if calls != 1:
            correction = update(model_calls).values(calls=model_calls.c.calls + calls - 1)
            with self._database.writing() as connection:
                connection.execute(correction.where(model_calls.c.day == day))
