import os
import subprocess
import sys

import pytest
from langchain_openai import OpenAIEmbeddings

from corpus.errors import LibraryError
from corpus.search import vectors
from corpus.store import outage
from tests.support.catalogue_files import MANUAL, write
from tests.support.embedding_server import embedding_endpoint
from tests.support.server import ROOT, kill_tree, wait_until


@pytest.fixture
def endpoint():
    with embedding_endpoint() as endpoint:
        yield endpoint


def client(endpoint, model="words"):
    return OpenAIEmbeddings(
        model=model, base_url=endpoint.url, api_key="none", check_embedding_ctx_length=False
    )


def finds_manual(library):
    return "Quarzit" in library.search("Regal Quarzit", collection="documents")[0].text


def times_embedded(endpoint):
    return sum("aufbewahrt" in text for text in endpoint.texts)


def test_changing_the_embedder_rebuilds_the_index_from_the_stored_text(
    open_library, manual, endpoint, caplog
):
    open_library().ingest(manual)
    manual.unlink()
    for model, embedded in (("words", 1), ("words", 1), ("other", 2)):
        assert finds_manual(open_library(embeddings=client(endpoint, model)))
        assert times_embedded(endpoint) == embedded
    assert finds_manual(open_library())
    assert caplog.records == []


def test_an_endpoint_that_changes_its_model_under_one_name_is_noticed(open_library, manual, endpoint, caplog):
    library = open_library(embeddings=client(endpoint))
    library.ingest(manual)
    assert finds_manual(library)
    endpoint.dimensions = 48
    assert finds_manual(library)
    assert (times_embedded(endpoint), caplog.records) == (2, [])


def test_vectors_decide_between_passages_that_are_equal_in_terms(open_library, tmp_path, endpoint):
    library = open_library(embeddings=client(endpoint))
    for name, text in (("a.txt", "It is a steel hub."), ("b.txt", "These are steel hubs.")):
        library.ingest(write(tmp_path, name, text))
    for query, source in (("it is a steel hub.", "a.txt"), ("these are steel hubs.", "b.txt")):
        assert library.search(query, collection="documents")[0].source == source


def test_search_does_without_a_hanging_endpoint_and_returns_to_it(
    open_library, manual, endpoint, monkeypatch, caplog
):
    library = open_library(embeddings=client(endpoint))
    library.ingest(manual)
    endpoint.running.clear()
    with monkeypatch.context() as patch:
        patch.setattr(vectors, "QUERY_SECONDS", 0.1)
        before = endpoint.requests
        assert all(finds_manual(library) for _ in range(3))
        assert library.search("What is backlash?")[0].topic == "backlash"
        assert wait_until(lambda: endpoint.requests - before) == 1
        assert len(caplog.records) == 1
    endpoint.running.set()
    monkeypatch.setattr(outage, "RETRY_SECONDS", 0)
    library.search("Quarzit again", collection="documents")
    assert "Quarzit again" in endpoint.texts


def test_an_ingest_that_fails_half_way_changes_nothing(open_library, manual, endpoint):
    library = open_library(embeddings=client(endpoint))
    before = library.ingest(manual).document
    manual.write_text("".join(f"# Part {n}\n\nIt is kept on shelf {n}.\n\n" for n in range(50)) + "Last.")
    endpoint.refuses = lambda texts: any("Last" in text for text in texts)
    with pytest.raises(LibraryError, match=r"embedder is not available.*model not loaded"):
        library.ingest(manual)
    assert library.documents() == [before]


def test_a_killed_ingest_changes_nothing(open_library, manual, endpoint, tmp_path):
    library = open_library(embeddings=client(endpoint))
    before = library.ingest(manual).document
    manual.write_text(MANUAL.replace("Quarzit", "Basalt"), encoding="utf-8")
    settings = {
        "DATA_DIR": str(tmp_path / "data"),
        "EMBEDDING_MODEL": "words",
        "EMBEDDING_BASE_URL": endpoint.url,
    }
    environment = os.environ | {f"SHAFTWISE_{name}": value for name, value in settings.items()}
    endpoint.running.clear()
    requests = endpoint.requests
    process = subprocess.Popen(
        [sys.executable, "-m", "shaftwise", "ingest", manual], cwd=ROOT, env=environment
    )
    try:
        wait_until(lambda: endpoint.requests > requests)
    finally:
        kill_tree(process)
    endpoint.running.set()
    assert library.documents() == [before]
    assert library.ingest(manual).outcome == "replaced"
