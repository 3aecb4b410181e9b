"""Reads customers' messages without a model."""

from agent.reading.reader import read
from agent.reading.result import Reading

__all__ = ["Reading", "read"]
