"""Times are read, counted and written in the zone that a request names."""
import json
from datetime import datetime, timedelta
from itertools import combinations

import pytest

from harness import Daemon, irls

CHICAGO = "America/Chicago"
CLUB = [f"club{number}" for number in range(7)]
SATURDAYS = [datetime(2024, 2, 24, 21, 30) + timedelta(weeks=week) for week in range(6)]  # clocks change on 10 March


@pytest.fixture(scope="module")
def graph(tmp_path_factory):
    """A club that talks on Saturday nights, among people who talk at all hours."""
    path = tmp_path_factory.mktemp("zone") / "calls.csv"
    rows = [(a, b, night) for night in SATURDAYS for a, b in combinations(CLUB, 2)]
    rows += [(f"p{n % 200}", f"p{(n + 1 + n // 200) % 200}", SATURDAYS[0] + timedelta(minutes=37 * n))
             for n in range(1200)]
    path.write_text("from,to,time\n" + "".join(f"{a},{b},{time}\n" for a, b, time in rows))
    irls("import", path, "--timezone", CHICAGO, "-o", path.with_suffix(".irlg"))
    return path.with_suffix(".irlg")


@pytest.fixture(scope="module")
def served(graph):
    with Daemon(graph) as daemon:
        yield daemon


def test_a_saturday_night_is_sunday_only_in_utc(served):
    query = {"seed": CLUB[0], "layers": 1, "include": ["activity"]}
    usual, local = served.post(query).json, served.post({**query, "timezone": CHICAGO}).json
    assert "timezone" not in usual and local["timezone"] == CHICAGO
    assert usual["layers"][0]["members"] == local["layers"][0]["members"]
    usual, local = usual["layers"][0]["activity"], local["layers"][0]["activity"]
    assert usual["weekdays"][6] == local["weekdays"][5] == local["hours"][21] == local["records"]
    assert (usual["first"], local["first"]) == ("2024-02-25T03:30:00Z", "2024-02-24T21:30:00-06:00")
    assert any("on Saturdays" in sentence for sentence in local["sentences"])
    assert any(f":00 {CHICAGO}" in sentence for sentence in local["sentences"])
    assert "edges" not in usual["histogram"]
    assert {edge[10:] for edge in local["histogram"]["edges"]} == {"T00:00:00-06:00", "T00:00:00-05:00"}


def test_a_period_is_read_in_the_zone_unless_it_has_an_offset(served):
    path = "/v1/links?source=club0&target=club1&from=2024-03-09&to=2024-03-17"
    local = served.get(f"{path}&timezone={CHICAGO}").json
    assert [record["time"] for record in local["records"]] == ["2024-03-09T21:30:00-06:00", "2024-03-16T21:30:00-05:00"]
    assert local["filter"] == {"from": "2024-03-09T00:00:00-06:00", "to": "2024-03-17T00:00:00-05:00", "kinds": None}
    assert served.get(path).json["total"] == served.get(f"{path}T00:00Z&timezone={CHICAGO}").json["total"] == 1


def test_the_others_period_and_a_path_follow_it(served):
    path = "/v1/similar?node=club0&others_from=2024-03-31"
    assert served.get(path).json["nodes"] and not served.get(f"{path}&timezone={CHICAGO}").json["nodes"]
    found = served.get("/v1/paths?source=club0&target=club1&directed=true&timezone=+05:30").json
    assert found["timezone"] == "+05:30" and found["paths"][0]["steps"][0]["time"].endswith("+05:30")


def test_each_query_of_a_batch_has_its_own(served):
    queries = [{"seed": CLUB[0], "timezone": zone} for zone in (CHICAGO, "Mars/Olympus", "utc")]
    lines = [json.loads(line) for line in served.post({"queries": queries}, "/v1/batch").body.splitlines()]
    assert (lines[0]["answer"]["timezone"], lines[1]["error"]["status"], lines[2]["answer"]["timezone"]) == (
        CHICAGO, 400, "UTC")


@pytest.mark.parametrize("zone", ["Mars/Olympus", "", "America", "+25:00", "x" * 999, 5, None], ids=range(7))
def test_what_is_no_zone_is_refused(served, zone):
    reply = served.post({"seed": CLUB[0], "timezone": zone})
    assert reply.status == 400 and reply.json["detail"].startswith("timezone") and "Berlin" in reply.json["detail"]


def test_the_report_is_in_the_zone_of_the_import(served):
    query = {"seed": CLUB[0], "format": "html", "include": ["activity"]}
    usual, in_utc = (served.post({**query, **more}).body.decode() for more in ({}, {"timezone": "UTC"}))
    assert f"Time zone</th><td>{CHICAGO}<" in usual and "on Saturdays" in usual
    assert "Time zone</th><td>UTC<" in in_utc and "on Sundays" in in_utc


def test_the_graph_tells_its_zone(graph, served, daemon):
    assert served.get("/v1/graph").json["timezone"] == CHICAGO and daemon.get("/v1/graph").json["timezone"] is None
    assert f"timezone      {CHICAGO}\n" in irls("info", graph).stdout
    table = irls("query", graph, "--seed", CLUB[0], "--include", "activity", "--timezone", CHICAGO).stdout
    assert "from 2024-02-24T21:30:00-06:00" in table and f"times are in {CHICAGO}" in table
