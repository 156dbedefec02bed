"""The networks that the default method is fitted to and scored on, each with its true groups."""
import csv
import gzip
import itertools
import subprocess
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from paths import PROGRAMS, SHARED

Group = frozenset[int]
Row = tuple[Any, ...]  # two nodes, and perhaps a weight

# Its groups are birthplaces, which are no cells.
NOT_FITTED = {"london_gang"}
GENERATED = ["SynL2_1", "SynL2_2", "SynL3_1", "SynL3_2", "SynL3_3", "heavy-degrees", "heavy-weights",
             "four-layers", "large-groups", "mixed-scales", "partly-hidden"]


@dataclass
class Network:
    name: str
    family: str
    graph: Path
    groups: list[Group]
    groups_of: dict[int, list[Group]]  # for each node that can be a seed; where all are known, the strongest first
    complete: bool = False  # whether its groups are all that there are

    @property
    def source(self) -> str:
        """The network of which it is an altered copy, or itself."""
        return self.name.split("+")[0]

    def seeds(self, count: int, draw: int) -> list[int]:
        return [int(seed) for seed in np.random.default_rng(draw).permutation(sorted(self.groups_of))[:count]]


def irls(*arguments: object) -> None:
    done = subprocess.run([PROGRAMS / "irls", *map(str, arguments)], capture_output=True, text=True)
    if done.returncode:
        raise RuntimeError(done.stderr)


def imported(prefix: Path) -> Path:
    irls("import", f"{prefix}.edges.tsv", "-o", f"{prefix}.irlg")
    return Path(f"{prefix}.irlg")


def network_of(folder: Path, name: str, family: str, rows: Sequence[Row], recorded: Iterable[set[int]],
               complete: bool = False) -> Network:
    """A seed needs a neighbour in a group of its own of 3 to 600."""
    rows = [row for row in rows if row[0] != row[1]]
    neighbours, groups_of = defaultdict(set), defaultdict(list)
    for a, b, *_ in rows:
        neighbours[a].add(b)
        neighbours[b].add(a)
    groups = [group for group in dict.fromkeys(map(Group, recorded)) if 3 <= len(group) <= 600]
    for group in groups:
        for node in group:
            if neighbours[node] & group:
                groups_of[node].append(group)
    (folder / f"{name}.edges.tsv").write_text("".join("\t".join(map(str, row)) + "\n" for row in rows))
    return Network(name, family, imported(folder / name), groups, dict(groups_of), complete)


def read_rows(prefix: Path) -> list[Row]:
    with gzip.open(f"{prefix}.edges.tsv.gz", "rt") as file:
        return [(int(a), int(b), *weight) for a, b, *weight in map(str.split, file)]


def read_layers(path: Path) -> list[set[int]]:
    groups = defaultdict(set)
    for node, *labels in np.loadtxt(path, dtype=int, delimiter=",", skiprows=1).tolist():
        for key in enumerate(labels):
            groups[key].add(node)
    return [groups[key] for key in sorted(groups)]


def real_sources() -> Iterator[tuple[str, str, list[Row], list[set[int]]]]:
    with open(SHARED / "real/SOURCES.tsv") as file:
        for row in csv.DictReader(file, delimiter="\t"):
            prefix = SHARED / "real" / row["name"]
            lines = prefix.with_suffix(".groups.txt").read_text().splitlines()
            yield row["name"], row["family"], read_rows(prefix), [set(map(int, line.split())) for line in lines]


def real(folder: Path) -> list[Network]:
    return [network_of(folder, *source) for source in real_sources()]


def campuses(folder: Path) -> Iterator[Network]:
    """The paper's two, with its rule for seeds."""
    for name in ("rice_ugrad", "maryland"):
        groups = [group for group in read_layers(SHARED / f"{name}.truth.csv") if len(group) > 9]
        network = network_of(folder, name, name, read_rows(SHARED / name), groups)
        network.groups_of = {seed: own for seed, own in network.groups_of.items() if len(own) == 2}
        yield network


