"""Keys, hosts, origins and TLS."""
import http.client
import ssl
import subprocess

import pytest

from harness import BUILD, Daemon, bearer, irls, new_key

GUARDED = ["/v1/graph", "/v1/communities?seed=ada.quillby", "/metrics", "/openapi.json",
           "/v1/nodes?q=a", "/v1/nodes/ada.quillby", "/nowhere",
           "/v1/explain?seed=ada.quillby&member=ada.quillby"]


def test_only_health_checks_and_the_dashboard_are_open(town, tmp_path):
    key = new_key(tmp_path / "keys", "desk")
    assert key not in (tmp_path / "keys").read_text()
    with Daemon(town, "--keys", tmp_path / "keys") as daemon:
        assert daemon.get("/healthz").status == daemon.get("/readyz").status == 200
        assert daemon.get("/").status == daemon.get("/static/app.js").status == 200
        assert daemon.get("/static/../openapi.json").status == 404
        assert daemon.post([{"seed": "ada.quillby"}], "/v1/batch").status == 401
        stored_hash = (tmp_path / "keys").read_text().split()[2]
        for path in GUARDED:
            for wrong in ({}, bearer(key[:-1]), bearer(stored_hash), {"Authorization": key}):
                refused = daemon.get(path, wrong)
                assert (refused.status, refused.headers["WWW-Authenticate"]) == (401, "Bearer")
            assert daemon.get(path, bearer(key)).status == (404 if path == "/nowhere" else 200)
        assert key not in daemon.log and "quillby" not in daemon.log


def test_each_key_has_its_own_rate(town, tmp_path):
    slow, other = new_key(tmp_path / "keys", "slow", "--rate", 2), new_key(tmp_path / "keys", "other")
    with Daemon(town, "--keys", tmp_path / "keys") as daemon:
        replies = [daemon.get("/v1/graph", bearer(slow)) for _ in range(3)]
        assert [reply.status for reply in replies] == [200, 200, 429]
        assert 1 <= int(replies[2].headers["Retry-After"]) <= 30
        assert daemon.get("/v1/graph", bearer(other)).status == 200
        daemon.reload()
        assert daemon.get("/v1/graph", bearer(slow)).status == 429


def test_reload_adds_and_revokes_keys_unless_the_file_is_bad(town, tmp_path):
    keys = tmp_path / "keys"
    old = new_key(keys, "desk")
    assert "already" in irls("keygen", "desk", "--keys", keys, status=1).stderr
    with Daemon(town, "--keys", keys) as daemon:
        keys.write_text(old + "\n")
        assert "keys:1: " in daemon.reload() and old not in daemon.log
        assert daemon.get("/v1/graph", bearer(old)).status == 200
        keys.write_text("")
        daemon.reload()
        assert daemon.get("/v1/graph", bearer(old)).status == daemon.get("/v1/graph").status == 401
        new = new_key(keys, "desk")
        daemon.reload()
        assert daemon.get("/v1/graph", bearer(new)).status == 200


def test_it_refuses_to_listen_beyond_loopback_without_keys(town, tmp_path):
    def check(*flags):
        return subprocess.run([BUILD / "irlsd", "--graph", town, "--listen", "0.0.0.0:8737",
                               "--check", *flags], capture_output=True, text=True)
    new_key(tmp_path / "keys", "desk")
    assert check().returncode == 1 and "insecure_no_keys" in check().stderr
    assert check("--insecure-no-keys").returncode == check("--keys", tmp_path / "keys").returncode == 0


@pytest.mark.parametrize("host, status", [
    ("localhost:8737", 200), ("[::1]:1", 200), ("127.0.0.1", 200), ("Desk.example:80", 200),
    ("evil.example", 403), ("localhost.evil.example", 403), ("127.0.0.1.evil.example", 403)])
def test_without_keys_the_host_is_checked(town, host, status):
    with Daemon(town, "--allowed-hosts", "a.example, desk.example") as daemon:
        assert daemon.get("/v1/graph", {"Host": host}).status == status


def test_cors_is_off_until_origins_are_listed(daemon, town, tmp_path):
    listed, allow = {"Origin": "https://desk.example"}, "Access-Control-Allow-Origin"
    assert allow not in daemon.get("/v1/graph", listed).headers
    key = new_key(tmp_path / "keys", "desk")
    with Daemon(town, "--cors-origins", listed["Origin"], "--keys", tmp_path / "keys") as shared:
        preflight = shared.request("OPTIONS", "/v1/communities", None, listed)
        assert (preflight.status, preflight.body) == (200, b"")
        assert "Authorization" in preflight.headers["Access-Control-Allow-Headers"]
        assert shared.get("/v1/graph", {**listed, **bearer(key)}).headers[allow] == listed["Origin"]
        for credentials, status in ({}, 401), (bearer(key), 200):
            unlisted = shared.get("/v1/graph", {"Origin": "https://desk.example.org", **credentials})
            assert unlisted.status == status and allow not in unlisted.headers


def certify(folder, name):
    subprocess.run(["openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt",
                    "ec_paramgen_curve:prime256v1", "-nodes", "-subj", f"/CN={name}",
                    "-addext", "subjectAltName=IP:127.0.0.1", "-keyout", folder / "key.pem",
                    "-out", folder / "cert.pem"], check=True, capture_output=True)
    return ssl.create_default_context(cafile=folder / "cert.pem")


def test_tls_and_its_reload(town, tmp_path):
    def status(trust):
        connection = http.client.HTTPSConnection("127.0.0.1", daemon.port, context=trust)
        connection.request("GET", "/v1/communities?seed=ada.quillby")
        return connection.getresponse().status
    first = certify(tmp_path, "first")
    first_key = (tmp_path / "key.pem").read_bytes()
    with Daemon(town, "--tls-cert", tmp_path / "cert.pem", "--tls-key", tmp_path / "key.pem") as daemon:
        assert status(first) == 200
        second = certify(tmp_path, "second")
        daemon.reload()
        assert status(second) == 200
        with pytest.raises(ssl.SSLError):
            status(first)
        (tmp_path / "key.pem").write_bytes(first_key)
        assert "refused" in daemon.reload()
        assert status(second) == 200
