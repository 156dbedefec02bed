"""Long jobs on several workers: the same answers, their progress, and who goes first. Nothing here is timed."""
import json
import os
import select
from concurrent.futures import ThreadPoolExecutor

import pytest

from harness import Daemon, Load, bearer, generated_records, irls, new_key, timeless, wait_until
from irlsd_client import Client, Progress

PATIENT = ("--timeout-ms", 600000, "--cache-mb", 0)
LONG_LIST = {"seeds": list(range(1000))}


@pytest.fixture(scope="module")
def village(tmp_path_factory):
    return generated_records(tmp_path_factory.mktemp("village"), "demo", "--nodes", 100)


def start(daemon, name, headers={}):
    connection = daemon.connect()
    connection.request("POST", "/v1/watchlist", json.dumps(LONG_LIST), {"X-Job": name, **headers})
    wait_until(lambda: daemon.get(f"/v1/jobs/{name}", headers).json["done"])
    return connection


def test_helpers_change_no_answer_even_when_called_away(village):
    def answers(daemon):
        replies = [daemon.post({"seeds": Load.SEEDS}, "/v1/watchlist"), daemon.get("/v1/overview"),
                   daemon.get("/v1/changes"), daemon.post({"seeds": Load.SEEDS[:3], "since": since}, "/v1/changes")]
        assert [reply.status for reply in replies] == [200] * 4
        return [timeless(reply.json) for reply in replies]
    with Daemon(village, "--workers", 1, *PATIENT) as daemon:
        since = daemon.get(f"/v1/records?node={Load.SEEDS[0]}&limit=60").json["records"][-1]["time"]
        alone = answers(daemon)
    assert alone[0]["groups"] and alone[1]["groups"] and alone[2]["examined"] == 100
    with Daemon(village, "--workers", 3, *PATIENT) as daemon, Load(daemon, 1, layers=1) as load:
        assert answers(daemon) == alone
    assert set(load.statuses) == {200}


def test_the_command_gives_the_same_on_one_processor_and_on_all(village):
    command = ("watchlist", village, "--seeds", ",".join(Load.SEEDS))
    alone = irls(*command, preexec_fn=lambda: os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])).stdout
    assert json.loads(alone)["groups"] and timeless(json.loads(irls(*command).stdout)) == timeless(json.loads(alone))


def test_a_job_takes_the_idle_workers_and_gives_way_to_a_query(layered):
    with Daemon(layered, "--workers", 2, *PATIENT) as daemon:
        job = start(daemon, "list")
        wait_until(lambda: daemon.metric("workers_busy") == 2)
        assert daemon.post({"seed": "2"}).status == 200
        assert not select.select([job.sock], [], [], 0)[0]
        wait_until(lambda: daemon.metric("workers_busy") == 2)
        job.close()


def test_a_job_shows_progress_to_its_own_key_and_stops_when_its_client_leaves(layered, tmp_path):
    owner, other = (bearer(new_key(tmp_path / "keys", name, "--rate", 100000)) for name in ("owner", "other"))
    with Daemon(layered, "--workers", 2, "--keys", tmp_path / "keys", *PATIENT) as daemon:
        job = start(daemon, "list", owner)
        first = daemon.get("/v1/jobs/list", owner).json
        assert first["running"] and 0 < first["done"] < first["total"] == 1000
        wait_until(lambda: daemon.get("/v1/jobs/list", owner).json["done"] > first["done"])
        assert daemon.get("/v1/jobs/list", other).json == {"running": False, "done": 0, "total": 0}
        assert daemon.get("/v1/jobs/list").status == 401
        job.close()
        wait_until(lambda: b'"/v1/watchlist",status="499"' in daemon.get("/metrics", owner).body)
        assert not daemon.get("/v1/jobs/list", owner).json["running"]


def test_a_deadline_stops_the_helpers_too(layered):
    with Daemon(layered, "--workers", 2, *PATIENT) as daemon:
        assert daemon.post({**LONG_LIST, "timeout_ms": 100}, "/v1/watchlist").status == 504
        wait_until(lambda: daemon.metric("workers_busy") == 0)


def test_the_python_client_follows_a_job(layered):
    with Daemon(layered, "--workers", 2, *PATIENT) as daemon, ThreadPoolExecutor() as pool:
        client = Client(daemon.url)
        report = pool.submit(client.watchlist, range(80), job="mine")
        wait_until(lambda: client.progress("mine").total == 80)
        assert len(report.result().seeds) == 80 and client.progress("mine") == Progress(False, 0, 0)


@pytest.mark.parametrize("name", ["a b", "a/b", 65 * "a"])
def test_a_bad_name_is_refused(daemon, name):
    reply = daemon.post({"seeds": Load.SEEDS}, "/v1/watchlist", {"X-Job": name})
    assert reply.status == 400 and reply.json["detail"].startswith("X-Job must be")
