"""Words for the codes and figures that the tools return, in each language."""

from agent.wording.sentences import Wording, wording_for

__all__ = ["Wording", "wording_for"]
