from urllib.parse import quote

import pytest

from harness import Daemon, graph_of, irls, rows_of
from samples import ODD_IDS

PEOPLE = {"7": "Ann Annaberg", "70": "JOSÉ de la Peña", "ann": "Someone Else", "8": "Łukasz Søren-Weiß",
          "9": "Анна Ann", "annex1": "", "Jon-Snow": ""}


@pytest.fixture(scope="module")
def people(tmp_path_factory):
    folder = tmp_path_factory.mktemp("people")
    (folder / "nodes").write_text("id,name\n" + "".join(f"{id},{name}\n" for id, name in PEOPLE.items()))
    irls("import", graph_of(folder, [(7, 70)]).with_suffix(".tsv"), "--nodes", folder / "nodes",
         "-o", folder / "people.irlg")
    irls("check", folder / "people.irlg")
    with Daemon(folder / "people.irlg") as daemon:
        yield daemon


@pytest.mark.parametrize("text, ids", [
    ("ann", ["ann", "7", "9", "annex1"]), ("7", ["7", "70"]), ("jose", ["70"]), ("PEÑ", ["70"]),
    ("pena jo", ["70"]), ("pena ann", []), ("lukasz soren weiss", ["8"]), ("анн", ["9"]),
    ("snow", ["Jon-Snow"]), ("berg", []), ("!", [])])
def test_search(people, text, ids):
    assert [node["id"] for node in people.get(f"/v1/nodes?q={quote(text)}").json["nodes"]] == ids


def all_pages(daemon, path, key):
    found, offset = [], 0
    while offset is not None:
        page = daemon.get(f"{path}&limit=7&offset={offset}").json
        found += [node["id"] for node in page[key]]
        offset = page["next_offset"]
    return found


def test_pages_hold_each_match_once(daemon, town):
    ids = {id for row in rows_of(town) for id in row}
    assert sorted(all_pages(daemon, "/v1/nodes?q=A", "nodes")) == sorted(
        id for id in ids if id[0] == "a" or ".a" in id)


def test_a_node_with_its_attributes_and_neighbours(daemon, town):
    neighbours = sorted(b for a, b in rows_of(town) if a == "ada.quillby")
    node = daemon.get("/v1/nodes/ada.quillby").json
    assert (node["label"], node["degree"]) == ("Ada Quillby", len(neighbours))
    assert set(node["attributes"]) == {"workplace", "quarter"}
    assert all_pages(daemon, "/v1/nodes/ada.quillby?", "neighbours") == neighbours


def test_any_id_can_be_a_path_or_a_seed(odd_town):
    for id in ODD_IDS:
        assert odd_town.get(f"/v1/nodes/{quote(id, safe='')}").json["id"] == id
        assert odd_town.get(f"/v1/communities?seeds={quote(id, safe='')}").json["seeds"] == [id]
    assert odd_town.get("/v1/nodes/007%00x").status == 404


@pytest.mark.parametrize("typed", ["Ada Quillby", "ada.quilby", "ADA.QUILLBY", "eda.quillby"])
def test_an_unknown_seed_gets_near_matches(daemon, typed):
    assert daemon.post({"seed": typed}).json["suggestions"][0]["id"] == "ada.quillby"


def test_a_plus_lost_in_the_url_is_suggested(tmp_path):
    with Daemon(graph_of(tmp_path, [("+447700900002", "+447700900003")])) as daemon:
        reply = daemon.get("/v1/communities?seed=+447700900002")
    assert reply.status == 404 and reply.json["suggestions"][0]["id"] == "+447700900002"


def test_nothing_is_suggested_for_nonsense(daemon):
    assert daemon.post({"seed": "zzzzzzzz"}).json["suggestions"] == []


@pytest.mark.parametrize("arguments", ["limit=0", "limit=1001", "offset=-1", "page=2"])
def test_bad_paging(daemon, arguments):
    assert arguments.split("=")[0] in daemon.get(f"/v1/nodes?q=a&{arguments}").json["detail"]
