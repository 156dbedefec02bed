"""Speed and memory, each beside its baseline, measured in one run. Prints a Markdown table."""
import argparse
import itertools
import json
import os
import platform
import random
import re
import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import igraph
import numpy as np
import scipy.sparse

from against import bench_against, bench_peer
from harness import BUILD, ENDLESS, SHARED, Daemon, Load, generated, generated_records, info, irls, send
from search import bench_search

NO_CACHE = ("--cache-mb", 0)


def row(what, measured, target=""):
    print(f"| {what} | {measured} | {target} |", flush=True)


def timed(function, *arguments):
    start = time.perf_counter()
    result = function(*arguments)
    return (time.perf_counter() - start) * 1e3, result


def ask(daemon, seed, layers=3, **fields):
    reply = daemon.post({"seed": seed, "layers": layers, **fields})
    assert reply.status == 200, reply.body
    return reply


def latencies(daemon, seeds, **fields):
    return [timed(lambda: ask(daemon, seed, **fields))[0] for seed in seeds]


def request_ms(daemon, *request):
    spent, reply = timed(daemon.request, *request)
    assert reply.status == 200, reply.body
    return spent


def draw(nodes, count):
    return random.Random(1).sample(range(nodes), count)


def louvain_ms(adjacency, seed, cap):
    """One igraph Louvain run on the paper's sample: the heaviest nodes of a three-step walk."""
    lazy = adjacency + scipy.sparse.identity(adjacency.shape[0])
    degrees = np.asarray(lazy.sum(axis=0)).ravel()
    mass = np.zeros(len(degrees))
    mass[seed] = 1
    for _ in range(3):
        mass = lazy @ (mass / degrees)
    kept = np.argsort(-mass)[:min(cap, np.count_nonzero(mass))]
    inside = scipy.sparse.triu(adjacency[kept][:, kept]).tocoo()
    network = igraph.Graph(len(kept), list(zip(inside.row, inside.col)))
    return timed(network.community_multilevel, [1.0] * network.ecount())[0]


def bench_latency(graph, edge_file, layers, cap, methods):
    ends = np.loadtxt(edge_file, dtype=int).T
    half = scipy.sparse.csr_matrix((np.ones(ends.shape[1]), ends), shape=[ends.max() + 1] * 2)
    adjacency = half + half.T
    seeds = random.Random(1).sample(np.unique(ends).tolist(), 300)
    with Daemon(graph, *NO_CACHE) as daemon:
        for method, target in methods.items():
            pairs = [(latencies(daemon, [seed], layers=layers, method=method)[0],
                      louvain_ms(adjacency, seed, cap)) for seed in seeds[:20]]
            row(f"`{method}`, median, {graph.stem}",
                f"{statistics.median(ours / unit for ours, unit in pairs):.3f} units "
                f"({np.median(pairs, axis=0)[0]:.1f} ms against {np.median(pairs, axis=0)[1]:.0f})",
                f"at most {target}")
        median, tail = np.percentile(latencies(daemon, seeds, layers=layers), [50, 99])
    row(f"`irls`, 99th percentile, {graph.stem}",
        f"{tail / median:.2f} times the median ({tail:.1f} ms against {median:.1f})", "at most 3")


def bench_scaling(small, large):
    with Daemon(small, *NO_CACHE) as one, Daemon(large, *NO_CACHE) as other:
        pairs = [latencies(one, [seed]) + latencies(other, [10 * seed]) for seed in draw(30000, 200)]
    before, after = np.median(pairs, axis=0)
    row("ten times the nodes", f"{after / before:.2f} times ({after:.1f} ms against {before:.1f})",
        "at most 1.5")


def rate(daemons, seeds):
    """Queries a second, from four clients that keep their connections and do not parse."""
    def client(number):
        connection = daemons[number % len(daemons)].connect()
        for seed in pending:
            connection.request("GET", f"/v1/communities?seed={seed}&layers=3")
            assert connection.getresponse().read().startswith(b'{"seeds"')
    pending = iter(seeds)
    with ThreadPoolExecutor(4) as pool:
        return len(seeds) * 1e3 / timed(lambda: list(pool.map(client, range(4))))[0]


def bench_workers(graph):
    def start(workers):
        return Daemon(graph, "--workers", workers, *NO_CACHE)
    with start(1) as single, start(1) as twin, start(2) as double:
        one, two, apart = np.transpose([[rate(daemons, draw(30000, 300)) for daemons in
                                         ([single], [double], [single, twin])] for _ in range(15)])
    low, middle, high = np.percentile(two / one, [25, 50, 75])
    row("two workers", f"{middle:.2f} times one's {np.median(one):.0f} a second (quartiles {low:.2f} "
        f"and {high:.2f}); two separate daemons reach {np.median(apart / one):.2f}", "at least 1.8")


