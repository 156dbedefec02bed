"""Two cases behind the shipped HAProxy configuration, each under a path of its own."""
import json
from contextlib import ExitStack
from types import SimpleNamespace

import pytest
from selenium.webdriver.common.keys import Keys

from harness import Daemon, bearer, haproxy, info, new_key, plain_build_only, wait_until
from irlsd_client import Client, Unauthorized

ADA = "ada.quillby"


@pytest.fixture
def host(town, other_town, tmp_path):
    with ExitStack() as stack:
        cases, daemons = {}, {}
        for name, graph in (("alpha", town), ("beta", other_town)):
            keys, audit = tmp_path / f"{name}.keys", tmp_path / f"{name}.audit"
            cases[name] = SimpleNamespace(graph=graph, key=new_key(keys, f"{name}-desk"), audit=audit)
            daemons[f"IRLSD_{name.upper()}"] = stack.enter_context(Daemon(graph, "--keys", keys, "--audit-log", audit))
        front = stack.enter_context(haproxy("haproxy-cases.cfg", **daemons))
        front.url, front.cases = f"http://127.0.0.1:{front.port}", cases
        yield front


@pytest.mark.parametrize("name, other", [("alpha", "beta"), ("beta", "alpha")])
def test_a_key_opens_its_own_case_only(host, name, other):
    case = host.cases[name]
    assert host.get(f"/{name}/v1/graph", bearer(case.key)).json["fingerprint"] == info(case.graph)["fingerprint"]
    assert host.get(f"/{other}/v1/graph", bearer(case.key)).status == 401
    for audit, expected in ((case.audit, (f"{name}-desk", 200)), (host.cases[other].audit, (None, 401))):
        line = json.loads(audit.read_text())
        assert (line["key"], line["status"], line["forwarded_for"]) == (*expected, "127.0.0.1")


def test_a_path_outside_the_cases_reaches_none(host):
    for path in ("/", "/gamma/", "/v1/graph"):
        assert host.get(path, bearer(host.cases["alpha"].key)).status == 404
    assert [case.audit.read_text() for case in host.cases.values()] == ["", ""]


def test_the_python_client(host):
    key = host.cases["alpha"].key
    client = Client(f"{host.url}/alpha/", key)
    assert next(client.search("ada quill")).id == client.node(ADA).id == ADA
    assert client.communities(ADA).layers[0].significant
    with pytest.raises(Unauthorized):
        Client(f"{host.url}/beta", key).graph()


@plain_build_only
def test_the_dashboard_and_a_download(page, host, tmp_path):
    page.save_to(tmp_path)
    page.open(host, f"alpha?seed={ADA}")
    page.find("#status.error", "needs an API key")
    page.find("#key").send_keys(host.cases["alpha"].key, Keys.ENTER)
    page.find("#exports button", "CSV").click()
    wait_until(lambda: any(ADA in file.read_text() for file in tmp_path.glob("*.csv")))
    fetched = page.driver.execute_script("return performance.getEntriesByType('resource').map(each => each.name)")
    assert fetched and [url for url in fetched if not url.startswith(f"{host.url}/alpha/")] == []
    page.open(host, f"beta/?seed={ADA}")
    page.find("#status.error", "key")
