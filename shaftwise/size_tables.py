"""The operator's size tables, in whatever encoding they were saved."""

from pathlib import Path

import tools
from corpus.decoding import decode_text


def load_size_tables(folder: Path | str | None) -> tools.SizeTables:
    """Read `radex_nc.csv` and `countex.csv` from a folder, to pass to any tool as `tables`."""
    return tools.load_size_tables(Path(folder) if folder else None, decode_text)
