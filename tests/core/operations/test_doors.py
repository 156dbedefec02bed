"""The routes, the commands, openapi.json and the Python client, each held to the table of operations."""
import inspect
import json
import sys
from dataclasses import fields as fields_of
from urllib.parse import quote, urlencode

import pytest

from harness import ROOT, Daemon, generated_records, irls, operations, timeless

sys.path.insert(0, str(ROOT / "clients/python"))
import irlsd_client  # noqa: E402

ADA, DEV = "ada.quillby", "dev.corrowen"
TABLE = operations()
OPENAPI = json.loads((ROOT / "server/openapi.json").read_text())
NEEDED = {"communities": {"seed": ADA}, "explain": {"seed": ADA, "member": DEV}, "search": {"q": "ada"},
          "node": {"id": ADA}, "links": {"source": ADA, "target": DEV}, "paths": {"source": ADA, "target": DEV},
          "records": {"node": ADA}, "similar": {"node": ADA}, "watchlist": {"seeds": [ADA, DEV]}}
each_operation = pytest.mark.parametrize("name", TABLE)


@pytest.fixture(scope="module")
def graph(tmp_path_factory):
    return generated_records(tmp_path_factory.mktemp("doors"), "demo", "--nodes", 120)


@pytest.fixture(scope="module")
def served(graph):
    with Daemon(graph) as daemon:
        yield daemon


def by_route(daemon, name, **more):
    given, path = {**NEEDED.get(name, {}), **more}, TABLE[name]["path"]
    if TABLE[name]["post"]:
        return daemon.post(given, path)
    return daemon.get(path.format(id=quote(given.pop("id", ""))) + "?" + urlencode(given))


def by_command(graph, name, *flags, status=0):
    arguments = []
    for key, value in NEEDED.get(name, {}).items():
        text = ",".join(value) if isinstance(value, list) else value
        arguments += [text] if TABLE[name]["fields"][key]["operand"] else [f"--{key}", text]
    return irls(TABLE[name]["command"], graph, *arguments, *flags, status=status)


@each_operation
def test_the_command_prints_what_the_route_does(graph, served, name):
    reply = by_route(served, name, timeout_ms=60000, case="C-1")
    assert reply.status == 200
    common = ["--timeout-ms", 60000, "--case", "C-1"]
    assert timeless(json.loads(by_command(graph, name, "--format", "json", *common).stdout)) == timeless(reply.json)
    printed = [timeless(json.loads(line)) for line in by_command(graph, name, "--json", *common).stdout.splitlines()]
    if name in ("links", "records"):
        assert printed and printed[:100] == reply.json["records"] and len(printed) == reply.json["total"]
    elif name == "search":
        assert printed == [{"nodes": reply.json["nodes"], "more": False}]
    else:
        assert printed == [timeless(reply.json)]


@each_operation
def test_each_range_is_enforced_and_shown(graph, served, name):
    shown = irls(TABLE[name]["command"], "--help").stdout
    for key, field in TABLE[name]["fields"].items():
        flag = "--param" if key == "params" else "--" + key.replace("_", "-")
        assert (f"  {flag} " in shown) != field["operand"]
        if field["most"] and key not in ("seeds", "exclude"):
            assert key in by_command(graph, name, flag, field["most"] + 1, status=2).stderr
            refusal = by_route(served, name, **{key: field["most"] + 1})
            assert refusal.status == 200 if name == "graph" else refusal.json["detail"].startswith(key)
    assert by_route(served, name, nonsense=1).status == (200 if name == "graph" else 400)


def test_a_time_limit_stops_casework(graph, served):
    assert by_route(served, "overview", timeout_ms=1).status == 504
    assert "timeout_ms" in by_command(graph, "overview", "--timeout-ms", 1, status=1).stderr


def test_a_watch_list_ignores_a_case_that_is_no_text(served):
    assert by_route(served, "watchlist", case=None).status == 200


def test_links_prints_every_page(tmp_path):
    (tmp_path / "calls.csv").write_text("from,to,kind\n" + "a,b,call\n" * 2500)
    irls("import", tmp_path / "calls.csv", "-o", tmp_path / "calls.irlg")
    for flags, count in [((), 2500), (("--offset", 1400), 1100), (("--limit", 7), 7)]:
        assert len(irls("links", tmp_path / "calls.irlg", "a", "b", *flags).stdout.splitlines()) == count


