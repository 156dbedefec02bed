"""JSON, FollowTheMoney, UCINET DL, DOT, SIF and TGF; and the formats that are refused by name."""
import gzip
import json
import pickle
import sqlite3

import networkx
import pytest

from harness import irls
from samples import zipped


def edges(spelled):
    """From such as "a~b~2|b~c"."""
    pairs = [pair.split("~") + ["1"] for pair in spelled.split("|")]
    return {tuple(sorted(pair[:2])): float(pair[2]) for pair in pairs}


def lines(*values):
    return "".join(json.dumps(value) + "\n" for value in values)


def entity(key, schema, **properties):
    return {"id": key, "schema": schema, "properties": properties}


def named(load, name, content, *flags, **options):
    (load.folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return irls("import", load.folder / name, "-o", load.graph, *flags, **options).stderr


def isolated(load):
    rows = [row.split(",") for row in irls("export", load.graph, "--isolated").stdout.splitlines()[1:]]
    return {row[0] for row in rows if row[0] == row[1]}


RIGHT = [
    # node-link and Cytoscape
    ('{"nodes":[{"id":"a"},{"id":"b"}],"edges":[{"source":"a","target":"b","value":2.5}]}', "a~b~2.5"),
    ('{"nodes":[{"name":"a"},{"name":"b"},{"name":"c"}],"links":[{"source":2,"target":0}]}', "a~c"),
    ('{"nodes":[{"name":"a"},{"name":"a"},{}],"links":[{"source":1,"target":0}]}', "0~1"),
    ('{"nodes":[{"name":"a"},{"name":"b"}],"links":[{"source":"a","target":"b"}]}', "a~b"),
    ('{"nodes":[{"id":"a"},{"id":"b"}],"links":[{"source":0,"target":1}]}', "a~b"),
    ('{"nodes":[{"id":2},{"id":0},{"id":1}],"links":[{"source":0,"target":1}]}', "0~1"),
    ('{"graph":[],"nodes":[{"id":2},{"id":0},{"id":1}],"links":[{"source":0,"target":1}]}', "0~2"),
    ('{"nodes":[{"id":"a"},{"id":"b"}],"links":[{"source":{"id":"a","x":1},"target":{"id":"b"}}]}', "a~b"),
    ('{"nodes":[{"key":"a"},{"key":"b"}],"edges":[{"source":"a","target":"b","attributes":{"weight":3}}]}', "a~b~3"),
    ('{"nodes":[{"id":1},{"id":2}],"edges":[{"from":1,"to":2,"source":"a leak"}]}', "1~2"),
    ('{"graph":{"nodes":{"a":{},"b":{}},"edges":[{"source":"a","target":"b"}]}}', "a~b"),
    ('{"links":[{"source":"a","target":"b","value":9},{"source":"b","target":"c","weight":2}]}', "a~b|b~c~2"),
    ('{"elements":[{"data":{"source":"a","target":"b"}},{"data":{"id":"a"}},{"data":{"id":"b"}}]}', "a~b"),
    ('[{"data":{"id":"a"}},{"data":{"id":"b"}},{"data":{"id":"e","source":"a","target":"b"}}]', "a~b"),
    # records
    ('[{"source":"a","target":"b","weight":2},\n{"weight":0.5,"target":"c","source":"b","x":NaN}]', "a~b~2|b~c~0.5"),
    ('{"source":123456789012345678901,"target":9007199254740993}\n', "123456789012345678901~9007199254740993"),
    (lines({"from": "a@x", "to": ["b@x", "c@x"]}, {"from": "b@x", "to": ["c@x"]}), "a@x~b@x|a@x~c@x|b@x~c@x"),
    (lines({"source": {"id": 'a"'}, "target": {"id": "b,"}}, {"source": {"id": "c"}, "target": {"id": "b,"}}),
     'a"~b,|b,~c'),
    ('{"count":2,"calls":[{"caller":"a","callee":"b"},{"caller":"b","callee":"c"}]}', "a~b|b~c"),
    ("[1, 2]\n[2, 3]\n[3, 1]\n", "1~2|2~3|1~3"), ('[["a","b",2],["b","c",3]]', "a~b~2|b~c~3"),
    # DL
    ("DL N = 3\nData:\n0 2 1 2\n0 0\n1 0 0\n", "1~2~2|1~3"),
    ("dl n=2\nlabels:\n\"a b\",data\ndata:\n0 2\n3 0\n", "a b~data~5"),
    ("dl n=3 format=upperhalf\nlabels: a b c\ndata:\n0 1 2\n0 3\n0\n", "a~b|a~c~2|b~c~3"),
    ("dl n=3, format=lowerhalf, diagonal=absent\ndata:\n1\n2 1E38\n", "1~2|1~3~2"),
    ("dl n=2 labels embedded\ndata:\na b\na 0 4\nb 4 0\n", "a~b~4"),
    ("DL\nN=2 NM=2\nROW LABELS:\na\nb\nCOLUMN LABELS:\na\nb\nLEVEL LABELS:\nx\ny\nDATA:\n0 1 1 0\n0 2 0 0\n", "a~b~3"),
    ("dl nr=2 nc=2\nrow labels: a b\ncol labels: a b\ndata:\n0 1\n1 0\n", "a~b"),
    ("dl nr=2 nc=1\ndata:\n1\n2\n", "row:1~column:1|row:2~column:1~2"),
    ("dl n=3 nm=2 format=edgelist1\nlabels embedded:\ndata:\n7 b 2\n!\nb c\n", "7~b~2|b~c"),
    ("dl n=3 format=nodelist1\nlabels:\na b c\ndata:\n1 2 3\n2\n", "a~b|a~c"),
    ("dl n=3 format=nodelist1b\ndata:\n0\n2 1 3\n0\n", "1~2|2~3"),
    ("dl nr=2 nc=2 format=edgelist2\nlabels embedded\ndata:\na x 2\nb x\n", "a~x~2|b~x"),
    ("dl nr=1 nc=2 format=nodelist2\nrow labels: a\ncolumn labels: x y\ndata:\n1 1 2\n", "a~x|a~y"),
    # DOT
    ("digraph{a->b->c[weight=2];c->b}", "a~b~2|b~c~3"),
    ("/* x */\n# y\nGraph G\n{\ngraph [rankdir=LR]\nk=v // z -- y\na:p:n -- -1.5 }", "a~-1.5"),
    ("graph { a -- {b c b} -- subgraph s { d -- e } }", "a~b|a~c|b~d|b~e|c~d|c~e|d~e"),
    ('graph { "a" + " b" -- "no\\\nde" -- <x<i>y</i>> -- "q\\"" }', 'a b~node|node~x<i>y</i>|x<i>y</i>~q"'),
    ("graph { edge [weight=2]; a--b; { edge [weight=3] b--c } c,d--e }", "a~b~2|b~c~3|c~e~2|d~e~2"),
    ("strict graph { a--b; b--a [weight=4]; a--b }", "a~b~4"), ("strict digraph { a->b a->b b->a }", "a~b~2"),
    # TGF, and edge lists that only resemble one of these
    ("1 ana\n2 bo\n3\n#\n1 2 knows\n2 3\n", "1~2|2~3"), ("1 2\n2 3\n3 1\n#\n1 3\n", "1~2|2~3|1~3~2"),
    ("dl,n\nn,x\n", "dl~n|n~x"), ("dl nr\nnr x\n", "dl~nr|nr~x"), ("graph tree\ntree x\n", "graph~tree|tree~x"),
    ("strict lax\nlax x\n", "strict~lax|lax~x"), ("{4F},{90}\n{90},{A1}\n", "{4F}~{90}|{90}~{A1}"),
    ("[1] [2]\n[2] [3]\n", "[1]~[2]|[2]~[3]"), ("PAR1,F2\nF2,F3\n", "PAR1~F2|F2~F3"),
]


@pytest.mark.parametrize("text, right", RIGHT)
def test_right_edges(load, text, right):
    assert load.edges(text) == edges(right)


@pytest.mark.parametrize("write", [networkx.node_link_data, networkx.cytoscape_data])
def test_what_networkx_writes_in_more_than_one_window(load, write):
    graph = networkx.gnm_random_graph(2000, 30000, seed=1)
    networkx.set_edge_attributes(graph, {pair: sum(pair) / 4 for pair in graph.edges}, "weight")
    assert load.edges(json.dumps(write(graph), indent=1)) == {
        tuple(sorted(map(str, pair))): sum(pair) / 4 for pair in graph.edges}


def test_a_document_must_fit_in_memory_but_records_stream(load):
    links = [{"source": f"n{i % 100}", "target": f"m{i % 7}"} for i in range(60000)]
    assert "raise --memory" in load.error(json.dumps({"nodes": [], "links": links}), "--memory", "32M")
    for text in lines(*links), json.dumps(links):
        assert sum(load.edges(text, "--memory", "32M").values()) == len(links)


def test_follow_the_money(load):
    owns = entity("x1", "Ownership", owner=["p1", "p2"], asset=["c1"])
    text = lines(owns, owns, entity("p1", "Person", name=["Ana Quill"]), entity("p3", "Person"),
                 entity("s1", "Sanction", entity=["p1"]), entity("x2", "Family", person=["p1"]),
                 entity("x3", "Payment", payer=["p1"], payerAccount=["a1"], beneficiaryAccount=["a2"], amount=["9.5"]),
                 entity("x4", "Email", **{"from": ["Bo <bo@x>"], "to": ["cy@x"], "cc": ["di@x"]}))
    assert load.edges(text) == edges("p1~c1|p2~c1|p1~a2|bo@x~cy@x|bo@x~di@x")
    assert isolated(load) == {"p3"} and "lack a party, and give no edge: 1" in load.report
    assert b"Ana Quill" in load.graph.read_bytes() and b"Person" in load.graph.read_bytes()
    assert load.edges(text, "--weight", "amount")["a2", "p1"] == 9.5


@pytest.mark.parametrize("text", [
    '{"nodes":[{"id":"a","name":"Ana Quill"},{"id":"b"},{"id":"z"}],"links":[{"source":"a","target":"b"}]}',
    'graph { a [label="Ana\\nQuill"]; z; a -- b }', "graph { z; node [label=<<b>Ana</b> Quill>]; a -- b }",
    "a Ana Quill\nb\nz\n#\na b\n", "dl n=3 format=el1\nlabels: 'Ana Quill' b z\ndata:\n1 2\n"])
def test_labels_and_lone_nodes(load, text):
    assert len(load.edges(text)) == 1 and isolated(load) == {"z"}
    assert b"Ana Quill" in load.graph.read_bytes()


def test_json_records_as_nodes(load):
    (load.folder / "people.json").write_text('[{"id": "a", "name": "Ana Quill"}, {"id": "b", "name": "Bo"}]')
    assert load.edges("a,b\n", "--nodes", load.folder / "people.json") == edges("a~b")
    assert b"Ana Quill" in load.graph.read_bytes()


def test_sif(load):
    text = "1 pp 2 3\n4\n1 pp 2\n1 pd 3\n"
    for name, content in ("x.sif", text), ("x.SIF.gz", gzip.compress(text.encode())), \
                         ("x.zip", zipped({"in/x.sif": text})):
        named(load, name, content)
        assert load.exported() == edges("1~2|1~3~2") and isolated(load) == {"4"}
    assert load.edges("a b\tbinds to\tc\td e\n", "--format", "sif") == edges("a b~c|a b~d e")
    assert "no target" in load.error("a pp\n", "--format", "sif")


@pytest.mark.parametrize("text, message", [
    ('{"a": ["b", "c"], "b": ["c"]}', "not node-link"), ('{"source": ["a"], "target": ["b"]}', "not node-link"),
    ('{"nodes": [{"id": 1}], "adjacency": [[]]}', "not node-link"), ('{"a": "b", "c": "d"}', "single record"),
    ("[[0,1,1],[1,0,1],[1,1,0]]", "matrix"), ("[[1,2],[0,2,3]]", "must all be"),
    ('{"nodes":[{"id":1},{"id":"1"}],"links":[]}', "would become one"),
    ('{"nodes":[{},{}],"links":[{"source":1,"target":2}]}', "neither"),
    ('{"nodes":[],"links":[]}\n{"nodes":[],"links":[]}', "several graphs"),
    ('[{"source":"a","target":"b"},', "truncated"), ('{"source":"a",\n"target" "b"}', "input:2: bad JSON"),
    (lines({"source": "a", "target": "b"}, {"source": "a"}), "input:2: "), ("[" * 99, "nests deeper"),
    (lines(entity("p", "Person", ownershipOwner=[entity("x", "Ownership")])), "nested"),
    ("dl n=2\ndata:\n0 1 1\n", "truncated"), ("dl n=2\ndata:\n0 1 1 0 1\n", "more values"),
    ("dl n=2\nlabels: a a\ndata:\n0 1 1 0\n", "two nodes"), ("dl n=2 format=el1\ndata:\n1 3\n", "from 1 to 2"),
    ("dl n=2 format=blockmatrix\ndata:\n", "not supported"),
    ("dl n=2 labels embedded data:\nb a\na 1 0\nb 0 1\n", "labelled differently"),
    ("graph { a -- b", "truncated"), ("graph { a -> b }", '"--"'), ("graph {a--b} graph {}", "more follows"),
    ('graph { a -- "b }', "not closed"), ("graph " + "{" * 99, "nest deeper"), ("digraph a-b { a -> b }", "DOT"),
    ("graph { subgraph s {a} b -- subgraph s {} }", "begun earlier"),
], ids=lambda value: value[:40])
def test_what_could_be_misread_is_refused(load, text, message):
    assert message in load.error(text)


@pytest.mark.parametrize("name, content, message", [
    ("x", b"PAR1\x15\x04\x15\x90\x01\0\0", "read_parquet"), ("x", b"ARROW1\0\0\xff\xff\xff\xff", "read_feather"),
    ("x", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(60), "soffice"),
    ("x", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(60) + b"\xff" * 400, "soffice"),
    ("x.anb", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(60), "i2"), ("x", pickle.dumps([(1, 2)]), "pickle"),
    ("x", pickle.dumps([(1, 2)], 2), "pickle"), ("x", gzip.compress(b"RDX3\nX\n\0\0\0\3"), "Rscript"),
    ("x", b"MATLAB 5.0 MAT-file  \0\0", "loadmat"), ("x", b"\x89HDF\r\n\x1a\n\0\0", "HDF5"),
    ("x.mdb", b"\0\1\0\0Standard Jet DB\0", "mdb-export"), ("x", b"%PDF-1.4\n1 0 obj\n", "pdftotext"),
    ("x", b"nodedef>name VARCHAR\na\n", "GDF"),
    ("x.ods", zipped({"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "content.xml": "<a/>"}), "soffice"),
], ids=lambda value: value if isinstance(value, str) else "")
def test_refused_by_name(load, name, content, message):
    assert message in named(load, name, content, status=1)


def test_sqlite_is_refused_and_text_under_a_foreign_name_is_read(load):
    sqlite3.connect(load.folder / "db").execute("create table calls (a, b)").connection.close()
    assert "sqlite3 -header" in load.error((load.folder / "db").read_bytes())
    named(load, "calls.xls", "a\tb\n")
    assert load.exported() == edges("a~b")
