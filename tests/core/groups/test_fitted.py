"""The fitted numbers are tied to their inputs, and fitting gives the same digits on every processor."""
import os
import re
import subprocess
import sys

import pytest

from harness import ROOT, plain_build_only

pytestmark = plain_build_only

HEADER = (ROOT / "core/groups/model.h").read_text()


def compile_fitted(folder, header):
    (folder / "groups").mkdir()
    (folder / "groups/model.h").write_text(header)
    return subprocess.run(["cc", "-std=c11", "-fsyntax-only", "-I", folder, ROOT / "core/groups/fitted.c"],
                          capture_output=True, text=True)


def test_the_numbers_build_against_their_own_inputs(tmp_path):
    assert compile_fitted(tmp_path, HEADER).returncode == 0


@pytest.mark.parametrize("first, last", [("size", "covers_earlier"), ("vote", "in_best"), ("clumping", "quality")])
@pytest.mark.parametrize("change", ["inserted", "appended", "removed", "reordered", "renamed"])
def test_the_numbers_do_not_build_against_other_inputs(tmp_path, first, last, change):
    before, between, after = re.fullmatch(rf"(.*)X\({first}\)(.*?)X\({last}\)(.*)", HEADER, re.S).groups()
    a, b, new = f"X({first})", f"X({last})", "X(novelty)"
    a, b = {"inserted": (f"{new} {a}", b), "appended": (a, f"{b} {new}"), "removed": (a, ""), "reordered": (b, a),
            "renamed": (new, b)}[change]
    done = compile_fitted(tmp_path, before + a + between + b + after)
    assert done.returncode != 0 and (first if change == "renamed" else "run make fit") in done.stderr


@pytest.mark.parametrize("units", ["GROUP_UNITS", "MEMBER_UNITS"])
def test_the_numbers_do_not_build_against_more_units(tmp_path, units):
    done = compile_fitted(tmp_path, HEADER.replace(f"{units} = ", f"{units} = 1 + "))
    assert done.returncode != 0 and "run make fit" in done.stderr


DESCENT = """
import numpy as np, descent
descent.as_written = lambda values: values  # every bit
inputs = np.random.default_rng(0).random((50, 20, 9))
recipe = descent.Recipe(lambda outputs, batch: descent.logistic(outputs) - batch.targets, 1e-4, 20, steps=40)
weights = descent.descend(list(inputs), list(inputs[:, :, 0]), np.full(50, 0.02), 8, recipe, seed=0)
print(weights.hidden.tolist(), weights.output.tolist())
"""


def test_descent_does_not_depend_on_the_processor():
    def weights(**settings):
        return subprocess.run([sys.executable, "-c", DESCENT], cwd=ROOT / "scripts/fit", env=os.environ | settings,
                              check=True, stdout=subprocess.PIPE).stdout

    assert weights() == weights(OPENBLAS_CORETYPE="Nehalem", NPY_DISABLE_CPU_FEATURES="AVX2 FMA3 AVX512F AVX512_SKX")
