"""The audit log, metrics and request ids."""
import json
import resource
import signal
import subprocess

from harness import Daemon, bearer, info, new_key, wait_until

ADA = {"seed": "ada.quillby"}


def entries(path):
    return [json.loads(line) for line in path.read_text("ascii").splitlines()]


def test_every_request_for_the_graph_is_recorded(town, tmp_path):
    key, log = bearer(new_key(tmp_path / "keys", "desk")), tmp_path / "audit"
    with Daemon(town, "--keys", tmp_path / "keys", "--audit-log", log, "--audit-sync") as daemon:
        replies = [daemon.post(ADA, headers={**key, "X-Case-Reference": "C-7"}),
                   daemon.get("/v1/communities?seed=ada.quillby&case=C-8", key),
                   daemon.post(ADA), daemon.post({"seed": "x"}, headers=key),
                   daemon.post(b"{oops", headers=key)]
        daemon.get("/healthz")
        found = entries(log)
    assert [(each["key"], each["status"], each["cached"], each["case"]) for each in found] == [
        ("desk", 200, False, "C-7"), ("desk", 200, True, "C-8"), (None, 401, False, None),
        ("desk", 404, False, None), ("desk", 400, False, None)]
    assert [each["query"] for each in found] == [ADA, {**ADA, "case": "C-8"}, ADA, {"seed": "x"}, "{oops"]
    assert [each["request_id"] for each in found] == [r.headers["X-Request-Id"] for r in replies]
    assert found[0]["fingerprint"] == info(town)["fingerprint"] and found[0]["time"].endswith("Z")
    assert found[0]["client"].startswith("127.0.0.1:") and log.stat().st_mode & 0o077 == 0


def test_user_text_forges_no_line_and_no_header(town, tmp_path):
    forged = '"}\r\nX-Forged: 1\n{"key": "boss\u2028'
    with Daemon(town, "--audit-log", tmp_path / "audit") as daemon:
        replies = [daemon.post({"seed": forged, "case": forged}),
                   daemon.get("/v1/communities?seed=a%0d%0aX-Forged:%201&%ff%0a=%ff&seed=b")]
        assert "Forged" not in daemon.log
    assert not any("X-Forged" in reply.headers for reply in replies)
    first, second = entries(tmp_path / "audit")
    assert first["case"] == forged and second["query"]["seed"] == ["a\r\nX-Forged: 1", "b"]


def test_the_body_of_a_get_does_not_replace_its_query(town, tmp_path):
    with Daemon(town, "--audit-log", tmp_path / "audit") as daemon:
        connection = daemon.connect()
        for body in ('{"seed": "somebody.else"}', "not JSON"):
            connection.request("GET", "/v1/communities?seed=ada.quillby", body)
            assert json.load(connection.getresponse())["seeds"] == ["ada.quillby"]
    assert [each["query"] for each in entries(tmp_path / "audit")] == [ADA, ADA]


def test_no_record_means_no_answer(town, tmp_path):
    def small_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))
    with Daemon(town, "--audit-log", tmp_path / "audit", preexec_fn=small_files) as daemon:
        replies = [daemon.post(ADA) for _ in range(6)]
    answered = [reply for reply in replies if reply.status == 200]
    assert 0 < len(answered) == len(entries(tmp_path / "audit")) < 6
    assert replies[-1].json["code"] == "audit_failed" and "layers" not in replies[-1].json


def test_readiness_follows_a_full_log(town, tmp_path):
    def limit(size):
        resource.prlimit(daemon.process.pid, resource.RLIMIT_FSIZE, (size, resource.RLIM_INFINITY))
    with Daemon(town, "--audit-log", tmp_path / "audit", "--log-requests", "no") as daemon:
        limit(1000)
        assert daemon.post({**ADA, "exclude": ["bruno.ashmere"] * 100}).json["code"] == "audit_failed"
        assert daemon.get("/readyz").json["code"] == "audit_failed" and daemon.metric("audit_sound") == 0
        limit(resource.RLIM_INFINITY)
        assert daemon.get("/readyz").status == 200 and daemon.metric("audit_sound") == 1


def test_a_removed_log_is_made_anew_or_nothing_is_served(town, tmp_path):
    log = tmp_path / "logs/audit"
    log.parent.mkdir()
    with Daemon(town, "--audit-log", log) as daemon:
        log.unlink()
        assert daemon.post(ADA).status == 200 and len(entries(log)) == 1
        log.parent.rename(tmp_path / "gone")
        assert "cannot write the audit log" in daemon.reload()
        assert daemon.get("/readyz").status == daemon.post(ADA).status == 503
        log.parent.mkdir()
        assert daemon.get("/readyz").status == daemon.post(ADA).status == 200
        assert entries(log)[-1]["query"] == ADA


def test_a_stranger_cannot_write_a_long_line(town, tmp_path):
    new_key(tmp_path / "keys", "desk")
    with Daemon(town, "--keys", tmp_path / "keys", "--audit-log", tmp_path / "audit") as daemon:
        noise = {"X-Case-Reference": "\xff" * 5000, "X-Forwarded-For": '"' * 5000}
        assert daemon.get(f"/v1/nodes/{'%01' * 3000}?{'%ff' * 3000}=1", noise).status == 401
        assert daemon.post(b"\x01" * 100000, headers=noise).status == 401
    assert [len(line) < 4096 for line in (tmp_path / "audit").read_text().splitlines()] == [True, True]
    assert all(each["truncated"] for each in entries(tmp_path / "audit"))


def test_rotation(town, tmp_path):
    log = tmp_path / "audit"
    with Daemon(town, "--audit-log", log) as daemon:
        for number, kind in enumerate((signal.SIGUSR1, signal.SIGHUP)):
            assert daemon.post(ADA).status == 200
            log.rename(tmp_path / f"audit.{number}")
            daemon.process.send_signal(kind)
            wait_until(log.exists)  # before any request, which would make it anew without the signal
            assert daemon.post(ADA).status == 200
            assert (len(entries(tmp_path / f"audit.{number}")), len(entries(log))) == (number + 1, 1)


def test_metrics_and_request_ids(town):
    with Daemon(town) as daemon:
        replies = [daemon.post(ADA), daemon.post(ADA), daemon.post({"seed": "x"})]
        daemon.reload()
        text = daemon.get("/metrics").body.decode()
        assert all(reply.headers["X-Request-Id"] in daemon.log for reply in replies)
    assert replies[2].json["request_id"] == replies[2].headers["X-Request-Id"]
    subprocess.run(["promtool", "check", "metrics"], input=text, text=True, check=True)
    for line in ('requests_total{route="/v1/communities",status="200",code="ok"} 2',
                 'stage_seconds_count{stage="detect"} 1', "cache_hits_total 1", "queue_waiting 0",
                 'reloads_total{result="ok"} 1'):
        assert f"irlsd_{line}\n" in text
