"""Seeded guards on the default method's accuracy and honesty."""
import csv
import json
import random

import igraph
import pytest

from harness import (SHARED, Daemon, generated, graph_of, irls, members, needs_shared,
                     plain_build_only, query, rows_of)

pytestmark = plain_build_only


@pytest.fixture(scope="module")
def network(tmp_path_factory):
    folder = tmp_path_factory.mktemp("networks")

    def make(name):
        path = folder / f"{name}.irlg"
        return path if path.exists() else generated(folder, name, "--draw", 11)
    return make


def evaluate(graph, truth, seeds, *flags):
    return json.loads(irls("evaluate", graph, "--truth", truth, "--seeds", seeds, "--draw", 11,
                           "--json", *flags).stdout)


def answers(graph, layers, count=100):
    seeds = random.Random(11).sample(range(30000), count)
    with Daemon(graph) as daemon:
        return {str(seed): daemon.post({"seed": seed, "layers": layers}).json for seed in seeds}


def significant(answer):
    return sum(layer["significant"] for layer in answer["layers"])


@pytest.mark.parametrize("name, seeds, least", [
    ("SynL2_1", 200, 0.97), ("SynL3_1", 300, 0.93), ("SynL3_2", 200, 0.97), ("SynL3_3", 200, 0.97),
    ("heavy-degrees", 60, 0.93), ("heavy-weights", 60, 0.97), ("four-layers", 40, 0.97),
    ("large-groups", 20, 0.97), ("mixed-scales", 30, 0.97)])
def test_f1_significance_and_calibration(network, name, seeds, least):
    graph = network(name)
    result = evaluate(graph, graph.with_suffix(".truth.csv"), seeds, "--larger-than", 7)
    assert result["f1"] >= least
    assert result["correct_significant"] >= 0.95 * result["correct_layers"] > 0
    bins = [each for each in result["calibration"] if each["members"]]
    error = sum(each["members"] * abs(each["mean_score"] - each["right"]) for each in bins)
    assert bins and error <= 0.1 * sum(each["members"] for each in bins)


def test_hicode_is_no_straw_man(network):
    """With Louvain's last level, whatever the size of its communities, it scores about 0.25."""
    graph = network("SynL2_3")
    assert evaluate(graph, graph.with_suffix(".truth.csv"), 20, "--method", "hicode")["f1"] >= 0.5


@needs_shared
@pytest.mark.parametrize("name, least", [("rice_ugrad", 0.65), ("maryland", 0.30)])
def test_f1_on_real_networks(tmp_path, name, least):
    irls("import", SHARED / f"{name}.edges.tsv.gz", "-o", tmp_path / "real.irlg")
    assert evaluate(tmp_path / "real.irlg", SHARED / f"{name}.truth.csv", 200, "--real")["f1"] >= least


@pytest.mark.parametrize("name, layers, real", [
    ("random", 1, 0), ("random-heavy", 1, 0), ("SynL2_3", 3, 2)])
def test_groups_that_are_not_there_are_not_significant(network, name, layers, real):
    assert sum(significant(each) > real for each in answers(network(name), layers).values()) <= 5


@pytest.mark.parametrize("name, count", [("random", 0), ("SynL2_3", 2), ("SynL3_3", 3)])
def test_auto_finds_the_count(network, name, count):
    found = answers(network(name), "auto").values()
    assert all(significant(each) == len(each["layers"]) for each in found)
    assert sum(len(each["layers"]) == count for each in found) >= 90


def test_auto_counts_differ_from_node_to_node(network):
    graph = network("partly-hidden")
    with open(graph.with_suffix(".truth.csv")) as file:
        hidden = {row["id"]: int(row["layer2"]) < 250 for row in csv.DictReader(file)}
    assert sum(len(answer["layers"]) == 1 + hidden[seed]
               for seed, answer in answers(graph, "auto").items()) >= 90


def test_communities_are_distinct_and_connected(town):
    whole = igraph.Graph.TupleList(rows_of(town))
    for seed in whole.vs["name"][::40]:
        groups = members(query(town, seed, "--layers", 5))
        assert len(set(map(frozenset, groups))) == len(groups) > 0
        assert all(seed in group and whole.subgraph(group).is_connected() for group in groups)


def test_a_neighbours_group_is_not_the_seeds(tmp_path, town):
    graph = graph_of(tmp_path, rows_of(town) + [("visitor", "ada.quillby")])
    answer = query(graph, "visitor")
    assert answer["layers"] and significant(answer) == 0
    assert max(member["score"] for member in answer["layers"][0]["members"][1:]) < 0.5


def test_a_hidden_ring_is_more_hidden_than_a_workplace(town):
    workplace, ring = query(town, "ada.quillby")["layers"]
    assert workplace["hiddenness"] < 0.5 < ring["hiddenness"]
