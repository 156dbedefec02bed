"""Times, kinds, and updating a graph."""
import json
import random
import resource

import pytest

from harness import ROOT, info, irls


def links(graph, a, b, *flags):
    return [json.loads(line) for line in irls("links", graph, a, b, "--json", *flags).stdout.splitlines()]


def times(load, cells, *flags, header="time"):
    load.report = load.run(
        f"source,target,{header}\n" +
        "".join(
            f"a,b{i},{cell}\n" for i,
            cell in enumerate(cells)),
        *
        flags)
    return [links(load.graph, "a", f"b{i}")[0]["time"] for i in range(len(cells))]


@pytest.mark.parametrize("cell, expected", [
    ("2024-03-01", "2024-03-01T00:00:00Z"), ("2024-03-01 09:05", "2024-03-01T09:05:00Z"),
    ("2024-03-01T09:05:07.25Z", "2024-03-01T09:05:07.250Z"), ("2024-03-01T09:05:07+05:30", "2024-03-01T03:35:07Z"),
    ("2024-02-29 23:00:00-0200", "2024-03-01T01:00:00Z"), ("2024/3/1 9:05", "2024-03-01T09:05:00Z"),
    ("1709283907", "2024-03-01T09:05:07Z"), ("1709283907250", "2024-03-01T09:05:07.250Z"),
    ("1709283907.25", "2024-03-01T09:05:07.250Z"), ("1709283907000000", "2024-03-01T09:05:07Z"),
    ("20240301", "2024-03-01T00:00:00Z"),
    ("20240301090507", "2024-03-01T09:05:07Z"), ("20240301T090507Z", "2024-03-01T09:05:07Z"),
    ("6/13/2006 0:08", "2006-06-13T00:08:00Z"), ("13.06.2006 12:08:00", "2006-06-13T12:08:00Z"),
    ("6/13/06 12:08 AM", "2006-06-13T00:08:00Z"), ("6/13/2006 1:08:09 pm", "2006-06-13T13:08:09Z"),
    ("01-JAN-2011", "2011-01-01T00:00:00Z"), ("05-Sep-68", "2068-09-05T00:00:00Z"),
    ('"Mar 25, 1955"', "1955-03-25T00:00:00Z"),
    ('"Mon, 14 May 2001 16:39:00 -0700 (PDT)"', "2001-05-14T23:39:00Z"),
    ("Wed Oct 10 20:19:24 +0000 2018", "2018-10-10T20:19:24Z"),
    ("45352.375", "2024-03-01T09:00:00Z")])
def test_times_as_people_have_them(load, cell, expected):
    assert times(load, [cell], "--time", "time") == times(load, [cell]) == [expected]


def test_a_date_and_a_time_in_two_columns(load):
    assert times(load, ["25/03/2024,18:30:00"], header="Date,Time") == ["2024-03-25T18:30:00Z"]
    assert times(load, ["x,18:30,2024-03-25"], "--time", "5,4", header="p,q,r") == ["2024-03-25T18:30:00Z"]


def test_the_whole_column_decides_the_order_of_day_and_month(load):
    filler = "".join(f"x,y{i},01/02/2024\n" for i in range(400))
    for last, expected in [("13/02/2024", "2024-02-01"), ("02/13/2024", "2024-01-02")]:
        load.run(f"source,target,date\n{filler}x,z,{last}\n")
        assert links(load.graph, "x", "y0")[0]["time"].startswith(expected)
    report = load.run(f"source,target,date\n{filler}x,z,02/02/2024\n")
    assert "warning:" in report and "--date-order" in report and info(load.graph)["records"] == 0
    assert times(load, ["01/02/2024"], "--date-order", "dmy") == ["2024-02-01T00:00:00Z"]
    assert times(load, ["01/02/2024"], "--date-order", "mdy") == ["2024-01-02T00:00:00Z"]


def test_time_zones(load):
    cells = [
        "2024-01-15 12:00",
        "2024-07-15 12:00",
        "2024-10-27 02:30",
        "2024-07-15T12:00Z",
        "01/07/2024 12:00",
        "30/07/2024"]
    assert times(load, cells, "--timezone", "Europe/Berlin")[:5] == [
        "2024-01-15T11:00:00Z", "2024-07-15T10:00:00Z", "2024-10-27T00:30:00Z",
        "2024-07-15T12:00:00Z", "2024-07-01T10:00:00Z"]
    assert times(load, cells[:1], "--timezone", "-03:30") == ["2024-01-15T15:30:00Z"]
    assert times(load, cells[:1]) == ["2024-01-15T12:00:00Z"] and "in UTC" in load.report
    assert "no zone" in load.error("a,b\n", "--timezone", "Mars/Olympus")


def test_a_row_may_lack_a_time_and_a_bad_one_is_reported(load):
    assert times(load, ["2024-03-01", "2024-03-02", "2024-03-03", "", "2024-02-30"]
                 )[2:] == ["2024-03-03T00:00:00Z", None, None]
    assert 'warning: 1 rows have no time, since theirs cannot be read, such as "2024-02-30" in line 6' in load.report


