"""Changes, records, fields, totals and aliases, held to counts made apart from a generated case of a changed phone."""
import csv
import json
import random
import sys
from collections import Counter, namedtuple
from datetime import datetime, timedelta
from urllib.parse import urlencode

import pytest

from harness import ROOT, Daemon, bearer, irls, new_key, timeless
from test_openapi import check_reply

sys.path.insert(0, str(ROOT / "clients/python"))
import irlsd_client  # noqa: E402

Call = namedtuple("Call", "source target time weight tower note")
OLD, NEW, SWITCH = "old", "Doe, J.", "2024-03-15"
RING = [f"p{number}" for number in range(8)]
KNOWN = [f"p{number}" for number in range(0, 80, 8)]


def make_calls():
    chance, calls = random.Random(1), []

    def add(one, other, tower):
        time = (datetime(2024, 3, 1) + timedelta(seconds=chance.randrange(28 * 86400))).isoformat() + "Z"
        ends = [NEW if end == OLD and time >= SWITCH else end for end in chance.sample([one, other], 2)]
        calls.append(Call(*ends, time, chance.randint(1, 9), tower, chance.choice(["at 12:30, the dock", "lunch", ""])))

    for _ in range(2500):
        first = chance.randrange(10) * 8
        add(*(f"p{first + each}" for each in chance.sample(range(8), 2)), str(chance.randrange(20) if first else 29))
    for _ in range(200):
        add(OLD, chance.choice(KNOWN), "3")
    return sorted(calls, key=lambda call: call.time)


CALLS = make_calls()


@pytest.fixture(scope="module")
def graph(tmp_path_factory):
    folder = tmp_path_factory.mktemp("case")
    with open(folder / "calls.csv", "w", newline="") as file:
        csv.writer(file).writerows([Call._fields, *CALLS])
    irls("import", folder / "calls.csv", "--keep", "tower", "--keep", "note", "-o", folder / "calls.irlg")
    return folder / "calls.irlg"


@pytest.fixture(scope="module")
def served(graph):
    with Daemon(graph) as daemon:
        yield daemon


def ask(daemon, path, **fields):
    return daemon.get(f"/v1/{path}?{urlencode(fields, doseq=True)}")


def of(*ids):
    return [call for call in CALLS if call.source in ids or call.target in ids]


def totals(calls, *ids):
    sides = {"in": [call for call in calls if call.target in ids],
             "out": [call for call in calls if call.source in ids]}
    return {side: {"records": len(each), "weight": sum(call.weight for call in each)} for side, each in sides.items()}


def test_a_changed_phone_is_told_with_its_counts(graph, served):
    reply = ask(served, "changes").json
    found = {change["id"]: change for change in reply["changes"]}
    old, new = found[OLD], found[NEW]
    assert (old["change"], old["successor"], new["change"], new["predecessor"]) == ("silent", NEW, "appeared", OLD)
    assert set(old["taken_over"]) == set(KNOWN) and reply["examined"] == 82 and "groups" not in reply
    assert f"{len(of(OLD))} records before" in old["sentence"] and f"{NEW} took over 10 of" in old["sentence"]
    assert f"{len(of(NEW))} since" in new["sentence"] and f"10 contacts from {OLD}" in new["sentence"]
    assert old["sentence"] in irls("changes", graph).stdout


def test_since_fixes_the_time_in_the_zone(served):
    reply = served.post({"seeds": [OLD], "since": SWITCH, "timezone": "Asia/Tokyo"}, "/v1/changes").json
    assert reply["since"] == reply["changes"][0]["at"] == f"{SWITCH}T00:00:00+09:00" and "groups" in reply
    assert f"fell silent on {SWITCH}:" in reply["changes"][0]["sentence"]


def test_records_come_in_pages_with_their_fields(graph, served):
    pages = [ask(served, "records", node=OLD, offset=offset, limit=60).json for offset in (0, 60)]
    assert [(page["total"], page["next_offset"]) for page in pages] == [(len(of(OLD)), 60), (len(of(OLD)), None)]
    assert pages[0]["records"] + pages[1]["records"] == [
        {"source": call.source, "target": call.target, "time": call.time, "kind": None, "weight": call.weight,
         "fields": {"tower": call.tower, **({"note": call.note} if call.note else {})}} for call in of(OLD)]
    assert served.get("/v1/graph").json["fields"] == ["note", "tower"]
    lines = irls("records", graph, "--q", "lunch").stdout.splitlines()
    assert len(lines) == sum(call.note == "lunch" for call in CALLS)


