"""Turning an operator's file into passages."""
