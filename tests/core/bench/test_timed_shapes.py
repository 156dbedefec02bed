"""The generator's timed cells have their stated shapes, and need times."""
import collections
import csv
import json
from datetime import datetime
from statistics import median

import pytest

from harness import generated, irls, members, query, rows_of

SHAPES = ["episode", "rhythm", "weekly", "familiar", "fan", "chain", "ring"]
SIZE = 6
MINUTE, DAY, WEEK = 60, 86400, 7 * 86400
NETWORK = ["SynL2_3", "--nodes", 400, "--records"]


def table(graph, suffix):
    with open(graph.with_suffix(suffix)) as file:
        return list(csv.DictReader(file))


@pytest.fixture(scope="module")
def plain(tmp_path_factory):
    return generated(tmp_path_factory.mktemp("plain"), *NETWORK)


@pytest.fixture
def plant(plain, tmp_path):
    """Gives a cell's records in order of time, as (seconds, place of source, place of target), and its new links."""
    def planted(shape):
        graph = generated(tmp_path, *NETWORK, "--cells", 1, "--cell-shape", shape, "--cell-size", SIZE)
        place = {row["id"]: index for index, row in enumerate(table(graph, ".cells.csv"))}
        before, after = table(plain, ".records.csv"), table(graph, ".records.csv")
        assert after[:len(before)] == before
        links = [frozenset(row) for row in rows_of(graph)]
        assert len(links) == len(set(links))
        assert set(links) == {frozenset((row["source"], row["target"])) for row in after}
        return sorted((datetime.fromisoformat(row["time"]).timestamp(), place[row["source"]], place[row["target"]])
                      for row in after[len(before):]), len(links) - len(rows_of(plain))
    return planted


def occasions_of(records):
    occasions = []
    for record in records:
        if not occasions or record[0] - occasions[-1][-1][0] > 20 * MINUTE:
            occasions.append([])
        occasions[-1].append(record)
    return occasions


def test_an_episode_is_one_short_stretch(plant):
    records, new_links = plant("episode")
    assert DAY < records[-1][0] - records[0][0] < 91 * DAY / 40 and new_links >= SIZE - 1


@pytest.mark.parametrize("shape", ["rhythm", "weekly", "familiar"])
def test_a_rhythm_has_short_occasions(plant, shape):
    records, new_links = plant(shape)
    occasions = occasions_of(records)
    assert 8 <= len(occasions) <= 12 and median(each[-1][0] - each[0][0] for each in occasions) <= 20 * MINUTE
    assert (new_links == 0) == (shape == "familiar")
    drift = [(time - records[0][0] + WEEK / 2) % WEEK - WEEK / 2 for time, _, _ in records]
    assert (max(map(abs, drift)) <= 20 * MINUTE) == (shape == "weekly")


@pytest.mark.parametrize("shape, arcs", [
    ("fan", {arc for passer in range(1, SIZE - 1) for arc in [(0, passer), (passer, SIZE - 1)]}),
    ("chain", {(place, place + 1) for place in range(SIZE - 1)}),
    ("ring", {(place, (place + 1) % SIZE) for place in range(SIZE)})])
def test_a_relay_passes_on_only_what_it_has_just_received(plant, shape, arcs):
    records, _ = plant(shape)
    assert {(source, target) for _, source, target in records} == arcs and 5 <= len(occasions_of(records)) <= 8
    received = collections.defaultdict(list)
    for time, source, target in records:
        assert source == 0 or 0 < time - received[source].pop() <= 15 * MINUTE
        received[target].append(time)


def test_timed_shapes_need_times(town, tmp_path):
    assert "add --records" in irls("generate", "random", "-o", tmp_path / "no", "--cells", 1, "--cell-shape", "fan",
                                   status=2).stderr
    assert '"ring" needs times' in irls("evaluate", town, "--cells", "--cell-shape", "ring", status=1).stderr


@pytest.mark.parametrize("time_of, has_times", [
    (lambda row: row["time"][:10], True), (lambda row: row["time"][8:10], True), (lambda row: "2024-01-01", False)],
    ids=["dates", "steps", "one time"])
def test_evaluation_adds_the_timed_shapes_where_times_differ(town, tmp_path, time_of, has_times):
    with open(tmp_path / "rows.csv", "w", newline="") as file:
        csv.writer(file).writerows([("source", "target", "time", "amount"), *(
            (row["source"], row["target"], time_of(row), 10 + index % 997)
            for index, row in enumerate(table(town, ".records.csv")[::4]))])
    irls("import", tmp_path / "rows.csv", "-o", tmp_path / "rows.irlg")
    lines = irls("evaluate", tmp_path / "rows.irlg", "--cells", "--cell-size", SIZE, "--seeds", 1, "--json").stdout
    assert [json.loads(line)["shape"] for line in lines.splitlines()][5:] == (SHAPES if has_times else [])


def test_the_towns_rhythm_is_shown_from_every_member(town, tmp_path):
    irls("import", town.with_suffix(".records.csv"), "-o", tmp_path / "records.irlg")
    cell = {row["id"] for row in table(town, ".cells.csv") if row["group"] == "familiar-2"}
    assert len(cell) == 8
    for seed in cell:
        answer = query(tmp_path / "records.irlg", seed)
        layer = answer["layers"][1]
        assert (members(answer)[1], layer["basis"], layer["significant"]) == (cell, "rhythm", True)