def test_every_field_of_a_query_is_in_the_cache_key(served):
    changes = {"method": ["losp"], "sizes": [[9, 9], [9, 8]], "layers": [3],
               "params": [{"random_seed": 1}, {"use_times": False}],
               "seed": [DEV], "seeds": [[ADA, DEV]], "exclude": [[DEV]], "from": ["1970-01-01", "2001-01-01"],
               "to": ["2100-01-01"], "kinds": [["call"], ["payment"]], "timeout_ms": [50000], "case": ["C-2"],
               "timezone": ["UTC", "Asia/Tokyo", "+09:00"], "min_weight": [0, 1], "max_weight": [0, 1],
               "same": [[[ADA, DEV]], [[DEV, ADA]]]}
    assert by_route(served, "communities").status == 200
    for key, field in TABLE["communities"]["fields"].items():
        if key == "where":  # these records keep no fields; test_whole_case.py varies it
            continue
        for value in changes.get(key) or field["choices"][key != "include":] or pytest.fail(f"no value for {key}"):
            reply = served.post({key: value} if key == "seeds" else {"seed": ADA, key: value})
            assert reply.status == 200 and ("Cache-Status" in reply.headers) == (key in ("timeout_ms", "case")), key


def resolved(node):
    while "$ref" in node:
        _, *steps = node["$ref"].split("/")
        node = OPENAPI
        for step in steps:
            node = node[step]
    return node


def properties(schema):
    parts = [resolved(part) for part in resolved(schema).get("allOf", [schema])]
    return {key: (value, key in part.get("required", []))
            for part in parts for key, value in part["properties"].items()}


@each_operation
def test_openapi_declares_the_fields(name):
    operation = TABLE[name]
    item = {key: value for key, value in OPENAPI["paths"][operation["path"]].items() if key != "parameters"}
    assert set(item) == {method for method in ("get", "post") if operation[method]}
    for method, described in item.items():
        declared = properties(described["requestBody"]["content"]["application/json"]["schema"]) if method == "post" \
            else {each["name"]: (each["schema"], each.get("required", False))
                  for each in map(resolved, described["parameters"])}
        assert set(declared) == set(operation["fields"])
        for key, field in operation["fields"].items():
            schema, required = resolved(declared[key][0]), declared[key][1]
            inner = resolved(schema.get("items") or schema.get("oneOf", [schema])[0])
            assert required == field["required"], key
            assert schema.get("default", field["usual"]) in (field["usual"], *field["choices"][:1]), key
            assert "default" in schema or not field["usual"], key
            assert inner.get("maximum", schema.get("maxItems", 0)) == field["most"], key
            assert inner.get("minimum", 0) == field["least"], key
            if key != "format":
                assert inner.get("enum", []) == field["choices"], key
            elif (name, method) != ("explain", "post"):  # whose body is described as a query's
                assert inner["enum"] == [each for each in field["choices"] if each in operation["formats"]]


@each_operation
def test_the_python_client_takes_the_fields(name):
    methods = {"communities": ["communities", "export"], "node": ["node", "neighbours"]}.get(name, [name])
    spelled = {"from_": "from", "text": "q"}
    taken = set()
    for method in methods:
        parameters = inspect.signature(getattr(irlsd_client.Client, method)).parameters
        rest = irlsd_client.Query if "options" in parameters else irlsd_client.Common
        taken |= {spelled.get(key, key) for key in [*parameters, *(each.name for each in fields_of(rest))]}
    # The client pages by itself, parses JSON, and gives one seed as a list.
    wanted = set(TABLE[name]["fields"])
    assert wanted - taken <= {"format", "seed", *(("offset", "limit") if "offset" in wanted else ())}
    assert taken - wanted <= {"self", "options", "common", "job",
                              *(TABLE["activity"]["fields"] if name == "graph" else ())}


def test_the_python_client_sends_the_common_fields(graph, tmp_path):
    with Daemon(graph, "--audit-log", tmp_path / "audit") as daemon:
        client = irlsd_client.Client(daemon.url, case="usual")
        client.activity(timeout_ms=9000, case="C-3", kinds="call")
        client.communities(ADA, case="C-4")
        client.graph()
    lines = [json.loads(line) for line in (tmp_path / "audit").read_text().splitlines()]
    assert [line["case"] for line in lines] == ["C-3", "C-4", "usual"]
    assert lines[0]["query"] == {"timeout_ms": "9000", "case": "C-3", "kinds": "call"}
