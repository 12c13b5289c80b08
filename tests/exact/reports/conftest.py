import pytest

from tests.exact.reports.coq_support import after_checker


@pytest.fixture(scope="session")
def run(tmp_path_factory):
    """Compiles parts of exports in Coq. The checker that they share is compiled once."""
    return after_checker(tmp_path_factory.mktemp("coq"))
