import bz2
import csv
import datetime
import gzip
import lzma
import subprocess

import networkx
import openpyxl
import pytest

import samples
from harness import SHARED, info, irls, needs_shared, query
from samples import EDGES, zipped

TEXTS = {f"{kind}: {name}": text for kind, texts in samples.BY_FORMAT.items()
         for name, text in texts.items() if kind not in ("mtx", "nodes")}
PLAIN = samples.EDGE_LISTS["quoted"]


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("name", TEXTS)
def test_every_format_gives_the_same_graph(load, name, ending):
    assert load.edges(TEXTS[name].replace("\n", ending)) == EDGES


@pytest.mark.parametrize("name", samples.MARKET)
def test_matrix_market(load, name):
    assert load.edges(samples.MARKET[name]) == {("1", "2"): 2.5, ("2", "3"): 1, ("1", "3"): 4}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32",
                                      "cp1252"])
@pytest.mark.parametrize("name", ["edges: excel", "gexf: gexf"])
def test_encodings(load, name, encoding):
    assert load.edges(TEXTS[name].encode(encoding)) == EDGES


def test_a_legacy_byte_far_into_the_file(load):
    text = "".join(f"{i},{i + 1}\r\n" for i in range(100000)) + "Zoë,1\r\n"
    assert ("1", "Zoë") in load.edges(text.encode("cp1252"))
    assert "Windows-1252" in load.report and "100001 rows" in load.report
    assert "input:100002: " in load.error("Zoë,2\n".encode() + text.encode("cp1252"))


@pytest.mark.parametrize("gap", [0, 200000])
def test_a_stray_byte_does_not_turn_utf8_into_mojibake(load, gap):
    assert "--encoding" in load.error(b"a,\xe9\n" + b"a,b\n" * gap + "a,Zoë\n".encode())


def test_a_stray_space_among_tabs(load):
    assert ("7", "9") in load.edges("1\t2\n" * 300 + "7 9\n")
    assert "input:301" in load.error("020 1\t020 2\n" * 300 + "020 9\n")


PACKERS = {"gzip": gzip.compress, "bzip2": bz2.compress, "xz": lzma.compress,
           "zstd": lambda data: subprocess.check_output(["zstd", "-c"], input=data),
           "zip": lambda data: zipped({"d/": "", "d/readme.html": "x", "d/calls": data}),
           "two gzips": lambda data: gzip.compress(data[:9]) + gzip.compress(data[9:])}


@pytest.mark.parametrize("packer", PACKERS)
def test_compression_from_a_file_or_a_pipe(load, packer):
    packed = PACKERS[packer](PLAIN.encode())
    assert load.edges(packed) == EDGES
    load.graph.unlink()
    irls("import", "-", "-o", load.graph, input=packed)
    assert load.exported() == EDGES


@pytest.mark.parametrize("packer", PACKERS)
def test_a_cut_or_changed_archive_is_refused(load, packer):
    packed = PACKERS[packer]("".join(f"{i},{i * i}\n" for i in range(9000)).encode())
    middle = len(packed) // 2
    load.run(packed)
    load.error(packed[:middle])
    load.error(packed[:middle] + bytes([packed[middle] ^ 1]) + packed[middle + 1:])


def test_an_archive_of_several_files_needs_a_choice(load):
    archive = zipped({"a.csv": "x,y\n", "b.csv": PLAIN})
    assert "--member" in load.error(archive)
    assert load.edges(archive, "--member", "b.csv") == EDGES


def test_several_files_are_merged(load, tmp_path):
    (tmp_path / "more").write_text(samples.GML["gml"])
    assert load.edges(PLAIN, tmp_path / "more") == {pair: 2 * w for pair, w in EDGES.items()}


def test_xlsx(load, tmp_path):
    assert load.edges(zipped(samples.WORKBOOK)) == EDGES
    book = openpyxl.Workbook()
    book.active.append([447700900123, "007", datetime.datetime(2024, 3, 1, 12)])
    book.create_sheet("Empty")
    book.save(tmp_path / "book")
    assert load.edges((tmp_path / "book").read_bytes()) == {("007", "447700900123"): 1}
    book.active["A1"] = 123
    book.active["A1"].number_format = "00000"
    book.save(tmp_path / "book")
    assert load.edges((tmp_path / "book").read_bytes()) == {("00123", "007"): 1}
    book["Empty"].append(["x", "y"])
    book.save(tmp_path / "book")
    assert "--member" in load.error((tmp_path / "book").read_bytes())
    assert load.edges((tmp_path / "book").read_bytes(), "--member", "empty") == {("x", "y"): 1}


@pytest.mark.parametrize("writer", ["edgelist", "weighted_edgelist", "gml", "graphml", "gexf", "pajek"])
def test_files_that_networkx_writes(load, tmp_path, writer):
    graph = networkx.les_miserables_graph()
    getattr(networkx, f"write_{writer}")(graph, tmp_path / "written")
    assert load.edges((tmp_path / "written").read_bytes()) == {
        tuple(sorted((a, b))): weight for a, b, weight in graph.edges(data="weight")}


@pytest.mark.parametrize("text", [
    "% bip unweighted\n1 1\n2 1\n",
    "%%MatrixMarket matrix coordinate pattern general\n2 1 2\n1 1\n2 1\n",
    ":START_ID(left),:END_ID(right)\n1,1\n2,1\n"])
def test_two_kinds_of_node_stay_apart(load, text):
    assert load.edges(text) == {("left:1", "right:1"): 1, ("left:2", "right:1"): 1}


def test_labels_that_repeat_do_not_become_ids(load):
    assert load.edges('*Vertices 2\n1 "Lee"\n2 "Lee"\n*Edges\n1 2\n') == {("1", "2"): 1}


@pytest.mark.parametrize("name", ["gml: gml", "graphml: graphml", "gexf: gexf"])
def test_attributes_come_along(load, name):
    load.run(TEXTS[name])
    assert "team" in info(load.graph)["attributes"] and b"red & blue\0" in load.graph.read_bytes()


def test_a_table_of_nodes(load, tmp_path):
    (tmp_path / "nodes").write_text(samples.NODES["nodes"] + "Cy,Cy C.,,Person\n")
    assert "no earlier file has: 1" in load.run(PLAIN, "--nodes", tmp_path / "nodes")
    facts = info(load.graph)
    assert (facts["nodes"], facts["attributes"]) == (4, ["kind", "label", "team"])
    assert query(load.graph, "Ann")["layers"][0]["members"][0]["label"] == "Ann A."


@needs_shared
def test_the_published_counts(load):
    with open(SHARED / "SOURCES.tsv") as listing:
        sources = list(csv.DictReader(listing, delimiter="\t"))
    assert sources
    for source in sources:
        load.run((SHARED / source["file"]).read_bytes())
        facts = info(load.graph)
        assert (facts["nodes"], facts["edges"]) == (int(source["nodes"]), int(source["edges"] or 0)), source["file"]
