import socket

from harness import ENDLESS, Daemon, Load, send, wait_until


def test_at_ten_times_capacity_it_sheds_and_stays_healthy(town):
    with Daemon(town, "--workers", 1, "--queue", 3, "--cache-mb", 0) as daemon:
        with Load(daemon, 40, method="irls-paper") as load:
            wait_until(lambda: load.statuses[503] > 300 and load.statuses[200] > 3, 120)
            assert all(daemon.get("/healthz").status == 200 for _ in range(10))
            assert daemon.metric("queue_waiting") <= 4
        assert set(load.statuses) == {200, 503}
        assert daemon.post({"seed": "ada.quillby"}).status == 200


def stalled(daemon):
    client = socket.create_connection(("127.0.0.1", daemon.port), timeout=30)
    client.sendall(b"GET /healthz HTTP/1.1\r\nX-Slow: ")
    return client


def test_stalled_clients_make_way(town):
    with Daemon(town, "--max-connections", 8, "--idle-seconds", 600) as daemon:
        clients = [stalled(daemon) for _ in range(40)]
        wait_until(lambda: daemon.metric("connections") <= 8)
        assert daemon.post({"seed": "ada.quillby"}).status == 200
        for client in clients:
            client.close()


def test_trickling_does_not_keep_a_connection(town):
    def is_dropped():
        try:
            client.sendall(b"x")
        except OSError:
            return True
    with Daemon(town, "--idle-seconds", 1) as daemon, stalled(daemon) as client:
        wait_until(is_dropped)


def test_a_vanished_client_frees_its_worker_and_is_still_audited(layered, tmp_path):
    with Daemon(layered, "--workers", 1, "--timeout-ms", 600000,
                "--audit-log", tmp_path / "audit") as daemon:
        vanishing = send(daemon, ENDLESS)
        wait_until(lambda: daemon.metric("workers_busy") == 1)
        vanishing.close()
        assert daemon.post({"seed": "2"}).status == 200
        wait_until(lambda: '"status":499' in (tmp_path / "audit").read_text())
