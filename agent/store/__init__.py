"""Conversations, quote requests and the count of model calls, in SQLite or PostgreSQL."""
