"""Small graphs as investigators have them: power, leaders, weights, one answer, and scales."""
import gzip
import itertools
import random

import igraph
import pytest

from harness import METHODS, SHARED, Daemon, graph_of, members, needs_shared, query, rows_of


def cell(index, size):
    return {str(node) for node in range(index * size, (index + 1) * size)}


def cells(count, size, inside, across, draw=0):
    chance = random.Random(draw).random
    return [(a, b) for a, b in itertools.combinations(range(count * size), 2)
            if chance() < (inside if a // size == b // size else across)]


def share_with_a_significant_layer(folder, rows, most=60):
    with Daemon(graph_of(folder, rows)) as daemon:
        nodes = sorted({node for row in rows for node in row[:2]})[:most]
        return sum(bool(daemon.post({"seed": node, "layers": "auto"}).json["layers"]) for node in nodes) / len(nodes)


def share_by_chance(folder, rows, rewirings):
    shares = []
    for draw in range(rewirings):
        random.seed(draw)
        graph = igraph.Graph([row[:2] for row in rows])
        graph.rewire(20 * len(rows))
        weights = random.sample([row[2:] for row in rows], len(rows))
        shares.append(share_with_a_significant_layer(
            folder, [(*pair, *weight) for pair, weight in zip(graph.get_edgelist(), weights)], 30))
    return sum(shares) / rewirings


@pytest.mark.parametrize("weights", [[()], [(1,), (1,), (2,), (9,)]], ids=["unweighted", "weighted"])
@pytest.mark.parametrize("count, size, inside, across", [(2, 15, 0.35, 0.03), (5, 7, 0.7, 0.04), (3, 20, 0.6, 0.2)])
def test_small_graphs_show_their_groups_and_rewirings_none(tmp_path, count, size, inside, across, weights):
    draw = random.Random(1)
    rows = [(*pair, *draw.choice(weights)) for pair in cells(count, size, inside, across)]
    assert share_with_a_significant_layer(tmp_path, rows) >= 0.7
    assert share_by_chance(tmp_path, rows, 8 if weights[0] else 30) <= 0.05


@needs_shared
@pytest.mark.parametrize("name, least", [("karate", 0.6), ("hijackers_911",
                         0.75), ("london_gang", 0.7), ("lazega", 0.85)])
def test_power_on_real_small_graphs(tmp_path, name, least):
    with gzip.open(SHARED / "real" / f"{name}.edges.tsv.gz", "rt") as file:
        rows = [(int(a), int(b), *weight) for a, b, *weight in map(str.split, file)]
    assert share_with_a_significant_layer(tmp_path, rows, 100) >= least
    assert share_by_chance(tmp_path, rows, 12) <= 0.05


@pytest.mark.parametrize("count, size, inside, across", [
    (3, 20, 0.9, 0), (3, 19, 0.6, 0.02), (3, 6, 1, 0), (3, 10, 0.8, 0.03), (10, 8, 0.9, 0.01), (40, 20, 0.7, 0.003)])
def test_a_leader_is_in_each_of_three_cells(tmp_path, count, size, inside, across):
    rows = cells(count, size, inside, across) + [("boss", node) for node in range(3 * size) if node % 10 != 9]
    with Daemon(graph_of(tmp_path, rows)) as daemon:
        answer = daemon.post({"seed": "boss", "layers": "auto"}).json
        assert sorted(map(sorted, members(answer))) == sorted(sorted(cell(i, size) | {"boss"}) for i in range(3))
        explained = daemon.get("/v1/explain?seed=boss&member=boss&layers=auto").json["layers"]
        assert [each["links"] > 2 * each["expected_links"] for each in explained] == [True] * 3
        for index in range(3):
            layer, = daemon.post({"seed": index * size, "layers": 1}).json["layers"]
            assert {each["id"]: each["score"] for each in layer["members"]}.get("boss", 0) >= 0.7


def test_a_call_centre_leads_nobody(tmp_path):
    rows = cells(40, 10, 0.8, 0.003) + [("centre", node) for node in range(400)]
    assert query(graph_of(tmp_path, rows), "centre", "--layers", "auto")["layers"] == []


def teams(count, size, heavy=30, light=(1,)):
    draw = random.Random(0)
    return [(a, b, heavy if a // size == b // size else draw.choice(light))
            for a, b in itertools.combinations(range(count * size), 2)]


@pytest.mark.parametrize("count, size, light", [(2, 4, [1]), (2, 5, [1]), (3, 5, [1]), (2, 12, [1]), (8, 6, [1, 2, 3]),
                                                (40, 5, [1, 2])])
def test_teams_that_lie_in_the_weights(tmp_path, count, size, light):
    with Daemon(graph_of(tmp_path, teams(count, size, light=light))) as daemon:
        answer = daemon.post({"seed": 1}).json
        assert members(answer)[0] == cell(0, size)
        if size >= 5:
            assert [layer["significant"] for layer in answer["layers"]][:2] in ([True], [True, False])
            assert max(light) <= answer["layers"][0]["tested_above"] < 30
            evidence = daemon.get("/v1/explain?seed=1&member=1").json["layers"][0]
            assert evidence["links"] > 2 * evidence["expected_links"]


def test_a_lone_team_among_equals(tmp_path):
    rows = [(a, b, 30 if b < 6 else 1) for a, b in itertools.combinations(range(30), 2)]
    assert members(query(graph_of(tmp_path, rows), 1, "--layers", "auto")) == [cell(0, 6)]


@pytest.mark.parametrize("nodes, density", [(12, 1), (60, 0.1), (700, 0.01)])
def test_one_freak_weight_makes_no_group(tmp_path, nodes, density):
    rows = [(0, 1, 1e9)] + [(*pair, 1) for pair in cells(1, nodes, density, 0) if pair != (0, 1)]
    assert query(graph_of(tmp_path, rows), 0, "--layers", "auto")["layers"] == []


def essence(answer):
    return [{key: value for key, value in layer.items() if key != "overlaps"} for layer in answer["layers"]]


def test_more_layers_leave_the_earlier_ones_alone(daemon, town):
    for seed in sorted({row[0] for row in rows_of(town)})[::60]:
        most = essence(daemon.post({"seed": seed, "layers": 8}).json)
        for count in (1, 2, 3):
            assert essence(daemon.post({"seed": seed, "layers": count}).json) == most[:count]
        significant = [layer for layer in most if layer["significant"]]
        assert essence(daemon.post({"seed": seed, "layers": "auto"}).json) == significant == most[:len(significant)]
        assert significant


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("weights", [[1], [1, 2, 3, 8]], ids=["unweighted", "weighted"])
def test_exclude_answers_as_if_the_node_had_never_been_imported(tmp_path, method, weights):
    draw = random.Random(0)
    rows = [(*pair, draw.choice(weights)) for pair in cells(4, 9, 0.6, 0.08)]
    busy = rows + [(hub, node, draw.choice(weights)) for hub in ("17x", "centre") for node in range(30)]
    busy.append(("17x", "centre", 1))
    with Daemon(graph_of(tmp_path, rows)) as without, Daemon(graph_of(tmp_path, busy, "busy")) as whole:
        for seed in (0, 13, 35):
            whole.post({"seed": seed})  # what a worker remembers of the whole graph must not count
            assert whole.post({"seed": seed, "method": method, "exclude": ["centre", "17x"]}).json["layers"] == \
                without.post({"seed": seed, "method": method}).json["layers"] != []


def test_scales_nest_around_the_layer(tmp_path):
    draw = random.Random(0)
    rows = [(a, b) for a, b in itertools.combinations(range(192), 2)
            if draw.random() < (0.9 if a // 8 == b // 8 else 0.25 if a // 32 == b // 32 else 0.005)]
    with Daemon(graph_of(tmp_path, rows)) as daemon:
        both = 0
        for seed in range(0, 192, 10):
            answer = daemon.post({"seed": seed, "layers": 1, "include": ["scales", "edges"]}).json
            (group,), scales = members(answer), answer["layers"][0]["scales"]
            tighter, wider = set(scales["tighter"]), set(scales["wider"])
            assert members(daemon.post({"seed": seed, "layers": 1}).json) == [group]
            assert (not tighter or {str(seed)} < tighter < group) and (not wider or group < wider)
            assert {node["id"] for node in answer["scale_nodes"]} == wider - group
            assert len(answer["scale_edges"]) == sum({str(a), str(b)} <= wider and not {str(a), str(b)} <= group
                                                     for a, b in rows)
            both += all(any(len(true & found) > 0.8 * len(true | found) for found in (tighter, group, wider))
                        for true in (cell(seed // 8, 8), cell(seed // 32, 32)))
        assert both >= 15


def test_a_plain_cell_has_no_other_scale(tmp_path):
    layer = query(graph_of(tmp_path, cells(30, 12, 0.9, 0.003)), 5, "--include", "scales")["layers"][0]
    assert layer["scales"] == {"tighter": [], "wider": []}
