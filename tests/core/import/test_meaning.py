import csv
import io
import random

import pytest

from harness import info, irls, query

ODD_IDS = ["01", "1", "1.0", "+442079460000", "NA", "null", "#tag", "%", "12345678901234567890",
           "12345678901234567891", " padded ", 'say "hi"', "a,b", "a;b", "two\nlines", "source",
           "名前", "=1+1", "sep=;", "{x}", "1e5", "x" * 1024]


@pytest.mark.parametrize("separator", ",\t; ")
def test_ids_are_kept_exactly(load, separator):
    pairs = [("#tag", "NA"), ("01", "1"), ("+4420", "4420"), ("12345678901234567890", "NA")]
    assert load.edges("".join(f"{a}{separator}{b}\n" for a, b in pairs)) == dict.fromkeys(pairs, 1)


@pytest.mark.parametrize("draw", range(25))
def test_export_then_import_gives_the_same_file(load, draw):
    chance = random.Random(draw)
    rows = [(*chance.choices(ODD_IDS, k=2), chance.choice([0, 1, 0.1, 1.234, 1e-9, 3e12, chance.random()]))
            for _ in range(chance.randint(1, 60))]
    expected = {}
    for a, b, weight in rows:
        if a != b and weight:
            pair = tuple(sorted((a, b), key=str.encode))
            expected[pair] = expected.get(pair, 0) + weight
    text = io.StringIO()
    csv.writer(text, delimiter=chance.choice(",\t|"), quoting=csv.QUOTE_ALL).writerows(
        [("source", "target", "weight"), *rows])
    assert load.edges(text.getvalue()) == pytest.approx(expected)
    first = load.graph.read_bytes()
    load.run(irls("export", load.graph, "--isolated").stdout)
    assert load.graph.read_bytes() == first


def test_spilling_changes_nothing(load):
    chance = random.Random(1)
    text = "".join(f"{chance.randrange(500)} {chance.randrange(500)} {chance.random()}\n"
                   for _ in range(150000))
    load.run(text)
    roomy = load.graph.read_bytes()
    load.run(text, "--memory", "16M")
    assert load.graph.read_bytes() == roomy


@pytest.mark.parametrize("rule, weight", [("sum", 9), ("max", 6), ("min", 1), ("mean", 3)])
def test_repeated_pairs(load, rule, weight):
    assert load.edges("a,b,2\nb,a,6\na,b,1\n", "--duplicates", rule) == {("a", "b"): weight}


def test_the_report_counts_what_was_dropped(load):
    report = load.run("from;to;weight;note\na;b;1\nb;a;1\nc;c;1\nd;e;0\nf;g;-1\n", "--skip-bad-rows")
    for line in ("UTF-8", "semicolons", 'source "from", target "to", weight "weight"', '"note"',
                 "7 nodes, 1 edges", "merged (sum): 1", "self-loops dropped: 1",
                 "zero weights dropped: 1", "rows skipped: 1"):
        assert line in report
    assert info(load.graph)["total_weight"] == 2


@pytest.mark.parametrize("value", ["-2", "inf", "1e999", "NaN", "lots", "0x10", "1.2.3", ""])
def test_a_bad_weight_names_its_place_and_the_way_out(load, value):
    text = f"a,b,1\n\nb,c,{value}\n"
    message = load.error(text)
    assert f'input:3: the weight "{value}"' in message
    assert "--skip-bad-rows" in message and "--no-weights" in message
    assert load.edges(text, "--skip-bad-rows") == {("a", "b"): 1}
    assert load.edges(text, "--no-weights") == {("a", "b"): 1, ("b", "c"): 1}


@pytest.mark.parametrize("text", [
    "1 2 1082040961\n", "1,2,1700000000000\n", "1,2,20240301\n", "1,2,2024-03-01T10:00:00Z\n",
    "1,2,01/03/2024 10:00\n", "caller,callee,time\n1,2,500\n", "from,to,value\n1,2,1700000000\n",
    "# src dst timestamp\n1 2 500\n"])
def test_timestamps_are_not_weights(load, text):
    assert load.edges(text) == {("1", "2"): 1}


@pytest.mark.parametrize("text, flags, edge", [
    ("a,knows,b\n", "--source 1 --target 3", ("a", "b", 1)),
    ("from,to,caller,callee\nx,y,a,b\n", "--source caller --target callee", ("a", "b", 1)),
    ("start,end,x,y\n1700000000,1700000060,a,b\n", "--source x --target y", ("a", "b", 1)),
    ("graph [ edge [ source 1 target 2 value 1600000000 ] node [ id 1 ] node [ id 2 ] ]",
     "--weight value", ("1", "2", 1600000000)),
    ("<graphml><key id='k' for='edge' attr.name='value'/><graph><edge source='a' target='b'>"
     "<data key='k'>1600000000</data></edge></graph></graphml>", "--no-weights", ("a", "b", 1)),
    ("a;b,c\n", "--separator semicolon", ("a", "b,c", 1)),
    ("a;b;1,234\n", "--decimal comma", ("a", "b", 1.234)),
    ("a;b;1.234\n", "--decimal comma", ("a", "b", 1234)),
    ("a,b,1999\n", "--weight 3", ("a", "b", 1999)),
    ("caller,other\na,b\n", "--header", ("a", "b", 1)),
    ("1 2\n#3 4\n", "--comments #", ("1", "2", 1)),
    ("Иван,Ольга\n".encode("cp1251"), "--encoding windows-1251", ("Иван", "Ольга", 1)),
], ids=str)
def test_an_unsafe_guess_names_the_flag_that_settles_it(load, text, flags, edge):
    assert flags.split()[0] in load.error(text)
    assert load.edges(text, *flags.split()) == {edge[:2]: edge[2]}


