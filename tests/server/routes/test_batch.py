import json
from collections import Counter

import pytest

from harness import Daemon, bearer, members, new_key, timeless, wait_until

ADA = "ada.quillby"
ENDLESS = {"seed": "1", "method": "irls-paper", "layers": 8, "params": {"iterations": 100}}


def lines(reply):
    return [json.loads(line) for line in reply.body.splitlines()]


def start(daemon, queries):
    connection = daemon.connect()
    connection.request("POST", "/v1/batch", json.dumps({"queries": queries}))
    return connection, connection.getresponse()


def test_answers_errors_and_who_recurs(daemon):
    seeds = sorted(members(daemon.post({"seed": ADA}).json)[1])[:3]
    queries = [{"seed": seed} for seed in seeds] + [{"seed": "nobody"}, 7, {"seed": seeds[0]}]
    *items, last = lines(daemon.post({"queries": queries}, "/v1/batch"))
    assert [item["index"] for item in items] == list(range(6))
    assert [item["error"]["status"] for item in items[3:5]] == [404, 400]
    singles = [daemon.post({"seed": seed}).json for seed in seeds]
    assert [timeless(item["answer"]) for item in items[:3]] == list(map(timeless, singles))
    counts = Counter(id for seed, answer in zip(seeds, singles)
                     for id in set.union(*members(answer)) - {seed})
    summary = last["summary"]
    assert (summary["queries"], summary["failed"]) == (6, 2)
    assert [(each["id"], each["count"]) for each in summary["recurring"]] == sorted(
        ((id, count) for id, count in counts.items() if count > 1), key=lambda pair: (-pair[1], pair[0])) != []


@pytest.mark.parametrize("body", [{}, {"queries": []}, {"queries": [{}] * 1001}, {"seeds": [ADA]}],
                         ids=["none", "empty", "too many", "unknown field"])
def test_a_bad_batch(daemon, body):
    assert daemon.post(body, "/v1/batch").status == 400


def test_it_streams_leaves_a_worker_free_and_stops_with_its_client(layered):
    with Daemon(layered, "--workers", 2, "--max-batches", 1) as daemon:
        connection, stream = start(daemon, [{"seed": "2"}] + [{**ENDLESS, "timeout_ms": 300}] * 900)
        assert "answer" in json.loads(stream.readline())
        assert json.loads(stream.readline())["error"]["status"] == 504
        assert daemon.metric("workers_busy") <= 1
        assert daemon.post({"seed": "3"}).status == 200
        assert daemon.post([{"seed": "3"}], "/v1/batch").status == 503
        stream.close()
        connection.close()
        wait_until(lambda: daemon.post([{"seed": "3"}], "/v1/batch").status == 200)


def test_shutdown_lets_a_batch_finish(town):
    with Daemon(town, "--workers", 1, "--timeout-ms", 120000) as daemon:
        _, stream = start(daemon, [{"seed": ADA}] * 40)
        daemon.process.terminate()
        *items, last = map(json.loads, stream.read().splitlines())
    assert len(items) == 40 and last["summary"]["failed"] == 0


def test_shutdown_ends_a_long_batch_in_good_order(layered):
    with Daemon(layered, "--workers", 1, "--timeout-ms", 200) as daemon:
        _, stream = start(daemon, [{**ENDLESS, "timeout_ms": 100}] * 200)
        daemon.process.terminate()
        *items, last = map(json.loads, stream.read().splitlines())
    assert items[-1]["error"]["code"] == "shutting_down" and last["summary"]["failed"] == 200


def test_each_query_counts_against_the_rate_and_is_audited(town, tmp_path):
    key, queries = bearer(new_key(tmp_path / "keys", "desk", "--rate", 6)), [{"seed": ADA}] * 5
    with Daemon(town, "--keys", tmp_path / "keys", "--audit-log", tmp_path / "audit") as daemon:
        refused = daemon.post(queries * 2, "/v1/batch", key)
        assert refused.status == 429 and "fewer than 10" in refused.json["detail"]
        assert len(lines(daemon.post(queries, "/v1/batch", key))) == 6
        assert daemon.get("/v1/graph", key).status == 429
    assert json.loads((tmp_path / "audit").read_text().splitlines()[1])["query"] == queries
