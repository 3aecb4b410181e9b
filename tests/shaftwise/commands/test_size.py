import json
import subprocess
import sys

import pytest

from shaftwise.cli import main
from tests.support.sample_drives import DRIVES, POSITIONING, TEXTILE


@pytest.fixture
def run(tmp_path, capsys):
    def run(content, *options):
        path = tmp_path / "drive.json"
        path.write_bytes(content if isinstance(content, bytes) else json.dumps(content).encode())
        return main(["size", str(path), *options]), *capsys.readouterr()

    return run


def test_the_text_leads_with_the_answer(run):
    code, out, _ = run(POSITIONING)
    assert code == 0
    assert out.splitlines()[:2] == [
        "Selected: ROTEX GS 38 (98 Sh-A spider, 6.0 light hubs), utilisation 81 %",
        "Order code: ROTEX GS 38 98 Sh-A-GS 6.0 light - Ø32 6.0 light - Ø30",
    ]
    assert "✓ Peak torque: 262.4 Nm needed, 325 Nm permitted (81 %)" in out


def test_an_open_check_is_not_ticked(run):
    assert "? Passfeder Antriebsseite" in run(TEXTILE, "--language", "de-AT")[1]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("no_fit", "Rated torque: 206.4 Nm needed, but only 160 Nm permitted."),
        ("no_data", "The coupling needs bores of 32 mm and 30 mm."),
        ("needs_input", "Still needed: "),
        ("provisional", "The answer could change with: "),
    ],
)
def test_every_status_is_an_answer(run, name, expected):
    code, out, _ = run(DRIVES[name])
    assert (code, expected in out) == (0, True)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_json_is_worded_and_any_encoding_will_do(run, encoding):
    _, out, _ = run(json.dumps(POSITIONING).encode(encoding), "--json", "--language", "zh-TW")
    part = json.loads(out)["recommendation"]
    assert (part["size"], part["checks"][0]["label"]) == ("38", "額定扭矩")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b'{"peak_torque_nm": 144, "peak_torque_nm": 14}', "peak_torque_nm: given more than once"),
        (b'{"peak_torque_nm": NaN}', "peak_torque_nm: Input should be a finite number"),
        (b'{"peak_torque_nm": -1}', "peak_torque_nm: Input should be greater"),
        (b'{"moved_mass_kg": "1.030"}', "moved_mass_kg: Input should be a valid number"),
        (b'{"peak_torque": 1}', "the nearest known name is peak_torque_nm"),
        (b'{\n"power_kw": 1,5}', "not JSON: line 2"),
        (b"[]", "expected one JSON object"),
        (b" ", "empty"),
        (b"[" * 50_000, "nested too deeply"),
        (b" " * 100_001, "over 100000 bytes"),
        (bytes(range(256)), "not text"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_bad_input_gets_one_line_that_names_the_cause(run, content, cause):
    code, out, err = run(content)
    assert (code, out, err.count("\n")) == (2, "", 1)
    assert cause in err


def test_the_report_is_written_but_never_over_the_input(run, tmp_path):
    assert run(TEXTILE, "--report", str(tmp_path / "out.pdf"))[0] == 0
    assert (tmp_path / "out.pdf").read_bytes().startswith(b"%PDF")
    assert run(TEXTILE, "--report", str(tmp_path / "drive.json"))[0] == 2
    assert json.loads((tmp_path / "drive.json").read_text()) == TEXTILE


def test_standard_input_is_read_and_nothing_heavy_is_loaded():
    command = [sys.executable, "-X", "importtime", "-m", "shaftwise", "size", "-"]
    done = subprocess.run(
        command, input=json.dumps(TEXTILE), capture_output=True, encoding="utf-8", check=True
    )
    assert "GEAREX FA 20" in done.stdout
    loaded = {line.split("|")[-1].strip().split(".")[0] for line in done.stderr.splitlines()}
    assert "pydantic" in loaded
    assert not loaded & {"langchain_core", "chromadb", "fastapi", "sqlalchemy", "numpy", "reportlab"}
