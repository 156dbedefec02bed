import http.server
import socket
import subprocess
import sys
import threading
from datetime import date, datetime, timedelta, timezone

import networkx
import pytest

import irlsd_client
from harness import ROOT, Daemon, graph_of, irls, members, new_key, plain_build_only
from irlsd_client import Client, Query
from samples import MARKUP

ADA = "ada.quillby"


@pytest.fixture
def client(daemon):
    return Client(daemon.url, case="C-1")


def test_a_body_that_is_too_large_is_refused_and_not_unreachable(client):
    with pytest.raises(irlsd_client.ApiError) as refusal:
        client.communities("x" * 20_000_000)
    assert refusal.value.status == 413


def test_answers_are_dataclasses_that_convert(client, daemon):
    answer = client.communities(ADA, "auto", include=["edges", "attributes"])
    groups = members(daemon.post({"seed": ADA, "layers": "auto"}).json)
    assert [{member.id for member in layer.members} for layer in answer.layers] == groups
    assert answer.layers[0].traits[0].attribute == "workplace"
    table = answer.to_pandas()
    assert table.groupby("layer").size().tolist() == list(map(len, groups)) and "quarter" in table
    graph = answer.to_networkx()
    assert set(graph) == set.union(*groups) and graph.nodes[ADA]["irls_scores"] == {1: 1, 2: 1}
    assert graph.degree[ADA] >= sum(layer.members[0].links for layer in answer.layers)
    with pytest.raises(ValueError, match="edges"):
        client.communities(ADA).to_networkx()


def test_scales_and_the_profile(client, tmp_path):
    plain = client.communities(ADA)
    assert plain.profile is plain.layers[0].scales is None and plain.layers[0].tested_above == 0
    graph = graph_of(tmp_path, networkx.karate_club_graph().edges)
    (tmp_path / "groups.csv").write_text("id,group\n0,a\n1,a\n2,a\n3,a\n")
    irls("learn", graph, "--groups", tmp_path / "groups.csv", "-o", tmp_path / "profile")
    with Daemon(graph, "--profile", tmp_path / "profile") as daemon:
        taught = Client(daemon.url)
        answer = max((taught.communities(seed, 1, include=["scales", "edges"]) for seed in range(34)),
                     key=lambda each: len(each.scale_nodes))
        assert answer.profile == taught.explain(0, 1).profile == \
            irlsd_client.Profile(**daemon.post({"seed": 0}).json["profile"])
    layer, added = answer.layers[0], {node.id for node in answer.scale_nodes}
    assert added == set(layer.scales.wider) - {member.id for member in layer.members}
    assert answer.scale_edges and all({edge.source, edge.target} & added for edge in answer.scale_edges)


