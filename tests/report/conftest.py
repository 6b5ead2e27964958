import shutil

import pytest
from screenshot import demo_report

from support.pages import chromium, viewer


@pytest.fixture(scope="session")
def demo_page(tmp_path_factory):
    """The demo's report as of 2 November 2026, whose last quarter ends on 30 September."""
    return demo_report(tmp_path_factory.mktemp("demo"))


@pytest.fixture
def demo(desk, demo_page):
    """A copy of the demo's workspace."""
    shutil.copytree(demo_page.parent.parent, desk.root, dirs_exist_ok=True)
    return desk


# Playwright keeps an event loop running, which must not outlast the tests that need it.
@pytest.fixture(scope="module")
def browser():
    with chromium() as started:
        yield started


@pytest.fixture
def view(browser):
    with viewer(browser) as opener:
        yield opener
