import socket
import subprocess
import sys

import pytest

import shaftwise
from shaftwise.cli import main
from shaftwise.commands import COMMANDS
from tests.support.enquiries import POSITIONING
from tests.support.server import ROOT, free_port


@pytest.fixture(autouse=True)
def _own_data_dir(monkeypatch, tmp_path):
    monkeypatch.setenv("SHAFTWISE_DATA_DIR", str(tmp_path))


@pytest.mark.parametrize("command", COMMANDS)
def test_each_command_has_help(command, capsys):
    with pytest.raises(SystemExit, match="0"):
        main([command, "--help"])
    assert capsys.readouterr().out.startswith(f"usage: shaftwise {command}")


def test_without_a_command_all_are_listed(capsys):
    assert main([]) == 2
    listing = capsys.readouterr().err
    assert all(command in listing for command in COMMANDS)


@pytest.mark.parametrize(
    ("variable", "text", "cause"),
    [
        ("SHAFTWISE_RATE_LIMIT", "fast", "SHAFTWISE_RATE_LIMIT: expected off"),
        ("SHAFTWISE_DATABASE_URL", f"postgres://u:hunter2@127.0.0.1:{free_port()}/d", "Connection refused"),
        ("SHAFTWISE_DATA_DIR", f"{__file__}/folder", "test_cli.py"),
    ],
    ids=["setting", "database", "folder"],
)
def test_a_server_that_cannot_start_says_why_in_one_line(monkeypatch, capsys, variable, text, cause):
    monkeypatch.setenv(variable, text)
    assert main(["serve", "--port", "0"]) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert cause in line
    assert "hunter2" not in line


def test_a_port_in_use_is_named(capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = str(taken.getsockname()[1])
        assert main(["serve", "--port", port]) == 2
    assert f"--port {port}" in capsys.readouterr().err


def test_the_python_names_size_without_the_heavy_libraries():
    script = (
        "import sys, shaftwise.cli, shaftwise.wiring; from shaftwise import Application, size;"
        f"print(size(Application(**{POSITIONING})).recommendation.size);"
        "print(sorted({'langchain_core', 'chromadb', 'fastapi', 'sqlalchemy', 'numpy'} & set(sys.modules)))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True).split() == [
        "38",
        "[]",
    ]


def test_every_public_name_exists():
    assert all(callable(getattr(shaftwise, name)) for name in shaftwise.__all__)
    assert not hasattr(shaftwise, "Settings")
