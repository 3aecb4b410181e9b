import pytest

from tests.support.enquiries import POSITIONING


def tool(server, name, **more):
    return server.http.post(f"/api/v1/tools/{name}", json={"application": POSITIONING, **more})


def test_size_gives_the_printed_answer(server):
    sizing = server.http.post("/api/v1/size", json=POSITIONING).json()
    part = sizing["recommendation"]
    checks = {check["name"]: check for check in part["checks"]}
    assert (part["family"], part["size"], part["spider"]) == ("rotex_gs", "38", "98 Sh-A")
    assert checks["rated_torque"]["required"] == pytest.approx(43 * 1.2 * 4)
    assert checks["rated_torque"]["permitted"] == 325


@pytest.mark.parametrize(("language", "word"), [("de-CH", "moment"), ("zh-TW", "扭矩"), ("fr", "torque")])
def test_size_is_labelled_in_the_readers_language(server, language, word):
    sizing = server.http.post("/api/v1/size", params={"language": language}, json=POSITIONING).json()
    labels = {check["name"]: check["label"] for check in sizing["recommendation"]["checks"]}
    assert word in labels["rated_torque"].lower()


def test_an_empty_application_says_what_is_missing(server):
    sizing = server.http.post("/api/v1/size", json={}).json()
    assert sizing["status"] == "needs_input"
    assert "drive_shaft_mm" in sizing["missing"]


def test_why_names_the_size_below(server):
    explanation = tool(server, "why").json()
    assert (explanation["part"]["size"], explanation["next_smaller"]["size"]) == ("38", "28")


def test_why_not_gives_the_shortfall(server):
    verdict = tool(server, "why-not", part={"size": "28"}).json()
    shortfalls = {entry["check"]["name"]: entry["by"] for entry in verdict["shortfalls"]}
    assert verdict["outcome"] == "fails"
    assert shortfalls["rated_torque"] == pytest.approx(206.4 - 160)


def test_an_order_code_that_we_emit_checks_out(server):
    code = server.http.post("/api/v1/size", json=POSITIONING).json()["recommendation"]["order_code"]
    assert tool(server, "check", order_code=code).json()["outcome"] == "passes"


def test_compare_keeps_the_order_given(server):
    verdicts = tool(server, "compare", parts=[{"size": "42"}, {"size": "28"}]).json()["verdicts"]
    assert [verdict["outcome"] for verdict in verdicts] == ["passes", "fails"]


def test_what_if_gives_both_results(server):
    result = tool(server, "what-if", changes={"starts_per_minute": 61}).json()
    assert [result[when]["recommendation"]["size"] for when in ("before", "after")] == ["38", "42"]
    assert result["application"] == POSITIONING | {"starts_per_minute": 61}


def test_limits_give_the_highest_peak(server):
    ranges = {entry["field"]: entry for entry in tool(server, "limits").json()["ranges"]}
    assert ranges["peak_torque_nm"]["high"] == pytest.approx(178, abs=1)


def test_ladder_marks_the_recommendation(server):
    assert [rung["size"] for rung in tool(server, "ladder").json() if rung["recommended"]] == ["38"]


def test_unknowns_include_a_peak_that_was_not_stated(server):
    unknowns = tool(server, "unknowns", application=POSITIONING | {"peak_torque_nm": None}).json()
    assert "peak_torque_nm" in [unknown["field"] for unknown in unknowns]


def test_lookup_reads_a_table(server):
    query = {"family": "rotex_gs", "size": "38", "spider": "92 Sh-A"}
    assert 190 in [
        cell["value"] for cell in server.http.post("/api/v1/tools/lookup", json=query).json()["values"]
    ]


def test_corrections_are_listed(server):
    assert "spider_labels" in [
        correction["id"] for correction in server.http.get("/api/v1/corrections").json()
    ]


@pytest.mark.parametrize(
    ("name", "body", "place"),
    [
        ("check", {"order_code": "a blue one"}, ["order_code"]),
        ("what-if", {"changes": {"peak_torque_nm": -1}}, ["changes", "peak_torque_nm"]),
        ("what-if", {"changes": {"peak": 1}}, ["changes", "peak"]),
        ("compare", {"parts": [{"size": "38"}]}, ["parts"]),
        ("why", {"application": {"speed_rpm": 0}}, ["application", "speed_rpm"]),
    ],
)
def test_a_tool_names_the_field_that_is_wrong(server, name, body, place):
    response = tool(server, name, **body)
    assert (response.status_code, response.json()["detail"][0]["loc"]) == (422, ["body", *place])