@pytest.mark.parametrize("flags", [[], ["--no-weights"], ["--weight", "duration"]])
def test_a_flag_for_weights_does_not_move_the_ends(load, flags):
    text = "id,person,contact,duration\n1,555,666,20\n"
    assert list(load.edges(text, *flags)) == [("555", "666")]
    assert list(load.edges(text, *flags, "--source", "person", "--target", "contact")) == [("555", "666")]


@pytest.mark.parametrize("counter", [lambda row: row, lambda row: 31220 + row // 10 * 20])
@pytest.mark.parametrize("first_id", [1500, 447700900000])
def test_a_row_number_or_clock_is_not_an_end(load, counter, first_id):
    chance = random.Random(1)
    pairs = [sorted(chance.sample(range(first_id, first_id + 100), 2)) for _ in range(300)]
    edges = load.edges("".join(f"{counter(i)} {a} {b}\n" for i, (a, b) in enumerate(pairs)))
    assert set(edges) == {(str(a), str(b)) for a, b in pairs}
    assert set(load.edges("".join(f"{a} {b} {chance.randint(1, 9)}\n" for a, b in sorted(pairs)))) == set(edges)


def test_times_under_start_and_end_give_way_to_the_numbers(load):
    assert load.edges("Start,End,Calling Number,Dialed Number\n"
                      "2020-01-01 10:00,2020-01-01 10:05,555,666\n") == {("555", "666"): 1}


def test_a_file_has_one_decimal_mark_however_late_it_shows(load):
    head = "".join(f"a\tb{row}\t1\n" for row in range(300))
    assert 'input:302: the weight "2,5"' in load.error(head + "x\ty\t1.234\nx\tz\t2,5\n")
    assert load.edges(head + "x\tz\t2,5\nx\ty\t1.234\n")["x", "y"] == 1234


def test_the_sums_of_a_matrix_are_no_node(load):
    text = ",a,b,Total\na,0,2,2\nb,2,0,2\nTotal,2,2,4\n"
    assert "--format matrix" in load.error(text)
    assert len(load.edges(text, "--format", "matrix")) == 3


@pytest.mark.parametrize("table", [
    "phone,name,key\n007,Ann Lee,k1\n", "id,first_name,last_name,company_name\n007,Ann,Lee,Acme\n",
    "id,title,Given Name,Surname\n007,Dr,Ann,Lee\n", "first_name,last_name,name,id\nA,L,Ann Lee,007\n"])
def test_a_table_of_nodes_gives_the_right_label(load, tmp_path, table):
    (tmp_path / "nodes").write_text(table)
    assert "warning" not in load.run("007,008\n", "--nodes", tmp_path / "nodes")
    assert info(load.graph)["nodes"] == 2
    assert query(load.graph, "007")["layers"][0]["members"][0]["label"] == "Ann Lee"


def test_a_table_of_nodes_that_matches_nothing_gets_a_warning(load, tmp_path):
    (tmp_path / "nodes").write_text("id,name\n7,Ann\n")
    assert "warning: no id here matches" in load.run("007,008\n", "--nodes", tmp_path / "nodes")


@pytest.mark.parametrize("text, message", [
    ("a,b\n,c\n", "input:2: an id is empty"),
    ("a,b\nc\n", "input:2: an id is empty"),
    ("source,target\na,b\nLee, Ann,c\n", "input:3: 3 fields"),
    ('a,b\n"c,d\n', "input:2: a quoted field"),
    ("", "empty"), ("# nothing\n", "no rows"), ("source,target\n", "no edges"),
    (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "no text file"),
    ('{"nodes": []}', "JSON"), ("<html><p>Not found</p></html>", "HTML"),
    (",a,b\na,0,1\nc,1,0\n", 'row "c"'), (",a,b,c\na,0,1,0\nb,1,0,0\n", "2 rows"),
    ("%%MatrixMarket matrix coordinate pattern general\n2 2 2\n1 2\n", "truncated"),
    ("%%MatrixMarket matrix coordinate pattern general\n2 2 1\n1 3\n", "input:3: a column"),
    ("*Vertices 2\n*Edges\n1 3\n", "input:3: a vertex"),
    ("graph [ node [ id 1 ]", "truncated"),
    ("<graphml><graph><edge source='a'/></graph></graphml>", "id is empty"),
    ("<gexf>\n<graph>", "input:2: bad XML"),
], ids=str)
def test_broken_files(load, text, message):
    assert message in load.error(text)
