"""Reads customers' messages without a model."""
