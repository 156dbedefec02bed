"""Claims of the paper, and igraph as a second opinion."""
import itertools
import random
import subprocess

import igraph
import pytest

from harness import BUILD, graph_of, members, query, rows_of


def test_theorem_1_hicode_merges_a_broken_neighbour_and_irls_does_not(tmp_path):
    draw = random.Random(2)
    local, broken = range(30), range(30, 36)  # a fifth of the neighbour community is left
    rows = [pair for group in (local, broken) for pair in itertools.combinations(group, 2)]
    rows += [(draw.choice(local), node) for node in broken for _ in range(3)]
    for first in range(100, 700, 30):
        rows += itertools.combinations(range(first, first + 30), 2)
        rows += [(draw.choice(local), first + i) for i in range(2)]
    graph = graph_of(tmp_path, set(rows))
    found = {method: members(query(graph, 0, "--method", method))[0]
             for method in ("hicode", "irls-paper", "irls")}
    assert found["hicode"] == set(map(str, range(36)))
    assert found["irls-paper"] == found["irls"] == set(map(str, local))


@pytest.mark.parametrize("kind", ["town", "layered", "lattice", "weighted"])
def test_louvain_is_within_two_percent_of_igraph(request, kind):
    random.seed(1)
    if kind in ("town", "layered"):
        network = igraph.Graph.TupleList(rows_of(request.getfixturevalue(kind)))
    else:
        network = igraph.Graph.Lattice([40, 40]) if kind == "lattice" else \
            igraph.Graph.Barabasi(2000, 4)
    weights = [random.randint(1, 9) if kind == "weighted" else 1 for _ in network.es]
    rows = "".join(f"{a} {b} {w}\n" for (a, b), w in zip(network.get_edgelist(), weights))
    labels = subprocess.run([BUILD / "tests" / "sample/louvain_labels"], input=rows, text=True,
                            capture_output=True, check=True).stdout.split()
    theirs = [network.community_multilevel(weights=weights).modularity for _ in range(3)]
    assert network.modularity(list(map(int, labels)), weights) >= 0.98 * sum(theirs) / 3


def test_known_sizes_are_kept(town):
    for method in ("irls", "irls-paper"):
        answer = query(town, "ada.quillby", "--sizes", "25,11", "--method", method)
        assert [layer["size"] for layer in answer["layers"]] == [25, 11]


def test_a_size_that_binds_or_is_missed_gets_a_warning(town, tmp_path):
    assert query(town, "ada.quillby")["warnings"] == []
    answer = query(town, "ada.quillby", "--param", "max_size=20")
    assert answer["layers"][0]["size"] == 20 and "max_size" in answer["warnings"][0]
    clique = graph_of(tmp_path, itertools.combinations(range(8), 2))
    assert "sizes" in query(clique, 0, "--sizes", 500)["warnings"][0]
