"""The default query against another build's, with the two daemons asked in turn."""
import random

import numpy as np

from harness import SHARED, Daemon, generated, irls


def compare(graph, other_build, seeds, **fields):
    """Each daemon's median `elapsed_ms`: ours, then the other's."""
    with Daemon(graph, "--cache-mb", 0) as ours, \
            Daemon(graph, "--cache-mb", 0, program=other_build / "irlsd") as theirs:
        return np.median([[daemon.post({"seed": seed, **fields}).json["elapsed_ms"] for daemon in (ours, theirs)]
                          for seed in seeds], axis=0)


def bench_against(folder, other_build, row):
    ours, theirs = compare(generated(folder, "SynL3_3"), other_build, random.Random(1).sample(range(30000), 300),
                           layers=3)
    row("SynL3_3 against the other build", f"{ours / theirs:.2f} times ({ours:.1f} ms against {theirs:.1f})")
    ratios = {2: {}, 4: {}}
    for groups in sorted(SHARED.glob("real/*.groups.txt")):
        name, members = groups.name.split(".")[0], sorted(set(groups.read_text().split()))
        irls("import", groups.with_name(f"{name}.edges.tsv.gz"), "-o", folder / "real.irlg")
        seeds = random.Random(1).sample(members, min(len(members), 100))
        for layers, by_name in ratios.items():
            by_name[name] = np.divide(*compare(folder / "real.irlg", other_build, seeds, layers=layers))
    for layers, by_name in ratios.items():
        if not by_name:
            return row("the real networks", "skipped: the data sets are absent")
        worst = max(by_name, key=by_name.get)
        row(f"{layers} layers on {len(by_name)} real networks against it",
            f"{np.exp(np.mean(np.log(list(by_name.values())))):.2f} times in the geometric mean; "
            f"{by_name[worst]:.2f} at most, on {worst}")