def test_a_group_that_shows_in_its_weights(tmp_path):
    rows = [(a, b, 30 if a // 6 == b // 6 else 1) for a in range(18) for b in range(a)]
    with Daemon(graph_of(tmp_path, [("source", "target", "weight"), *rows])) as daemon:
        client = Client(daemon.url)
        assert 0 < client.communities(0).layers[0].tested_above == client.explain(0, 1).layers[0].tested_above


def test_the_other_routes(client):
    assert client.graph().nodes == len(list(client.search(""))) == 1200
    assert client.node(ADA).degree == len(list(client.neighbours(ADA)))
    assert client.explain(ADA, ADA).layers[1].stronger_groups[0].layer == 1
    assert client.export(ADA, "csv").count(b"\n") > 30
    good, bad, summary = client.batch([Query(ADA, 1), Query(5)])
    assert len(good.answer.layers) == summary.failed == 1
    assert isinstance(bad.error, irlsd_client.UnknownId)


def test_filters_links_and_activity(ledger, client):
    books = Client(ledger.url)
    assert (books.graph().records, books.graph().span.first) == (252, "2024-03-01T00:00:00Z")
    assert len(list(books.links("a", "b"))) == 250
    east = timezone(timedelta(hours=2))
    for start in ("2024-03-02", date(2024, 3, 2), datetime(2024, 3, 2), datetime(2024, 3, 2, 2, tzinfo=east)):
        day = {"from_": start, "to": date(2024, 3, 3), "kinds": "call"}
        records = list(books.links("b", "a", **day))
        assert len(records) == books.activity(**day).records == next(books.neighbours("a", **day)).weight == 24
        assert records[0] == irlsd_client.Record("a", "b", "2024-03-02T00:00:00Z", "call", 1)
        assert books.node("a", **day).degree == next(books.search("a", **day)).degree == 1
        assert books.communities("a", **day).filter == books.explain("a", "b", **day).filter == \
            next(books.batch([Query("a", **day)])).answer.filter == \
            irlsd_client.Filter("2024-03-02T00:00:00Z", "2024-03-03T00:00:00Z", ["call"])
    assert books.activity(kinds=["call", MARKUP]).records == 251
    assert [record.time for record in books.links("b", "c", kinds="cash, used")] == [None]
    with pytest.raises(ValueError, match="kinds"):
        books.activity(kinds=[])
    with pytest.raises(irlsd_client.BadRequest, match="records"):
        client.node(ADA, kinds="call")


def test_each_layer_has_its_activity(recorded):
    answer = Client(recorded.url).communities(ADA, include=["activity"])
    ring = answer.layers[1].activity
    assert sum(ring.histogram.counts) == ring.records < answer.activity.records
    assert "Saturdays" in " ".join(ring.sentences) and ring.kinds[0].base_rate > 0


def test_positions_and_strongest_contacts(recorded):
    client = Client(recorded.url)
    table = client.communities(ADA).to_pandas()
    assert {"core"} <= set(table.position) <= {"core", "fringe", "broker"} and "linked to" in table.reason[0]
    weights = [node.weight for node in client.neighbours(ADA, order="weight")]
    assert weights == sorted((node.weight for node in client.neighbours(ADA)), reverse=True) != []


def test_paths_and_look_alikes(ledger):
    books = Client(ledger.url)
    found = books.paths("a", "b")
    assert (found.outcome, found.paths[0].nodes, found.common_contacts[0].id) == ("found", ["a", "b"], "c")
    assert books.paths("a", "b", directed=True, from_=date(2024, 3, 2)).paths[0].steps == \
        [irlsd_client.Step("a", "b", 1, "2024-03-02T00:00:00Z", "call")]
    assert books.paths("a", "c", kinds="call").outcome == "not_connected"
    alike = books.similar("b", to=date(2024, 3, 2), others_from=date(2024, 3, 5), limit=1)
    assert [(node.id, node.common_contacts[0].id) for node in alike.nodes] == [("c", "a")]
    assert books.similar("b", to=date(2024, 3, 2)).nodes == []


def test_a_watch_list_and_the_overview(client, tmp_path):
    ring = [member.id for member in client.communities(ADA).layers[1].members]
    report = client.watchlist(ring[1:4], names=["Ada Quillby", "zzzz"], limit=3)
    assert {node.id for node in report.seeds} == set(ring[:4]) == set(report.groups[0].seeds)
    assert [(each.name, each.matches) for each in report.unmatched] == [("zzzz", "nobody")]
    assert len(report.shared) == 3 < report.shared_count and report.shared[0].id in ring
    with pytest.raises(irlsd_client.UnknownId):
        client.watchlist("zzzz")
    with pytest.raises(irlsd_client.BadRequest, match="500"):
        client.overview()
    with Daemon(graph_of(tmp_path, networkx.karate_club_graph().edges)) as daemon:
        whole = Client(daemon.url).overview()
    assert (len(whole.nodes), len(whole.edges)) == (34, 78) and whole.groups[0].members[0].id


def test_how_a_search_matched_and_the_report(directory, client):
    found = [next(Client(directory.url).search(text)) for text in ("yusuf", "yousef", "+44(20)7946-0123")]
    assert [(node.match, node.near, node.attribute) for node in found] == \
        [("exact", False, None), ("near", True, None), ("attribute", False, "phone")]
    report = client.export(ADA, "html")
    assert b"<svg" in report and b"C-1" in report


def test_errors_are_exceptions(client, town, tmp_path):
    with pytest.raises(irlsd_client.UnknownId) as unknown:
        client.communities("Ada Quillby")
    assert unknown.value.suggestions[0] == ADA and unknown.value.request_id
    with pytest.raises(irlsd_client.BadRequest, match="layers"):
        client.communities(ADA, 9)
    with pytest.raises(irlsd_client.DeadlineExceeded):
        client.communities(ADA, 8, method="irls-paper", timeout_ms=1)
    key = new_key(tmp_path / "keys", "desk")
    with Daemon(town, "--keys", tmp_path / "keys") as guarded:
        assert Client(guarded.url, key).graph().name == "demo"
        with pytest.raises(irlsd_client.Unauthorized):
            Client(guarded.url).graph()


@pytest.fixture
def scripted(monkeypatch):
    """A server that gives the listed refusals and then succeeds, and the client's waits."""
    script, waits = [], []

    class Handler(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            status, wait = script.pop(0) if script else (200, None)
            self.send_response(status)
            if wait:
                self.send_header("Retry-After", wait)
            self.end_headers()
            self.wfile.write(b'{"name": "n", "fingerprint": "f"}' if status == 200 else b"<html>")

    monkeypatch.setattr("irlsd_client.client.time.sleep", waits.append)
    with http.server.HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield Client(f"http://127.0.0.1:{server.server_port}"), script, waits
        server.shutdown()


def test_retries_honour_retry_after(scripted):
    client, script, waits = scripted
    script += [(429, "7"), (503, None), (503, "Wed, 21 Oct 2015 07:28:00 GMT")]
    assert client.graph().name == "n" and waits == [7, 0.5, 0]


@pytest.mark.parametrize("refusals, expected_waits", [([(503, "1")] * 4, [1] * 3), ([(429, "999")], [])])
def test_retries_end(scripted, refusals, expected_waits):
    client, script, waits = scripted
    script += refusals
    with pytest.raises(irlsd_client.Overloaded):
        client.graph()
    assert waits == expected_waits


def test_a_silent_server_times_out():
    with socket.create_server(("127.0.0.1", 0)) as silent:
        with pytest.raises(irlsd_client.Unreachable, match="timed out"):
            Client(f"http://127.0.0.1:{silent.getsockname()[1]}", timeout=0.1).graph()


@plain_build_only
def test_its_wheel_builds_and_installs_with_no_index(daemon, tmp_path):
    wheel = subprocess.check_output([ROOT / "scripts/wheel", tmp_path], text=True).strip()
    subprocess.run([sys.executable, "-m", "pip", "install", "--no-index", "--target", tmp_path / "site", wheel],
                   check=True, capture_output=True)
    script = f"import irlsd_client; print(irlsd_client.Client('{daemon.url}').graph().nodes)"
    assert subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path / "site") == b"1200\n"
    assert (tmp_path / "site/irlsd_client/py.typed").exists()
