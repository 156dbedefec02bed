import csv
import json
import os
import resource
import signal
import subprocess

import pytest

from harness import BUILD, METHODS, generated, graph_of, info, irls, members, query, rows_of, wait_until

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


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    (tmp_path / "scratch").mkdir()
    monkeypatch.setenv("TMPDIR", str(tmp_path / "scratch"))
    return tmp_path / "scratch"


def test_evaluating_cells_repeats_itself_and_leaves_no_trace(town, tmp_path, scratch):
    graph = tmp_path / "records.irlg"
    irls("import", town.with_suffix(".records.csv"), "-o", graph)
    before = graph.read_bytes()
    first, again = (irls("evaluate", graph, "--cells", "--cell-shape", "clique", "--cell-size", 8, "--seeds", 3).stdout
                    for _ in range(2))
    assert first == again and "8 for clique." in first
    assert graph.read_bytes() == before and sorted(tmp_path.rglob("*")) == [graph, scratch]


def test_a_copy_that_cannot_be_written_leaves_no_trace(town, scratch):
    def limit_files():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096))

    assert "cannot write" in irls("evaluate", town, "--cells", status=1, preexec_fn=limit_files).stderr
    assert os.listdir(scratch) == []


def test_an_interrupted_evaluation_leaves_no_trace(town, scratch):
    with subprocess.Popen([BUILD / "irls", "evaluate", town, "--cells", "--seeds", "1000"]) as running:
        try:
            wait_until(lambda: os.listdir(scratch))
        finally:
            running.terminate()
    assert running.returncode == -signal.SIGTERM and os.listdir(scratch) == []


def test_cells_that_cannot_be_planted_are_refused(town, tmp_path):
    path = graph_of(tmp_path, [(i, i + 1) for i in range(18)])
    assert "takes 20 nodes with an edge, and it has 19" in irls("evaluate", path, "--cells", status=1).stderr
    assert "there are clique, " in irls("evaluate", town, "--cells", "--cell-shape", "blob", status=1).stderr
    assert "takes no --truth" in irls("evaluate", town, "--cells", "--truth", "t.csv", status=2).stderr
    for flags, message in [(["--cells", 31], "at most 30 cells of 8"), (["--cell-size", 5], "need --cells"),
                           (["--cells", 1, "--cell-size", 101], "from 4 to 100")]:
        assert message in irls("generate", "demo", "-o", tmp_path / "refused", *flags, status=2).stderr
    assert list(tmp_path.glob("refused*")) == []
