"""What each model is fitted to: examples that the method itself gathers, and a loss."""
import math
from collections import Counter
from dataclasses import dataclass

import numpy as np

from descent import MOST_ROWS, Array, Batch, Recipe, Weights, descend, exp, logistic
from model import BELONGS, QUALITY, SCORE, SHAPES, Model, Shape
from networks import Network
from study import f1, nearest, votes

HIDDEN_DISCOUNT = 0.85  # where the order of true groups is known, the strongest should come first
FAMILY_WEIGHTS = {"layered": 2, "cases": 1.5}
FOCUS = 5  # a vote counts for `belongs` by its layer's F1 to this power
CHOICE = 0.3  # the weight of choosing well, beside rating well


@dataclass
class Example:
    """One voted layer."""
    network: str
    family: str
    source: str
    candidates: Array  # the inputs of each,
    f1: Array  # and its F1
    nodes: Array  # the inputs of each,
    truth: Array  # and whether it belongs, whether it is in any recorded group, and the layer's F1


def untrained() -> Model:
    """Prefers the candidate that the others agree with, and takes it as it stands."""
    model = {shape: Weights(np.zeros((len(shape.inputs) + 1, shape.units)), np.zeros(shape.units + 1))
             for shape in SHAPES}
    model[QUALITY].hidden[[QUALITY.inputs.index("agreement_gap"), QUALITY.inputs.index("evidence")], 0] = 0.3
    model[BELONGS].hidden[[BELONGS.inputs.index("in_best"), -1], 0] = 2, -1
    model[QUALITY].output[0] = model[BELONGS].output[0] = 3
    return model


def matrix(rows: list[bytes]) -> Array:
    return np.frombuffer(b"".join(rows), "f4").reshape(len(rows), -1)


def seeds_for(network: Network) -> list[int]:
    if network.family == "cases":
        leaders = [seed for seed, groups in network.groups_of.items() if len(groups) > 2]
        return list(dict.fromkeys(network.seeds(8, 1) + leaders[:2]))
    if network.family == "layered":
        return network.seeds(120 if len(network.groups_of[0]) == 3 else 30, 1)
    return network.seeds(150 if network.name == network.source else 40, 1)


def examples_of(network: Network, model: Model) -> list[Example]:
    grouped, examples = set[int]().union(*network.groups), []
    wanted = {seed: min(len(network.groups_of[seed]) + network.complete, 4) for seed in seeds_for(network)}
    for seed, own in votes(network, model, wanted).items():
        left = list(network.groups_of[seed])
        for vote in own:
            worth = {group: HIDDEN_DISCOUNT if network.complete and rank else 1 for rank, group in enumerate(left)}
            sets = [frozenset({seed, *nodes}) for nodes, _ in vote.candidates]
            group = nearest(left or [frozenset()], vote.members)
            layer_f1 = f1(group, vote.members)
            truth = [(node in group, network.complete or node in grouped, layer_f1) for node in vote.nodes]
            examples.append(Example(
                network.name, network.family, network.source, matrix([inputs for _, inputs in vote.candidates]),
                np.array([max((f1(true, nodes) * worth[true] for true in left), default=0) for nodes in sets]),
                matrix(list(vote.nodes.values())), np.array(truth, "f4")))
            if left:
                left.remove(group)
    return examples


def chances_of_drawing(examples: list[Example]) -> Array:
    """Families count alike, and so do the networks of a family."""
    sizes = Counter(each.network for each in examples)
    networks = Counter(family for family, _ in {(each.family, each.network) for each in examples})
    chances: Array = np.array([FAMILY_WEIGHTS.get(each.family, 1) / networks[each.family] / sizes[each.network]
                               for each in examples])
    chances /= chances.sum()
    return chances


def quality_gradient(outputs: Array, batch: Batch) -> Array:
    """Of the cross entropy with each candidate's F1, less the F1 that a soft choice among them expects."""
    quality = logistic(outputs)
    chances = exp(quality / 0.05)
    chances /= batch.total(chances)
    regret = batch.total(chances * batch.targets) - batch.targets
    slopes: Array = ((quality - batch.targets) / batch.sizes[batch.example] +
                     CHOICE * chances * regret * quality * (1 - quality) / 0.05)
    return slopes


def belongs_gradient(outputs: Array, batch: Batch) -> Array:
    """Of the cross entropy, on the votes whose layer was about right."""
    belongs, _, layer_f1 = batch.targets.T
    slopes: Array = (logistic(outputs) - belongs) / batch.sizes[batch.example] * 2 * math.prod([layer_f1] * FOCUS)
    return slopes


def score_gradient(outputs: Array, batch: Batch) -> Array:
    """Of the cross entropy, on the nodes that are in some recorded group."""
    belongs, grouped, _ = batch.targets.T
    slopes: Array = (logistic(outputs) - belongs) / batch.sizes[batch.example] * grouped
    return slopes


RECIPES = {QUALITY: Recipe(quality_gradient, decay=7e-4, rows=MOST_ROWS),
           BELONGS: Recipe(belongs_gradient, decay=3e-5, rows=30),
           SCORE: Recipe(score_gradient, decay=3e-5, rows=30)}


def fit(examples: list[Example], shape: Shape, seed: int) -> Weights:
    count = len(shape.inputs)
    inputs = [each.candidates if shape == QUALITY else each.nodes[:, :count] for each in examples]
    targets = [each.f1 if shape == QUALITY else each.truth for each in examples]
    return descend(inputs, targets, chances_of_drawing(examples), shape.units, RECIPES[shape], seed)
