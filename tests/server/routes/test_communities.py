from concurrent.futures import ThreadPoolExecutor

import pytest

from harness import info, query, rows_of, timeless

ADA = "ada.quillby"


def test_get_post_and_the_command_line_agree(daemon, town):
    by_get = daemon.get(f"/v1/communities?seed={ADA}&layers=2&params.max_size=90")
    by_post = daemon.post({"seed": ADA, "layers": 2, "params": {"max_size": 90}})
    assert by_get.headers["Content-Type"] == "application/json"
    assert by_get.json["params"]["max_size"] == 90
    assert timeless(by_get.json) == timeless(by_post.json) == \
        timeless(query(town, ADA, "--param", "max_size=90"))


def test_the_measures_can_be_recomputed(daemon, town):
    edges = rows_of(town)
    layers = daemon.post({"seed": ADA}).json["layers"]
    assert [layer["role"] for layer in layers] == ["dominant", "hidden"]
    assert layers[0]["local_modularity"] > layers[1]["local_modularity"]
    for layer in layers:
        ids = {member["id"] for member in layer["members"]}
        inner = [edge for edge in edges if set(edge) <= ids]
        volume = sum(end in ids for edge in edges for end in edge)
        assert layer["conductance"] == pytest.approx(1 - 2 * len(inner) / volume)
        assert layer["local_modularity"] == pytest.approx(
            (len(inner) / len(edges) - (volume / 2 / len(edges)) ** 2) / len(ids))
        assert layer["size"] == len(ids) and layer["members"][0]["id"] == ADA
        scores = [member["score"] for member in layer["members"]]
        assert scores == sorted(scores, reverse=True) and scores[0] == 1 and scores[-1] >= 0
        for member in layer["members"]:
            assert member["links"] == sum(member["id"] in edge for edge in inner)


@pytest.mark.parametrize("method", ["irls", "irls-paper"])
def test_fifty_identical_requests_at_once(daemon, method):
    fields = {"seed": ADA, "method": method, "params": {"iterations": 2}}
    with ThreadPoolExecutor(50) as threads:
        replies = list(threads.map(daemon.post, [fields] * 50))
    assert all(reply.status == 200 for reply in replies)
    assert all(timeless(reply.json) == timeless(replies[0].json) for reply in replies)


@pytest.mark.parametrize("fields, status, code, named", [
    ({}, 400, "bad_field", "seed"),
    ({"seed": ADA, "seeds": [ADA]}, 400, "bad_field", "seeds"),
    ({"seeds": []}, 400, "bad_field", "seeds"),
    ({"seed": 1.5}, 400, "bad_field", "seed"),
    ({"seed": ADA, "layers": 0}, 400, "bad_field", "layers"),
    ({"seed": ADA, "layers": 9}, 400, "bad_field", "layers"),
    ({"seed": ADA, "layers": "2"}, 400, "bad_field", "layers"),
    ({"seed": ADA, "method": "magic"}, 400, "bad_field", "method"),
    ({"seed": ADA, "layers": 2, "sizes": [9]}, 400, "bad_field", "sizes"),
    ({"seed": ADA, "exclude": [ADA]}, 400, "bad_field", "exclude"),
    ({"seed": ADA, "timeout_ms": -1}, 400, "bad_field", "timeout_ms"),
    ({"seed": ADA, "params": {"dimension": 99}}, 400, "bad_field", "params.dimension"),
    ({"seed": ADA, "params": {"alpha": 1}}, 400, "unknown_field", "params.alpha"),
    ({"seed": ADA, "layer": 2}, 400, "unknown_field", "layer"),
    ({"seed": 12345}, 404, "unknown_id", "12345"),
    (b'{"seed": "a", "seed": "b"}', 400, "bad_json", "duplicate"),
    (b'{"seed": "\xff"}', 400, "bad_json", "JSON"),
    (b"[" * 5000, 400, "bad_json", "nests"),
    (b"", 400, "bad_json", "JSON"),
], ids=lambda value: str(value)[:40])
def test_errors_name_the_field(daemon, fields, status, code, named):
    reply = daemon.post(fields)
    assert reply.headers["Content-Type"] == "application/problem+json"
    assert (reply.status, reply.json["status"], reply.json["code"]) == (status, status, code)
    assert named in reply.json["detail"]


@pytest.mark.parametrize("arguments, status", [
    (f"seed={ADA}%00x", 404), ("seed=%ff", 404), ("seed", 400), (f"seed={ADA}&%ff=1", 400),
    (f"seed={ADA}&layers=1&layers=2", 400), (f"seed={ADA}&beta=nan", 400), (f"seed={ADA}&", 200)])
def test_odd_urls(daemon, arguments, status):
    assert daemon.get(f"/v1/communities?{arguments}").status == status


def test_other_routes(daemon, town):
    assert daemon.get("/healthz").status == daemon.get("/readyz").status == 200
    assert daemon.get("/v1/graph").json == info(town)
    assert daemon.get("/v2/graph").json["code"] == "unknown_route"
    refused = daemon.request("DELETE", "/v1/communities")
    assert refused.status == 405 and "POST" in refused.headers["Allow"]


def test_oversized_and_ambiguous_bodies(daemon):
    path = "/v1/communities"
    assert daemon.request("POST", path, None, {"Content-Length": "999999999"}).status == 413
    assert daemon.request("POST", path, iter([b" " * 100000] * 3)).status == 413
    both = {"Content-Length": "0", "Transfer-Encoding": "chunked"}
    assert daemon.request("POST", path, None, both).status == 400
