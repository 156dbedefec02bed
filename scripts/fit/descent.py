"""Gradient descent on a network with one hidden layer, with the same digits on every processor.

BLAS adds in an order that depends on the processor, and numpy picks its `exp` and `power` likewise. Descent
magnifies a last bit into other numbers altogether, so only exact products and correctly rounded operations are used.
"""
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

BATCH, RATE = 192, 0.01
MOST_ROWS = 64  # of one example in a batch
BITS = (53 - (BATCH * MOST_ROWS).bit_length()) // 2  # a batch's sum of products of such numbers fits a double


@dataclass
class Batch:
    """Rows of several examples, each example's together."""
    targets: Array
    example: Array  # by row
    firsts: Array  # by example: its first row,
    sizes: Array  # and how many it has

    def total(self, values: Array) -> Array:
        """For each row, the sum over its example."""
        sums: Array = np.add.reduceat(values, self.firsts)[self.example]
        return sums


@dataclass
class Recipe:
    gradient: Callable[[Array, Batch], Array]  # of the loss, by the output for each row
    decay: float
    rows: int  # an example with more gives an even share of them
    steps: int = 1200


@dataclass
class Weights:
    hidden: Array  # a row for each input, then the biases; a column for each unit
    output: Array  # for each unit, then the bias


def fixed_point(values: Array) -> Array:
    """Rounded so that a product of two such matrices is exact, in whatever order it is summed."""
    shift = math.ldexp(1.5, 52 - BITS + math.frexp(max(values.max(), -values.min()))[1])
    rounded: Array = values + shift
    rounded -= shift
    return rounded


def exp(x: Array) -> Array:
    """To three digits or more, from -30 to 30."""
    power: Array = 1 + np.clip(x, -30, 30) / 2 ** 20
    for _ in range(20):
        power *= power
    return power


def logistic(x: Array) -> Array:
    return 1 / (1 + exp(-x))


def as_written(values: Array) -> Array:
    return np.array([float(f"{value:.5g}") for value in values.ravel()]).reshape(values.shape)


def descend(inputs: Sequence[Array], targets: Sequence[Array], chances: Array, units: int, recipe: Recipe,
            seed: int) -> Weights:
    """Adam on standardised inputs, drawing examples by their chances. The weights are for inputs as they are."""
    random = np.random.default_rng(seed)
    all_inputs, all_targets = np.vstack(inputs), np.concatenate(targets)
    sizes = np.array([len(each) for each in targets])
    starts = np.cumsum(sizes) - sizes
    centre, spread = all_inputs[starts].mean(0, dtype=float), all_inputs.std(0, dtype=float) + 1e-3
    weights = [random.normal(size=shape) * 0.1 for shape in [(len(centre) + 1, units), (units + 1,)]]
    means, squares = [np.zeros_like(each) for each in weights], [np.zeros_like(each) for each in weights]
    unseen = 1.0
    for step, drawn in enumerate(random.choice(len(sizes), (recipe.steps, BATCH), p=chances), 1):
        taken = np.minimum(sizes[drawn], min(recipe.rows, MOST_ROWS))
        firsts, example = np.cumsum(taken) - taken, np.repeat(np.arange(BATCH), taken)
        place = (np.arange(len(example)) - firsts[example] + random.random(BATCH)[example])
        place *= (sizes[drawn] / taken)[example]
        rows = starts[drawn][example] + np.minimum(place.astype(int), sizes[drawn][example] - 1)
        batch = Batch(all_targets[rows].astype(float), example, firsts, taken)
        changes = gradients(weights, (all_inputs[rows] - centre) / spread, batch, recipe)
        unseen *= 0.99
        for weight, change, mean, square in zip(weights, changes, means, squares):
            change[:-1] += recipe.decay * weight[:-1]
            mean += 0.1 * (change - mean)
            square += 0.01 * (change * change - square)
            weight -= RATE * (1 - step / recipe.steps) * mean / (np.sqrt(square / (1 - unseen)) + 1e-8)
    scaled = weights[0][:-1] / spread[:, None]
    biases = weights[0][-1] - (scaled * centre[:, None]).sum(0)
    return Weights(as_written(np.vstack([scaled, biases])), as_written(weights[1]))


def gradients(weights: list[Array], inputs: Array, batch: Batch, recipe: Recipe) -> list[Array]:
    hidden, output = map(fixed_point, weights)
    inputs = fixed_point(inputs)
    sums = inputs @ hidden[:-1] + hidden[-1]
    damping = 1 / np.sqrt(1 + sums * sums)
    units = fixed_point(sums * damping)
    slopes = fixed_point(recipe.gradient(units @ output[:-1] + output[-1], batch) / BATCH)
    unit_slopes = fixed_point(slopes[:, None] * output[:-1] * damping * damping * damping)
    return [np.vstack([inputs.T @ unit_slopes, unit_slopes.sum(0)]), np.append(slopes @ units, slopes.sum())]