def test_files_are_labelled_and_merged(load, tmp_path):
    (tmp_path / "payments").write_text("payer,payee,value,date\nb,a,1234567.89,2024-03-01\n")
    load.run("caller,callee\na,b\n", "--kind-name", "call", tmp_path / "payments", "--kind-name", "payment")
    assert links(load.graph, "a", "b") == [
        {"source": "b", "target": "a", "time": "2024-03-01T00:00:00Z", "kind": "payment", "weight": 1234567.89},
        {"source": "a", "target": "b", "time": None, "kind": "call", "weight": 1}]


HEADER = "source,target,time,kind,weight\n"


def rows(count, draw, people=300, kinds=("call", "sms", "pay", "")):
    chance = random.Random(draw)
    return [f"p{chance.randrange(people)},p{chance.randrange(people)},"
            f"{chance.choice(['', 1700000000] + 8 * [1700000000 + chance.randrange(10 ** 7)])},"
            f"{chance.choice(kinds)},{chance.random()}\n" for _ in range(count)]


def test_records_are_small_and_depend_on_neither_order_nor_memory(load):
    lines = rows(60000, 1, people=150)
    load.run(HEADER + "".join(lines), "--no-records")
    plain = info(load.graph)
    load.run(HEADER + "".join(lines))
    first, facts = load.graph.read_bytes(), info(load.graph)
    irls("check", load.graph)
    assert (plain["records"], facts["kinds"], facts["edges"]) == (0, ["call", "pay", "sms"], plain["edges"])
    assert facts["file_bytes"] - plain["file_bytes"] <= 2 * 16 * facts["records"]
    load.run(HEADER + "".join(reversed(lines)), "--memory", "16M")
    assert load.graph.read_bytes() == first


def test_the_fixture_with_records_opens_whole(load):
    fixture = ROOT / "tests/fixtures/format-1-records.irlg"
    irls("check", fixture)
    load.run(fixture.with_suffix(".csv").read_text())
    assert load.graph.read_bytes() == fixture.read_bytes()
    assert [(each["source"], each["kind"], each["weight"]) for each in links(fixture, "ann", "bo")] == [
        ("bo", "payment", 20.5), ("ann", "call", 1), ("ann", None, 2)]


def files(folder, **texts):
    for name, text in texts.items():
        (folder / name).write_text(text)
    return [folder / name for name in texts]


@pytest.mark.parametrize("flags", [[], ["--duplicates", "mean"], ["--no-records", "--duplicates", "max"]], ids=str)
def test_an_update_writes_what_one_import_would(tmp_path, flags):
    old, new, people, more = files(
        tmp_path, old=HEADER + "".join(rows(3000, 1)), new=HEADER + "".join(rows(200, 2, 350, ["mail", "sms"])),
        people="id,name,team\np1,Ann,red\np2,Bo,blue\n", more="id,team,age\np2,red,40\nq,green,1\n")
    graph, whole = tmp_path / "graph.irlg", tmp_path / "whole.irlg"
    irls("import", old, "--nodes", people, "-o", graph, *flags)
    irls("update", graph, new, "--nodes", more, "-o", graph, *flags[:3 * ("--no-records" in flags)])
    irls("import", old, new, "--nodes", people, "--nodes", more, "-o", whole, *flags)
    assert graph.read_bytes() == whole.read_bytes()


def test_a_person_is_erased_whole(tmp_path):
    others = HEADER + "".join(rows(500, 1, 40))
    theirs = "secretid,p1,1500000000,secretkind,1\nlonely,secretid,1800000000,call,2\n"
    old, rest, new, people, few = files(
        tmp_path, old=others + theirs, rest=others, new=HEADER + "p2,secretid,,sms,1\n",
        people="id,name,secretfield\nsecretid,Secretname,x\np1,Ann,\n", few="id,name\np1,Ann\n")
    graph, whole = tmp_path / "graph.irlg", tmp_path / "whole.irlg"
    irls("import", old, "--nodes", people, "-o", graph)
    assert "no node with the id" in irls("update", graph, "--remove", "nobody", "-o", graph, status=1).stderr
    irls("update", graph, new, "--nodes", people, "--remove", "secretid", "-o", graph)
    irls("import", rest, "--nodes", few, "-o", whole)
    assert graph.read_bytes() == whole.read_bytes() and b"secret" not in graph.read_bytes().lower()


def test_two_kinds_of_node_keep_their_prefix_in_an_update(load, tmp_path):
    load.run("person_id,event_id\n1,1\n2,1\n")
    irls("update", load.graph, *files(tmp_path, new="person_id,event_id\n2,7\n"), "-o", load.graph)
    assert ("event:7", "person:2") in load.exported()


def test_a_graph_without_records_stays_without(load, tmp_path):
    load.run("a,b,2\n")
    said = irls("update", load.graph, *files(tmp_path, new=HEADER + "a,b,2024-03-01,call,3\n"), "-o", load.graph).stderr
    assert "warning: the new rows' times and kinds were left out" in said and load.exported() == {("a", "b"): 5}


def test_a_full_disk_leaves_the_graph_whole(load, tmp_path):
    load.run(HEADER + "".join(rows(3000, 1)))
    before, (new,) = load.graph.read_bytes(), files(tmp_path, new=HEADER + "".join(rows(10, 2)))
    for limit in (100, len(before) // 3, len(before) - 100):
        done = irls("update", load.graph, new, "-o", load.graph, status=1,
                    preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit)))
        assert "cannot write" in done.stderr
        assert load.graph.read_bytes() == before and len(list(tmp_path.iterdir())) == 3
