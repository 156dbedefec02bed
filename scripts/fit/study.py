"""Runs study.c, and reads what it writes."""
import struct
import subprocess
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from model import Model, as_bytes
from networks import Group, Network
from paths import PROGRAMS

CANDIDATE, MEMBER, VOTED, LAYER, TIGHTER, WIDER, END = range(7)


@dataclass
class Layer:
    """Of an answer, as a user gets it."""
    members: Group
    scores: dict[int, float]
    significant: bool
    scales: list[Group]


@dataclass
class Vote:
    """The models' inputs for one voted layer, and what came of them."""
    candidates: list[tuple[tuple[int, ...], bytes]] = field(default_factory=list)
    nodes: dict[int, bytes] = field(default_factory=dict)
    members: Group = frozenset()


def records(network: Network, model: Model, layers_by_seed: dict[int, int],
            *arguments: str) -> Iterator[tuple[int, int, int, tuple[int, ...], bytes]]:
    """The seed, kind, layer, nodes and values of each."""
    with tempfile.NamedTemporaryFile(buffering=0) as file:
        file.write(as_bytes(model))
        data = subprocess.run([PROGRAMS / "study", network.graph, file.name, *arguments],
                              input="".join(f"{seed} {count}\n" for seed, count in layers_by_seed.items()).encode(),
                              stdout=subprocess.PIPE, check=True).stdout
    offset = 0
    for seed in layers_by_seed:
        kind = None
        while kind != END:
            kind, layer, node_count, value_count = struct.unpack_from("4I", data, offset)
            nodes = struct.unpack_from(f"{node_count}I", data, offset + 16)
            offset += 16 + 4 * (node_count + value_count)
            yield seed, kind, layer, nodes, data[offset - 4 * value_count:offset]


def votes(network: Network, model: Model, layers_by_seed: dict[int, int]) -> dict[int, list[Vote]]:
    found: dict[int, dict[int, Vote]] = {seed: defaultdict(Vote) for seed in layers_by_seed}
    for seed, kind, layer, nodes, values in records(network, model, layers_by_seed, "0", "examples"):
        if kind == CANDIDATE:
            found[seed][layer].candidates.append((nodes, values))
        elif kind == MEMBER:
            found[seed][layer].nodes[nodes[0]] = values
        elif kind == VOTED:
            found[seed][layer].members = frozenset(nodes)
    return {seed: [vote for vote in own.values() if vote.members] for seed, own in found.items()}


def answers(network: Network, model: Model, layers_by_seed: dict[int, int], skipped: int = 0) -> dict[int, list[Layer]]:
    found: dict[int, list[Layer]] = {seed: [] for seed in layers_by_seed}
    for seed, kind, layer, nodes, values in records(network, model, layers_by_seed, str(skipped)):
        if kind == LAYER:
            group_p, seed_p, *scores = struct.unpack(f"{len(values) // 4}f", values)
            found[seed].append(Layer(frozenset(nodes), dict(zip(nodes, scores)), max(group_p, seed_p) < 0.050001, []))
        elif kind in (TIGHTER, WIDER):
            found[seed][layer].scales.append(frozenset(nodes))
    return found


def f1(a: Group, b: Group) -> float:
    return 2 * len(a & b) / (len(a) + len(b))


def nearest(groups: list[Group], members: Group) -> Group:
    return max(groups, key=lambda group: f1(group, members))
