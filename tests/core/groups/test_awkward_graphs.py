"""Inputs that have hung, crashed or misled other tools."""
import itertools
import random

import pytest

from harness import METHODS, graph_of, members, query, rows_of, timeless

every_method = pytest.mark.parametrize("method", METHODS)


def clique(names):
    return list(itertools.combinations(names, 2))


@every_method
@pytest.mark.parametrize("row", [("x", "x", 1), ("x", "a", 0)], ids=["self-loop", "no edges"])
def test_a_seed_without_edges_has_no_layers(tmp_path, method, row):
    answer = query(graph_of(tmp_path, [("a", "b", 1), row]), "x", "--method", method)
    assert answer["layers"] == []
    assert "no edges" in answer["warnings"][0]


@every_method
def test_one_edge_is_one_insignificant_layer(tmp_path, method):
    answer = query(graph_of(tmp_path, [("a", "b")]), "a", "--method", method)
    assert members(answer) == [{"a", "b"}]
    assert not answer["layers"][0]["significant"]
    assert answer["warnings"]


@every_method
@pytest.mark.parametrize("seed", ["hub", "17"])
def test_a_star_holds_no_group(tmp_path, method, seed):
    graph = graph_of(tmp_path, [("hub", leaf) for leaf in range(20000)])
    answer = query(graph, seed, "--method", method)
    assert answer["sample"]["truncated"]
    assert any("hub" in warning for warning in answer["warnings"])
    assert answer["layers"] and all(seed in group for group in members(answer))
    assert not any(layer["significant"] for layer in answer["layers"])


@every_method
def test_a_ring_where_every_move_ties(tmp_path, method):
    graph = graph_of(tmp_path, [(i, (i + 1) % 200, 0.1) for i in range(200)])
    answer = query(graph, 100, "--method", method)
    arc = sorted(map(int, members(answer)[0]))
    assert 100 in arc and arc == list(range(arc[0], arc[-1] + 1))
    assert not any(layer["significant"] for layer in answer["layers"])


@every_method
def test_a_clique_is_one_layer(tmp_path, method):
    answer = query(graph_of(tmp_path, clique(range(20))), 3, "--layers", 3, "--method", method)
    assert members(answer) == [set(map(str, range(20)))]
    assert answer["warnings"]


@every_method
def test_more_layers_than_the_component_holds(tmp_path, method):
    graph = graph_of(tmp_path, clique("abc") + clique(range(10)))
    answer = query(graph, "a", "--layers", 8, "--method", method)
    assert members(answer) == [set("abc")]
    assert "layer" in answer["warnings"][0]


@every_method
def test_row_order_and_scale_change_nothing(tmp_path, town, method):
    draw = random.Random(1)
    rows = [(a, b, draw.choice([0.1, 0.3, 0.7, 1.1])) for a, b in rows_of(town)]
    variants = {"plain": rows,
                "shuffled": [(b, a, weight) for a, b, weight in draw.sample(rows, len(rows))],
                "scaled": [(a, b, 5 * weight) for a, b, weight in rows]}
    answers = {}
    for name, variant in variants.items():
        (tmp_path / name).mkdir()
        answers[name] = query(graph_of(tmp_path / name, variant), "ada.quillby", "--method", method)
    assert timeless(answers["shuffled"]) == timeless(answers["plain"])
    assert members(answers["scaled"]) == members(answers["plain"]) != []


@every_method
def test_several_seeds_are_in_every_layer(town, method):
    other = next(b for a, b in rows_of(town) if a == "ada.quillby")
    found = members(query(town, "ada.quillby", "--seed", other, "--method", method))
    assert found and all({"ada.quillby", other} < group for group in found)


@pytest.mark.parametrize("method", ["irls", "irls-paper", "hicode"])
def test_weights_alone_can_make_the_groups(tmp_path, method):
    rows = [(a, b, 20 if a // 10 == b // 10 else 1) for a, b in clique(range(60))]
    answer = query(graph_of(tmp_path, rows), 14, "--layers", 1, "--method", method)
    assert members(answer) == [set(map(str, range(10, 20)))]
