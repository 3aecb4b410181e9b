"""Conversations, their turns, quote requests and the daily count of model calls."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def upgrade() -> None:
    """Create the tables."""
    op.create_table(
        "conversations",
        sa.Column("id", sa.Text, primary_key=True),
        sa.Column("case_json", sa.Text, nullable=False),
        *_required(sa.Integer(), "turn_count", "version"),
        *_required(sa.Double(), "held_until", "created_at", "updated_at"),
    )
    op.create_table(
        "turns",
        sa.Column("conversation_id", sa.Text, _conversation("CASCADE"), primary_key=True),
        sa.Column("number", sa.Integer, primary_key=True),
        *_optional(sa.Text(), "message_id", "text"),
        sa.Column("turn_json", sa.Text, nullable=False),
        sa.Column("unanswered", sa.Boolean, nullable=False),
        sa.Column("created_at", sa.Double, nullable=False),
    )
    op.create_index("turns_by_message", "turns", ["conversation_id", "message_id"], unique=True)
    op.create_index("turns_unanswered", "turns", ["unanswered", "created_at"])
    op.create_table(
        "quotes",
        sa.Column("id", sa.Text, primary_key=True),
        sa.Column("conversation_id", sa.Text, _conversation("SET NULL")),
        sa.Column("created_at", sa.Double, nullable=False),
        sa.Column("deliver_after", sa.Double),
        sa.Column("delivery_attempts", sa.Integer, nullable=False),
        sa.Column("quantity", sa.Integer),
        *_optional(sa.Text(), "request_id", "company", "note"),
        *_required(sa.Text(), "status", "name", "email", "language"),
        *_required(sa.Text(), "application_json", "evidence_json", "sizing_json", "transcript_json"),
    )
    op.create_index("quotes_by_request", "quotes", ["conversation_id", "request_id"], unique=True)
    op.create_index("quotes_by_age", "quotes", ["created_at"])
    op.create_index("quotes_to_deliver", "quotes", ["deliver_after"])
    op.create_table(
        "model_calls",
        sa.Column("day", sa.Text, primary_key=True),
        sa.Column("calls", sa.Integer, nullable=False),
    )


def _conversation(on_delete: str) -> sa.ForeignKey:
    return sa.ForeignKey("conversations.id", ondelete=on_delete)


def _required(kind: sa.types.TypeEngine[Any], *names: str) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind, nullable=False) for name in names]


def _optional(kind: sa.types.TypeEngine[Any], *names: str) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind) for name in names]
