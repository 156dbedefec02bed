import base64
import hashlib
import html.parser
import io
import re
import urllib.parse
import xml.etree.ElementTree

import networkx
import pytest

from harness import Daemon, graph_of, irls
from samples import MARKUP, ODD_IDS

QUERY = {"seed": "ada.quillby", "format": "html"}


class Page(html.parser.HTMLParser):
    """A report's tags and attributes, the names in its drawing, and its tables' rows."""

    def __init__(self, source):
        super().__init__()
        self.tags, self.attributes, self.names, self.tables, self.text = set(), set(), [], [], ""
        self.feed(source if isinstance(source, str) else source.decode())
        self.facts = dict(self.tables[0])
        self.layers = [[dict(zip(table[1], row)) for row in table[2:]] for table in self.tables[1:]]

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.attributes |= set(dict(attributes))
        if tag == "table":
            self.tables.append([])
        elif tag == "tr":
            self.tables[-1].append([])
        elif tag in ("td", "th", "text"):
            self.start = len(self.text)

    def handle_endtag(self, tag):
        if tag in ("td", "th"):
            self.tables[-1][-1].append(self.text[self.start:])
        elif tag == "text":
            self.names.append(self.text[self.start:])

    def handle_data(self, data):
        self.text += data


def test_every_member_is_listed_and_users_text_stays_text(odd_town):
    answer = odd_town.post({"seed": "ada.quillby"}).json
    page = Page(odd_town.post({**QUERY, "include": ["attributes", "scales"], "case": "</title>" + MARKUP}).body)
    assert [[(row["Id"], int(row["Links"]), row["Position"]) for row in rows] for rows in page.layers] == [
        [(member["id"], member["links"], "{position}: {reason}".format(**member))
         for member in layer["members"]] for layer in answer["layers"]]
    odd = [row for row in page.layers[0] if row["Id"] in ODD_IDS]
    assert {(row["Name"], row["Attributes"]) for row in odd} == {(MARKUP, "<b>note: =cmd()" + MARKUP)}
    assert page.facts["Case"] == "</title>" + MARKUP
    assert page.facts["Graph fingerprint"] == answer["graph"]["fingerprint"]
    assert not page.tags & {"img", "script", "a", "link"} and not page.attributes & {"src", "href", "style"}


def test_the_policy_allows_only_the_style_and_only_for_the_report(daemon):
    reply = daemon.post(QUERY)
    style = re.search(b"<style>(.*)</style>", reply.body)[1]
    digest = base64.b64encode(hashlib.sha256(style).digest()).decode()
    assert reply.headers["Content-Security-Policy"] == (
        f"default-src 'none'; style-src 'sha256-{digest}'; base-uri 'none'; form-action 'none'; "
        "frame-ancestors 'none'"), f"REPORT_POLICY needs the hash {digest}"
    for other in daemon.post({"seed": "ada.quillby"}), daemon.post({**QUERY, "seed": "nobody"}):
        assert "sha256" not in other.headers["Content-Security-Policy"]
        assert "Content-Disposition" not in other.headers


def test_verdicts_name_the_failed_tests(daemon):
    layers = daemon.post({"seed": "ada.quillby", "layers": 5}).json["layers"]
    text = Page(daemon.post({**QUERY, "layers": 5}).body).text
    assert text.count("Do not rely") == sum(not layer["significant"] for layer in layers) > 0
    for test in "group", "seed":
        assert text.count(f"The {test} test failed") == sum(layer[f"{test}_p"] > 0.05 for layer in layers)


def test_filters_and_activity_are_stated(town, tmp_path):
    irls("import", town.with_suffix(".records.csv"), "-o", tmp_path / "records.irlg")
    page = Page(irls("query", tmp_path / "records.irlg", "--seed", "ada.quillby", "--format", "html",
                     "--from", "2001-02-03", "--kinds", "call", "--exclude", "bruno.ashmere",
                     "--include", "activity", "--param", "max_size=77").stdout)
    assert page.facts["Period"].startswith("from 2001-02-03") and page.facts["Kinds of record"] == '"call"'
    assert page.facts["Excluded"] == '"bruno.ashmere"' and "max_size=77" in page.facts["Parameters"]
    assert "Records among them" in page.text


