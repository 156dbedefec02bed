"""The default query against another build's, and against a peer, each asked in turn."""
import random
import subprocess
import time

import numpy as np

from harness import BUILD, SHARED, Daemon, generated, irls


def compare(graph, other_build, seeds, **fields):
    """Each daemon's median `elapsed_ms`: ours, then the other's."""
    with Daemon(graph, "--cache-mb", 0) as ours, \
            Daemon(graph, "--cache-mb", 0, program=other_build / "irlsd") as theirs:
        return np.median([[daemon.post({"seed": seed, **fields}).json["elapsed_ms"] for daemon in (ours, theirs)]
                          for seed in seeds], axis=0)


def real_networks(folder):
    """Imports each in turn as real.irlg, and yields its name, its file of edges and some seeds."""
    for groups in sorted(SHARED.glob("real/*.groups.txt")):
        name, members = groups.name.split(".")[0], sorted(set(groups.read_text().split()))
        edges = groups.with_name(f"{name}.edges.tsv.gz")
        irls("import", edges, "-o", folder / "real.irlg")
        yield name, edges, random.Random(1).sample(members, min(len(members), 100))


def bench_peer(folder, row):
    """One layer beside NetworKit's LocalTightnessExpansion, on one thread."""
    try:
        import networkit
    except ImportError:
        return row("LocalTightnessExpansion", "skipped: NetworKit is not installed")
    networkit.setNumberOfThreads(1)
    ratios = {"20 or more": [], "under 20": []}
    for _, edges, seeds in real_networks(folder):
        rows = np.loadtxt(edges, ndmin=2)
        graph = networkit.Graph(int(rows[:, :2].max()) + 1, weighted=rows.shape[1] > 2)
        for source, target, *weight in rows.tolist():
            graph.addEdge(int(source), int(target), *weight)
        peer, times = networkit.scd.LocalTightnessExpansion(graph), []
        with Daemon(folder / "real.irlg", "--cache-mb", 0) as daemon:
            for seed in seeds:
                start = time.perf_counter()
                peer.expandOneCommunity(int(seed))
                theirs = (time.perf_counter() - start) * 1e3
                times.append((daemon.post({"seed": seed, "layers": 1}).json["elapsed_ms"], theirs))
        degree = 2 * len(rows) / len(np.unique(rows[:, :2]))
        ratios["20 or more" if degree >= 20 else "under 20"].append(np.divide(*np.median(times, axis=0)))
    for degree, each in ratios.items():
        row(f"one layer on {len(each)} real networks of mean degree {degree}",
            f"{np.exp(np.mean(np.log(each))):.2f} times LocalTightnessExpansion" if each else "skipped")


def import_seconds(build, source, graph):
    start = time.perf_counter()
    subprocess.run([build / "irls", "import", source, "-o", graph], capture_output=True, check=True)
    return time.perf_counter() - start


def compare_imports(folder, other_build, row):
    graphs = {BUILD: folder / "ours.irlg", other_build: folder / "theirs.irlg"}
    for source, *flags in ((folder / "many.edges.tsv", 300000), (folder / "many.records.csv", 30000, "--records")):
        irls("generate", "SynL3_3", "--nodes", *flags, "-o", folder / "many")
        ours, theirs = np.median([[import_seconds(build, source, graph) for build, graph in graphs.items()]
                                  for _ in range(3)], axis=0)
        same = len({graph.read_bytes() for graph in graphs.values()}) == 1
        row(f"importing {source.suffixes[0][1:]} against the other build", f"{theirs / ours:.2f} times as fast "
            f"({ours:.1f} s against {theirs:.1f}), with {'the same' if same else 'other'} bytes")


def bench_against(folder, other_build, row):
    compare_imports(folder, other_build, row)
    ours, theirs = compare(generated(folder, "SynL3_3"), other_build, random.Random(1).sample(range(30000), 300),
                           layers=3)
    row("SynL3_3 against the other build", f"{ours / theirs:.2f} times ({ours:.1f} ms against {theirs:.1f})")
    ratios = {1: {}, 4: {}}
    for name, _, seeds in real_networks(folder):
        for layers, by_name in ratios.items():
            by_name[name] = np.divide(*compare(folder / "real.irlg", other_build, seeds, layers=layers))
    for layers, by_name in ratios.items():
        if not by_name:
            return row("the real networks", "skipped: the data sets are absent")
        worst = max(by_name, key=by_name.get)
        row(f"{layers} layers on {len(by_name)} real networks against it",
            f"{np.exp(np.mean(np.log(list(by_name.values())))):.2f} times in the geometric mean; "
            f"{by_name[worst]:.2f} at most, on {worst}")
