"""Two hosts, each with a data folder of its own, on one real Chroma server."""

from contextlib import closing

import chromadb
import psutil
import pytest

from corpus.errors import LibraryError
from corpus.store import chroma as connection
from corpus.store import outage, sharing
from tests.support.catalogue_files import MANUAL, write
from tests.support.server import free_port, wait_until
from tests.support.services import chroma


@pytest.fixture
def server(tmp_path):
    with chroma(tmp_path / "chroma") as running:
        yield running


def finds(library, word):
    return any(word in passage.text for passage in library.search(word, collection="documents"))


def test_hosts_see_each_others_changes(server, open_library, manual, caplog):
    first, second = (open_library(host, chroma_url=server[0]) for host in ("first", "second"))
    first.ingest(manual)
    assert finds(second, "Quarzit")
    manual.write_text(MANUAL.replace("Quarzit", "Basalt"), encoding="utf-8")
    assert second.ingest(manual).outcome == "replaced"
    assert (finds(first, "Basalt"), finds(first, "Quarzit")) == (True, False)
    first.remove("manual.md")
    assert second.documents() == first.documents() == []
    assert caplog.records == []


def test_a_host_that_only_cites_catches_up_in_the_background(server, open_library, manual, monkeypatch):
    monkeypatch.setattr(sharing, "POLL_SECONDS", 0.2)
    open_library("first", chroma_url=server[0]).ingest(manual)
    citing, same_folder = open_library("second", chroma_url=server[0]), open_library("second")
    wait_until(lambda: citing.cite("friction", "en") and same_folder.documents())
    assert finds(same_folder, "Quarzit")


def test_a_server_that_is_new_or_has_lost_its_data_is_filled_again(server, open_library, manual, monkeypatch):
    monkeypatch.setattr(outage, "RETRY_SECONDS", 0)
    open_library().ingest(manual)
    library = open_library(chroma_url=server[0])
    with closing(
        chromadb.HttpClient(server[0], settings=chromadb.Settings(anonymized_telemetry=False))
    ) as client:
        for _ in range(2):
            assert all(finds(library, "Quarzit") for _ in range(3))
            documents, passages = sorted(client.list_collections(), key=lambda collection: collection.name)
            assert (documents.count(), passages.count()) == (1, 2)
            assert passages.configuration_json["hnsw"]["space"] == "cosine"
            for collection in (documents, passages):
                client.delete_collection(collection.name)


def test_while_the_server_hangs_reading_goes_on_and_changes_are_refused(
    server, open_library, manual, tmp_path, monkeypatch
):
    url, process = server
    library, other = (open_library(host, chroma_url=url) for host in ("first", "second"))
    library.ingest(manual)
    late = write(tmp_path, "late.txt", "The hubs are kept beside the Basalt.")
    psutil.Process(process.pid).suspend()
    assert finds(library, "Quarzit")
    assert library.search("What is backlash?")[0].topic == "backlash"
    with monkeypatch.context() as patch:
        patch.setattr(connection, "TIMEOUT_SECONDS", 0.2)
        with pytest.raises(LibraryError, match="is not available"):
            other.ingest(late)
    psutil.Process(process.pid).resume()
    monkeypatch.setattr(outage, "RETRY_SECONDS", 0)
    assert other.ingest(late).outcome == "added"
    assert finds(library, "Basalt")


def test_a_host_starts_without_its_server_and_logs_no_password(open_library, caplog):
    library = open_library(chroma_url=f"http://user:secret@127.0.0.1:{free_port()}")
    library.warm_up()
    assert library.search("Was ist Spiel?", "de")[0].collection == "notes"
    assert len(library.cite("friction", "de")) == len(caplog.records) == 1
    assert "secret" not in caplog.text
