import shutil
import sqlite3
from contextlib import closing

import pytest
from helpers import ROOT, program
from playwright.sync_api import expect, sync_playwright

from web.tools import expect_kept, serving


@pytest.fixture(scope="package")
def served(tmp_path_factory):
    """`torab --serve` on a deck, with one drawing beside it and one in the folder above."""
    above, state = tmp_path_factory.mktemp("above"), tmp_path_factory.mktemp("state")
    (folder := above / "job").mkdir()
    shutil.copy(ROOT / "samples" / "first_check.tor", folder / "beam.tor")
    shutil.copy(ROOT / "samples" / "mullion.dxf", folder / "beside.dxf")
    shutil.copy(ROOT / "samples" / "mullion.dxf", above / "above.dxf")
    with serving(state, "job/beam.tor", cwd=above) as served:
        served.folder, served.deck, served.state = folder, str(folder / "beam.tor"), state
        yield served


@pytest.fixture(scope="package")
def browser():
    path = program("chromium")
    with sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=path)


@pytest.fixture
def new_tab(browser):
    """Opens a server's page in one more tab of the same window.

    Pictures take most of a run's time, so they are left out unless a test calls `unroute_all`.
    """
    context, faults = browser.new_context(), []
    context.set_default_timeout(60_000)
    context.route("**/picture", lambda route: route.fulfill(status=409))
    context.on("weberror", lambda fault: faults.append(fault.error))
    context.on(
        "request",
        lambda r: r.url.startswith(("http://127.0.0.1", "blob:", "data:")) or faults.append(r.url),
    )

    def open_tab(served):
        page = context.new_page()
        page.goto(served.address)
        expect(page.locator("#deck")).to_be_editable()
        return page

    yield open_tab
    context.close()
    assert not faults


@pytest.fixture
def page(new_tab, served):
    """A tab on the shared server, which has no drafts and the deck's file as it first was."""
    shutil.copy(ROOT / "samples" / "first_check.tor", served.deck)
    with closing(sqlite3.connect(served.state / "drafts" / "drafts.sqlite")) as drafts, drafts:
        drafts.execute("DELETE FROM drafts")
    page = new_tab(served)
    yield page
    for tab in page.context.pages:
        expect_kept(tab)
