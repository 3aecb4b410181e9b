"""python -m benchmarks.speed [requests] [growth] [start] [batch] [load]"""

import argparse
import os
import platform
import tempfile
from pathlib import Path

from benchmarks.speed import load, processes, requests

PARTS = {
    "requests": requests.against_yardsticks,
    "growth": requests.growth,
    "start": processes.start_up,
    "batch": processes.batch,
    "load": load.open_conversations,
}


def main() -> int:
    """Print one Markdown row for each figure. The exit code is 1 if a target is missed."""
    parser = argparse.ArgumentParser(prog="python -m benchmarks.speed")
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)} (default: all)")
    chosen = parser.parse_args().parts or list(PARTS)
    if unknown := set(chosen) - set(PARTS):
        parser.error(f"unknown part: {', '.join(sorted(unknown))}")
    for name in [name for name in os.environ if name.startswith(("SHAFTWISE_", "OPENAI_", "LANGSMITH_"))]:
        del os.environ[name]

    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores\n")
    print("| Work | Measured | Against | Ratio | Target | Met |\n|---|---|---|---|---|---|")
    missed = 0
    for name in chosen:
        with tempfile.TemporaryDirectory() as folder:
            for row in PARTS[name](Path(folder)):
                print(row, flush=True)
                missed += not row.met
    return 1 if missed else 0


raise SystemExit(main())
