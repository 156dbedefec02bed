import csv
import io
import re

import networkx
import pytest

from harness import irls, members
from samples import MARKUP, ODD_IDS

QUERY = {"seed": "ada.quillby", "include": ["edges", "attributes"]}


def test_csv_keeps_ids_as_text_and_runs_no_formula(odd_town):
    reply = odd_town.post({**QUERY, "format": "csv"})
    assert reply.headers["Content-Type"].startswith("text/csv") and reply.body.startswith(b"\xef\xbb\xbf")
    rows = list(csv.DictReader(io.StringIO(reply.body.decode("utf-8-sig"), newline="")))
    assert not any(cell.startswith(tuple("=+-@")) for row in rows for cell in row.values())
    assert {"'007", "'12345678901234567890", "'1e5", "Zoë", "ada.quillby"} <= {row["id"] for row in rows}
    assert [{row["id"].removeprefix("'") for row in rows if row["layer"] == layer}
            for layer in "12"] == members(odd_town.post(QUERY).json)


@pytest.mark.parametrize("format", ["graphml", "gexf"])
def test_networkx_reads_the_graph_back(odd_town, format):
    answer = odd_town.post(QUERY).json
    body = odd_town.post({**QUERY, "format": format}).body
    graph = getattr(networkx, f"read_{format}")(io.BytesIO(body))
    assert set(graph) == set.union(*members(answer)) > set(ODD_IDS)
    assert graph.size("weight") == len(answer["cross_edges"]) + sum(
        len(layer["edges"]) for layer in answer["layers"])
    assert graph.nodes["ada.quillby"]["irls_layers"] == "1 2" and graph.nodes["ada.quillby"]["irls_seed"]
    assert graph.nodes["007"]["label"] == MARKUP and graph.nodes["007"]["<b>note"] == "=cmd()" + MARKUP


@pytest.mark.parametrize("format", ["csv", "graphml", "gexf"])
def test_the_command_line_writes_the_same(daemon, town, format):
    flags = ["--format", format, "--include", "attributes", "--exclude", "bruno.ashmere"]
    assert irls("query", town, "--seed", "ada.quillby", *flags).stdout.encode() == daemon.get(
        f"/v1/communities?seed=ada.quillby&format={format}&include=attributes&exclude=bruno.ashmere").body


@pytest.mark.parametrize("format, name", [("graphml", "attr.name"), ("gexf", "title")])
def test_an_export_of_an_imported_export_declares_no_key_twice(town, tmp_path, format, name):
    flags = ["--seed", "ada.quillby", "--format", format, "--include", "attributes"]
    (tmp_path / "first").write_text(irls("query", town, *flags).stdout)
    irls("import", tmp_path / "first", "-o", tmp_path / "again.irlg")
    keys = re.findall(f' {name}="(.*?)"', irls("query", tmp_path / "again.irlg", *flags).stdout)
    assert "irls_seed" in keys and len(keys) == len(set(keys))
