"""One Alembic revision a file. A released revision is never edited."""
