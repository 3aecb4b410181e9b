"""The server's log: one JSON object a line on standard error, free of secrets and of what customers wrote."""

import json
import logging
import traceback
import warnings
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from pydantic.warnings import UnsupportedFieldAttributeWarning

_OURS = ("shaftwise", "web", "agent", "corpus")
_NOT_EXTRA = frozenset(logging.makeLogRecord({}).__dict__) | {"message", "asctime", "color_message"}


class JsonFormatter(logging.Formatter):
    """Writes a record's `extra` as fields, and an exception without its text, which may quote a message."""

    def format(self, record: logging.LogRecord) -> str:
        line: dict[str, object] = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "logger": record.name,
            "event": record.getMessage(),
            "pid": record.process,
        }
        line.update((name, value) for name, value in record.__dict__.items() if name not in _NOT_EXTRA)
        if record.exc_info and (error := record.exc_info[1]):
            frames = traceback.extract_tb(error.__traceback__)
            line["error"] = type(error).__qualname__
            line["stack"] = [f"{Path(*Path(at.filename).parts[-3:])}:{at.lineno} {at.name}" for at in frames]
        return json.dumps(line, default=str)


def log_warnings() -> None:
    """Send Python's warnings to the log, so that each line there is JSON."""
    logging.captureWarnings(True)
    # FastAPI provokes and silences this one itself, but too early for models that are built on first use.
    warnings.filterwarnings("ignore", "The 'alias' attribute", UnsupportedFieldAttributeWarning)


def log_config(level: str) -> dict[str, Any]:
    """For `logging.config.dictConfig`. Libraries stay at warnings: below that they log URLs and prompts."""
    return {
        "version": 1,
        "disable_existing_loggers": False,
        "formatters": {"json": {"()": "web.logs.JsonFormatter"}},
        "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "json"}},
        "root": {"level": "WARNING", "handlers": ["stderr"]},
        "loggers": {name: {"level": level.upper()} for name in (*_OURS, "uvicorn.error")},
    }
