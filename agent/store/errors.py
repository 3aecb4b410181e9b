"""Why the store could not do what was asked. Each text can be shown to a client."""


class StoreError(Exception):
    """The base of these errors."""


class NotFound(StoreError):
    """No such record, or no longer."""


class Refused(StoreError):
    """The request conflicts with what is stored, or with a limit on it."""


class Unavailable(StoreError):
    """The database cannot be used just now."""

    def __init__(self, cause: str) -> None:
        full = "disk is full" in cause or "No space left" in cause
        problem = "The database's disk is full" if full else "The database is not available"
        super().__init__(f"{problem}. Nothing already confirmed is lost; please try again shortly.")
        self.cause = cause
        """The driver's own words, for the operator only."""
