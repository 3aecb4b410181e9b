"""Where documents and their vectors are kept."""
