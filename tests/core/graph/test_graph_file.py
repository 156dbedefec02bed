import gzip
import random
import subprocess

import pytest

from harness import BUILD, ROOT, Daemon, graph_of, info, irls

ROWS = [("b", "a", 2), ("c", "a", 0.1), ("a", "b", 1), ("10", "9", 1)]


def test_import_info_and_export_agree(tmp_path):
    graph = graph_of(tmp_path, ROWS)
    facts = info(graph)
    assert (facts["nodes"], facts["edges"], facts["total_weight"]) == (5, 3, 4.1)
    assert irls("export", graph).stdout == "source,target,weight\n10,9,1\na,b,3\na,c,0.1\n"
    assert "ok" in irls("check", graph).stdout


def test_gzip_and_a_header_give_the_same_bytes(tmp_path):
    text = "source,target,weight\n" + "".join(f"{a},{b},{w}\n" for a, b, w in reversed(ROWS))
    (tmp_path / "edges.gz").write_bytes(gzip.compress(text.encode()))
    irls("import", tmp_path / "edges.gz", "-o", tmp_path / "other.irlg")
    assert (tmp_path / "other.irlg").read_bytes() == graph_of(tmp_path, ROWS).read_bytes()


@pytest.mark.parametrize("change, message", [
    (lambda data: data[:-8], "truncated"),
    (lambda data: data[:20], "truncated"),
    (lambda data: b"source,target\n" * 99, "not a graph file"),
    (lambda data: data[:8] + b"\x09" + data[9:], "newer release"),
    (lambda data: data[:24] + b"\xff" + data[25:], "damaged"),
    (lambda data: data + bytes(8), "damaged"),
])
def test_a_bad_file_is_named_for_what_it_is(tmp_path, change, message):
    graph = graph_of(tmp_path, ROWS)
    graph.write_bytes(change(graph.read_bytes()))
    assert message in irls("info", graph, status=1).stderr


def test_check_notices_any_changed_byte_and_queries_survive_it(tmp_path):
    graph = graph_of(tmp_path, ROWS)
    data = graph.read_bytes()
    for position in [*random.Random(1).sample(range(456), 10), *range(456, len(data), 3)]:
        graph.write_bytes(data[:position] + bytes([data[position] ^ 0x41]) + data[position + 1:])
        irls("check", graph, status=1)
        done = subprocess.run([BUILD / "irls", "query", graph, "--seed", "a"], capture_output=True)
        assert done.returncode in (0, 1) and b"Sanitizer" not in done.stderr
        assert b"runtime error" not in done.stderr


def test_format_version_1_opens_whole():
    fixture = ROOT / "tests" / "fixtures" / "format-1.irlg"
    irls("check", fixture)
    assert irls("export", fixture).stdout == fixture.with_suffix(".csv").read_text()
    with Daemon(fixture) as daemon:
        assert daemon.get("/v1/nodes?q=zoe").json["nodes"] == [
            {"id": "cy", "label": "Zoë Cy", "degree": 2, "match": "exact", "near": False}]
        assert daemon.get("/v1/nodes/bo").json["attributes"] == {"team": "red"}


def test_format_version_2_opens_whole_and_guards_its_parts(tmp_path):
    fixture = ROOT / "tests" / "fixtures" / "format-2.irlg"
    irls("check", fixture)
    assert irls("export", fixture).stdout == "source,target,weight\nann,bo,2\nann,cy,1\nbo,cy,1\n"
    data, graph = fixture.read_bytes(), tmp_path / "graph.irlg"
    for position in [12, 15, *range(data.index(b"America/Chicago"), len(data), 5)]:
        graph.write_bytes(data[:position] + bytes([data[position] ^ 0x41]) + data[position + 1:])
        assert "damaged" in irls("info", graph, status=1).stderr
    graph.write_bytes(data[:-8])
    assert "truncated" in irls("info", graph, status=1).stderr
