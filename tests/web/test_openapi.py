"""Schemathesis on our own document. docs/api.md gives the command for a longer run."""

import subprocess
import sys

from tests.support.enquiries import ADMIN


def test_generated_requests_cause_no_server_error(server, sized, tmp_path):
    # A real conversation, or its routes would only ever answer 404.
    (tmp_path / "schemathesis.toml").write_text(
        f"""
        [[operations]]
        include-path-regex = "/conversations/.*/"
        parameters = {{ "path.id" = "{sized.rpartition("/")[2]}" }}
        """
    )
    options = [
        "--checks=not_a_server_error,response_schema_conformance",
        "--phases=fuzzing",
        "--max-examples=4",
    ]
    repeatable = ["--seed=1", "--generation-database=none", "--suppress-health-check=all"]
    command = [
        sys.executable,
        "-m",
        "schemathesis.cli",
        "run",
        f"{server.url}/openapi.json",
        *options,
        *repeatable,
    ]
    before = len(server.events("request"))

    run = subprocess.run(
        [*command, f"--header=Authorization: {ADMIN['Authorization']}"],
        cwd=tmp_path,
        capture_output=True,
        text=True,
    )

    statuses = [record["status"] for record in server.events("request")[before:]]
    assert run.returncode == 0, run.stdout + run.stderr
    assert statuses.count(200) > 20
    assert max(statuses) < 500
