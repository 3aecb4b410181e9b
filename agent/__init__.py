"""One turn of a conversation: read, record, size, word, guard, store."""
