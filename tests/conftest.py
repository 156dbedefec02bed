import csv

import pytest

from harness import Daemon, generated, irls, members, query, rows_of
from samples import MARKUP, ODD_IDS


@pytest.fixture
def tmp_path(tmp_path_factory):
    """pytest's own is named after the test and its parameters, so a message that gives the path has their words."""
    return tmp_path_factory.mktemp("tmp")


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


@pytest.fixture(scope="session")
def odd_town(town, tmp_path_factory):
    """The town with ids and labels that attack spreadsheets, XML and HTML, in Ada's workplace."""
    folder = tmp_path_factory.mktemp("odd")
    colleagues = sorted(members(query(town, "ada.quillby"))[0] - {"ada.quillby"})
    renamed = dict(zip(colleagues, ODD_IDS))
    with open(folder / "edges", "w", newline="") as edges, open(folder / "nodes", "w") as nodes:
        csv.writer(edges).writerows([["source", "target"]] +
                                    [[renamed.get(id, id) for id in row] for row in rows_of(town)])
        csv.writer(nodes).writerows([["id", "label", "<b>note"]] +
                                    [[id, MARKUP, "=cmd()" + MARKUP] for id in ODD_IDS])
    irls("import", folder / "edges", "--nodes", folder / "nodes", "-o", folder / "odd.irlg")
    with Daemon(folder / "odd.irlg") as running:
        yield running
