import json
from urllib.parse import quote

import pytest

from harness import Daemon, graph_of, irls

NAMES = ["Yusuf al-Karimi", "Yousef Haddad", "Muhammad Alkarimi", "Abdul Rahman Saleh", "Anneke van der Berg",
         "Philippa Brackwell", "Aleksandr Petrov", "Наталья Иванова", "Sean O'Brien", "Layla Qadhafi"]
HOLDERS = ["a,Ada,+44 7700 900123,Ada.Q@Example.org,GB82WEST12345698765432",
           "b,Bo,(020) 7946-0018,adaq@example.org,DE89 3704 0044 0532 0130 00",
           "c,Cy,+33 7700 900123,,", "+12025550147,,,,", "d,Di,202.555.0147,,"]
SMITHS = ["Smith", "Smyth", "Smitt", "Smiht"] * 9


@pytest.fixture(scope="module")
def graph(tmp_path_factory):
    folder = tmp_path_factory.mktemp("search")
    rows = HOLDERS + [f"n{i},{name},,," for i, name in enumerate(NAMES + SMITHS)]
    (folder / "nodes").write_text("\n".join(["id,name,phone,mail,iban", *rows, ""]))
    irls("import", graph_of(folder, [("a", "b")]).with_suffix(".tsv"), "--nodes", folder / "nodes",
         "-o", folder / "people.irlg")
    return folder / "people.irlg"


@pytest.fixture(scope="module")
def people(graph):
    with Daemon(graph) as daemon:
        yield daemon


def search(daemon, text, more=""):
    return daemon.get(f"/v1/nodes?q={quote(text)}{more}").json["nodes"]


@pytest.mark.parametrize("text, name", [
    ("brackwel philipa", 5), ("brrackwell", 5), ("bracwell", 5), ("brakcwell", 5), ("brackmell", 5), ("vrackwell", 5),
    ("filippa", 5), ("phil brakwell", 5), ("youssef karimi", 0), ("yousef alkarimi", 0), ("elkarimi yusuf", 0),
    ("yusuf hadad", 1), ("mohammed", 2), ("mohamed al-karimi", 2), ("abdel rahman", 3), ("abdelrahman salih", 3),
    ("abd al-rahman", 3), ("vanderberg", 4), ("alexander petroff", 6), ("наталия", 7), ("ивнаова", 7), ("obrien", 8),
    ("leila gaddafi", 9)])
def test_a_name_spelled_another_way(people, text, name):
    assert [(node["label"], node["match"], node["near"]) for node in search(people, text)] == [
        (NAMES[name], "near", True)]


@pytest.mark.parametrize("text, ids", [("yusuf", ["n0", "n1"]), ("yousef", ["n1", "n0"]),
                                       ("alkarimi", ["n2", "n0"]), ("al karimi", ["n0", "n2"])])
def test_exact_matches_come_first(people, text, ids):
    assert [(node["id"], node["match"], node["near"]) for node in search(people, text)] == [
        (ids[0], "exact", False), (ids[1], "near", True)]


@pytest.mark.parametrize("text, found", [
    ("+447700900123", "a:phone"), ("0044 (0)7700-900-123", "a:phone"), ("447700900123", "a:phone"),
    ("+44\u00a07700\u2011900123", "a:phone"), ("07700 900123", "a:phone c:phone"), ("7700900123", "a:phone c:phone"),
    ("+44 20 7946 0018", "b:phone"), ("2079460018", "b:phone"), ("(202) 555-0147", "+12025550147:near d:phone"),
    ("+12025550147", "+12025550147:exact d:phone"), ("ADA.Q@example.ORG", "a:mail"),
    ("gb82 west 1234 5698 7654 32", "a:iban"), ("DE89370400440532013000", "b:iban")])
def test_an_identifier_written_another_way(people, text, found):
    nodes = search(people, text)
    assert " ".join(f"{node['id']}:{node.get('attribute', node['match'])}" for node in nodes) == found
    assert all(("attribute" in node) == (node["match"] == "attribute") for node in nodes)


@pytest.mark.parametrize("text", ["+49 7700 900123", "07700 900124", "900123", "ada.q@example.com", "yousef petrov",
                                  "zzzz", "x" * 300, "1" * 300, "qz " * 40, "я" * 32, "0000", "@@@@"])
def test_forgiveness_has_limits(people, text):
    assert search(people, text) == []


@pytest.mark.parametrize("limit", [1, 7, 9])
def test_pages_agree_and_the_nearest_come_first(people, limit):
    found, offset = [], 0
    while offset is not None:
        page = people.get(f"/v1/nodes?q=smith&limit={limit}&offset={offset}").json
        found, offset = found + page["nodes"], page["next_offset"]
    assert found == search(people, "smith", "&limit=100")
    assert [node["label"] for node in found] == sorted(SMITHS, key=SMITHS.index)


def test_the_command_line_finds_the_same(people, graph):
    for text in ("yusuf", "07700 900123"):
        assert json.loads(irls("search", graph, text, "--json").stdout)["nodes"] == search(people, text)
    assert irls("search", graph, "07700900123", "--limit", 1).stdout == "attribute  a  Ada  phone: +44 7700 900123\n"
    assert "limit must be" in irls("search", graph, "a", "--limit", 0, status=2).stderr