def bench_jobs(folder):
    """What a second worker gains for one long job, beside what it gains for separate queries."""
    (folder / "jobs").mkdir()
    large = generated_records(folder / "jobs", "SynL3_3")
    town = generated_records(folder / "jobs", "demo", "--nodes", 480)
    for what, graph, *request in (
            ("a watch list of 200", large, "POST", "/v1/watchlist", json.dumps({"seeds": draw(30000, 200)})),
            ("everyone's changes", large, "GET", "/v1/changes"), ("the overview", town, "GET", "/v1/overview")):
        def start(workers):
            return Daemon(graph, "--workers", workers, "--timeout-ms", 600000, *NO_CACHE)
        with start(1) as single, start(2) as double:
            seeds = [node["id"] for node in single.get("/v1/nodes?q=1&limit=200").json["nodes"]] or Load.SEEDS * 30
            one, two, slow, quick = np.transpose([
                [request_ms(daemon, *request) for daemon in (single, double)]
                + [rate([daemon], seeds) for daemon in (single, double)] for _ in range(7)])
        gain, apart = np.median(one / two), np.median(quick / slow)
        row(f"{what}, two workers", f"{gain:.2f} times as fast ({np.median(one) / 1e3:.2f} s on one), which is "
            f"{gain / apart:.2f} of the {apart:.2f} for separate queries", "at least 0.9")


def private_mb(daemon):
    return int(re.search(r"RssAnon:\s+(\d+)", daemon.proc("status"))[1]) / 1024


