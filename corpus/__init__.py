"""What the product knows in words: languages, notes, ingested documents and their retrieval."""
