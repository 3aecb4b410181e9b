import csv
import io
from types import SimpleNamespace

import pytest

from shaftwise.cli import main

STATUSES = ("selected", "provisional", "needs_input", "no_fit", "no_data", "error")


@pytest.fixture
def batch(tmp_path, capsys):
    """Runs the command on text, bytes or a workbook. `results` are the last six cells of each drive's row."""

    def run(content, *options, separator=","):
        path = tmp_path / "drives"
        if hasattr(content, "save"):
            content.save(path)
        else:
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        code = main(["batch", str(path), *map(str, options)])
        out, err = capsys.readouterr()
        rows = list(csv.reader(io.StringIO(out), delimiter=separator))
        names = ("status", "part", "order_code", "utilisation", "assumptions", "message")
        sized = [row[-6:] for row in rows if len(row) > 6 and row[-6] in STATUSES]
        results = [SimpleNamespace(**dict(zip(names, cells, strict=True))) for cells in sized]
        return SimpleNamespace(code=code, rows=rows, results=results, err=err, path=path)

    return run
