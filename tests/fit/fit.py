"""Fits the default method's numbers, writes core/groups/fitted.c, and prints how they do on networks
that they were not fitted to, and what each stage adds."""
import os
import re
import sys
import tempfile
from multiprocessing import Pool
from pathlib import Path

import networks
import study
import train
from harness import BUILD, ROOT, SHARED

ROUNDS, FOLDS = 3, 4
STAGES = re.findall(r"STAGE_(\w+) = (\d+)", (ROOT / "core/groups/study.h").read_text())

# Set before workers are forked, which spares pickling them.
corpus, pools, ballots = [], [], []


def seeds_for(network):
    if network.family == "cases":
        leaders = [seed for seed, groups in network.groups_of.items() if len(groups) > 2]
        return list(dict.fromkeys(network.seeds(8, 1) + leaders[:2]))
    if network.family == "layered":
        return network.seeds(120 if len(network.groups_of[0]) == 3 else 30, 1)
    return network.seeds(150 if network.name == network.source else 40, 1)


def examples_of(index, model):
    found = train.examples(corpus[index], model, seeds_for(corpus[index]))
    for example in found[0] + found[1]:
        example.network = None
    return found


def gather(model_for):
    with Pool(os.cpu_count()) as workers:
        found = workers.starmap(examples_of, [(i, model_for(each)) for i, each in enumerate(corpus)], 1)
    for network, (own_pools, own_ballots) in zip(corpus, found):
        for example in own_pools + own_ballots:
            example.network = network
    pools[:] = [example for own, _ in found for example in own]
    ballots[:] = [example for _, own in found for example in own]


def fit_without(sources):
    def kept(examples):
        return [example for example in examples if example.network.source not in sources]
    return train.fit_quality(kept(pools)) + train.fit_membership(kept(ballots))


def fit_folds(folds):
    """For each network, a model that has not seen its fold."""
    with Pool(os.cpu_count()) as workers:
        models = workers.map(fit_without, folds)
    return lambda network: next((model for fold, model in zip(folds, models) if network.source in fold), models[0])


def write_table(model):
    def row(values):
        return "{" + ", ".join(f"{value:.5g}" for value in values.ravel()) + "}"

    fields = [f".{name}_units = {{{', '.join(map(row, units.T))},}},\n.{name} = {row(output)},"
              for name, units, output in zip(["quality", "belongs", "score"], model[::2], model[1::2])]
    (ROOT / "core/groups/fitted.c").write_text(
        '/* Written by `make fit`. docs/method.md says from what. */\n#include "groups/model.h"\n\n'
        "const fitted_numbers fitted = {\n" + "\n".join(fields) + "\n};\n")


def score(each, model_for, **options):
    return study.in_parallel(lambda network: study.figures(network, model_for(network), **options), each)


def print_row(name, values):
    print(f"| {name} | " + " | ".join(f"{value:.3f}" for value in values) + " |", flush=True)


def report(real, layered, model, by_network, by_family):
    names = study.FIGURES[:-1]
    print("| fitted to | " + " | ".join(names) + " |")
    columns = []
    for title, model_for in [("all", lambda _: model), ("other networks", by_network), ("other families", by_family)]:
        columns.append(score(real, model_for))
        print_row(title, map(study.mean_of_families(real, columns[-1]).get, names))
    print_row("mutual", study.mean_of_families(real, [study.mutual(each, model) for each in real]).values())
    print("\n| first | all | other networks | other families |")
    for network, *rows in zip(real, *columns):
        print_row(network.name, [row["first"] for row in rows])
    print("\n| without | first | blank | every | scales | " + " | ".join(network.name for network in layered) + " |")
    for stage, bit in [("nothing", 0)] + STAGES:
        figures = study.mean_of_families(real, score(real, by_network, skipped=bit))
        print_row(stage.lower(), [figures[name] for name in ("first", "blank", "every", "scales")] +
                  [row["every"] for row in score(layered, lambda _: model, count=200, skipped=bit)])


def main(folder):
    real, campuses = networks.real(folder), list(networks.campuses(folder))
    generated = list(networks.paper_like(folder, 7))
    corpus[:] = [network for network in real if network.name not in networks.NOT_FITTED]
    corpus.extend([*campuses, *networks.altered(folder), *generated, *networks.cases(folder, 160, 0)])

    # A network's examples come from a model that has not seen it, as every user's will.
    def by_network(_):
        return train.untrained()
    for _ in range(ROUNDS):
        gather(by_network)
        by_network = fit_folds([{network.name for network in real[i::FOLDS]} for i in range(FOLDS)])
    model = fit_without(set())
    write_table(model)
    by_family = fit_folds([{network.name for network in real if network.family == family}
                           for family in dict.fromkeys(network.family for network in real)])
    report(real, [campuses[0]] + [each for each in generated if each.name == "SynL3_2"], model, by_network, by_family)


if __name__ == "__main__":
    if not SHARED.is_dir():
        sys.exit("Fitting needs the real networks, which docs/accuracy.md lists.")
    with tempfile.TemporaryDirectory(dir=BUILD) as name:
        main(Path(name))
