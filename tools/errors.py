"""The error that a tool raises for input it cannot work with."""


class ToolInputError(ValueError):
    """Bad input, with the name of the field that holds it."""

    def __init__(self, field: str, cause: str) -> None:
        super().__init__(cause)
        self.field = field