@pytest.mark.parametrize("fields, passes", [
    ({"where": ["tower:3"]}, lambda call: call.tower == "3"),
    ({"where": ["tower:3", "tower:4"]}, lambda call: call.tower in ("3", "4")),
    ({"where": ["note:at 12:30, the dock", "tower:3"]}, lambda call: "dock" in call.note and call.tower == "3"),
    ({"where": ["tower:nowhere"]}, lambda call: False),
    ({"min_weight": 4}, lambda call: call.weight >= 4), ({"max_weight": 4}, lambda call: call.weight <= 4),
    ({"min_weight": 2.5, "max_weight": 3}, lambda call: call.weight == 3)])
def test_a_condition_chooses_the_records(served, fields, passes):
    calls = list(filter(passes, of("p8")))
    reply = ask(served, "records", node="p8", **fields).json
    assert reply["total"] == len(calls) and reply["filter"] == {"from": None, "to": None, "kinds": None, **fields}
    assert ask(served, "nodes/p8", **fields).json["totals"] == totals(calls, "p8")
    assert ask(served, "activity", **fields).json["records"] == sum(map(passes, CALLS))


def test_words_search_the_fields(served):
    assert ask(served, "records", node="p8", q="DOCK").json["total"] == sum("dock" in call.note for call in of("p8"))
    assert ask(served, "links", source="p8", target=OLD, q="dock").json["total"] == \
        sum("dock" in call.note for call in set(of("p8")) & set(of(OLD)))


def test_two_ids_have_the_totals_of_both(served):
    person = ask(served, "nodes/Doe%2C%20J.", same=f"{OLD},{NEW}").json
    calls = of(OLD, NEW)
    assert (person["id"], person["same"], person["totals"]) == (OLD, [[OLD, NEW]], totals(calls, OLD, NEW))
    assert {contact["id"] for contact in person["neighbours"]} == set(KNOWN)
    for contact in person["neighbours"]:
        shared = [call for call in calls if contact["id"] in call[:2]]
        assert (contact["totals"], contact["first_time"], contact["last_time"]) == \
            (totals(shared, OLD, NEW), shared[0].time, shared[-1].time)
    assert not ask(served, "changes", same=f"{OLD},{NEW}", seeds=[OLD, NEW]).json["changes"]


@pytest.mark.parametrize("same", [[], [["p1", "p9", "p10"], ["p2", "p11"]]])
def test_edges_and_layers_add_up(served, same):
    first = {id: ids[0] for ids in same for id in ids}
    calls = [call._replace(source=first.get(call.source, call.source), target=first.get(call.target, call.target))
             for call in CALLS]
    calls = [call for call in calls if call.source != call.target]
    layer = served.post({"seed": "p1", "layers": 1, "include": ["edges"], "same": same}).json["layers"][0]
    inside = {member["id"] for member in layer["members"]}
    among = [call for call in calls if {call.source, call.target} <= inside]
    counts = Counter()
    for edge in layer["edges"]:
        counts.update({(edge["source"], edge["target"]): edge["forward"],
                       (edge["target"], edge["source"]): edge["backward"]})
    assert +counts == Counter(call[:2] for call in among)
    inner = sum(call.weight for call in among)
    touching = sum(call.weight for call in calls if {call.source, call.target} & inside)
    assert (layer["inner_weight"], layer["leaving_share"]) == pytest.approx((inner, 1 - inner / touching), abs=1e-3)


def test_a_layer_says_what_its_records_share(graph, served):
    layer = served.post({"seed": "p1", "sizes": [8]}).json["layers"][0]
    base = sum(call.tower == "29" for call in CALLS) / len(CALLS)
    assert {member["id"] for member in layer["members"]} == set(RING)
    assert layer["record_traits"] == [{"field": "tower", "value": "29", "share": 1, "text": (
        text := f"100% through tower 29, against {base:.0%}"), "base_rate": pytest.approx(base, abs=1e-3)}]
    table = irls("query", graph, "--seed", "p1", "--sizes", 8).stdout
    assert text in table and f"28 links inside, weighing {layer['inner_weight']:.0f};" in table


def test_a_round_trip_rises_in_time(served):
    steps = ask(served, "paths", source="p1", target="p1", directed="true").json["paths"][0]["steps"]
    assert steps[0]["source"] == steps[-1]["target"] == "p1" and "tower" in steps[0]["fields"]
    assert [step["time"] for step in steps] == sorted(step["time"] for step in steps)


