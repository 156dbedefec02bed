"""Runs each recipe of the manual, and looks for the output that its last line promises."""
import os
import re
import subprocess
import sys

import pytest

from harness import ROOT

RECIPES = re.findall(r"```(\w+)\n(.*?)\n# ([^\n]*)\n```", (ROOT / "docs/recipes.md").read_text(), re.S)


def test_every_block_is_a_recipe():
    assert 2 * len(RECIPES) == (ROOT / "docs/recipes.md").read_text().count("```") > 0


@pytest.mark.parametrize("language, code, promised", RECIPES, ids=range(len(RECIPES)))
def test_recipe(recorded, tmp_path, language, code, promised):
    shell = ["bash", "-eo", "pipefail"] if language == "sh" else [sys.executable]
    output = subprocess.check_output(
        [*shell, "-c", code.replace("localhost:8737", f"127.0.0.1:{recorded.port}")], cwd=tmp_path,
        env={**os.environ, "PYTHONPATH": ROOT / "clients/python", "no_proxy": "*"}, text=True)
    assert promised in output and "null" not in output  # what jq prints for a field that is not there
