"""Paths, look-alikes, watch lists, the overview and positions."""
import itertools
import json
import random
from collections import defaultdict, deque

import pytest

from harness import SHARED, Daemon, bearer, graph_of, irls, members, needs_shared, new_key, query, rows_of

ADA = "ada.quillby"


def ask(*arguments, **options):
    return json.loads(irls(*arguments, **options).stdout)


def ids(nodes):
    return [node["id"] for node in nodes]


def routes(answer):
    return [path["nodes"] for path in answer["paths"]]


def clique(prefix, size):
    return list(itertools.combinations([f"{prefix}{number}" for number in range(size)], 2))


def records_of(folder, rows):
    (folder / "rows.csv").write_text("source,target,time\n" + "".join(
        f"{source},{target},2024-03-{day:02}\n" for source, target, day in rows))
    irls("import", folder / "rows.csv", "-o", folder / "rows.irlg")
    return folder / "rows.irlg"


@pytest.fixture(scope="module")
def contacts(town):
    found = defaultdict(set)
    for a, b in rows_of(town):
        found[a].add(b)
        found[b].add(a)
    return found


def distances(contacts, source):
    steps, queue = {source: 0}, deque([source])
    while queue:
        node = queue.popleft()
        for other in contacts[node] - steps.keys():
            steps[other] = steps[node] + 1
            queue.append(other)
    return steps


def test_the_first_path_is_shortest_and_all_are_real_and_differ(daemon, contacts):
    steps = distances(contacts, ADA)
    for target in random.Random(1).sample(sorted(steps.keys() - {ADA}), 25):
        answer = daemon.get(f"/v1/paths?source={ADA}&target={target}").json
        found = routes(answer)
        assert len(found[0]) == steps[target] + 1 and len(set(map(tuple, found))) == len(found) > 1
        for path in found:
            assert (path[0], path[-1]) == (ADA, target) and len(set(path)) == len(path)
            assert all(b in contacts[a] for a, b in itertools.pairwise(path))
        assert set(ids(answer["common_contacts"])) == contacts[ADA] & contacts[target]


def test_paths_prefer_strong_ties_and_avoid_hubs(tmp_path):
    ties = [("s", "a-weak", 1), ("a-weak", "t", 1), ("s", "z-strong", 9), ("z-strong", "t", 9)]
    assert routes(ask("paths", graph_of(tmp_path, ties), "s", "t")) == [["s", "z-strong", "t"], ["s", "a-weak", "t"]]
    hub = [("s", "a-hub"), ("a-hub", "t"), ("s", "quiet"), ("quiet", "t")] + [("a-hub", n) for n in range(50)]
    assert routes(ask("paths", graph_of(tmp_path, hub), "s", "t"))[0] == ["s", "quiet", "t"]


def test_not_connected_differs_from_out_of_reach(tmp_path):
    graph = graph_of(tmp_path, [(f"n{n}", f"n{n + 1}") for n in range(300)] + [("x", "y")])
    assert [ask("paths", graph, "n0", target)["outcome"] for target in ("n50", "x", "n300")] == [
        "found", "not_connected", "not_found_within_bound"]


def test_a_directed_path_follows_the_money(tmp_path):
    graph = records_of(tmp_path, [("s", "late", 9), ("late", "t", 2), ("t", "back", 1), ("back", "s", 2),
                                  ("s", "a", 1), ("a", "b", 2), ("b", "t", 3)])
    answer = ask("paths", graph, "s", "t", "--directed")
    assert routes(answer) == [["s", "a", "b", "t"]]
    assert [step["time"][:10] for step in answer["paths"][0]["steps"]] == ["2024-03-01", "2024-03-02", "2024-03-03"]
    assert ask("paths", graph, "s", "t", "--directed", "--from", "2024-03-02")["outcome"] == "not_connected"
    assert len(routes(ask("paths", graph, "s", "t"))[0]) == 3


def test_paths_name_the_shared_group(daemon, town):
    ring = members(query(town, ADA))[1]
    groups = daemon.get(f"/v1/paths?source={ADA}&target={min(ring - {ADA})}").json["groups"]
    assert ring in [set(ids(group["members"])) for group in groups]


def test_a_new_number_is_known_by_its_rare_contacts(tmp_path):
    rare, common = ["r1", "r2"], ["c1", "c2", "c3"]
    graph = records_of(tmp_path, [("old", other, 1) for other in rare + common] + [("new", other, 20) for other in rare]
                       + [(f"p{n}", other, day) for n in range(40) for other in common for day in (1, 20)])
    first = ask("similar", graph, "old", "--to", "2024-03-10", "--others-from", "2024-03-10")["nodes"][0]
    assert (first["id"], sorted(ids(first["common_contacts"]))) == ("new", rare)
    assert "new" not in ids(ask("similar", graph, "old", "--to", "2024-03-10")["nodes"])


@needs_shared
def test_the_phones_that_were_swapped(tmp_path):
    irls("import", SHARED / "records/vast2008_calls.csv.gz", "--date-order", "mdy", "-o", tmp_path / "calls.irlg")
    with Daemon(tmp_path / "calls.irlg") as daemon:
        assert [daemon.get(f"/v1/similar?node={phone}&to=2006-06-08&others_from=2006-06-08").json["nodes"][0]["id"]
                for phone in (1, 2, 3, 5)] == ["309", "397", "360", "306"]