def bench_memory(graph, requests):
    with Daemon(graph, "--workers", 1, *NO_CACHE) as daemon:
        sizes = []
        for count, seed in enumerate(draw(30000, requests), 1):
            ask(daemon, seed)
            if count in (requests // 10, requests):
                sizes.append(f"{private_mb(daemon):.1f} MB after {count}")
        latencies(daemon, range(5), method="irls-paper")
        row("private memory, one worker", f"{', '.join(sizes)}; {private_mb(daemon):.1f} MB after "
            "`irls-paper`", "at most 64 MB, flat")


def bench_overload(town):
    with Daemon(town, "--workers", 1, "--queue", 3, *NO_CACHE) as daemon, Load(daemon, 40) as load:
        load.wait_for_more(2000)
        before = private_mb(daemon)
        load.wait_for_more(20000)
        health = np.median([request_ms(daemon, "GET", "/healthz") for _ in range(50)])
        row("40 clients on room for 4", f"{load.statuses[503]} shed, {load.statuses[200]} answered; "
            f"{before:.1f} MB, then {private_mb(daemon):.1f}; /healthz in {health:.0f} ms", "flat")
    assert set(load.statuses) == {200, 503}, load.statuses


def bench_fairness(graph):
    for workers in (1, 2):
        with Daemon(graph, "--workers", workers, "--timeout-ms", 600000, *NO_CACHE) as daemon:
            idle = np.median(latencies(daemon, draw(30000, 100)))
            costly = [send(daemon, ENDLESS) for _ in range(2 * workers)]
            loaded = np.percentile(latencies(daemon, draw(30000, 300)), 99)
            assert daemon.metric("workers_busy") + daemon.metric("queue_waiting") >= len(costly)
            for connection in costly:
                connection.close()
        row(f"99th percentile with {len(costly)} costly requests on {workers} worker(s)",
            f"{loaded / idle:.2f} times the idle median", "at most 5")


def bench_cache(graph):
    with Daemon(graph) as daemon:
        first, again = (np.median(latencies(daemon, draw(30000, 50))) for _ in range(2))
        assert daemon.metric("cache_hits_total") == 50
    row("a cached answer", f"{again:.2f} ms against {first:.1f}")


def import_cost(*arguments):
    """Seconds and peak megabytes."""
    done = subprocess.run(["/usr/bin/time", "-f", "%e %M", BUILD / "irls", "import", *arguments],
                          stderr=subprocess.PIPE, text=True, check=True)
    seconds, kilobytes = done.stderr.split()[-2:]
    return float(seconds), int(kilobytes) / 1024


def bench_import(small, large, folder):
    def seconds(edges):
        return import_cost(edges, "-o", folder / "scratch.irlg")[0]
    edges = large.with_suffix(".edges.tsv")
    processors = sorted(os.sched_getaffinity(0))
    ours = seconds(edges)
    theirs = timed(lambda: igraph.Graph.Read_Ncol(str(edges), directed=False))[0] / 1e3
    row("importing 10 million edges", f"{theirs / ours:.1f} times as fast as `Read_Ncol` "
        f"({ours:.1f} s against {theirs:.1f})", "at least 2")
    alone, both = np.median([[timed(lambda: irls("import", edges, "-o", folder / f"on{count}.irlg",
                                                 preexec_fn=lambda: os.sched_setaffinity(0, processors[:count])))[0]
                              for count in (1, 2)] for _ in range(7)], axis=0)
    assert (folder / "on1.irlg").read_bytes() == (folder / "on2.irlg").read_bytes()
    row("the same on two processors against one", f"{alone / both:.2f} times as fast", "at least 1.5")
    row("the same against 1 million", f"{ours / seconds(small.with_suffix('.edges.tsv')):.1f} times",
        "about 10")
    for leaves in (10**6, 4 * 10**6):
        with open(folder / f"star{leaves}.tsv", "w") as star:
            star.writelines(f"hub\t{leaf}\n" for leaf in range(leaves))
    row("a star of 4 million against 1 million",
        f"{seconds(folder / 'star4000000.tsv') / seconds(folder / 'star1000000.tsv'):.1f} times",
        "about 4")


def bench_hub(folder):
    irls("generate", "SynL3_3", "--nodes", 1100000, "-o", folder / "hub")
    with open(folder / "hub.edges.tsv", "a") as edges:
        edges.writelines(f"hub\t{node}\n" for node in range(10**6))
    import_cost(folder / "hub.edges.tsv", "-o", folder / "hub.irlg")
    (folder / "hub.edges.tsv").unlink()
    with Daemon(folder / "hub.irlg", *NO_CACHE) as daemon:
        median = np.median(latencies(daemon, range(10**6, 10**6 + 100)))
        for what, seeds in (("is", ["hub"] * 20), ("is next to", draw(10**6, 100))):
            spent = np.median(latencies(daemon, seeds))
            answer = ask(daemon, seeds[0]).json
            said = answer["sample"]["truncated"] and "hub" in " ".join(answer["warnings"])
            row(f"a seed that {what} a hub of 1,000,000", f"{spent / median:.2f} times ({spent:.1f} "
                f"ms against {median:.1f}); the answer {'says' if said else 'DOES NOT say'} so",
                "at most 5")


def evict(path):
    with open(path) as file:
        os.posix_fadvise(file.fileno(), 0, 0, os.POSIX_FADV_DONTNEED)


def bench_casework(daemon, nodes):
    people = draw(nodes, 1000)
    query, paths, similar = np.median([
        [request_ms(daemon, "GET", f"/v1/{path}")
         for path in (f"communities?seed={a}", f"paths?source={a}&target={b}", f"similar?node={a}")]
        for a, b in zip(people[:100], people[100:])], axis=0)
    row("paths and look-alikes on it", f"{paths / query:.2f} and {similar / query:.2f} times a query", "at most 5")
    short, long = (request_ms(daemon, "POST", "/v1/watchlist", json.dumps({"seeds": people[:count]}))
                   for count in (100, 1000))
    row("a watch list of 1,000 against 100", f"{long / short:.1f} times ({long / 1e3:.1f} s)", "about 10")


def bench_huge(folder):
    nodes, graph = 3040000, folder / "huge.irlg"
    irls("generate", "SynL3_3", "--nodes", nodes, "-o", folder / "huge")
    seconds, megabytes = import_cost(folder / "huge.edges.tsv", "-o", graph, "--memory", "1G")
    (folder / "huge.edges.tsv").unlink()
    facts = info(graph)
    row(f"importing {facts['edges']:,} edges", f"{seconds:.0f} s, {megabytes:.0f} MB at the peak",
        "within `--memory 1G`")
    row("its file", f"{facts['file_bytes'] / facts['edges']:.2f} bytes an edge, ids included",
        "at most 10, plus ids")
    seeds, cold, ready = draw(nodes, 100), [], []
    for seed in seeds[:10]:
        evict(graph)
        spent, daemon = timed(lambda: Daemon(graph, *NO_CACHE))
        with daemon:
            ready.append(spent + request_ms(daemon, "GET", "/readyz"))
            cold += latencies(daemon, [seed])
    row("from launch to ready, cold", f"{np.median(ready):.0f} ms", "under 100 ms")
    irls("check", graph)
    with Daemon(graph, *NO_CACHE) as daemon:
        warm = np.median(latencies(daemon, seeds))
        bench_casework(daemon, nodes)
    row("a query from a cold page cache", f"{np.median(cold):.0f} ms against {warm:.1f} warm")
    scores = irls("evaluate", graph, "--truth", folder / "huge.truth.csv").stdout
    row("F1 on it", scores.splitlines()[1].split()[2], "correct")


def bench_records(folder, nodes):
    prefix, new, old = folder / "calls", folder / "new.csv", folder / "calls.records.csv"
    irls("generate", "SynL3_3", "--nodes", nodes, "--records", "-o", prefix)
    with open(old, "a") as rows:
        rows.writelines(f"hub,{i % (nodes // 3)},2024-02-{1 + i % 28:02}T{i % 24:02}:{i % 59:02}:00Z,call\n"
                        for i in range(3 * nodes))
    plain, graph = folder / "plain.irlg", prefix.with_suffix(".irlg")
    import_cost(old, "--no-records", "-o", plain)
    seconds, megabytes = import_cost(old, "--memory", "1G", "-o", graph)
    records = info(graph)["records"]
    row(f"importing {records:,} records", f"{seconds:.0f} s, {megabytes:.0f} MB at the peak; "
        f"{(graph.stat().st_size - plain.stat().st_size) / records / 2:.1f} bytes a record and direction", "1 GB; 16")
    with open(old) as source:
        new.write_text("".join(itertools.islice(source, 0, None, 100)))
    old.unlink()
    added = timed(irls, "update", graph, new, "-o", folder / "updated.irlg")[0] / 1e3
    row("adding 1% of them", f"{added / seconds:.2f} times that import ({added:.1f} s)", "at most 0.33")
    filters = [{}, {"from": "2024-02-01", "to": "2024-03-01"}, {"kinds": ["call", "payment"]}]
    with Daemon(plain, *NO_CACHE) as without, Daemon(graph, *NO_CACHE) as daemon:
        base, *times = np.median([latencies(without, [seed])
                                  + [latencies(daemon, [seed], **each)[0] for each in filters]
                                  for seed in draw(nodes, 150)], axis=0)
        row("a query on them, unfiltered",
            f"{times[0] / base:.2f} times one without records ({times[0]:.1f} ms)", "at most 3")
        for what, seeds in (("any seed", draw(nodes, 100)), ("next to a hub", draw(nodes // 3, 100)),
                            ("a hub", ["hub"] * 10)):
            plainly, timed_too = np.median([latencies(without, [seed], layers=4) + latencies(daemon, [seed], layers=4)
                                            for seed in seeds], axis=0)
            row(f"four layers, {what}", f"{timed_too / plainly:.2f} times ({timed_too:.1f} ms)", "at most 3")
    row("for one month of three; for two kinds of four",
        f"{times[1] / base:.2f} and {times[2] / base:.2f} times", "at most 3")


def bench_queries(folder, quick):
    (folder / "x10").mkdir()
    small = generated(folder, "SynL3_3")
    large = generated(folder / "x10", "SynL3_3", "--nodes", 300000)
    bench_latency(small, small.with_suffix(".edges.tsv"), 3, 10000,
                  {"irls": 0.02, "irls-paper": 1.5})
    maryland = SHARED / "maryland.edges.tsv.gz"
    if maryland.exists():
        irls("import", maryland, "-o", folder / "Maryland.irlg")
        bench_latency(folder / "Maryland.irlg", maryland, 2, 5000, {"irls": 0.15})
    else:
        row("Maryland", "skipped: the data set is absent")
    bench_scaling(small, large)
    bench_workers(small)
    bench_fairness(small)
    bench_cache(small)
    bench_overload(generated(folder, "demo"))
    bench_import(small, large, folder)
    bench_memory(small, 500 if quick else 10000)


PARTS = {"queries": bench_queries,
         "jobs": lambda folder, quick: bench_jobs(folder),
         "search": lambda folder, quick: bench_search(folder, row),
         "peer": lambda folder, quick: bench_peer(folder, row),
         "records": lambda folder, quick: bench_records(folder, 30000 if quick else 340000),
         "hub": lambda folder, quick: quick or bench_hub(folder),
         "huge": lambda folder, quick: quick or bench_huge(folder)}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="leave out the largest graphs")
    parser.add_argument("--only", nargs="*", choices=PARTS, default=PARTS, help="parts to run")
    parser.add_argument("--against", type=Path, metavar="BUILD", help="also compare with the irlsd in this folder")
    options = parser.parse_args()
    print(f"{platform.machine()}, {os.cpu_count()} processors", file=sys.stderr)
    print("| what | measured | target |\n| --- | --- | --- |")
    with tempfile.TemporaryDirectory(dir=BUILD) as name:
        folder = Path(name)
        if options.against:
            bench_against(folder, options.against, row)
        for part in options.only:
            PARTS[part](folder, options.quick)


if __name__ == "__main__":
    main()
