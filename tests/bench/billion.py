"""Imports a generated graph from a pipe and serves it, at each size. Prints a Markdown table."""
import argparse
import os
import random
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

from harness import BUILD, Daemon, info, irls
from speed import evict, latencies

EDGES_PER_NODE = 33  # in SynL3_3
WARM_SEEDS, COLD_SEEDS = 100, 10


def disk_bytes(pid: int, folder: Path) -> tuple[int, int]:
    """What a process's files there take up: in all, and in scratch files, which only their owner may read."""
    total = scratch = 0
    for link in Path(f"/proc/{pid}/fd").iterdir():
        try:
            if os.readlink(link).startswith(str(folder)):
                status = link.stat()
                total += 512 * status.st_blocks
                scratch += 0 if status.st_mode & 0o044 else 512 * status.st_blocks
        except FileNotFoundError:
            continue
    return total, scratch


def import_from_pipe(nodes: int, graph: Path, memory: str) -> dict[str, str]:
    start = time.monotonic()
    source = subprocess.Popen([BUILD / "irls", "generate", "SynL3_3", "--nodes", str(nodes), "-o", "-"],
                              stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
    with source, subprocess.Popen([BUILD / "irls", "import", "-", "--memory", memory, "-o", graph],
                                  stdin=source.stdout, umask=0o022) as importer:
        assert source.stdout
        source.stdout.close()
        disk, loads = [(0, 0)], []
        while not os.waitid(os.P_PID, importer.pid, os.WEXITED | os.WNOHANG | os.WNOWAIT):
            try:
                disk.append(disk_bytes(importer.pid, graph.parent))
            except PermissionError:  # it has just ended
                pass
            loads.append(os.getloadavg()[0])
            time.sleep(0.1)
        seconds = time.monotonic() - start
        (_, imported, used), (_, generated, source_used) = os.wait4(importer.pid, 0), os.wait4(source.pid, 0)
    assert imported == generated == 0, "the import failed"
    facts = info(graph)
    total, scratch = map(max, zip(*disk))
    return {"edges": f"{facts['edges']:,}",
            "nodes": f"{facts['nodes']:,}",
            "generating and importing": f"{seconds:.0f} s",
            "processor time: importer, generator": ", ".join(
                f"{each.ru_utime + each.ru_stime:.0f} s" for each in (used, source_used)),
            "peak memory: importer, generator": ", ".join(
                f"{each.ru_maxrss / 1024:,.0f} MiB" for each in (used, source_used)),
            "peak scratch space": f"{scratch / 1e9:.2f} GB, {scratch / facts['edges']:.1f} bytes an edge",
            "peak disk, with the graph": f"{total / 1e9:.2f} GB",
            "the graph file": f"{facts['file_bytes'] / 1e9:.2f} GB",
            "mean load while importing": f"{statistics.mean(loads):.1f}"}


def serve(nodes: int, graph: Path) -> dict[str, str]:
    seeds = random.Random(1).sample(range(nodes), WARM_SEEDS)
    irls("check", graph)  # which brings it all into the page cache
    with Daemon(graph, "--cache-mb", 0) as daemon:
        warm = [latencies(daemon, seeds) for _ in range(2)][1]
    cold = []
    for seed in seeds[:COLD_SEEDS]:
        evict(graph)  # between daemons, since pages that one has mapped would stay
        with Daemon(graph, "--cache-mb", 0) as daemon:
            cold += latencies(daemon, [seed])
    return {"median query, warm": f"{statistics.median(warm):.1f} ms",
            "median query, cold": f"{statistics.median(cold):.0f} ms"}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--edges", type=float, nargs="+", default=[1e8, 1e9], help="sizes to run (1e8 1e9)")
    parser.add_argument("--memory", default="4G", help="for the importer (4G)")
    parser.add_argument("--folder", type=Path, default=BUILD, help="on the disk to use; it is left as it was")
    options = parser.parse_args()
    columns = []
    for edges in options.edges:
        nodes = -int(-edges // EDGES_PER_NODE)
        with tempfile.TemporaryDirectory(dir=options.folder) as name:
            graph = Path(name).resolve() / "graph.irlg"
            columns.append(import_from_pipe(nodes, graph, options.memory) | serve(nodes, graph))
    for number, what in enumerate(columns[0]):
        print(f"| {what} | {' | '.join(column[what] for column in columns)} |")
        if number == 0:
            print("| --- " * (len(columns) + 1) + "|")


if __name__ == "__main__":
    main()
