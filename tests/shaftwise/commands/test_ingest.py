"""`shaftwise ingest` and `shaftwise search`, with an embedding endpoint set as an operator would set it."""

import json

import pytest

from shaftwise.cli import main
from tests.support.catalogue_files import MANUAL, SCAN, write, write_pdf
from tests.support.embedding_server import embedding_endpoint
from tests.support.server import serve


@pytest.fixture
def environment(tmp_path):
    with embedding_endpoint() as endpoint:
        yield {
            "SHAFTWISE_DATA_DIR": str(tmp_path / "data"),
            "SHAFTWISE_EMBEDDING_MODEL": "words",
            "SHAFTWISE_EMBEDDING_BASE_URL": endpoint.url,
        }


@pytest.fixture
def run(environment, monkeypatch, capsys):
    for name, value in environment.items():
        monkeypatch.setenv(name, value)
    return lambda *words: (main([str(word) for word in words]), *capsys.readouterr())


def test_ingest_list_search_and_remove(run, tmp_path):
    folder = write(tmp_path, "papers/manual.md", MANUAL).parent
    described = "manual.md (de, 2 passages)\n"
    assert run("ingest", folder) == (0, f"added      {described}", "")
    assert run("ingest", folder) == (0, f"unchanged  {described}", "")
    assert run("ingest", "--list") == (0, described, "")
    assert run("search", "Regal", "Quarzit")[1].startswith("[1] manual.md, Werksnorm Kupplungen › Lagerung\n")
    assert run("ingest", "--remove", "manual.md") == (0, f"removed    {described}", "")
    assert run("search", "Quarzit") == (0, "", "The catalogues do not cover this.\n")


def test_a_bad_file_is_named_and_does_not_hold_back_a_good_one(run, tmp_path):
    code, out, error = run("ingest", write(tmp_path, "a.pdf", "no"), write(tmp_path, "b.md", MANUAL))
    assert (code, out) == (2, "added      b.md (de, 2 passages)\n")
    assert "a.pdf: not a readable PDF" in error
    assert error.endswith("1 of 2 files could not be ingested\n")


def test_the_scanned_pages_of_a_pdf_are_reported(run, tmp_path):
    path = write_pdf(tmp_path / "a.pdf", [["The spider is stored in a dry and dark place."], [SCAN], [SCAN]])
    described = "a.pdf (en, 1 passage, scanned pages not read: 2-3)\n"
    code, out, error = run("ingest", path)
    assert (code, out) == (0, f"added      {described}")
    assert "run OCR" in error
    assert run("ingest", "--list")[1] == described


def test_search_answers_in_the_questions_language_unless_told_otherwise(run):
    for options, language in (((), "zh-Hant"), (("--language", "de"), "de")):
        (passage,) = json.loads(run("search", "GEAREX 潤滑", "--json", "--limit", 1, *options)[1])["passages"]
        assert passage["id"] == f"note:gearex_lubrication:{language}"


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["ingest"], "either PATH"),
        (["ingest", "a.txt", "--list"], "either PATH"),
        (["ingest", "--remove", "a.txt"], "a.txt: no document has this name"),
        (["search", " "], "QUERY"),
        (["search", "hub", "--language", "fr"], "--language"),
        (["search", "hub", "--limit", "0"], "--limit"),
    ],
)
def test_bad_arguments(run, words, cause):
    code, out, error = run(*words)
    assert (code, out) == (2, "")
    assert cause in error


def test_every_worker_of_a_running_server_sees_an_ingest(run, environment, tmp_path):
    with serve(tmp_path / "data", environment, workers=2) as server:

        def counts():
            """A new connection each time, so that both workers are asked."""
            options = {"params": {"q": "Quarzit"}, "headers": {"Connection": "close"}}
            return {len(server.http.get("/api/v1/passages", **options).json()["passages"]) for _ in range(10)}

        assert counts() == {0}
        run("ingest", write(tmp_path, "manual.md", MANUAL))
        assert counts() == {1}
        run("ingest", "--remove", "manual.md")
        assert counts() == {0}
