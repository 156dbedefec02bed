import csv
import random
from datetime import datetime, timedelta
from itertools import combinations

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


@pytest.fixture(scope="session")
def calls(tmp_path_factory):
    """Twenty days of calls in 12 circles of 10. On the eleventh, p0 and p10 change phones, to new0 and new10.

    The first circle calls through one tower, p1 only ever rings p2, and the desk rings 70 people. The daemon has the
    `rows` and the `graph` file."""
    draw, rows = random.Random(1), []
    pairs = [pair for first in range(0, 120, 10) for pair in combinations(range(first, first + 10), 2)]
    pairs = 12 * pairs + 12 * [pair for pair in pairs if pair[0] in (0, 10)]
    for pair in pairs + [draw.sample(range(20, 120), 2) for _ in range(200)] + [("desk", n) for n in range(50, 120)]:
        time = datetime(2024, 3, 1) + timedelta(seconds=draw.randrange(20 * 86400))
        ends = pair if pair == (1, 2) else draw.sample(pair, 2)
        source, target = (f"{'new' if end in (0, 10) and time.day > 10 else 'p'}{end}" for end in ends)
        rows.append({"source": source, "target": target, "time": str(time), "weight": draw.randrange(20, 40),
                     "tower": "north" if pair[1] < 10 else f"t{draw.randrange(20)}",
                     "subject": draw.choice(["lunch", "the parcel", MARKUP])})
    folder = tmp_path_factory.mktemp("calls")
    with open(folder / "calls.csv", "w", newline="") as file:
        csv.writer(file).writerows([rows[0].keys(), *(row.values() for row in rows)])
    irls("import", folder / "calls.csv", "--keep", "tower", "--keep", "subject", "-o", folder / "calls.irlg")
    with Daemon(folder / "calls.irlg") as running:
        running.rows, running.graph = sorted(rows, key=lambda row: row["time"]), folder / "calls.irlg"
        yield running


@pytest.fixture(scope="module")
def driver():
    with chromium() as running:
        yield running


@pytest.fixture
def page(driver):
    yield Page(driver)
    # Chromium's own advice, such as on password fields, is marked [DOM].
    assert [line for line in driver.get_log("browser")
            if line["source"] != "network" and " - [DOM] " not in line["message"]] == []


@pytest.fixture(scope="session")
def directory(tmp_path_factory):
    """Two people, one of them with a phone number."""
    folder = tmp_path_factory.mktemp("directory")
    (folder / "edges.csv").write_text("source,target\np1,p2\n")
    (folder / "nodes.csv").write_text("id,label,phone\np1,Yusuf al-Karimi,+44 20 7946 0123\np2,Ann Lee,\n")
    irls("import", folder / "edges.csv", "--nodes", folder / "nodes.csv", "-o", folder / "directory.irlg")
    with Daemon(folder / "directory.irlg") as running:
        yield running