@pytest.mark.parametrize("fields, status, words", [
    ({"where": ["tower"]}, 400, "FIELD:VALUE"), ({"where": [3]}, 400, "FIELD:VALUE"),
    ({"where": ["mast:3"]}, 400, "note, tower"), ({"where": ["tower:3"] * 17}, 400, "at most 16"),
    ({"min_weight": "much"}, 400, "min_weight must be a number"),
    ({"min_weight": 2, "max_weight": 1}, 400, "max_weight"),
    ({"same": [OLD, NEW]}, 400, "lists of two"), ({"same": [[OLD]]}, 400, "lists of two"),
    ({"same": [[OLD, "nobody"]]}, 404, "same: the graph has no node"), ({"since": "soon"}, 400, "since must be"),
    ({"same": [[f"p{number}" for number in range(66)]]}, 400, "at most 64"), ({"format": "gexf"}, 400, "format")])
def test_a_bad_field_is_named(served, fields, status, words):
    reply = served.post(fields, "/v1/changes")
    assert reply.status == status and words in reply.json["detail"]


def test_records_need_a_node_or_words(served):
    assert [ask(served, "records", **fields).status for fields in ({}, {"q": ""}, {"q": "lunch"})] == [400, 400, 200]


def test_both_are_keyed_audited_and_cached(graph, tmp_path):
    key = bearer(new_key(tmp_path / "keys", "ann"))
    paths = ["/v1/changes?seeds=old", "/v1/records?node=old"]
    with Daemon(graph, "--keys", tmp_path / "keys", "--audit-log", tmp_path / "audit") as daemon:
        for path in paths:
            assert daemon.get(path).status == 401
            assert timeless(daemon.get(path, headers=key).json) == timeless(daemon.get(path, headers=key).json)
    lines = [json.loads(line) for line in (tmp_path / "audit").read_text().splitlines()]
    assert [(line["path"], line["cached"]) for line in lines if line["key"] == "ann"] == \
        [(path.split("?")[0], cached) for path in paths for cached in (False, True)]


def test_the_replies_fit_openapi(served):
    more = "where=tower:3&min_weight=1&max_weight=9&same=p8,p9"
    for path, rest, body in [
            ("/v1/changes", "", None),
            ("/v1/changes", "", {"seeds": [OLD, "p0"], "since": SWITCH, "same": [["p8", "p9"]]}),
            ("/v1/records", f"?node={OLD}&{more}", None), ("/v1/records", "?q=lunch", None),
            ("/v1/nodes/{id}", f"{OLD}?{more}", None), ("/v1/communities", "?seed=p1&include=edges", None)]:
        assert check_reply(served, path, rest, body).status == 200


@pytest.mark.parametrize("operation, fields", [
    ("changes", {"seeds": OLD}), ("records", {"node": OLD}), ("links", {"source": OLD, "target": "p8"}),
    ("paths", {"source": OLD, "target": "p1", "directed": True}), ("similar", {"node": NEW}),
    ("watchlist", {"seeds": ["p0", "p8"], "names": "p16"})])
def test_a_finding_is_exported(served, operation, fields):
    client = irlsd_client.Client(served.url, case="C-9")
    rows = list(csv.reader(client.export_finding(operation, "csv", **fields).decode().splitlines()))
    assert any(OLD in row for row in rows[1:]) and len(set(map(len, rows))) == 1
    report = client.export_finding(operation, "html", **fields).decode()
    assert "C-9" in report and client.graph().fingerprint in report


def test_the_command_exports_every_page(tmp_path):
    (tmp_path / "calls.csv").write_text("from,to,kind\n" + "a,b,call\n" * 2500 + "a,Zoë,call\n" * 2 + "a,ë,call\n")
    irls("import", tmp_path / "calls.csv", "-o", tmp_path / "calls.irlg")
    text = irls("records", tmp_path / "calls.irlg", "a", "--format", "csv").stdout
    assert text.rfind("\ufeff") == 0
    assert Counter(row["target"] for row in csv.DictReader(text.splitlines())) == {"b": 2500, "Zoë": 2, "ë": 1}


def test_the_python_client(served):
    client = irlsd_client.Client(served.url)
    assert client.changes(OLD, since=datetime.fromisoformat(SWITCH)).changes[0].successor == NEW
    records = list(client.records(OLD, same=[[OLD, NEW]], where={"tower": [3, 4]}, q="lunch"))
    assert [record.time for record in records] == [call.time for call in of(OLD, NEW) if call.note == "lunch"]
    assert records[0].fields == {"tower": "3", "note": "lunch"}
    assert client.node(OLD).totals.in_.records == totals(CALLS, OLD)["in"]["records"]
    assert client.communities(NEW, 1, same=[(OLD, NEW)]).same == [[OLD, NEW]]
    with pytest.raises(ValueError):
        client.activity(where={"tower": []})
