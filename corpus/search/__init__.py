"""Finding the passage that answers a question, whichever language either is in."""
