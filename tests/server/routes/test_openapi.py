"""Holds real replies against /openapi.json, with undeclared fields counted as faults."""
import json
import re

import jsonschema
import networkx
import pytest

from harness import ROOT, Daemon, graph_of, irls, operations

ADA = "ada.quillby"
FILTER = "from=2000-01-01&to=2100-01-01T12:00&kinds=call,payment&timezone=Asia/Tokyo"
FULL = {"seed": ADA, "layers": 4, "include": ["edges", "attributes", "scales"], "params": {"beta": 0.4}}
CALLS = [
    ("/v1/communities", f"?seed={ADA}&layers=auto", None), ("/v1/communities", "", FULL),
    *(("/v1/communities", f"?seed={ADA}&format={format}", None) for format in ("csv", "graphml", "gexf", "html")),
    ("/v1/communities", "?seed=ada", None), ("/v1/communities", "?layers=0", None),
    ("/v1/explain", f"?seed={ADA}&member={ADA}", None),
    ("/v1/explain", "", {"seed": ADA, "member": "bruno.ashmere"}),
    ("/v1/batch", "", {"queries": [FULL, {"seed": "x"}, {"seeds": [ADA, "bruno.ashmere"]}]}),
    ("/v1/links", f"?source={ADA}&target={ADA}", None), ("/v1/activity", "", None),
    ("/v1/paths", f"?source={ADA}&target=bruno.ashmere", None), ("/v1/similar", f"?node={ADA}", None),
    ("/v1/watchlist", "", {"seeds": [ADA], "names": ["Bruno Ashmere", "ada", "?"]}), ("/v1/overview", "", None),
    ("/v1/changes", "", None), ("/v1/changes", "", {"seeds": [ADA]}), ("/v1/records", f"?node={ADA}", None),
    ("/v1/nodes", "?q=ada", None), ("/v1/nodes", "?q=quilby", None),
    ("/v1/nodes/{id}", ADA, None), ("/static/{file}", "app.js", None), ("/v1/jobs/{name}", "none", None),
    *((path, "", None) for path in ("/v1/graph", "/healthz", "/readyz", "/metrics", "/openapi.json", "/")),
]
REFUSED = {("/v1/communities", "?seed=ada"): 404, ("/v1/communities", "?layers=0"): 400, ("/v1/overview", ""): 400,
           ("/v1/links", f"?source={ADA}&target={ADA}"): 400, ("/v1/activity", ""): 400,
           ("/v1/changes", ""): 400, ("/v1/records", f"?node={ADA}"): 400}


def closed(node):
    if isinstance(node, list):
        return list(map(closed, node))
    if not isinstance(node, dict):
        return node
    extra = {"additionalProperties": False} if "properties" in node else {}
    return {**extra, **{key: closed(value) for key, value in node.items()}}


def validate(value, schema, document):
    jsonschema.Draft202012Validator({**schema, "components": document["components"]}).validate(value)


def check_reply(daemon, path, rest, body):
    document = daemon.get("/openapi.json").json
    operation = document["paths"][path]["post" if body else "get"]
    if body:
        validate(body, operation["requestBody"]["content"]["application/json"]["schema"], document)
    reply = daemon.post(body, path) if body else daemon.get(path.split("{")[0] + rest)
    response = operation["responses"]["200"] if reply.status == 200 else \
        document["components"]["responses"]["Problem"]
    kind = reply.headers["Content-Type"].split(";")[0]
    schema = response["content"][kind]["schema"]
    for value in map(json.loads, reply.body.splitlines()) if "ndjson" in kind else \
            [reply.json if "json" in kind else reply.body.decode()]:
        validate(value, schema, closed(document))
    return reply


@pytest.mark.parametrize("path, rest, body", CALLS, ids=lambda value: str(value)[:30])
def test_a_real_reply_fits(daemon, path, rest, body):
    assert check_reply(daemon, path, rest, body).status == REFUSED.get((path, rest), 200)


def test_replies_with_records_fit(tmp_path):
    irls("generate", "demo", "-o", tmp_path / "town")
    irls("import", tmp_path / "town.records.csv", "-o", tmp_path / "town.irlg")
    query = {**FULL, "include": ["activity"], "from": "2000-01-01", "kinds": ["call"], "timezone": "Asia/Tokyo"}
    with Daemon(tmp_path / "town.irlg") as daemon:
        other = daemon.get(f"/v1/nodes/{ADA}?{FILTER}").json["neighbours"][0]["id"]
        for path, rest, body in [
                ("/v1/communities", "", query), ("/v1/batch", "", {"queries": [query]}), ("/v1/graph", "", None),
                ("/v1/explain", f"?seed={ADA}&member={other}&{FILTER}", None), ("/v1/nodes", f"?{FILTER}", None),
                ("/v1/nodes/{id}", f"{ADA}?{FILTER}", None), ("/v1/activity", f"?{FILTER}", None),
                ("/v1/activity", "?to=1990-01-01", None), ("/v1/nodes/{id}", f"{ADA}?order=weight", None),
                ("/v1/paths", f"?source={ADA}&target={other}&directed=true&{FILTER}", None),
                ("/v1/similar", f"?node={ADA}&others_from=2000-01-01&limit=3&{FILTER}", None),
                ("/v1/watchlist", "", {"seeds": [ADA, other], "limit": 5, "kinds": ["call"], "case": "C-1"}),
                ("/v1/links", f"?source={ADA}&target={other}&{FILTER}", None)]:
            assert check_reply(daemon, path, rest, body).status == 200


def test_a_profile_and_wider_scales_fit(tmp_path):
    graph = graph_of(tmp_path, networkx.karate_club_graph().edges)
    (tmp_path / "groups.csv").write_text("id,group\n0,a\n1,a\n2,a\n3,a\n")
    irls("learn", graph, "--groups", tmp_path / "groups.csv", "-o", tmp_path / "profile")
    with Daemon(graph, "--profile", tmp_path / "profile") as daemon:
        document = closed(daemon.get("/openapi.json").json)
        answers = [daemon.post({**FULL, "seed": seed, "layers": 1}).json for seed in range(34)]
        explanation = daemon.post({"seed": 0, "member": 1}, "/v1/explain").json
        assert check_reply(daemon, "/v1/overview", "", None).json["groups"]
        assert check_reply(daemon, "/v1/paths", "?source=0&target=1", None).json["groups"]
        assert check_reply(daemon, "/v1/watchlist", "", {"seeds": [0, 1]}).json["groups"]
    answer = max(answers, key=lambda each: len(each["scale_nodes"]))
    assert answer["scale_edges"] and answer["profile"] == explanation["profile"]
    validate(answer, {"$ref": "#/components/schemas/Answer"}, document)
    validate(explanation, {"$ref": "#/components/schemas/Explanation"}, document)


def test_every_route_is_described_and_called(daemon):
    document = daemon.get("/openapi.json").json
    routes = re.findall(r'\{"(/\S*)", handle_\w+, ([^}]*)', (ROOT / "server/routes/routes.c").read_text())
    served = {(path, method.lower()) for path, flags in routes
              for method in re.findall("GET|POST", flags)}
    served |= {(each["path"], method) for each in operations().values() for method in ("get", "post") if each[method]}
    assert document["openapi"] == "3.1.0"
    assert served == {(path, method) for path, item in document["paths"].items() for method in item
                      if method != "parameters"}
    assert served == {(path, "post" if body else "get") for path, _, body in CALLS}
