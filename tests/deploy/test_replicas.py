"""The shipped HAProxy configuration in front of three daemons."""
import shutil
import signal
from contextlib import ExitStack

import pytest

from harness import Daemon, Load, haproxy, info, put_in_place, rows_of, wait_until


@pytest.fixture
def cluster(town, tmp_path):
    with ExitStack() as stack:
        files = [shutil.copy(town, tmp_path / f"{number}.irlg") for number in range(3)]
        daemons = [stack.enter_context(Daemon(file, "--workers", 1)) for file in files]
        replicas = {f"IRLSD_{number}": daemon for number, daemon in enumerate(daemons, 1)}
        front = stack.enter_context(haproxy("haproxy.cfg", **replicas))
        yield front, daemons, files


def test_one_seed_goes_to_one_replica(town, cluster):
    front, daemons, _ = cluster
    for seed in sorted({b for _, b in rows_of(town)})[:30]:
        assert front.get(f"/v1/communities?seed={seed}").status == 200
        for again in (front.post({"seed": seed}), front.post({"seeds": [seed]}),
                      front.get(f"/v1/communities?seeds={seed}")):
            assert "Cache-Status" in again.headers
    assert all(daemon.metric("cache_entries") > 0 for daemon in daemons)


def test_no_request_is_lost_to_a_kill_or_a_rolling_replacement(other_town, cluster):
    front, daemons, files = cluster
    with Load(front, 6) as load:
        wait_until(lambda: "request" in daemons[0].log)
        daemons[0].expected_status = -signal.SIGKILL
        daemons[0].process.kill()
        for daemon, file in zip(daemons[1:], files[1:]):
            load.wait_for_more(100)
            put_in_place(other_town.read_bytes(), file)
            daemon.reload()
        load.wait_for_more(100)
    assert set(load.statuses) == {200}
    assert front.get("/v1/graph").json["fingerprint"] == info(other_town)["fingerprint"]
