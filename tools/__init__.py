"""Deterministic sizing."""