def test_a_watch_list_finds_the_rest_of_the_ring(daemon, town, contacts):
    ring = sorted(members(query(town, ADA))[1])
    listed = ring[::4]
    answer = daemon.post({"seeds": listed}, "/v1/watchlist").json
    assert sorted(answer["groups"][0]["seeds"]) == listed
    assert len(set(ids(answer["shared"][:12])) & set(ring)) >= 10
    assert not set(ids(answer["shared"])) & set(listed)
    surprises = [person["surprise"] for person in answer["shared"]]
    assert surprises == sorted(surprises, reverse=True)
    for person in answer["shared"]:
        assert set(person["linked_to"]) == contacts[person["id"]] & set(listed)
        assert len({*person["linked_to"], *person["in_groups_of"]}) >= 2


def test_a_hub_that_knows_everyone_ranks_below_a_go_between(tmp_path):
    rows = [("a", "z-between"), ("b", "z-between")] + [("hub", n) for n in ["a", "b", *range(200)]]
    assert ids(ask("watchlist", graph_of(tmp_path, rows), "--seeds", "a,b")["shared"])[:2] == ["z-between", "hub"]


def test_names_that_match_nobody_or_several_are_listed(tmp_path):
    (tmp_path / "e.csv").write_text("source,target\n1,2\n2,3\n3,4\n")
    (tmp_path / "n.csv").write_text("id,label\n1,Ann Lee\n2,Ann Lee\n3,Bo Éde\n4,Cy\n")
    irls("import", tmp_path / "e.csv", "--nodes", tmp_path / "n.csv", "-o", tmp_path / "g.irlg")
    answer = ask("watchlist", tmp_path / "g.irlg", "--names", "-", input=b"Ann Lee\r\nbo ede\n\n4\nQwxz\n")
    assert ids(answer["seeds"]) == ["3", "4"]
    assert [(each["name"], each["matches"], sorted(ids(each["candidates"]))) for each in answer["unmatched"]] == [
        ("Ann Lee", "several", ["1", "2"]), ("Qwxz", "nobody", [])]


def test_every_full_name_in_the_town_is_matched(daemon, contacts):
    names = [id.replace(".", " ") for id in contacts if id.startswith("jun.")]
    assert "jun junewood" in names
    assert len(daemon.post({"names": names}, "/v1/watchlist").json["seeds"]) == len(names)


def test_the_overview_has_every_group_once(tmp_path):
    rows = clique("a", 9) + clique("b", 8) + clique("c", 7) + [("a0", "b0"), ("b1", "c0")]
    answer = ask("overview", graph_of(tmp_path, rows))
    assert sorted("".join(id[0] for id in ids(group["members"])) for group in answer["groups"]) == [
        "a" * 9, "b" * 8, "c" * 7]
    assert (len(answer["nodes"]), len(answer["edges"])) == (24, len(rows))


def test_positions(tmp_path):
    rows = [pair for name in "abcdef" for pair in clique(name, 10)] + [("a0", f"{name}0") for name in "bcdef"]
    graph = graph_of(tmp_path, rows + [("edge", f"a{n}") for n in range(4)])
    layer, = query(graph, "a1", "--sizes", 11, "--layers", 1)["layers"]
    found = {member["id"]: member for member in layer["members"]}
    assert [found[id]["position"] for id in ("a0", "a5", "edge")] == ["broker", "core", "fringe"]
    assert "5 people outside" in found["a0"]["reason"] and "only 4 of the other 10" in found["edge"]["reason"]


def test_strongest_contacts_come_first(tmp_path):
    with Daemon(graph_of(tmp_path, [("s", "a", 1), ("s", "b", 7), ("s", "c", 3)])) as daemon:
        assert ids(daemon.get("/v1/nodes/s?order=weight&limit=2").json["neighbours"]) == ["b", "c"]


@pytest.mark.parametrize("path, status, cause", [
    (f"paths?source={ADA}", 400, "target"), (f"paths?source={ADA}&target={ADA}", 400, "different"),
    (f"paths?source={ADA}&target=nobody", 404, "nobody"),
    (f"paths?source={ADA}&target=bruno.ashmere&directed=true", 400, "records"),
    (f"paths?source={ADA}&target=bruno.ashmere&directed=maybe", 400, "true or false"),
    (f"similar?node={ADA}&limit=0", 400, "limit"), (f"similar?node={ADA}&others_to=soon", 400, "others_to"),
    (f"similar?node={ADA}&colour=red", 400, "colour"), ("overview", 400, "500")])
def test_refusals_name_their_cause(daemon, path, status, cause):
    reply = daemon.get(f"/v1/{path}")
    assert reply.status == status and cause in reply.json["detail"]


@pytest.mark.parametrize("fields", [{}, {"seeds": []}, {"seeds": ADA}, {"seeds": [ADA] * 1001}, {"names": [7]}])
def test_bad_watch_lists(daemon, fields):
    assert daemon.post(fields, "/v1/watchlist").status == 400


def test_each_route_needs_a_key_and_is_audited(tmp_path):
    key, log = bearer(new_key(tmp_path / "keys", "ann")), tmp_path / "audit"
    calls = [("GET", "/v1/paths?source=a0&target=a1", None), ("GET", "/v1/similar?node=a0", None),
             ("GET", "/v1/overview", None), ("POST", "/v1/watchlist", '{"seeds": ["a0", "a1"]}')]
    with Daemon(graph_of(tmp_path, clique("a", 5)), "--keys", tmp_path / "keys", "--audit-log", log) as daemon:
        assert [daemon.request(*call, headers).status for call in calls for headers in (None, key)] == [401, 200] * 4
    assert [(line["path"], line["status"]) for line in map(json.loads, log.read_text().splitlines())] == [
        (call[1].split("?")[0], status) for call in calls for status in (401, 200)]
