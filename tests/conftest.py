import pytest

from harness import Daemon, generated


@pytest.fixture(scope="session")
def town(tmp_path_factory):
    return generated(tmp_path_factory.mktemp("town"), "demo")


@pytest.fixture(scope="session")
def other_town(tmp_path_factory):
    return generated(tmp_path_factory.mktemp("other"), "demo", "--draw", 2)


@pytest.fixture(scope="session")
def layered(tmp_path_factory):
    """Large enough for a query that outlasts any deadline in the tests."""
    return generated(tmp_path_factory.mktemp("layered"), "SynL2_3", "--nodes", 6000)


@pytest.fixture(scope="session")
def daemon(town):
    with Daemon(town, "--workers", 2, "--cache-mb", 0) as running:
        yield running
