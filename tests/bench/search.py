"""Search on a million generated labels, each with a phone number."""
import itertools
import random
import statistics
import time
from urllib.parse import quote

from harness import Daemon, irls

LABELS, QUERIES = 10**6, 150
SYLLABLES = [start + vowel + end for start in [*"bdfghjklmnprstvwyz", "sh", "kh", "br", ""]
             for vowel in "aeiou" for end in ["", "", "", *"nrlsm"]]


def names(rng, distinct):
    """As with real names, a few are very common and most are rare."""
    words = ["".join(rng.choices(SYLLABLES, k=rng.choice([2, 2, 3, 3, 4]))).title() for _ in range(distinct)]
    weights = list(itertools.accumulate(1 / (rank + 5) for rank in range(distinct)))
    return rng.choices(words, cum_weights=weights, k=LABELS)


def misspelled(rng, label):
    at = rng.choice([i for i in range(len(label) - 1) if label[i:i + 2].isalpha()])
    a, b = label[at:at + 2]
    return label[:at] + rng.choice([a + a + b, b, b + a, "e" + b]) + label[at + 2:].replace("-", "")


def bench_search(folder, row):
    rng = random.Random(1)
    particles = rng.choices(["", "al-", "van ", "de "], [17, 1, 1, 1], k=LABELS)
    labels = [f"{given} {particle}{family}"
              for given, particle, family in zip(names(rng, 20000), particles, names(rng, 400000))]
    phones = rng.sample(range(7 * 10**9, 8 * 10**9), LABELS)
    with open(folder / "search.csv", "w") as table:
        table.write("id,name,phone\n")
        table.writelines(f"{node},{labels[node]},+{rng.randrange(43, 50)} {phone // 10**6} {phone % 10**6:06}\n"
                         for node, phone in enumerate(phones))
    (folder / "search.tsv").write_text("0\t1\n")
    irls("import", folder / "search.tsv", "--nodes", folder / "search.csv", "-o", folder / "search.irlg")
    kinds = {"a name": lambda node: labels[node], "a misspelled name": lambda node: misspelled(rng, labels[node]),
             "a phone number": lambda node: f"0{phones[node]}"}
    with Daemon(folder / "search.irlg") as daemon:
        for what, typed in kinds.items():
            times, found = [], 0
            for node in rng.sample(range(LABELS), QUERIES):
                path, start = f"/v1/nodes?q={quote(typed(node))}", time.perf_counter()
                reply = daemon.get(path)
                times.append((time.perf_counter() - start) * 1e3)
                found += any(each["label"] == labels[node] for each in reply.json["nodes"])
            row(f"searching {LABELS:,} labels for {what}, 99th percentile",
                f"{statistics.quantiles(times, n=100, method='inclusive')[98]:.1f} ms (median "
                f"{statistics.median(times):.1f}); {found / QUERIES:.0%} on the first page", "under 50 ms")
