import json

import pytest
from fastapi import HTTPException
from hypothesis import given
from hypothesis import strategies as st

from web.bodies import MAX_BODY_BYTES, parse_json

JSON = {"Content-Type": "application/json"}


@pytest.mark.parametrize(
    ("body", "place", "cause"),
    [
        (b'{"speed_rpm": NaN}', ["speed_rpm"], "finite"),
        (b'{"speed_rpm": -Infinity}', ["speed_rpm"], "finite"),
        (b'{"speed_rpm": 1e999}', ["speed_rpm"], "finite"),
        (b'{"speed_rpm": ' + b"9" * 100_000 + b"}", ["speed_rpm"], "finite"),
        (b'{"speed_rpm": ' + b"9" * 30 + b"}", ["speed_rpm"], "less than or equal"),
        (b'{"speed_rpm": -1}', ["speed_rpm"], "greater than or equal"),
        (b'{"speed_rpm": "1.500"}', ["speed_rpm"], "number"),
        (b'{"speed_rpm": 1, "speed_rpm": 2}', ["speed_rpm"], "twice"),
        (b'{"speed_rmp": 1}', ["speed_rmp"], "speed_rpm"),
        (b'{"size": "\\ud800"}', ["size"], "surrogate"),
        (b'{"size": "\xed\xa0\x80"}', ["size"], "surrogate"),
        (b'{"size": "3\\u00008"}', ["size"], "NUL"),
        (b'{"\\udc00": 1}', ["?"], "surrogate"),
        (b'{"size": "\xe4"}', [], "UTF-8"),
        (b'{"size": ', [], "line 1 column 10"),
        (b"[" * 100_000, [], "8 levels"),
        (b"[" * 9 + b"]" * 9, [0] * 8, "8 levels"),
        (b"[" + b"0," * 100_000 + b"0]", [], "1000 values"),
        (b"[]", [], "dictionary"),
        (b"", [], "required"),
    ],
    ids=lambda value: repr(value)[:30],
)
def test_a_bad_body_gets_its_field_and_cause(server, body, place, cause):
    response = server.http.post("/api/v1/size", content=body, headers=JSON)
    fault = response.json()["detail"][0]
    assert (response.status_code, fault["loc"]) == (422, ["body", *place])
    assert cause in fault["msg"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_body_with_a_byte_order_mark_is_read(server, encoding):
    response = server.http.post("/api/v1/size", content='{"drive": "encoder"}'.encode(encoding), headers=JSON)
    assert response.json() == server.http.post("/api/v1/size", json={"drive": "encoder"}).json()


@pytest.mark.parametrize("send", [bytes, lambda body: iter([body])], ids=["declared", "chunked"])
def test_the_size_limit_is_exact(server, send):
    def post(size):
        return server.http.post("/api/v1/size", content=send(b"{}".ljust(size)), headers=JSON)

    assert post(MAX_BODY_BYTES).status_code == 200
    refusal = post(MAX_BODY_BYTES + 1)
    assert refusal.status_code == 413
    assert "262144 bytes" in refusal.json()["detail"]


@pytest.mark.parametrize("declared", ["application/x-www-form-urlencoded", "text/plain;charset=UTF-8"])
def test_json_is_taken_as_curl_and_fetch_declare_it_but_not_from_a_foreign_site(server, declared):
    def post(**more):
        headers = {"Content-Type": declared, **more}
        return server.http.post("/api/v1/size", content='{"drive": "encoder"}', headers=headers)

    assert post().json()["missing"] == ["drive_shaft_mm", "load_shaft_mm"]
    assert post(Origin="https://other.example").status_code == 403


def test_an_empty_parameter_counts_as_not_given(server):
    plain = server.http.get("/api/v1/passages?q=spider").json()
    assert plain["passages"]
    assert server.http.get("/api/v1/passages?q=spider&language=&limit=&collection=").json() == plain


def test_a_form_is_told_to_be_json(server):
    response = server.http.post("/api/v1/size", data={"drive": "encoder"})
    assert response.status_code == 415
    assert "application/json" in response.json()["detail"]


_TEXT = st.text(st.characters(exclude_categories=["Cs"], min_codepoint=1), max_size=8)
_PLAIN = st.none() | st.booleans() | st.integers(-(10**15), 10**15) | st.floats(-1e300, 1e300) | _TEXT


@given(st.dictionaries(_TEXT, _PLAIN | st.lists(_PLAIN, max_size=3), max_size=4), st.booleans())
def test_ordinary_json_comes_through_unchanged(value, escaped):
    assert parse_json(json.dumps(value, ensure_ascii=escaped).encode()) == value


@given(st.binary(max_size=12))
def test_any_bytes_give_a_value_or_a_refusal_that_can_be_sent(body):
    try:
        result = parse_json(body)
    except HTTPException as refusal:
        result = refusal.detail
    assert json.dumps(result, ensure_ascii=False, allow_nan=False).encode()
