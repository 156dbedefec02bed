"""Zone files of every kind, and the zone that a graph remembers."""
import json
import os
import struct
import subprocess

import pytest

from harness import ROOT, info, irls

FIXTURES = ROOT / "tests" / "fixtures"
HEADER = "source,target,time\n"
SOUTHERN = """Rule S 2000 max - Oct Sun>=1 2:00 1:00 -
Rule S 2001 max - Apr Sun>=1 3:00 0 -
Zone South 9:00 - +09 1990
    10:00 S +10/+11
"""


def instants(graph):
    lines = irls("links", graph, "a", "b", "--json").stdout.splitlines()
    return [json.loads(line)["time"] for line in lines]


def compile_zone(folder, *flags):
    subprocess.run(["/usr/sbin/zic", "-d", folder, *flags, "-"], input=SOUTHERN, text=True, check=True)
    return (folder / "South").read_bytes()


def as_version_1(data):
    return b"TZif\0" + data[5:data.index(b"TZif", 4)]


def as_version_4(data):
    return data.replace(b"TZif2", b"TZif4")


@pytest.mark.parametrize("size, change, year", [
    ("fat", bytes, 2050), ("slim", bytes, 2024), ("slim", as_version_4, 2350), ("fat", as_version_1, 2024)])
def test_every_version_of_zone_file(load, tmp_path, size, change, year):
    (tmp_path / "South").write_bytes(change(compile_zone(tmp_path, "-b", size)))
    rows = f"a,b,1980-01-15 12:00\na,b,1995-01-15 12:00\na,b,{year}-01-15 12:00\na,b,{year}-07-15 12:00\n"
    load.run(HEADER + rows, "--timezone", "South", env={**os.environ, "TZDIR": str(tmp_path)})
    assert instants(load.graph) == [
        "1980-01-15T03:00:00Z", "1995-01-15T02:00:00Z", f"{year}-01-15T01:00:00Z", f"{year}-07-15T02:00:00Z"]


def test_a_zone_file_that_counts_leap_seconds(load, tmp_path):
    (tmp_path / "leaps").write_text("Leap 1972 Jun 30 23:59:60 + S\n")
    compile_zone(tmp_path, "-b", "fat", "-L", tmp_path / "leaps")
    load.run(HEADER + "a,b,2024-10-06 03:00\n", "--timezone", "South", env={**os.environ, "TZDIR": str(tmp_path)})
    assert instants(load.graph) == ["2024-10-05T16:00:00Z"]


@pytest.mark.parametrize("change", [
    lambda data: data[:30], lambda data: data[:120], lambda data: data[:-1], lambda data: data[:-1] + b",\n",
    lambda data: data[:32] + b"\xff" * 4 + data[36:],
    lambda data: data.replace(struct.pack(">i", 11 * 3600), struct.pack(">i", 99 * 3600))])
def test_a_damaged_zone_file_is_named(load, tmp_path, change):
    (tmp_path / "South").write_bytes(change(compile_zone(tmp_path, "-b", "slim")))
    assert 'file for the zone "South" is damaged' in load.error(
        "a,b\n", "--timezone", "South", env={**os.environ, "TZDIR": str(tmp_path)})


def test_an_update_keeps_the_zone_and_reads_in_it(load, tmp_path):
    first, second = "a,b,2024-01-15 12:00\n", "a,b,2024-07-15 12:00\n"
    load.run(HEADER + first + second, "--timezone", "Europe/Berlin")
    whole = load.graph.read_bytes()
    for cell, flags in [("12:00", []), ("19:00", ["--timezone", "Asia/Tokyo"])]:
        load.run(HEADER + first + "a,c,2024-01-16\n", "--timezone", "Europe/Berlin")
        irls("update", load.graph, "--remove", "c", "-o", load.graph)
        (tmp_path / "new").write_text(HEADER + second.replace("12:00", cell))
        report = irls("update", load.graph, tmp_path / "new", *flags, "-o", load.graph).stderr
        assert load.graph.read_bytes() == whole
        assert ("keeps its zone, Europe/Berlin" in report) == bool(flags)


def test_a_graph_without_a_zone_takes_an_updates(load, tmp_path):
    rows = HEADER + "a,b,2024-01-15T12:00Z\n"
    load.run(rows + "a,b,2024-07-15 12:00\n", "--timezone", "+05:30")
    whole = load.graph.read_bytes()
    load.run(rows)
    (tmp_path / "new").write_text(HEADER + "a,b,2024-07-15 12:00\n")
    assert "now has +05:30" in irls("update", load.graph, tmp_path / "new", "--timezone", "+0530", "-o",
                                    load.graph).stderr
    assert load.graph.read_bytes() == whole


def test_only_a_zone_for_times_needs_format_2(load):
    load.run((FIXTURES / "format-2.csv").read_text(), "--timezone", "America/Chicago")
    assert load.graph.read_bytes() == (FIXTURES / "format-2.irlg").read_bytes()
    assert info(load.graph)["format_version"] == 2
    load.run((FIXTURES / "format-1-records.csv").read_text())
    assert load.graph.read_bytes() == (FIXTURES / "format-1-records.irlg").read_bytes()
    load.run("source,target,kind\na,b,call\n", "--timezone", "America/Chicago")
    assert info(load.graph)["format_version"] == 1
