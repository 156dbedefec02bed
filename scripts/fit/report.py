"""The tables of docs/accuracy.md: how the numbers do on networks that they were not fitted to, and by stage."""
import os
import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor

import numpy as np
from scipy.optimize import linear_sum_assignment

from model import Model
from networks import Group, Network
from paths import ROOT
from study import Layer, answers, f1, nearest

STAGES = re.findall(r"STAGE_(\w+) = (\d+)", (ROOT / "core/groups/study.h").read_text())
FIGURES = ["first", "shown", "blank", "every", "error", "scales"]

Figures = dict[str, float]
ModelFor = Callable[[Network], Model]


def mean(values: Iterable[float]) -> float:
    """Of those that are known."""
    known = [value for value in values if not np.isnan(value)]
    return sum(known) / len(known) if known else np.nan


def matched(groups: list[Group], layers: list[Layer]) -> float:
    found = [layer.members for layer in layers] + [frozenset()] * (len(groups) - len(layers))
    table = np.array([[f1(group, members) for members in found] for group in groups])
    return float(table[linear_sum_assignment(-table)].mean())


def calibration_error(truth: dict[int, list[Group]], firsts: dict[int, Layer]) -> float:
    score, right, weight = np.array([
        (score, node in group, 1 / len(layer.members)) for seed, layer in firsts.items()
        for group in [nearest(truth[seed], layer.members)]
        for node, score in layer.scores.items() if node != seed and node in truth]).T
    gaps = np.bincount(np.minimum(score * 5, 4).astype(int), (score - right) * weight)
    return float(np.abs(gaps).sum() / weight.sum())


def figures(network: Network, model: Model, count: int, skipped: int) -> Figures:
    truth = network.groups_of
    wanted = {seed: len(truth[seed]) if len(truth[seed]) <= 4 else 1 for seed in network.seeds(count, 0)}
    found = answers(network, model, wanted, skipped)
    firsts = {seed: layers[0] for seed, layers in found.items() if layers}

    def mean_best(sets_of: Callable[[Layer], list[Group]]) -> float:
        return sum(max((f1(group, members) for group in truth[seed] for members in sets_of(layer)), default=0)
                   for seed, layer in firsts.items()) / len(found)

    several = [matched(truth[seed], found[seed]) for seed in found if wanted[seed] > 1]
    return {"first": mean_best(lambda layer: [layer.members]),
            "shown": mean_best(lambda layer: [layer.members] * layer.significant),
            "blank": 1 - sum(layer.significant for layer in firsts.values()) / len(found),
            "every": mean(several) if len(several) >= 20 else np.nan,
            "error": calibration_error(truth, firsts),
            "scales": mean_best(lambda layer: [layer.members, *layer.scales])}


def mutual(network: Network, model: Model) -> Figures:
    """How often a member who scores 0.8 or more gets the same group in turn, at an F1 of 0.8 or more."""
    random = np.random.default_rng(0)
    pairs = [(int(random.choice(sure)), layer.members)
             for layers in answers(network, model, dict.fromkeys(network.seeds(100, 0), 1)).values()
             for layer in layers if (sure := [node for node, score in layer.scores.items() if 0.8 <= score < 1])]
    found = answers(network, model, {member: 2 for member, _ in pairs})
    return {"mutual": mean(any(f1(group, layer.members) >= 0.8 for layer in found[member]) for member, group in pairs)}


def score(networks: list[Network], model_for: ModelFor, count: int = 100, skipped: int = 0) -> list[Figures]:
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        return list(pool.map(lambda network: figures(network, model_for(network), count, skipped), networks))


def by_family(networks: list[Network], rows: list[Figures], name: str) -> dict[str, float]:
    families = defaultdict(list)
    for network, row in zip(networks, rows):
        families[network.family].append(row[name])
    return {family: mean(values) for family, values in families.items()}


def overall(networks: list[Network], rows: list[Figures], names: list[str]) -> list[float]:
    return [mean(by_family(networks, rows, name).values()) for name in names]


def print_row(name: str, values: Iterable[float | str]) -> None:
    print(f"| {name} |", *(f"{value} |" if isinstance(value, str) else f"{value:.3f} |" for value in values),
          flush=True)


def report(real: list[Network], layered: list[Network], model: Model, without_network: ModelFor,
           without_family: ModelFor) -> None:
    columns = {"all": score(real, lambda _: model), "other networks": score(real, without_network),
               "other families": score(real, without_family)}
    print_row("fitted to", FIGURES)
    for title, rows in columns.items():
        print_row(title, overall(real, rows, FIGURES))
    print_row("mutual", overall(real, [mutual(each, model) for each in real], ["mutual"]))
    print()
    print_row("first", columns)
    firsts = [by_family(real, rows, "first") for rows in columns.values()]
    for family in firsts[0]:
        print_row(family, [column[family] for column in firsts])
    print()
    names = ["first", "blank", "every", "scales"]
    print_row("without", names + [network.name for network in layered])
    for stage, bit in [("nothing", "0")] + STAGES:
        print_row(stage.lower(), overall(real, score(real, without_network, skipped=int(bit)), names) +
                  [row["every"] for row in score(layered, lambda _: model, 200, int(bit))])
