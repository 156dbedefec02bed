"""Who is served while costly requests are pending. Nothing here is timed: the costly ones never end."""
import json
import select

import pytest

from harness import ENDLESS, Daemon, bearer, new_key, send, wait_until

PATIENT = ("--timeout-ms", 600000, "--cache-mb", 0)


def pending(daemon):
    return daemon.metric("workers_busy") + daemon.metric("queue_waiting")


def answered(connections):
    return [each for each in connections if select.select([each.sock], [], [], 0)[0]]


def abandon(daemon, connections):
    for connection in connections:
        connection.close()
    wait_until(lambda: daemon.get("/v1/communities?seed=2") and pending(daemon) == 0, 120)


@pytest.mark.parametrize("workers", [1, 2])
def test_cheap_requests_pass_costly_ones(layered, workers):
    with Daemon(layered, "--workers", workers, *PATIENT) as daemon:
        costly = [send(daemon, ENDLESS) for _ in range(workers + 1)]
        wait_until(lambda: pending(daemon) == len(costly))
        for path in ("communities?seed=2", "nodes?q=1", "paths?source=1&target=2"):
            assert daemon.get(f"/v1/{path}").status == 200
        assert not answered(costly)
        abandon(daemon, costly)


def test_a_cheap_request_finds_room_in_a_queue_full_of_costly_ones(layered):
    with Daemon(layered, "--workers", 1, "--queue", 1, *PATIENT) as daemon:
        costly = [send(daemon, ENDLESS) for _ in range(2)]
        wait_until(lambda: pending(daemon) == 2)
        assert daemon.post(ENDLESS).json["code"] == "queue_full"
        assert daemon.post({"seed": "2"}).status == 200
        displaced, = wait_until(lambda: answered(costly))
        assert json.load(displaced.getresponse())["code"] == "queue_full"
        abandon(daemon, costly)


def test_another_key_gets_its_share_for_costly_work_too(layered, tmp_path):
    greedy, modest = (bearer(new_key(tmp_path / "keys", name, "--rate", 100000)) for name in ("greedy", "modest"))
    with Daemon(layered, "--workers", 1, "--keys", tmp_path / "keys", *PATIENT) as daemon:
        costly = [daemon.connect() for _ in range(2)]
        for connection in costly:
            connection.request("POST", "/v1/communities", json.dumps(ENDLESS), greedy)
        wait_until(lambda: b"queue_waiting 1" in daemon.get("/metrics", modest).body)
        assert daemon.post({**ENDLESS, "layers": 2, "params": {"iterations": 2}}, headers=modest).status == 200
        assert not answered(costly)
        for connection in costly:
            connection.close()


def test_a_paused_request_still_meets_its_deadline(layered):
    with Daemon(layered, "--workers", 1, *PATIENT) as daemon:
        first = send(daemon, ENDLESS)
        wait_until(lambda: pending(daemon) == 1)
        assert daemon.post({**ENDLESS, "timeout_ms": 900}).status == 504
        abandon(daemon, [first])
