import csv
from datetime import datetime, timedelta

import pytest

from browser import Page, chromium
from harness import Daemon, irls
from samples import MARKUP


@pytest.fixture(scope="session")
def recorded(tmp_path_factory):
    """The demo town with its records, as `make run` serves it."""
    town = tmp_path_factory.mktemp("recorded") / "town"
    irls("generate", "demo", "-o", town)
    irls("import", f"{town}.records.csv", "--nodes", f"{town}.nodes.csv", "-o", f"{town}.irlg")
    with Daemon(f"{town}.irlg") as running:
        yield running


@pytest.fixture(scope="session")
def ledger(tmp_path_factory):
    """a calls b hourly, 250 times from 1 March 2024. Each has one record with c, of an awkward kind."""
    folder = tmp_path_factory.mktemp("ledger")
    calls = [("a", "b", (datetime(2024, 3, 1) + timedelta(hours=hour)).isoformat(), "call") for hour in range(250)]
    with open(folder / "rows.csv", "w", newline="") as rows:
        csv.writer(rows).writerows([("source", "target", "time", "kind"), *calls,
                                    ("a", "c", "2024-03-05T12:00:00", MARKUP), ("b", "c", "", "cash, used")])
    irls("import", folder / "rows.csv", "-o", folder / "ledger.irlg")
    with Daemon(folder / "ledger.irlg") as running:
        yield running


@pytest.fixture(scope="module")
def driver():
    with chromium() as running:
        yield running


@pytest.fixture
def page(driver):
    yield Page(driver)
    assert [line for line in driver.get_log("browser")
            if line["source"] not in ("network", "recommendation")] == []


@pytest.fixture(scope="session")
def directory(tmp_path_factory):
    """Two people, one of them with a phone number."""
    folder = tmp_path_factory.mktemp("directory")
    (folder / "edges.csv").write_text("source,target\np1,p2\n")
    (folder / "nodes.csv").write_text("id,label,phone\np1,Yusuf al-Karimi,+44 20 7946 0123\np2,Ann Lee,\n")
    irls("import", folder / "edges.csv", "--nodes", folder / "nodes.csv", "-o", folder / "directory.irlg")
    with Daemon(folder / "directory.irlg") as running:
        yield running
