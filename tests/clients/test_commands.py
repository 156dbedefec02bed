import csv
import json

import pytest

from harness import METHODS, generated, info, irls, members, query, rows_of

COMMANDS = ["import", "info", "check", "export", "query", "generate", "evaluate", "keygen"]


@pytest.mark.parametrize("command", COMMANDS)
def test_help_has_an_example_and_wrong_usage_exits_2(command):
    assert f"Examples:\n  irls {command} " in irls(command, "--help").stdout
    assert "--nonsense is not an option" in irls(command, "--nonsense", status=2).stderr
    assert irls(command, status=2).stdout == ""


def test_query_prints_a_table(town):
    text = irls("query", town, "--seed", "ada.quillby").stdout
    assert "Layer 1 (dominant)" in text and "Layer 2 (hidden)" in text and "ada.quillby" in text


def test_query_errors(town):
    assert "nobody" in irls("query", town, "--seed", "nobody", status=1).stderr
    assert "layers" in irls("query", town, "--seed", "ada.quillby", "--layers", 9, status=2).stderr


def test_the_demo_shows_a_workplace_and_a_ring(town):
    with open(town.with_suffix(".truth.csv")) as file:
        people = list(csv.DictReader(file))
    ada = next(person for person in people if person["id"] == "ada.quillby")
    assert members(query(town, "ada.quillby")) == [
        {person["id"] for person in people if person[layer] == ada[layer]}
        for layer in ("layer1", "layer2")]


def test_a_generated_network_has_the_papers_size(tmp_path):
    graph = generated(tmp_path, "SynL3_3")
    facts = info(graph)
    assert facts["nodes"] == 30000 and facts["edges"] == pytest.approx(987188, rel=0.01)
    assert facts["edges"] == len(rows_of(graph)) and not facts["weighted"]


def test_evaluate_scores_every_method(town):
    lines = irls("evaluate", town, "--truth", town.with_suffix(".truth.csv"), "--seeds", 5,
                 "--larger-than", 9, "--method", "all", "--json").stdout.splitlines()
    scores = {row["method"]: row for row in map(json.loads, lines)}
    assert list(scores) == METHODS
    assert scores["irls-paper"]["f1"] > 0.8 > 0.5 >= scores["losp"]["f1"]
    assert scores["irls"]["f1"] == pytest.approx(sum(scores["irls"]["f1_by_layer"]) / 2, abs=1e-3)