def altered(folder: Path) -> Iterator[Network]:
    """Each real network with edges, groups or nodes missing, or with false edges: no case file is whole."""
    random = np.random.default_rng(0)
    for name, family, rows, groups in real_sources():
        if name in NOT_FITTED:
            continue
        yield network_of(folder, f"{name}+thinned", family, [row for row in rows if random.random() < 0.65], groups)
        kept = set[int]().union(*(groups[i] for i in random.permutation(len(groups))[:max(len(groups) // 2, 2)]))
        gone = set[int]().union(*groups) - kept
        yield network_of(folder, f"{name}+halved", family, [row for row in rows if gone.isdisjoint(row[:2])],
                         [group - gone for group in groups if len(group - gone) > len(group) / 2])
        nodes = sorted({node for row in rows for node in row[:2]})
        kept = {node for node in nodes if random.random() < 0.5}
        yield network_of(folder, f"{name}+sampled", family, [row for row in rows if kept.issuperset(row[:2])],
                         [group & kept for group in groups])
        kept = {node for node in nodes if random.random() < 0.75}
        pairs = [row[:2] for row in rows if kept.issuperset(row[:2])]
        pairs += [(pairs[i][0], pairs[j][1]) for i, j in random.integers(0, len(pairs), (len(pairs) // 8, 2))]
        yield network_of(folder, f"{name}+noisy", family, sorted({tuple(sorted(pair)) for pair in pairs}),
                         [group & kept for group in groups])


def paper_like(folder: Path, draw: int) -> Iterator[Network]:
    for name in GENERATED:
        irls("generate", name, "-o", folder / name, "--draw", draw)
        graph = imported(folder / name)
        groups = [frozenset(group) for group in read_layers(graph.with_suffix(".truth.csv")) if len(group) > 1]
        groups_of = defaultdict(list)
        for group in groups:
            for node in group:
                groups_of[node].append(group)
        yield Network(name, "layered", graph, groups, dict(groups_of), complete=True)


def case_graph(random: np.random.Generator) -> tuple[list[Row], list[set[int]]]:
    """Cells, perhaps with leaders, rings across them, factions around them, or only weights to show them."""
    size, density = random.choice([4, 5, 6, 8, 12, 20, 30]), random.uniform(0.5, 1)
    sizes = np.maximum(random.poisson(size * random.lognormal(0, random.choice([0, 0.5]), random.integers(2, 17))), 4)
    density, nodes = max(density, min(4 / size, 1)), int(sizes.sum())
    cells = [set(cell.tolist()) for cell in np.split(random.permutation(nodes), np.cumsum(sizes)[:-1])]
    rings = []
    if len(cells) >= 6 and random.random() < 0.4:
        rings = [set(ring.tolist()) for ring in np.array_split(random.permutation(nodes), nodes // 10)[::2]]
    ties = {pair for group in cells + rings for pair in itertools.combinations(sorted(group), 2)
            if random.random() < density * (1 if group in cells else 0.85)}
    factions = []
    if not rings and len(cells) >= 6 and random.random() < 0.4:
        factions = [set[int]().union(*part) for part in np.array_split(np.array(cells), len(cells) // 3)]
        loose = density * random.uniform(0.15, 0.35)
        ties |= {pair for group in factions for pair in itertools.combinations(sorted(group), 2)
                 if random.random() < loose}
    # Some cells have an ally, to which a smaller part of their links goes.
    for cell in cells[1:] if not factions and random.random() < 0.4 else []:
        ally = sorted(cells[random.integers(len(cells))] - cell)
        links = random.uniform(0, 0.6) * density * (min(len(cell), len(ally)) - 1)
        ties |= {(min(a, b), max(a, b)) for a in sorted(cell) for b in ally
                 if random.random() < links / max(len(cell), len(ally))}
    for leader in range(nodes, nodes + random.choice([0, 1, 2])):
        for index in random.permutation(len(cells))[:random.integers(2, 5)]:
            ties |= {(member, leader) for member in cells[index] if random.random() < 0.95}
            cells[index].add(leader)
        nodes += 1
    weighted = random.random() < 0.3
    noise = random.choice([0.3, 1]) if weighted else random.uniform(0, 0.3) * density * size / nodes
    rows: list[Row] = [pair for pair in itertools.combinations(range(nodes), 2)
                       if pair in ties or random.random() < noise]
    if weighted:
        heavy, spread = random.choice([8, 30]), random.choice([0, 0.5])
        rows = [(*pair, round((heavy if pair in ties else 1) * random.lognormal(0, spread), 1) + 0.1) for pair in rows]
    return rows, cells + rings + factions


def cases(folder: Path, count: int, draw: int) -> list[Network]:
    random = np.random.default_rng(draw)
    return [network_of(folder, f"case{i}", "cases", *case_graph(random), complete=True) for i in range(count)]
