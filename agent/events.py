"""What a client can be told while a turn is still under way. None of it is a model's prose."""

from collections.abc import Callable
from typing import ClassVar, Literal

from pydantic import BaseModel, ConfigDict

from tools.results import Sizing

Stage = Literal["reading", "sizing", "searching", "writing"]


class Progress(BaseModel):
    """What the engine is doing now."""

    model_config = ConfigDict(frozen=True)
    name: ClassVar[str] = "progress"

    stage: Stage

    def data(self) -> str:
        """The event's JSON."""
        return self.model_dump_json()


class SizingReady(BaseModel):
    """The result card, as soon as the facts are recorded. The Turn's sizing supersedes it."""

    model_config = ConfigDict(frozen=True)
    name: ClassVar[str] = "sizing"

    sizing: Sizing

    def data(self) -> str:
        """The event's JSON: the Sizing itself."""
        return self.sizing.model_dump_json()


Event = Progress | SizingReady
OnProgress = Callable[[Event], None]
"""Called on the event loop's thread; it must not block."""
