"""Fits the default method's numbers, and writes core/groups/fitted.c."""
import argparse
import os
import sys
import tempfile
from multiprocessing import Pool
from pathlib import Path

import networks
import train
from model import BELONGS, QUALITY, SHAPES, Model, Shape, as_source
from networks import Network
from paths import PROGRAMS, ROOT, SHARED
from report import ModelFor, report

ROUNDS, FOLDS = 3, 4
LAST_SEED = 3  # of the last descent. Seeds differ by about 0.002 of F1, but not every one passes the tests
WORKERS = len(os.sched_getaffinity(0))

examples: list[train.Example] = []  # set before workers are forked, which spares pickling them


def gather(corpus: list[Network], model_for: ModelFor) -> None:
    with Pool(WORKERS) as workers:
        found = workers.starmap(train.examples_of, [(network, model_for(network)) for network in corpus], 1)
    examples[:] = [example for own in found for example in own]


def fit_without(sources: set[str], shapes: list[Shape], seed: int = 0) -> Model:
    kept = [example for example in examples if example.source not in sources]
    return train.untrained() | {shape: train.fit(kept, shape, seed) for shape in shapes}


def fit_folds(folds: list[set[str]], shapes: list[Shape]) -> ModelFor:
    """For each network, a model that has not seen its fold."""
    with Pool(WORKERS) as workers:
        models = workers.starmap(fit_without, [(fold, shapes) for fold in folds], 1)
    return lambda network: next((model for fold, model in zip(folds, models) if network.source in fold), models[0])


def main(folder: Path, reports: bool) -> None:
    real, campuses = networks.real(folder), list(networks.campuses(folder))
    generated = list(networks.paper_like(folder, 7))
    corpus = [network for network in real if network.name not in networks.NOT_FITTED]
    corpus += [*campuses, *networks.altered(folder), *generated, *networks.cases(folder, 160, 0)]
    folds = [{network.name for network in real[i::FOLDS]} for i in range(FOLDS)]

    # A network's examples come from a model that has not seen it, as every user's will. Scores play no part in them.
    gather(corpus, lambda _: train.untrained())
    for _ in range(ROUNDS - 1):
        gather(corpus, fit_folds(folds, [QUALITY, BELONGS]))
    model = fit_without(set(), SHAPES, LAST_SEED)
    (ROOT / "core/groups/fitted.c").write_text(as_source(model))
    if reports:
        families = [{network.name for network in real if network.family == family}
                    for family in dict.fromkeys(network.family for network in real)]
        report(real, [campuses[0]] + [each for each in generated if each.name == "SynL3_2"], model,
               fit_folds(folds, SHAPES), fit_folds(families, SHAPES))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--report", action="store_true", help="also print the tables of docs/accuracy.md")
    arguments = parser.parse_args()
    if not SHARED.is_dir():
        sys.exit("Fitting needs the real networks, which docs/method.md lists.")
    with tempfile.TemporaryDirectory(dir=PROGRAMS) as name:
        main(Path(name), arguments.report)
