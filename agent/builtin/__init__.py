"""The engine that needs no model: a deterministic reader, the toolbox and reply templates."""

from agent.builtin.engine import BuiltinEngine

__all__ = ["BuiltinEngine"]
