"""Fits the three networks of core/groups/model.h to examples that the method itself gathers."""
import re
from collections import Counter
from dataclasses import dataclass

import numpy as np

from harness import ROOT
from study import ask, f1, nearest

HEADER = (ROOT / "core/groups/model.h").read_text()
GROUP_NAMES, MEMBER_NAMES = (re.findall(r"X\((\w+)\)", part.split("\n\n")[0])
                             for part in re.split(r"#define \w+_FEATURES\(X\)", HEADER)[1:])
GROUP_UNITS, MEMBER_UNITS = map(int, re.findall(r"_UNITS = (\d+)", HEADER))
SHAPES = [(GROUP_UNITS, len(GROUP_NAMES)), (MEMBER_UNITS, len(MEMBER_NAMES) - 2), (MEMBER_UNITS, len(MEMBER_NAMES))]

HIDDEN_DISCOUNT = 0.85  # where the order of true groups is known, the strongest should come first
FAMILY_WEIGHTS = {"layered": 2, "cases": 1.5}
FOCUS = 5  # a ballot counts for `belongs` by its layer's F1 to this power
STEPS, BATCH, RATE = 1200, 192, 0.01
GROUP_DECAY, MEMBER_DECAY = 7e-4, 3e-5
CHOICE = 0.3  # the weight of choosing well, beside rating well


@dataclass
class Example:
    """One layer's candidates with their F1, or its ballot with who belongs and who is in any group."""
    network: object
    features: np.ndarray
    targets: np.ndarray


def untrained():
    """Prefers the candidate that the others agree with, and takes it as it stands."""
    model = [np.zeros(shape) for units, inputs in SHAPES for shape in [(units, inputs + 1), units + 1]]
    model[0][0, [GROUP_NAMES.index("agreement_gap"), GROUP_NAMES.index("evidence")]] = 0.3
    model[2][0, [MEMBER_NAMES.index("in_best"), -1]] = 2, -1
    model[1][0] = model[3][0] = 3
    return model


def matrix(rows):
    return np.frombuffer(b"".join(rows), "f4").reshape(len(rows), -1)


def examples(network, model, seeds):
    truth, pools, ballots = network.groups_of, [], []
    grouped = set().union(*network.groups)
    wanted = {seed: min(len(truth[seed]) + network.complete, 4) for seed in seeds}
    for seed, answer in ask(network, model, wanted, features=True).items():
        left = list(truth[seed])
        for index, layer in enumerate(answer.layers):
            worth = {group: HIDDEN_DISCOUNT if network.complete and rank else 1 for rank, group in enumerate(left)}
            sets, rows = zip(*answer.candidates[index])
            pools.append(Example(network, matrix(rows), np.array(
                [max((f1(group, {seed, *nodes}) * worth[group] for group in left), default=0) for nodes in sets])))
            group = nearest(left or [frozenset()], layer.members)
            nodes, rows = zip(*answer.ballots[index].items())
            ballots.append(Example(network, matrix(rows), np.array(
                [(node in group, network.complete or node in grouped, f1(group, layer.members))
                 for node in nodes], "f4")))
            if left:
                left.remove(group)
    return pools, ballots


def logistic(x):
    return 1 / (1 + np.exp(-np.clip(x, -30, 30)))


def chances_of_drawing(items):
    """Families count alike, and so do the networks of a family."""
    sizes = Counter(item.network.name for item in items)
    names = Counter(family for family, _ in {(item.network.family, item.network.name) for item in items})
    chances = np.array([FAMILY_WEIGHTS.get(item.network.family, 1) / names[item.network.family] /
                        sizes[item.network.name] for item in items])
    return chances / chances.sum()


def descend(items, shape, decay, gradient, most_rows):
    """Adam on standardised inputs. Returns the two layers' weights, for inputs as they are."""
    random = np.random.default_rng(0)
    units, input_count = shape
    features = np.vstack([item.features[:, :input_count] for item in items])
    targets = np.concatenate([item.targets for item in items]).astype("f4")
    sizes = np.array([len(item.targets) for item in items])
    starts, draws = np.cumsum(sizes) - sizes, random.choice(len(items), (STEPS, BATCH), p=chances_of_drawing(items))
    centre, spread = features[starts].mean(0, dtype=float), features.std(0, dtype=float) + 1e-3
    inputs = np.c_[(features - centre) / spread, np.ones(len(features))].astype("f4")
    weights = [(random.normal(size=shape) * 0.1).astype("f4") for shape in [(units, inputs.shape[1]), (1, units + 1)]]
    means, squares = [np.zeros_like(each) for each in weights], [np.zeros_like(each) for each in weights]
    for step, drawn in enumerate(draws, 1):
        taken = np.minimum(sizes[drawn], most_rows)
        firsts, item = np.cumsum(taken) - taken, np.repeat(np.arange(BATCH), taken)
        place = (np.arange(len(item)) - firsts[item] + random.random(BATCH)[item]) * (sizes[drawn] / taken)[item]
        rows = starts[drawn][item] + np.minimum(place.astype(int), sizes[drawn][item] - 1)
        batch = inputs[rows]
        sums = batch @ weights[0].T
        damping = 1 / np.sqrt(1 + sums * sums)
        hidden = sums * damping
        slopes = (gradient(hidden @ weights[1][:, :-1].T + weights[1][:, -1], targets[rows], firsts, item, taken)
                  / BATCH).astype("f4")
        changes = [((slopes @ weights[1][:, :-1]) * damping * damping * damping).T @ batch,
                   np.c_[slopes.T @ hidden, slopes.sum(0)]]
        for weight, change, mean, square in zip(weights, changes, means, squares):
            change[:, :-1] += decay * weight[:, :-1]
            mean += 0.1 * (change - mean)
            square += 0.01 * (change * change - square)
            weight -= RATE * (1 - step / STEPS) * mean / (np.sqrt(square / (1 - 0.99 ** step)) + 1e-8)
    scaled = weights[0][:, :-1] / spread
    return [np.c_[scaled, weights[0][:, -1] - scaled @ centre], weights[1]]


def quality_gradient(outputs, targets, firsts, pool, sizes):
    """Of the cross entropy with each candidate's F1, less the F1 that a soft choice among them expects."""
    quality = logistic(outputs[:, 0])
    chances = np.exp(quality / 0.05)
    chances /= np.add.reduceat(chances, firsts)[pool]
    regret = np.add.reduceat(chances * targets, firsts)[pool] - targets
    return ((quality - targets) / sizes[pool] + CHOICE * chances * regret * quality * (1 - quality) / 0.05)[:, None]


def belongs_gradient(outputs, targets, firsts, ballot, sizes):
    """Of the cross entropy, on the ballots whose favourite was about right."""
    return (logistic(outputs) - targets[:, :1]) / sizes[ballot, None] * 2 * targets[:, 2:] ** FOCUS


def score_gradient(outputs, targets, firsts, ballot, sizes):
    """Of the cross entropy, on the nodes that are in some recorded group."""
    return (logistic(outputs) - targets[:, :1]) / sizes[ballot, None] * targets[:, 1:2]


def fit_quality(pools):
    return descend(pools, SHAPES[0], GROUP_DECAY, quality_gradient, 1000)


def fit_membership(ballots):
    return (descend(ballots, SHAPES[1], MEMBER_DECAY, belongs_gradient, 30) +
            descend(ballots, SHAPES[2], MEMBER_DECAY, score_gradient, 30))
