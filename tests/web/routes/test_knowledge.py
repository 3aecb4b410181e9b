import pytest


def test_search_answers_in_the_readers_language(server):
    query = {"q": "How is a GEAREX lubricated?", "language": "de", "limit": 2, "collection": "notes"}
    passages = server.http.get("/api/v1/passages", params=query).json()["passages"]
    assert 1 <= len(passages) <= 2
    assert "note:gearex_lubrication:de" in [passage["id"] for passage in passages]


def test_a_citation_can_be_opened(server, sized):
    cited = server.say(sized, "Why this size?")["citations"][0]
    assert server.http.get(f"/api/v1/passages/{cited['id']}").json() == cited
    assert server.http.get("/api/v1/passages/note:nothing:en").status_code == 404


@pytest.mark.parametrize(
    ("field", "value"),
    [("q", ""), ("q", "x" * 2001), ("q", "a\0b"), ("limit", 0), ("collection", "web"), ("language", "../en")],
    ids=lambda value: repr(value)[:12],
)
def test_search_names_the_parameter_that_is_wrong(server, field, value):
    response = server.http.get("/api/v1/passages", params={"q": "spider", field: value})
    assert (response.status_code, response.json()["detail"][0]["loc"]) == (422, ["query", field])


@pytest.mark.parametrize(("asked", "given"), [("zh-CN", "zh-Hans"), ("de", "de"), ("fr", "en")])
def test_texts_come_in_the_nearest_language(server, asked, given):
    texts = server.http.get("/api/v1/texts", params={"language": asked}).json()
    assert texts["language"] == given
    assert texts["ui"]
    assert texts["labels"]["fields"]["rated_torque_nm"]
