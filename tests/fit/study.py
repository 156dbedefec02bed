"""Runs build/study, and scores what it answers."""
import os
import struct
import subprocess
import tempfile
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field

import numpy as np
from scipy.optimize import linear_sum_assignment

from harness import BUILD

CANDIDATE, MEMBER, LAYER, TIGHTER, WIDER, END = range(6)
FIGURES = ["first", "shown", "blank", "every", "error", "scales", "ms"]


@dataclass
class Layer:
    members: frozenset
    scores: dict
    significant: bool
    scales: list


@dataclass
class Answer:
    layers: list = field(default_factory=list)
    candidates: dict = field(default_factory=lambda: defaultdict(list))  # by layer: (members, features)
    ballots: dict = field(default_factory=lambda: defaultdict(dict))  # by layer: features by node
    ms: float = 0


def parse(data):
    answer, offset = Answer(), 0
    while offset < len(data):
        kind, layer, node_count, value_count = struct.unpack_from("4I", data, offset)
        nodes = struct.unpack_from(f"{node_count}I", data, offset + 16)
        offset += 16 + 4 * (node_count + value_count)
        values = data[offset - 4 * value_count:offset]
        if kind == CANDIDATE:
            answer.candidates[layer].append((nodes, values))
        elif kind == MEMBER:
            answer.ballots[layer][nodes[0]] = values
        elif kind == LAYER:
            group_p, seed_p, *scores = struct.unpack(f"{value_count}f", values)
            answer.layers.append(Layer(frozenset(nodes), dict(zip(nodes, scores)), max(group_p, seed_p) < 0.050001, []))
        elif kind in (TIGHTER, WIDER):
            answer.layers[layer].scales.append(frozenset(nodes))
        elif kind == END:
            answer.ms, = struct.unpack("f", values)
            yield answer
            answer = Answer()


def ask(network, model, layers_by_seed, skipped=0, features=False):
    with tempfile.NamedTemporaryFile() as file:
        np.concatenate([part.T.ravel() for part in model]).astype("f4").tofile(file.name)
        done = subprocess.run([BUILD / "study", network.graph, file.name, str(skipped)] + ["features"] * features,
                              input="".join(f"{seed} {count}\n" for seed, count in layers_by_seed.items()).encode(),
                              stdout=subprocess.PIPE, check=True)
    return dict(zip(layers_by_seed, parse(done.stdout), strict=True))


def in_parallel(function, items):
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return list(pool.map(function, items))


def f1(a, b):
    return 2 * len(a & b) / (len(a) + len(b))


def nearest(groups, members):
    return max(groups, key=lambda group: f1(group, members))


def matched(groups, layers):
    found = [layer.members for layer in layers] + [frozenset()] * (len(groups) - len(layers))
    table = np.array([[f1(group, members) for members in found] for group in groups])
    return table[linear_sum_assignment(-table)].mean()


def calibration_error(truth, firsts):
    score, right, weight = np.array([
        (score, node in group, 1 / len(layer.members)) for seed, layer in firsts.items()
        for group in [nearest(truth[seed], layer.members)]
        for node, score in layer.scores.items() if node != seed and node in truth]).T
    return np.abs(np.bincount(np.minimum(score * 5, 4).astype(int), (score - right) * weight)).sum() / weight.sum()


def figures(network, model, count=100, draw=0, skipped=0):
    """As docs/accuracy.md defines them."""
    truth = network.groups_of
    wanted = {seed: len(truth[seed]) if len(truth[seed]) <= 4 else 1 for seed in network.seeds(count, draw)}
    answers = ask(network, model, wanted, skipped)
    firsts = {seed: answer.layers[0] for seed, answer in answers.items() if answer.layers}

    def mean_best(sets_of):
        return sum(max((f1(group, members) for group in truth[seed] for members in sets_of(layer)), default=0)
                   for seed, layer in firsts.items()) / len(answers)

    several = [matched(truth[seed], answers[seed].layers) for seed in answers if wanted[seed] > 1]
    return {"first": mean_best(lambda layer: [layer.members]),
            "shown": mean_best(lambda layer: [layer.members] * layer.significant),
            "blank": 1 - sum(layer.significant for layer in firsts.values()) / len(answers),
            "every": np.mean(several) if len(several) >= 20 else np.nan,
            "error": calibration_error(truth, firsts),
            "scales": mean_best(lambda layer: [layer.members, *layer.scales]),
            "ms": np.median([answer.ms for answer in answers.values()])}


def mutual(network, model):
    """How often a member who scores 0.8 or more gets the same group in turn, at an F1 of 0.8 or more."""
    random = np.random.default_rng(0)
    pairs = [(int(random.choice(sure)), layer.members)
             for seed, answer in ask(network, model, dict.fromkeys(network.seeds(100, 0), 1)).items()
             for layer in answer.layers
             if (sure := [node for node, score in layer.scores.items() if 0.8 <= score < 1])]
    answers = ask(network, model, {member: 2 for member, _ in pairs})
    return {"mutual": np.mean([any(f1(group, layer.members) >= 0.8 for layer in answers[member].layers)
                               for member, group in pairs]) if pairs else np.nan}


def mean(rows):
    return {name: np.mean(known) if (known := [row[name] for row in rows if not np.isnan(row[name])]) else np.nan
            for name in rows[0]}


def mean_of_families(networks, rows):
    families = defaultdict(list)
    for network, row in zip(networks, rows):
        families[network.family].append(row)
    return mean([mean(each) for each in families.values()])
