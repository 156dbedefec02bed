"""Explanations, traits, overlaps and exclusion, recomputed from the edges."""
import networkx
import pytest

from harness import METHODS, Daemon, graph_of, members, rows_of

ADA = "ada.quillby"


def test_explain(daemon, town):
    whole = networkx.Graph(rows_of(town))
    groups = members(daemon.post({"seed": ADA}).json)
    covered = 0
    for person in groups[1]:
        reply = daemon.get(f"/v1/explain?seed={ADA}&member={person}&layers=2").json
        for group, evidence in zip(groups, reply["layers"], strict=True):
            assert evidence["is_member"] == (person in group)
            assert {node["id"] for node in evidence["linked_to"]} == group & set(whole[person])
            assert evidence["links"] == len(evidence["linked_to"])
            others, degree = group - {person}, whole.degree[person]
            volume, elsewhere = networkx.volume(whole, others), 2 * whole.size() - degree
            outsiders = networkx.cut_size(whole, others) - evidence["links"]
            rate = (outsiders + volume / elsewhere) / (elsewhere - volume + 1)
            expected = [pytest.approx(degree * each, rel=1e-3) for each in (rate, volume / elsewhere)]
            assert evidence["expected_links"] in (expected if evidence["links"] > 1 else expected[1:])
            if person in group:
                assert evidence["path"] in networkx.all_shortest_paths(whole.subgraph(group), person, ADA)
            else:
                assert evidence["path"] == evidence["stronger_groups"] == []
        stronger = reply["layers"][1]["stronger_groups"]
        assert all(person in {node["id"] for node in each["members"]} for each in stronger)
        covered += bool(stronger)
    hiddenness = daemon.post({"seed": ADA}).json["layers"][1]["hiddenness"]
    assert covered / len(groups[1]) == pytest.approx(hiddenness, abs=1e-3)


def test_explain_needs_a_known_member(daemon):
    assert "member" in daemon.get(f"/v1/explain?seed={ADA}").json["detail"]
    assert daemon.get(f"/v1/explain?seed={ADA}&member=nobody").status == 404


def test_a_workplace_is_named_and_a_ring_is_not(daemon):
    workplace, ring = daemon.post({"seed": ADA, "include": ["attributes"]}).json["layers"]
    trait, = workplace["traits"]
    name = workplace["members"][0]["attributes"]["workplace"]
    assert (trait["value"], trait["share"]) == (name, 1)
    assert trait["base_rate"] == pytest.approx(workplace["size"] / 1200, rel=1e-3)
    assert trait["text"] == f"100% workplace {name}, against {trait['base_rate']:.0%} overall"
    assert ring["traits"] == []


def test_overlaps_and_edges(daemon, town):
    whole, shared = networkx.Graph(rows_of(town)), 0
    for seed in sorted(whole)[:12]:
        answer = daemon.post({"seed": seed, "layers": 3, "include": ["edges"]}).json
        groups = members(answer)
        for index, layer in enumerate(answer["layers"]):
            assert {each["layer"]: set(each["members"]) for each in layer["overlaps"]} == {
                other + 1: common for other, group in enumerate(groups)
                if other != index and (common := (group & groups[index]) - {seed})}
            assert len(layer["edges"]) == whole.subgraph(groups[index]).size()
            shared += len(layer["overlaps"])
        listed = answer["cross_edges"] + [edge for layer in answer["layers"] for edge in layer["edges"]]
        assert {frozenset((edge["source"], edge["target"])) for edge in listed} == \
            set(map(frozenset, whole.subgraph(set.union(*groups)).edges))
    assert shared > 0


@pytest.mark.parametrize("method", METHODS)
def test_an_excluded_node_is_in_no_layer(daemon, method):
    before = daemon.post({"seed": ADA, "method": method}).json
    gone = [member["id"] for member in before["layers"][0]["members"][1:3]]
    after = members(daemon.post({"seed": ADA, "method": method, "exclude": gone}).json)
    assert len(gone) == 2 and after and not set(gone) & set.union(*after)


def test_excluding_a_call_centre_restores_the_answer(daemon, town, tmp_path):
    rows = rows_of(town)
    calls = [("centre", id) for id in {id for row in rows for id in row}] + [("centre", "loner")]
    with Daemon(graph_of(tmp_path, rows + calls)) as busy:
        assert members(busy.post({"seed": ADA, "exclude": ["centre"]}).json) == \
            members(daemon.post({"seed": ADA}).json) != []
        assert busy.post({"seed": "loner", "exclude": ["centre"]}).json["layers"] == []
