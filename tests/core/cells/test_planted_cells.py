"""The generator's cells have their stated shapes, and the default method finds them."""
import collections
import csv
import itertools
import json

import pytest

from harness import generated, info, irls, members, query, rows_of

SHAPES = ["clique", "mesh", "recruited", "sides", "hub"]
TIMED_SHAPES = ["episode", "rhythm", "weekly", "familiar", "fan", "chain", "ring"]
SIZE = 12
CELL_FLAGS = ["--cells", 2 * len(SHAPES), "--cell-size", SIZE]


def cells_of(graph):
    """The members of each, in the order of their places."""
    cells = collections.defaultdict(list)
    with open(graph.with_suffix(".cells.csv")) as file:
        for row in csv.DictReader(file):
            cells[row["group"]].append(row["id"])
    return cells


def pairs_of(graph):
    return {frozenset(row[:2]) for row in rows_of(graph)}


@pytest.fixture(scope="module", params=["heavy-weights", "random"])
def networks(request, tmp_path_factory):
    """One network, without cells and with them."""
    return [generated(tmp_path_factory.mktemp("cells"), request.param, "--nodes", 1000, *flags)
            for flags in ([], CELL_FLAGS)]


@pytest.fixture(scope="module", params=[("mixed-scales", 30000), ("SynL2_3", 30000)], ids=str)
def planted(request, tmp_path_factory):
    name, nodes = request.param
    return generated(tmp_path_factory.mktemp("planted"), name, "--nodes", nodes, "--cells", 4 * len(SHAPES),
                     "--cell-size", SIZE)


def test_every_shape_is_listed():
    assert [line.split()[0] for line in irls("generate", "--shapes").stdout.splitlines()] == SHAPES + TIMED_SHAPES


def test_cells_add_edges_among_their_members_and_change_nothing_else(networks):
    plain, with_cells = networks
    before, after = rows_of(plain), rows_of(with_cells)
    cell_of = {id: name for name, cell in cells_of(with_cells).items() for id in cell}
    assert len(cell_of) == 2 * len(SHAPES) * SIZE and not plain.with_suffix(".cells.csv").exists()
    assert after[:len(before)] == before and info(with_cells)["edges"] == len(after) > len(before)
    assert all(cell_of[a] == cell_of[b] for a, b, *_ in after[len(before):])


def test_cells_have_their_shapes(networks):
    before, after = map(pairs_of, networks)
    places = set(itertools.combinations(range(SIZE), 2))
    cycle = {(a, a + 1) for a in range(SIZE - 1)} | {(0, SIZE - 1)}
    across = {(a, b) for a, b in places if a < SIZE // 3 <= b}
    for name, cell in cells_of(networks[1]).items():
        old, links = ({(a, b) for a, b in places if frozenset((cell[a], cell[b])) in pairs}
                      for pairs in (before, after))
        assert {
            "clique": links == places,
            "mesh": cycle < links and len(links - old) < 0.75 * len(places),
            "recruited": {b for _, b in old} == set(range(1, SIZE)) and len(places) / 2 < len(links) < len(places),
            "sides": links - old <= across and len(links & across) > 0.7 * len(across),
            "hub": {(0, b) for b in range(1, SIZE)} <= links and all(a <= 3 for a, _ in links - old)
            and all(sum((a, b) in links for a in (1, 2, 3)) >= 2 for b in range(4, SIZE)),
        }[name.split("-")[0]], name


def test_cells_of_every_shape_are_shown(planted):
    scores = collections.defaultdict(list)
    for name, cell in cells_of(planted).items():
        answer = query(planted, cell[1], "--layers", 4)
        scores[name.split("-")[0]].append(max(
            2 * len(found & set(cell)) / (len(found) + SIZE) * layer["significant"]
            for found, layer in zip(members(answer), answer["layers"])))
    assert list(scores) == SHAPES
    assert {shape: f1 for shape, f1 in scores.items() if sum(f1) / len(f1) < 0.75} == {}


def test_layers_do_not_depend_on_how_many_are_asked_for(planted, town):
    for graph, name in [(planted, "clique-1"), (town, "hub-1")]:
        cell = cells_of(graph)[name]
        *fewer, most = (members(query(graph, cell[0], "--layers", count)) for count in (1, 2, 3, 5))
        assert set(cell) in most
        assert fewer == [most[:1], most[:2], most[:3]]


def test_the_towns_cell_is_shown_from_every_member(town):
    cell = cells_of(town)["hub-1"]
    assert len(cell) == 7
    for seed in cell:
        answer = query(town, seed)
        layer = answer["layers"][1]
        assert (members(answer)[1], layer["basis"], layer["significant"]) == (set(cell), "unexpected_links", True)


def test_the_towns_records_have_the_cell_too(town):
    with open(town.with_suffix(".records.csv")) as file:
        assert {frozenset((row["source"], row["target"])) for row in csv.DictReader(file)} == pairs_of(town)


def test_evaluation_tells_cells_that_are_shown_from_those_too_small(town):
    done = irls("evaluate", town, "--cells", "--cell-shape", "mesh", "--seeds", 4, "--json")
    row = json.loads(done.stdout)
    assert [rung["size"] for rung in row["sizes"]] == [4, 5, 6, 8, 12, 16]
    assert all(rung["found"] >= rung["shown"] for rung in row["sizes"])
    shown = {rung["size"]: rung["shown"] for rung in row["sizes"]}
    assert shown[4] < 0.5 and shown[16] >= 0.8
    assert row["reliable_from"] == min(size for size in shown if size > max(s for s in shown if shown[s] < 0.8))


def test_evaluation_plants_in_weighted_graphs_and_among_any_ids(networks, tmp_path):
    with open(tmp_path / "odd.csv", "w", newline="") as file:
        csv.writer(file).writerows([f'#"{a}", x', f'#"{b}", x', *weight] for a, b, *weight in rows_of(networks[0]))
    irls("import", tmp_path / "odd.csv", "-o", tmp_path / "odd.irlg")
    done = irls("evaluate", tmp_path / "odd.irlg", "--cells", "--cell-shape", "clique", "--cell-size", 16,
                "--seeds", 2, "--json")
    assert json.loads(done.stdout)["reliable_from"] == 16
