"""F1 of every method, and the default's honesty. Prints Markdown tables."""
import argparse
import json
import os
import random
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from harness import BUILD, SHARED, generated, irls, query

PAPERS = ["SynL2_1", "SynL2_2", "SynL2_3", "SynL3_1", "SynL3_2", "SynL3_3"]
FURTHER = ["heavy-degrees", "heavy-weights", "four-layers", "large-groups", "mixed-scales",
           "partly-hidden"]
REAL = ["rice_ugrad", "maryland"]
BASELINES = ["irls-paper", "irls-paper --known-sizes", "hicode", "mlosp", "losp"]


def table(header, rows):
    print("\n| " + " | ".join(header) + " |\n" + "| --- " * len(header) + "|")
    for cells in rows:
        print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--draw", type=int, default=2, help="of both networks and seeds")
    parser.add_argument("--seeds", type=int, default=300, help="for the default method")
    parser.add_argument("--baseline-seeds", type=int, default=100)
    parser.add_argument("--baselines", nargs="*", default=BASELINES, choices=BASELINES)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory(dir=BUILD) as name, ThreadPoolExecutor(os.cpu_count()) as pool:
        report(Path(name), pool, options)


def report(folder, pool, options):
    names = PAPERS + (REAL if SHARED.is_dir() else []) + FURTHER
    for name in names + ["random", "random-heavy"]:
        if name in REAL:
            irls("import", SHARED / f"{name}.edges.tsv.gz", "-o", folder / f"{name}.irlg")
        else:
            generated(folder, name, "--draw", options.draw)

    def evaluate(name, method="irls"):
        flags = ["--real"] if name in REAL else ["--larger-than", 7] if name in FURTHER else []
        if name in ("large-groups", "mixed-scales") and method != "irls":
            flags += ["--param", "max_size=500"]
        return json.loads(irls(
            "evaluate", folder / f"{name}.irlg", "--json", "--draw", options.draw,
            "--method", *method.split(),
            "--truth", (SHARED if name in REAL else folder) / f"{name}.truth.csv",
            "--seeds", options.seeds if method == "irls" else options.baseline_seeds, *flags).stdout)

    ours = dict(zip(names, pool.map(evaluate, names)))
    theirs = pool.map(lambda name: [f"{evaluate(name, each)['f1']:.3f}" for each in options.baselines], names)
    table(["network", "irls", "in order", "correct layers called significant", *options.baselines],
          ([name, f"{ours[name]['f1']:.3f}", f"{ours[name]['f1_in_order']:.3f}",
            "{correct_significant} of {correct_layers}".format(**ours[name]), *scores]
           for name, scores in zip(names, theirs)))
    table(["network", "0 to 0.2", "to 0.4", "to 0.6", "to 0.8", "to 1"],
          ([name] + [f"{each['right']:.0%} of {each['members']}" if each["members"] else "none"
                     for each in ours[name]["calibration"]] for name in names))

    def counts(case):
        name, layers = case
        found = [sum(layer["significant"] for layer in
                     query(folder / f"{name}.irlg", seed, "--layers", layers)["layers"])
                 for seed in random.Random(options.draw).sample(range(30000), options.seeds)]
        return [name, layers] + [f"{found.count(count) / len(found):.1%}" for count in range(5)]

    table(["network", "layers", "0 significant", "1", "2", "3", "4"], pool.map(counts, [
        ("random", 2), ("random-heavy", 2), ("SynL2_3", 3), ("heavy-degrees", 3),
        ("SynL2_3", "auto"), ("SynL3_3", "auto"), ("partly-hidden", "auto")]))


if __name__ == "__main__":
    main()