def test_no_layers_clear_nobody(tmp_path):
    graph = graph_of(tmp_path, [("a", "b"), ("b", "c")])
    page = Page(irls("query", graph, "--seed", "a", "--layers", "auto", "--format", "html").stdout)
    assert "No group was found. This clears nobody" in page.text and not page.layers


def test_a_large_layer_is_listed_whole_and_drawn_in_part(layered):
    seed = layered.with_suffix(".edges.tsv").read_text().split(maxsplit=1)[0]
    page = Page(irls("query", layered, "--seed", seed, "--sizes", 400, "--format", "html").stdout)
    assert len(page.layers[0]) == 400 and 0 < len(page.names) < 130 and "of the 400 members are drawn" in page.text


@pytest.mark.parametrize("format", ["html", "graphml", "gexf"])
def test_the_cache_keeps_cases_apart(town, format):
    fields = {**QUERY, "format": format}
    with Daemon(town) as cached:
        first = cached.post({**fields, "case": "K-one"})
        second = cached.post({**fields, "case": "K-one"}, headers={"X-Case-Reference": "K-two"})
        again = cached.post(fields, headers={"X-Case-Reference": "K-one"})
        caseless = cached.post(fields)
    assert caseless.status == 200 and b"K-one" not in caseless.body
    assert b"K-two" in second.body and b"K-one" not in second.body
    assert again.headers["Cache-Status"] and again.body == first.body
    assert again.headers["Content-Disposition"] == first.headers["Content-Disposition"]
    assert first.body.decode() == irls(
        "query", town, "--seed", "ada.quillby", "--format", format, "--case", "K-one").stdout


@pytest.mark.parametrize("seed, case, format, expected", [
    ("ada.quillby", "24/117", "html", 'inline; filename="irls-ada.quillby-24-117.html"'),
    ("ada.quillby", "", "csv", 'attachment; filename="irls-ada.quillby.csv"'),
    ("two\nlines", '../"\r\nX: y;', "gexf", 'attachment; filename="irls-two-lines-X-y.gexf"'),
    ("a/b?c#d", "x" * 999, "graphml", f'attachment; filename="irls-a-b-c-d-{"x" * 74}.graphml"'),
    ("Zoë", b"\xff\xe2\x80\xae", "csv", "attachment; filename=\"irls-Zo_.csv\"; filename*=UTF-8''irls-Zo%C3%AB.csv"),
], ids=range(5))
def test_downloads_are_named_by_seed_and_case(odd_town, seed, case, format, expected):
    arguments = urllib.parse.urlencode({"seed": seed, "case": case, "format": format})
    assert odd_town.get(f"/v1/communities?{arguments}").headers["Content-Disposition"] == expected


def test_graph_files_state_what_the_report_states(odd_town, tmp_path):
    path = "/v1/communities?seed=ada.quillby&exclude=%3Ca%3E%26amp;&case=%3C%5D%5D%3E%FF%01&format="
    facts = Page(odd_town.get(path + "html").body).facts
    assert facts["Case"] == "<]]>\ufffd\u2401"
    graphml, gexf = (odd_town.get(path + format).body for format in ("graphml", "gexf"))
    stated = networkx.read_graphml(io.BytesIO(graphml)).graph
    assert [value for key, value in stated.items() if key.startswith("irls_")] == list(facts.values())
    description = xml.etree.ElementTree.fromstring(gexf).find("{*}meta/{*}description").text
    assert dict(line.split(": ", 1) for line in description.splitlines()) == facts
    for body in graphml, gexf:
        (tmp_path / "export").write_bytes(body)
        irls("import", tmp_path / "export", "-o", tmp_path / "again.irlg")
        assert b"irls_case" in graphml and "irls_case" not in irls("info", tmp_path / "again.irlg").stdout
