"""The files that the browser gets: their size, headers and texts."""

import gzip
import random
import re
from pathlib import Path

import pytest
from fastapi import FastAPI
from fastapi.testclient import TestClient

import web
from agent.wording.numbers import format_apart, format_number, format_percent
from corpus.languages import LANGUAGES
from tests.support.browser import ui
from tools.application import Application
from web.bundle import join_scripts, join_styles
from web.pages import router

STATIC = Path(web.__file__).parent / "static"


@pytest.fixture(scope="module")
def http():
    app = FastAPI()
    app.include_router(router)
    return TestClient(app)


def placeholders(texts, path=""):
    """The placeholders of each text, by its path."""
    if isinstance(texts, str):
        return {path: set(re.findall(r"\{(\w+)\}", texts))}
    items = texts.items() if isinstance(texts, dict) else enumerate(texts)
    return {
        key: names for name, inner in items for key, names in placeholders(inner, f"{path}.{name}").items()
    }


def test_the_widget_is_under_30_kb_gzipped(http):
    response = http.get("/widget.js")
    assert response.headers["content-encoding"] == "gzip"
    assert int(response.headers["content-length"]) < 30_000
    plain = http.get("/widget.js", headers={"Accept-Encoding": "identity"})
    assert plain.content == response.content
    assert len(gzip.compress(plain.content)) < 30_000


def test_an_unchanged_file_is_not_sent_again(http):
    again = http.get("/widget.js", headers={"If-None-Match": http.get("/widget.js").headers["etag"]})
    assert (again.status_code, again.content) == (304, b"")


@pytest.mark.parametrize("path", ["/", "/inbox"])
def test_our_pages_have_a_strict_policy(http, path):
    policy = http.get(path).headers["content-security-policy"]
    assert "default-src 'none'" in policy
    assert "frame-ancestors 'none'" in policy
    assert "unsafe" not in policy


@pytest.mark.parametrize("language", LANGUAGES)
def test_each_language_has_every_text_and_names_every_language(language):
    assert placeholders(ui(language)) == placeholders(ui("en"))
    assert set(ui(language)["languages"]) == set(LANGUAGES)


def test_the_page_knows_every_yes_or_no_field():
    listed = re.search(r"FLAGS = \[(.*?)\]", (STATIC / "chat/fields.js").read_text(encoding="utf-8"), re.S)[1]
    flags = {name for name, field in Application.model_fields.items() if field.annotation == bool | None}
    assert set(re.findall(r"\w+", listed)) == flags


def test_modules_are_joined_once_each_in_scopes_of_their_own(browser, tmp_path):
    files = {
        "base.css": "/* A comment\n   of two lines. */\na { color: red; }\n",
        "main.css": '@import "./base.css";\nb { color: blue; }\n',
        "count.js": "let count = 0;\nexport function next() {\n  return ++count;\n}\n",
        "first.js": 'import { next } from "./count.js";\nconst own = next();\nexport const first = own;\n',
        "main.js": 'import { first } from "./first.js";\nimport { next } from "./count.js";\n'
        'import sheet from "./main.css" with { type: "css" };\n'
        "const own = next();\nwindow.result = [first, own, sheet.cssRules.length];\n",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    assert join_styles(tmp_path / "main.css") == "a { color: red; }\nb { color: blue; }"
    with browser.new_page() as page:
        page.add_script_tag(content=join_scripts(tmp_path / "main.js"))
        assert page.evaluate("result") == [1, 2, 2]


def test_the_page_writes_numbers_as_the_replies_do(browser):
    draw = random.Random(7)
    values = [0.0, 1.0, 0.9996, 1.002, 1432.5, 0.000016, -20.0, 135000.0, 99999.96, 0.0000999996, 1.00005]
    values += [round(10 ** draw.uniform(-7, 7), draw.randint(0, 12)) for _ in range(500)]
    with browser.new_page() as page:
        source = (STATIC / "shared/numbers.js").read_text(encoding="utf-8")
        page.add_script_tag(content=source.replace("export ", ""))
        written = page.evaluate(
            "(all) => all.map((x) => [formatNumber(x, ','), formatPercent(Math.abs(x), ','), "
            "formatNumber(x, ',', 'Nm'), ...formatApart(x, x * 1.00001, ',')])",
            values,
        )
    assert written == [
        [
            format_number(x, ","),
            format_percent(abs(x), ","),
            format_number(x, ",", unit="Nm"),
            *format_apart(x, x * 1.00001, ","),
        ]
        for x in values
    ]
