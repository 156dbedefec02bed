"""HTTP's corners, over raw sockets."""
import http.client
import json
import socket
import time

import pytest

from harness import Daemon

QUERY = "/v1/communities?seed=ada.quillby"


def head(target=QUERY, headers=""):
    return f"GET {target} HTTP/1.1\r\nHost: localhost\r\n{headers}\r\n".encode()


def connect(daemon):
    return socket.create_connection(("127.0.0.1", daemon.port), timeout=60)


def status_on(client):
    reply = http.client.HTTPResponse(client)
    reply.begin()
    reply.read()
    return reply.status


def status_of(daemon, request, half_close=False):
    with connect(daemon) as client:
        client.sendall(request)
        if half_close:
            client.shutdown(socket.SHUT_WR)
        return status_on(client)


def test_a_thousand_ids_fit_in_a_url_beside_a_large_cookie(daemon):
    target = QUERY + "&exclude=hugo.gorsedale" * 1000
    assert status_of(daemon, head(target, f"Cookie: a={'x' * 9000}\r\n")) == 200
    assert status_of(daemon, head(headers=f"Cookie: a={'x' * 30000}\r\n")) == 200


@pytest.mark.parametrize("padded, status", [(lambda text: head(f"/healthz?{text}"), 414),
                                            (lambda text: head("/healthz", f"X-Pad: {text}\r\n"), 431)])
def test_the_limit_of_32_kib_is_exact(daemon, padded, status):
    room = 32768 - len(padded(""))
    assert [status_of(daemon, padded("x" * (room + more))) for more in (0, 1, 50000)] == [200, status, status]


def test_the_limits_on_arguments_and_headers_are_exact(town, tmp_path):
    with Daemon(town, "--audit-log", tmp_path / "audit") as daemon:
        assert [status_of(daemon, head("/v1/graph?" + "&".join("a" * count)))
                for count in (1200, 1201, 15000)] == [200, 414, 414]
        assert [status_of(daemon, head("/v1/graph", "a: b\r\n" * count)) for count in (199, 200)] == [200, 431]
    lines = (tmp_path / "audit").read_text().splitlines()
    assert [json.loads(line)["status"] for line in lines] == [200, 414, 414, 200, 431]
    assert max(map(len, lines[1:])) < 4096


@pytest.mark.parametrize("headers", ["a: b\r\n" * 5000, "Cookie: " + "a=b; " * 6000 + "\r\n"],
                         ids=["headers", "cookies"])
def test_thousands_of_headers_get_a_status(daemon, headers):
    assert status_of(daemon, head(headers=headers)) == 431


def test_a_client_that_closes_its_own_side_is_answered(daemon):
    body = '{"seed": "ada.quillby"}'
    post = f"POST /v1/communities HTTP/1.1\r\nHost: localhost\r\nContent-Length: {len(body)}\r\n\r\n{body}".encode()
    for request in [head(), head("/v1/nodes?q=ada"), head("/healthz"), post] * 10:
        assert status_of(daemon, request, half_close=True) == 200


def test_an_absolute_target(daemon):
    assert status_of(daemon, head(f"http://localhost:{daemon.port}{QUERY}")) == 200
    assert status_of(daemon, head(f"HTTP://localhost{QUERY}")) == 200
    assert status_of(daemon, head(f"http://rebound.example{QUERY}")) == 403


def test_idle_time_does_not_count_against_the_next_request(town):
    with Daemon(town, "--idle-seconds", 3) as daemon, connect(daemon) as client:
        client.sendall(head("/healthz"))
        assert status_on(client) == 200
        for part in head("/healthz").partition(b"Host")[::2]:
            time.sleep(1.7)
            client.sendall(part + b"Host" if part.startswith(b"GET") else part)
        assert status_on(client) == 200
