"""Layers of unexpected links: none from nothing, and each explains itself."""
import itertools
import json
import random

import networkx
import pytest

from harness import Daemon, graph_of, irls, members, plain_build_only, query, timeless

ORGANISERS, MULES = [3, 140, 277], [41, 88, 185, 222, 318, 365, 402, 459]
CELL = {str(node) for node in ORGANISERS + MULES}


def campus():
    """Twelve dense circles of 40, and many stray links."""
    return networkx.planted_partition_graph(12, 40, 0.4, 0.03, seed=5)


@pytest.fixture(scope="module")
def mules(tmp_path_factory):
    rows = {*campus().edges, *(tuple(sorted(pair)) for pair in itertools.product(ORGANISERS, MULES))}
    return graph_of(tmp_path_factory.mktemp("mules"), sorted(rows))


def cell_of(answer):
    return next(layer for layer in answer["layers"] if layer["basis"] == "unexpected_links")


def test_the_layer_gives_its_links_their_chances_and_its_sides(mules):
    answer = query(mules, MULES[0], "--layers", "auto", "--include", "edges")
    cell = cell_of(answer)
    assert [layer["basis"] for layer in answer["layers"]] == ["dense", "unexpected_links"]
    assert members(answer)[1] == CELL and cell["role"] == "hidden"
    assert [set(map(int, side)) for side in cell["sides"]] == [set(ORGANISERS), set(MULES)]
    assert cell["links"] == len(cell["edges"]) >= 24
    assert sum(edge["chance"] for edge in cell["edges"]) < cell["expected_links"] < cell["links"] / 4
    assert f"have {cell['links']} links among them; their other circles would give them " \
           f"{cell['expected_links']:.1f}. They are two sides" in cell["reason"]
    assert not any("chance" in edge for edge in answer["layers"][0]["edges"]) and "sides" not in answer["layers"][0]


def test_explain_agrees_with_the_layer(mules):
    cell = cell_of(query(mules, MULES[0], "--include", "edges"))
    chances = {frozenset((edge["source"], edge["target"])): edge["chance"] for edge in cell["edges"]}
    expected = 0
    for member in CELL:
        evidence = json.loads(irls("explain", mules, "--seed", MULES[0], "--member", member).stdout)["layers"][1]
        assert evidence["basis"] == "unexpected_links" and evidence["linked_to"]
        assert all(other["chance"] == chances[frozenset((member, other["id"]))] for other in evidence["linked_to"])
        expected += evidence["expected_links"] / 2
    assert expected == pytest.approx(cell["expected_links"], rel=0.01)


def test_the_table_and_the_report_state_the_reason(mules):
    reason = cell_of(query(mules, MULES[0]))["reason"]
    assert reason in irls("query", mules, "--seed", MULES[0]).stdout
    report = irls("query", mules, "--seed", MULES[0], "--format", "html").stdout
    bold = report.split('stroke-width="1.8">')[1].split("</g>")[0]
    assert reason in report and bold.count("<path") == cell_of(query(mules, MULES[0]))["links"]


def test_seeds_exclusions_and_sizes_apply(mules):
    assert members(query(mules, MULES[0], "--seed", ORGANISERS[0], "--layers", "auto")) == [CELL]
    assert members(query(mules, MULES[0], "--exclude", MULES[1]))[1] == CELL - {str(MULES[1])}
    assert max(map(len, members(query(mules, MULES[0], "--layers", 4, "--param", "max_size=9")))) <= 9
    assert [len(each) for each in members(query(mules, MULES[0], "--sizes", "40,20"))] == [40, 20]


def test_a_contact_of_members_is_not_in_the_cell(mules):
    contacts = {str(node) for member in ORGANISERS for node in campus()[member]} - CELL
    with Daemon(mules) as daemon:
        for seed in sorted(contacts)[:30]:
            assert all(len(group & CELL) < 6 for group in members(daemon.post({"seed": seed, "layers": "auto"}).json))


def test_an_answer_does_not_depend_on_the_one_before(mules):
    with Daemon(mules, "--workers", 1, "--cache-mb", 0) as daemon:
        assert daemon.post({"seed": 7, "exclude": list(range(100, 300)), "layers": 4}).status == 200
        assert timeless(daemon.post({"seed": MULES[0]}).json) == timeless(query(mules, MULES[0]))


def rewired(graph):
    return networkx.double_edge_swap(graph, 2 * graph.size(), 20 * graph.size(), seed=1)


WITHOUT_CELLS = {
    "noise": lambda: networkx.gnp_random_graph(400, 0.06, seed=1),
    "hubs": lambda: networkx.barabasi_albert_graph(800, 8, seed=1),
    "friends of friends": lambda: networkx.powerlaw_cluster_graph(1500, 6, 0.7, seed=1),
    "a small world": lambda: networkx.watts_strogatz_graph(1000, 14, 0.2, seed=1),
    "circles": campus,
    "rewired circles": lambda: rewired(campus()),
}


@plain_build_only
@pytest.mark.parametrize("name", WITHOUT_CELLS)
def test_no_cell_from_nothing(tmp_path, name):
    graph = WITHOUT_CELLS[name]()
    with Daemon(graph_of(tmp_path, graph.edges)) as daemon:
        answers = [daemon.post({"seed": seed, "layers": "auto"}).json
                   for seed in random.Random(1).sample(sorted(graph), 100)]
    assert sum(any(layer["basis"] != "dense" for layer in answer["layers"]) for answer in answers) <= 5


def test_a_hidden_layer_is_never_most_of_the_graph(tmp_path):
    """The wider faction of each circle here is all circles but the last."""
    sizes, chances = [11, 11, 11, 11, 12], [[0.9 if a == b else 0.2 if max(a, b) < 4 else 0.01 for a in range(5)]
                                            for b in range(5)]
    with Daemon(graph_of(tmp_path, networkx.stochastic_block_model(sizes, chances, seed=2).edges)) as daemon:
        later = [layer["size"] for seed in range(56)
                 for layer in daemon.post({"seed": seed, "layers": 4}).json["layers"][1:]]
    assert later and max(later) <= 28
