"""The guards: what a model may record, and what it may say."""
