"""Runs the real programs for the tests."""
import http.client
import json
import os
import re
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / os.environ.get("IRLS_BUILD", "build")
SANITIZER = os.environ.get("IRLS_SANITIZE", "")
SHARED = ROOT.parent / "shared" / "data"
METHODS = ["irls", "irls-paper", "hicode", "mlosp", "losp"]

needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="the real data sets are absent")
plain_build_only = pytest.mark.skipif(bool(SANITIZER), reason="runs in the plain build")


def irls(*arguments, status=0, **options):
    done = subprocess.run([BUILD / "irls", *map(str, arguments)], capture_output=True,
                          timeout=300, **options)
    done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode(errors="replace")
    assert done.returncode == status and "Sanitizer" not in done.stderr, done.stderr
    return done


def graph_of(folder, rows, name="graph"):
    source = folder / f"{name}.tsv"
    source.write_text("".join("\t".join(map(str, row)) + "\n" for row in rows))
    irls("import", source, "-o", source.with_suffix(".irlg"))
    return source.with_suffix(".irlg")


def generated(folder, name, *flags):
    prefix = folder / name
    irls("generate", name, "-o", prefix, *flags)
    nodes = ["--nodes", f"{prefix}.nodes.csv"] if name == "demo" else []
    irls("import", f"{prefix}.edges.tsv", *nodes, "-o", f"{prefix}.irlg")
    return prefix.with_suffix(".irlg")


def rows_of(graph):
    return [line.split("\t") for line in graph.with_suffix(".edges.tsv").read_text().splitlines()]


def info(graph):
    return json.loads(irls("info", graph, "--json").stdout)


def query(graph, seed, *flags):
    return json.loads(irls("query", graph, "--seed", seed, "--json", *flags).stdout)


def members(answer):
    return [{member["id"] for member in layer["members"]} for layer in answer["layers"]]


def timeless(answer):
    return {key: value for key, value in answer.items() if key != "elapsed_ms"}


def wait_until(condition, seconds=30):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.01)
    return result


@dataclass
class Reply:
    status: int
    headers: http.client.HTTPMessage
    body: bytes

    @property
    def json(self):
        return json.loads(self.body)


class Daemon:
    """irlsd on a free loopback port. Leaving the block checks that it stops cleanly."""

    def __init__(self, graph, *flags, program=BUILD / "irlsd", **options):
        self.log_file = tempfile.NamedTemporaryFile()
        self.process = subprocess.Popen(
            [program, "--graph", graph, "--listen", "127.0.0.1:0", *map(str, flags)],
            stderr=self.log_file, **options)
        wait_until(lambda: " on http" in self.log or self.process.poll() is not None)
        assert self.process.poll() is None, self.log
        self.url, port = re.search(r" on (https?://\S+:(\d+))", self.log).groups()
        self.port = int(port)
        self.expected_status = 0

    @property
    def log(self):
        return Path(self.log_file.name).read_text(errors="replace")

    def connect(self):
        return http.client.HTTPConnection("127.0.0.1", self.port, timeout=120)

    def request(self, method, path, body=None, headers=None):
        connection = self.connect()
        try:
            connection.request(method, path, body, headers or {})
            response = connection.getresponse()
            return Reply(response.status, response.headers, response.read())
        finally:
            connection.close()

    def get(self, path, headers=None):
        return self.request("GET", path, None, headers)

    def post(self, fields, path="/v1/communities", headers=None):
        body = fields if isinstance(fields, bytes) else json.dumps(fields).encode()
        return self.request("POST", path, body, headers)

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        self.process.terminate()
        try:
            assert self.process.wait(60) == self.expected_status, self.log
        finally:
            self.process.kill()
            self.log_file.close()
