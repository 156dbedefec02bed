"""Busy workers, deadlines, settings and shutdown."""
import subprocess

import pytest

from harness import BUILD, ENDLESS, Daemon, send, wait_until


def fill(daemon, fields):
    """Occupies one worker and a queue of one."""
    connections = [send(daemon, fields) for _ in range(2)]
    daemon.get("/healthz")
    wait_until(lambda: daemon.post({**ENDLESS, "timeout_ms": 1}).status == 503)
    return connections


def test_health_answers_and_the_queue_sheds_while_workers_are_busy(layered):
    with Daemon(layered, "--workers", 1, "--queue", 1, "--io-threads", 1) as daemon:
        busy = fill(daemon, {**ENDLESS, "timeout_ms": 1500})
        assert daemon.get("/healthz").status == 200
        shed = daemon.post(ENDLESS)
        assert (shed.json["code"], shed.headers["Retry-After"]) == ("queue_full", "1")
        assert [connection.getresponse().status for connection in busy] == [504, 504]
        assert daemon.post({"seed": "2"}).status == 200


def test_the_servers_limit_caps_timeout_ms(layered):
    with Daemon(layered, "--timeout-ms", 50) as daemon:
        assert daemon.post({**ENDLESS, "timeout_ms": 9999999}).json["code"] == "deadline_exceeded"


def test_a_deadline_holds_in_the_queue_too(layered):
    with Daemon(layered, "--workers", 1, "--io-threads", 1) as daemon:
        busy = send(daemon, {**ENDLESS, "timeout_ms": 1500})
        daemon.get("/healthz")
        assert daemon.post({**ENDLESS, "timeout_ms": 20}).json["code"] == "deadline_exceeded"
        assert daemon.metric("workers_busy") == 1
        assert busy.getresponse().status == 504


def test_sigterm_finishes_admitted_requests(layered):
    with Daemon(layered, "--workers", 1, "--queue", 1, "--io-threads", 1) as daemon:
        admitted = fill(daemon, {"seed": "1", "method": "irls-paper", "params": {"iterations": 4}})
        daemon.process.terminate()
        assert [connection.getresponse().status for connection in admitted] == [200, 200]
        assert daemon.process.wait(30) == 0


def irlsd(*flags):
    return subprocess.run([BUILD / "irlsd", *flags], capture_output=True, text=True, timeout=60)


def test_flags_override_the_config_file(town, tmp_path):
    config = tmp_path / "irlsd.conf"
    config.write_text("# comment\ngraph = /missing.irlg\nmax_body_kb = 1\n")
    with Daemon(town, "--config", config) as daemon:
        assert daemon.post(b" " * 2000).status == 413


@pytest.mark.parametrize("line, message", [
    ("wrokers = 2", 'unknown key "wrokers"'), ("workers = many", "whole number"),
    ("listen = everywhere", "listen must be"), ("workers", "key = value"), ("queue = 2", "twice")])
def test_a_bad_config_names_its_line(town, tmp_path, line, message):
    config = tmp_path / "irlsd.conf"
    config.write_text(f"graph = {town}\nqueue = 1\n\n{line}\n")
    done = irlsd("--config", config, "--check")
    assert done.returncode == 1 and "irlsd.conf:4: " in done.stderr and message in done.stderr


def test_usage_and_startup_errors(daemon, town):
    assert irlsd().returncode == irlsd("--bogus").returncode == 2
    assert irlsd("--graph", town, "--check").returncode == 0
    taken = irlsd("--graph", town, "--listen", f"127.0.0.1:{daemon.port}")
    assert taken.returncode == 1 and "in use" in taken.stderr
