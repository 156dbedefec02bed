"""A planted rhythm, relay and episode say when, in the same way through every door."""
import csv
import io
import random
from datetime import datetime, timedelta
from itertools import combinations
from zoneinfo import ZoneInfo

import irlsd_client
import networkx
import pytest

from harness import Daemon, irls
from server.routes.test_openapi import check_reply

CHICAGO = "America/Chicago"
START, DAYS, TEAMS, TEAM_SIZE = datetime(2024, 1, 1), 180, 30, 10
CELLS = {basis: [f"p{team}-{place}" for team in range(8 * place, 8 * place + 6)]
         for place, basis in enumerate(["rhythm", "relay", "episode"])}
NIGHTS = [START + timedelta(weeks=week, days=5, hours=21) for week in range(0, 24, 2)]  # Saturdays
each_basis = pytest.mark.parametrize("basis", CELLS)


def records():
    draw = random.Random(1)

    def at_random(pairs, count, first=0, last=DAYS):
        return [(*draw.sample(pair, 2), START + timedelta(seconds=draw.randrange(86400 * first, 86400 * last)),
                 draw.randrange(10, 9000)) for pair in pairs for _ in range(count)]

    teams = [[f"p{team}-{place}" for place in range(TEAM_SIZE)] for team in range(TEAMS)]
    yield from at_random([pair for team in teams for pair in combinations(team, 2) if draw.random() < 0.7], 12)
    yield from at_random([draw.sample(sum(teams, []), 2) for _ in range(900)], 4)
    yield from at_random(combinations(CELLS["episode"], 2), 4, 80, 87)
    sender, *passers, collector = CELLS["relay"]
    for night in NIGHTS:
        for a, b in zip(CELLS["rhythm"], CELLS["rhythm"][1:] + CELLS["rhythm"][:1]):
            yield *draw.sample([a, b], 2), night + timedelta(seconds=draw.randrange(1100)), draw.randrange(10, 9000)
        for passer in passers:
            time, amount = night + timedelta(days=2, seconds=draw.randrange(600)), draw.randrange(1000, 9000)
            yield sender, passer, time, amount
            yield passer, collector, time + timedelta(seconds=draw.randrange(60, 900)), amount - 20


@pytest.fixture(scope="module")
def graph(tmp_path_factory):
    path = tmp_path_factory.mktemp("occasions") / "payments.csv"
    path.write_text("from,to,time,amount\n" + "".join("{},{},{},{}\n".format(*record) for record in records()))
    irls("import", path, "--weight", "amount", "--timezone", CHICAGO, "-o", path.with_suffix(".irlg"))
    return path.with_suffix(".irlg")


@pytest.fixture(scope="module")
def client(graph):
    with Daemon(graph) as daemon:
        client = irlsd_client.Client(daemon.url)
        client.daemon = daemon
        yield client


def layer_of(client, basis):
    answer = client.communities(CELLS[basis][0], 4, timezone=CHICAGO)
    return next(layer for layer in answer.layers if layer.basis == basis)


@each_basis
def test_an_occasion_begins_and_ends_with_a_record(client, basis):
    layer = layer_of(client, basis)
    assert layer.significant and {member.id for member in layer.members} == set(CELLS[basis])
    assert layer.timing.quorum == min(len(occasion.members) for occasion in layer.occasions)
    times = {record.time for pair in combinations(CELLS[basis], 2) for record in client.links(*pair, timezone=CHICAGO)}
    assert all({occasion.start, occasion.end} <= times for occasion in layer.occasions)
    assert "; chance would give " in layer.reason and (layer.roles is not None) == (basis == "relay")


@each_basis
def test_replies_fit_openapi(client, basis):
    query = {"seed": CELLS[basis][0], "layers": 4, "timezone": CHICAGO, "params": {"use_times": True}}
    for path, body in ("/v1/communities", query), ("/v1/explain", {**query, "member": CELLS[basis][1]}):
        assert basis in [layer["basis"] for layer in check_reply(client.daemon, path, "", body).json["layers"]]


def test_a_rhythm_falls_on_its_nights(client, graph):
    layer = layer_of(client, "rhythm")
    starts = [datetime.fromisoformat(occasion.start) for occasion in layer.occasions]
    assert [start.replace(minute=0, second=0) for start in starts] == [
        night.replace(tzinfo=ZoneInfo(CHICAGO)) for night in NIGHTS]
    assert layer.reason.startswith("On 12 occasions, all 6 were in touch within 1")
    table = irls("query", graph, "--seed", CELLS["rhythm"][0], "--layers", 4, "--timezone", CHICAGO).stdout
    assert f"rhythm: {layer.reason}" in table and "Sat 2024-01-06 21:" in table and "on 12 of 12 occasions" in table
    report = client.export(CELLS["rhythm"][0], "html", 4).decode()
    assert report.count('<td class="when">Sat ') == 2 * len(NIGHTS) and f"Times are in {CHICAGO}" in report


def test_a_relay_says_who_does_what(client):
    sender, *passers, collector = CELLS["relay"]
    layer = layer_of(client, "relay")
    assert layer.roles == irlsd_client.Roles([sender], sorted(passers), [collector])
    passes = layer.timing.passes
    assert passes == len(passers) * len(NIGHTS)
    assert f"{sender} sends." in layer.reason and f"In {passes} of {passes} passes" in layer.reason
    evidence, outsider = (client.explain(sender, member, 4, timezone=CHICAGO).layers[layer.layer - 1]
                          for member in (collector, "p29-9"))
    assert (evidence.relay_role, evidence.occasions) == ("collector", layer.occasions)
    assert (outsider.relay_role, outsider.occasions, outsider.occasion_count) == (None, [], len(NIGHTS))
    rows = csv.DictReader(io.StringIO(client.export(sender, "csv", 4).decode()))
    roles = {sender: "sender", collector: "collector", **dict.fromkeys(passers, "passer")}
    assert {row["id"]: row["relay_role"] for row in rows if row["basis"] == "relay"} == roles
    for format, read in ("graphml", networkx.read_graphml), ("gexf", networkx.read_gexf):
        drawn = read(io.BytesIO(client.export(sender, format, 4)))
        assert networkx.get_node_attributes(drawn, f"irls_relay_role_{layer.layer}") == roles
        assert drawn.nodes[sender][f"irls_occasions_{layer.layer}"] == len(NIGHTS)


@pytest.mark.parametrize("off", ["0", "false"])
def test_time_can_be_turned_off(client, off):
    answer = client.daemon.get(f"/v1/communities?seed={CELLS['rhythm'][0]}&layers=4&use_times={off}").json
    assert answer["params"]["use_times"] == 0 and not any("occasions" in layer for layer in answer["layers"])
    assert client.daemon.post({"seed": "p0-0", "params": {"iterations": True}}).status == 400
