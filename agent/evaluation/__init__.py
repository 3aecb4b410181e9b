"""Runs labelled dialogues against an engine and scores the last turn of each."""
