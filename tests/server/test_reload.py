"""Replacing the graph, and surviving a damaged one."""
import json
import os
import shutil
import socket
import subprocess

import pytest

from harness import BUILD, ENDLESS, Daemon, Load, bearer, info, new_key, put_in_place, send, wait_until

ADA = {"seed": "ada.quillby"}


@pytest.fixture
def served(town, tmp_path):
    return shutil.copy(town, tmp_path / "served.irlg")


def flip_a_byte(data):
    return data[:5000] + bytes([data[5000] ^ 1]) + data[5001:]


def test_no_request_is_lost_and_none_is_stale(town, other_town, served):
    with Daemon(served) as daemon, Load(daemon, 4) as load:
        for graph in (other_town, town) * 3:
            put_in_place(graph.read_bytes(), served)
            daemon.reload()
            assert daemon.post(ADA).json["graph"]["fingerprint"] == info(graph)["fingerprint"]
    assert set(load.statuses) == {200}


def test_a_running_query_finishes_on_the_old_graph(town, layered, tmp_path):
    served = shutil.copy(layered, tmp_path / "served.irlg")
    with Daemon(served, "--io-threads", 1) as daemon:
        running = send(daemon, {"seed": "1", "method": "irls-paper", "params": {"iterations": 4}})
        wait_until(lambda: daemon.metric("cache_misses_total") == 1)
        put_in_place(town.read_bytes(), served)
        daemon.reload()
        assert info(layered)["fingerprint"].encode() in running.getresponse().read()
        wait_until(lambda: "served.irlg (deleted)" not in daemon.proc("maps"))


@pytest.mark.parametrize("spoil", [flip_a_byte, lambda data: data[:-64], lambda data: b"text"])
def test_a_bad_replacement_is_refused(town, other_town, served, spoil):
    with Daemon(served) as daemon:
        put_in_place(spoil(other_town.read_bytes()), served)
        assert "refused" in daemon.reload()
        assert daemon.post(ADA).json["graph"]["fingerprint"] == info(town)["fingerprint"]
        assert daemon.get("/readyz").status == 200


def test_a_reload_that_waits_gives_the_outcome(other_town, served):
    def reload():
        return subprocess.run([BUILD / "irlsd", "--reload", str(daemon.process.pid)], capture_output=True, text=True)
    with Daemon(served) as daemon:
        put_in_place(other_town.read_bytes(), served)
        done = reload()
        served_now = daemon.get("/v1/graph").json["fingerprint"]
        assert done.returncode == 0 and served_now == info(other_town)["fingerprint"] and served_now in done.stderr
        put_in_place(flip_a_byte(other_town.read_bytes()), served)
        done = reload()
        assert done.returncode == 1 and "checksum" in done.stderr


def test_revoking_a_key_needs_no_sound_graph_and_ends_its_batch(layered, tmp_path):
    key, served = bearer(new_key(tmp_path / "keys", "desk")), shutil.copy(layered, tmp_path / "served.irlg")
    with Daemon(served, "--keys", tmp_path / "keys", "--timeout-ms", 600000) as daemon:
        connection = daemon.connect()
        connection.request("POST", "/v1/batch", json.dumps([{"seed": "1"}, ENDLESS, ENDLESS]), key)
        stream = connection.getresponse()
        assert "answer" in json.loads(stream.readline())
        put_in_place(b"text", served)
        (tmp_path / "keys").write_text("")
        assert "refused" in daemon.reload()
        assert daemon.get("/v1/graph", key).status == 401
        assert [json.loads(line)["error"]["code"] for line in stream] == ["unauthorized"]


def test_a_graph_damaged_from_the_start(served):
    served.write_bytes(flip_a_byte(served.read_bytes()))
    with Daemon(served) as daemon:
        assert daemon.post(ADA).json["code"] == daemon.get("/readyz").json["code"] == "graph_damaged"
        assert daemon.get("/healthz").status == 200


@pytest.mark.parametrize("damage", ["truncate", "overwrite"])
def test_damage_while_serving_gives_errors_until_a_reload(town, served, damage):
    with Daemon(served, "--cache-mb", 0) as daemon:
        with Load(daemon, 4) as load:
            if damage == "truncate":
                os.truncate(served, 4096)
            else:
                with open(served, "r+b") as file:
                    file.write(flip_a_byte(town.read_bytes()))
            wait_until(lambda: "damaged" in daemon.log or daemon.metric("graph_sound") == 0)
            assert daemon.get("/readyz").status == daemon.post(ADA).status == 503
        assert set(load.statuses) <= {200, 503}
        put_in_place(town.read_bytes(), served)
        daemon.reload()
        assert daemon.get("/readyz").status == daemon.post(ADA).status == 200


def test_touching_the_file_is_no_damage(served):
    with Daemon(served) as daemon:
        os.utime(served, (1, 1))
        wait_until(lambda: daemon.post(ADA).status == 200)


def test_systemd_hears_of_every_state(town, tmp_path):
    def hear(word):
        assert any(word in listener.recv(4096).decode() for _ in range(300))
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as listener:
        listener.bind(str(tmp_path / "notify"))
        listener.settimeout(30)
        environment = {**os.environ, "NOTIFY_SOCKET": str(tmp_path / "notify"),
                       "WATCHDOG_USEC": "900000"}
        with Daemon(town, env=environment) as daemon:
            hear("READY=1")
            hear("WATCHDOG=1")
            hear("EXTEND_TIMEOUT_USEC=")
            daemon.reload()
            hear("RELOADING=1")
            hear("READY=1")
            daemon.process.terminate()
            hear("STOPPING=1")
