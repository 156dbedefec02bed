"""Runs the real programs for the tests."""
import http.client
import json
import os
import re
import shutil
import signal
import socket
import subprocess
import tempfile
import threading
import time
from collections import Counter
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / os.environ.get("IRLS_BUILD", "build")
SANITIZER = os.environ.get("IRLS_SANITIZE", "")
SHARED = ROOT.parent / "shared" / "data"
METHODS = ["irls", "irls-paper", "hicode", "mlosp", "losp"]
ENDLESS = {"seed": "1", "method": "irls-paper", "layers": 8, "params": {"iterations": 100}}

# By default a finding exits with 1, as the refusal that a test expects does.
for variable in ("ASAN_OPTIONS", "UBSAN_OPTIONS"):
    os.environ[variable] = os.environ.get(variable, "") + ":exitcode=66"

# NumPy's threads would spin on the cores that other tests are using.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="the real data sets are absent")
needs_root = pytest.mark.skipif(os.geteuid() != 0, reason="only root can act as another user")
plain_build_only = pytest.mark.skipif(bool(SANITIZER), reason="runs in the plain build")


def irls(*arguments, status=0, **options):
    done = subprocess.run([BUILD / "irls", *map(str, arguments)], capture_output=True,
                          timeout=300, **options)
    done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode(errors="replace")
    assert status in (None, done.returncode) and "Sanitizer" not in done.stderr, done.stderr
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


def generated_records(folder, name, *flags):
    prefix = folder / name
    irls("generate", name, "--records", "-o", prefix, *flags)
    irls("import", f"{prefix}.records.csv", "-o", f"{prefix}.irlg")
    return prefix.with_suffix(".irlg")


def rows_of(graph):
    return [line.split("\t") for line in graph.with_suffix(".edges.tsv").read_text().splitlines()]


def info(graph):
    return json.loads(irls("info", graph, "--json").stdout)


def query(graph, seed, *flags):
    return json.loads(irls("query", graph, "--seed", seed, "--json", *flags).stdout)


def operations():
    """The table of operations, by name."""
    return json.loads(subprocess.run([BUILD / "tests/operations/describe"], check=True, capture_output=True).stdout)


def members(answer):
    return [{member["id"] for member in layer["members"]} for layer in answer["layers"]]


def timeless(answer):
    return {key: value for key, value in answer.items() if key != "elapsed_ms"}


def new_key(file, name, *flags):
    return irls("keygen", name, "--keys", file, *flags).stdout.strip()


def bearer(key):
    return {"Authorization": f"Bearer {key}"}


def put_in_place(content, path):
    path.with_suffix(".new").write_bytes(content)
    path.with_suffix(".new").rename(path)


def send(client, fields):
    """Starts a query without waiting for its answer."""
    connection = client.connect()
    connection.request("POST", "/v1/communities", json.dumps(fields))
    return connection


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


class Client:
    def __init__(self, port):
        self.port = port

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


class Daemon(Client):
    """irlsd on a free loopback port. Leaving the block checks that it stops cleanly."""

    def __init__(self, graph, *flags, program=BUILD / "irlsd", **options):
        self.log_file = tempfile.NamedTemporaryFile()
        self.process = subprocess.Popen(
            [program, "--graph", graph, "--listen", "127.0.0.1:0", *map(str, flags)],
            stderr=self.log_file, **options)
        wait_until(lambda: " on http" in self.log or self.process.poll() is not None)
        assert self.process.poll() is None, self.log
        self.url, port = re.search(r" on (https?://\S+:(\d+))", self.log).groups()
        super().__init__(int(port))
        self.expected_status = 0

    @property
    def log(self):
        return Path(self.log_file.name).read_text(errors="replace")

    def proc(self, name):
        return Path(f"/proc/{self.process.pid}/{name}").read_text()

    def metric(self, name):
        return int(re.search(rf"^irlsd_{name} (\d+)", self.get("/metrics").body.decode(), re.M)[1])

    def reload(self):
        """Returns the log's line about it."""
        def lines():
            return re.findall(r"^irlsd: reload.*", self.log, re.M)
        before = len(lines())
        self.process.send_signal(signal.SIGHUP)
        return wait_until(lambda: lines()[before:])[0]

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        self.process.terminate()
        try:
            assert self.process.wait(60) == self.expected_status, self.log
        finally:
            self.process.kill()
            self.log_file.close()


@contextmanager
def haproxy(config, **daemons):
    """A shipped configuration on a free loopback port. Each keyword names the variable for a daemon's address."""
    addresses = {name: f"127.0.0.1:{daemon.port}" for name, daemon in daemons.items()}
    with socket.create_server(("127.0.0.1", 0)) as listener:
        front = Client(listener.getsockname()[1])
        proxy = subprocess.Popen(
            [shutil.which("haproxy", path=os.environ["PATH"] + ":/usr/sbin"), "-db", "-f", ROOT / "config" / config],
            pass_fds=[listener.fileno()], env={**addresses, "IRLSD_FRONT": f"fd@{listener.fileno()}"})
    with proxy:
        try:
            yield front
        finally:
            proxy.kill()


class Load:
    """Clients that query the demo town without pause, up to a bound, and count the outcomes."""
    SEEDS = ["ada.quillby", "bruno.ashmere", "chloe.brackwell", "dev.corrowen", "elif.dunmarsh",
             "farid.elderby", "greta.fennimoor", "hugo.gorsedale", "ines.hallowick"]

    def __init__(self, client, threads, **fields):
        self.client, self.fields = client, fields
        self.statuses, self.lock, self.done = Counter(), threading.Lock(), threading.Event()
        self.threads = [threading.Thread(target=self.work, args=[n]) for n in range(threads)]

    def work(self, first):
        for number in range(first, first + 20000):
            try:
                outcome = self.client.post({"seed": self.SEEDS[number % len(self.SEEDS)],
                                            "params": {"random_seed": number}, **self.fields}).status
            except (OSError, http.client.HTTPException) as error:
                outcome = repr(error)
            with self.lock:
                self.statuses[outcome] += 1
            if self.done.is_set():
                return

    def total(self):
        with self.lock:
            return self.statuses.total()

    def wait_for_more(self, count):
        goal = self.total() + count
        wait_until(lambda: self.total() >= goal, 120)

    def __enter__(self):
        for thread in self.threads:
            thread.start()
        self.wait_for_more(len(self.threads))
        return self

    def __exit__(self, *exception):
        self.done.set()
        for thread in self.threads:
            thread.join()
