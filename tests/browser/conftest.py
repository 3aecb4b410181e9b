"""One server and one browser for this folder. Playwright's event loop must be gone before other tests run."""

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.support.browser import ADMIN_TOKEN, DESKTOP, QUIET_FLAGS, chromium_path, shop_site
from tests.support.environment import require
from tests.support.server import serve

PATIENCE_MS = 15_000


@pytest.fixture(scope="package")
def browser():
    require(chromium_path(), "Chromium is not on PATH, and CHROMIUM does not name it")
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium_path(), args=QUIET_FLAGS)


@pytest.fixture(scope="package")
def shop():
    with shop_site() as site:
        yield site


@pytest.fixture(scope="package")
def server(shop, tmp_path_factory):
    settings = {"SHAFTWISE_ADMIN_TOKEN": ADMIN_TOKEN, "SHAFTWISE_ALLOWED_ORIGINS": shop.url}
    with serve(tmp_path_factory.mktemp("data"), settings) as server:
        shop.shaftwise = server.url
        yield server


@pytest.fixture
def visit(browser, server, shop):
    """Opens an address in a fresh profile.

    Every test that uses it also fails on a script error, a breach of the content security policy, an alert,
    a cookie or a request to a third origin.
    """
    contexts, faults = [], []

    def on_request(request):
        if not request.url.removeprefix("blob:").startswith((server.url, shop.url)):
            faults.append(request.url)

    def on_console(message):
        if "Content Security Policy" in message.text or "Trusted" in message.text:
            faults.append(message.text)

    def open_page(url, **options):
        contexts.append(browser.new_context(**{"viewport": DESKTOP, "locale": "en-GB"} | options))
        page = contexts[-1].new_page()
        page.set_default_timeout(PATIENCE_MS)
        page.on("request", on_request)
        page.on("console", on_console)
        page.on("pageerror", faults.append)
        page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
        page.goto(url)
        return page

    yield open_page
    for context in contexts:
        faults += context.cookies()
        context.close()
    assert faults == []
