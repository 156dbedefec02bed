"""Paths from a node back to itself."""
import json

import pytest

from harness import irls


@pytest.fixture(name="graph")
def payments(tmp_path):
    """One reply, one ring of six in rising time, and one ring against the clock."""
    rows = [("a", "r", 1), ("r", "a", 2), *zip("abcdef", "bcdefa", range(3, 9)),
            ("a", "x", 9), ("x", "y", 5), ("y", "a", 6)]
    source = tmp_path / "payments.csv"
    source.write_text("source,target,time\n" + "".join(f"{a},{b},2024-03-0{day}\n" for a, b, day in rows))
    irls("import", source, "-o", tmp_path / "payments.irlg")
    return tmp_path / "payments.irlg"


def trips(graph, node, *flags):
    answer = json.loads(irls("paths", graph, node, node, "--directed", *flags).stdout)
    return ["".join(path["nodes"]) for path in answer["paths"]]


def test_round_trips_go_forward_in_time(graph):
    assert trips(graph, "a") == ["ara", "abcdefa"]
    assert trips(graph, "c") == []
    assert trips(graph, "x") == ["xyax"]
    assert trips(graph, "a", "--from", "2024-03-02") == ["abcdefa"]


def test_a_round_trip_needs_direction(graph):
    assert "directed must be true" in irls("paths", graph, "a", "a", status=None).stderr
