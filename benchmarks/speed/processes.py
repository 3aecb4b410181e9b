"""Whole commands, from start to exit."""

import csv
import json
import shutil
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from pathlib import Path
from statistics import median

import psutil

from benchmarks.speed.inputs import applications
from benchmarks.speed.measure import Row
from tests.support.enquiries import POSITIONING

_SHAFTWISE = shutil.which("shaftwise", path=Path(sys.executable).parent) or "shaftwise"
_STARTS = 21


def start_up(folder: Path) -> Iterator[Row]:
    """The two commands take turns. The first run of each compiles the bytecode, and is left out."""
    file = folder / "drive.json"
    file.write_text(json.dumps(POSITIONING))
    commands = [_SHAFTWISE, "size", str(file)], [sys.executable, "-c", "import pydantic.main"]
    ours, plain = zip(
        *([_milliseconds(command) for command in commands] for _ in range(_STARTS)), strict=True
    )
    yield Row("`shaftwise size`", median(ours[1:]), median(plain[1:]), "ms", "`import pydantic.main`", 4)


def _milliseconds(command: list[str]) -> float:
    started = time.perf_counter()
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return (time.perf_counter() - started) * 1000


def batch(folder: Path) -> Iterator[Row]:
    """A CSV drive list in which no two rows are alike."""
    (short, _), (long, megabytes) = (_size_list(folder, rows) for rows in (10_000, 100_000))
    yield Row("Batch of 100,000 rows", long, short, "s", "10,000 rows", 11)
    yield Row("Its peak memory", megabytes, 1000, "MB", "limit", 1)


def _size_list(folder: Path, rows: int) -> tuple[float, float]:
    """The seconds, and the peak megabytes of the process with its children."""
    drives, file = list(islice(applications(), rows)), folder / f"{rows}.csv"
    with file.open("w", newline="") as stream:
        writer = csv.DictWriter(stream, sorted({name for drive in drives for name in drive}))
        writer.writeheader()
        writer.writerows(drives)
    started, peak = time.perf_counter(), 0
    process = psutil.Popen(
        [_SHAFTWISE, "batch", file, "-o", folder / f"{rows}.out.csv"], stderr=subprocess.DEVNULL
    )
    while process.poll() is None:
        with suppress(psutil.NoSuchProcess):
            peak = max(peak, sum(member.memory_info().rss for member in [process, *process.children(True)]))
        time.sleep(0.1)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, "shaftwise batch")
    return time.perf_counter() - started, peak / 1e6
