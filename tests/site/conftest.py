import os
from importlib.util import find_spec

import pytest

from builder import missing_tools
from tests.site import hosting
from tests.site.visitor import EXAMPLE_1, WIDE, Visitor


def require(missing, remedy):
    if missing:
        reason = f"needs {', '.join(missing)}: {remedy}"
        if os.environ.get("STABLECERT_REQUIRE_SITE"):
            pytest.fail(reason)
        pytest.skip(reason)


@pytest.fixture(scope="package")
def docs_tools():
    require(missing_tools(), 'pip install ".[docs]"')


@pytest.fixture(scope="package")
def browser():
    modules = [name for name in ("playwright", "filelock") if find_spec(name) is None]
    require(modules + missing_tools(), 'pip install ".[docs,browser]"')
    if not hosting.chromium_path():
        require(["chromium"], "install it, or set CHROMIUM to its path")
    with hosting.chromium() as browser:
        yield browser


@pytest.fixture(scope="package")
def server(browser, tmp_path_factory):
    from filelock import FileLock

    folder = tmp_path_factory.getbasetemp()
    if "PYTEST_XDIST_WORKER" in os.environ:  # the workers share one build
        folder = folder.parent
    with FileLock(folder / "site.lock"):
        # Below the root, as most hosts would serve it.
        if not (folder / "host/project").exists():
            hosting.build(folder / "host/project")
    with hosting.serving(folder / "host") as server:
        yield server


@pytest.fixture
def newcomer(browser, server):
    """A tab that has loaded nothing yet."""
    visitor = Visitor(browser, f"{server.url}project/")
    yield visitor
    visitor.context.close()
    visitor.require_clean_record()


@pytest.fixture(scope="package")
def _regular(browser, server):
    visitor = Visitor(browser, f"{server.url}project/")
    visitor.open()
    return visitor


@pytest.fixture
def visitor(_regular):
    """A tab on Example 1. The tests share it, since starting Python takes seconds."""
    _regular.page.set_viewport_size(WIDE)
    _regular.follow("claims=1")  # the page keeps its form if the address stays the same
    _regular.follow(EXAMPLE_1)
    yield _regular
    _regular.require_clean_record()
