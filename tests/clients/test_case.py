"""Works the manual's case, and looks for the output that each step's last line promises."""
import os
import re
import subprocess

from harness import BUILD, ROOT


def test_the_case_runs_as_typed(tmp_path):
    page = (ROOT / "docs/case.md").read_text()
    steps = re.findall(r"```sh\n(.*?)\n# ([^\n]*)\n```", page, re.S)
    assert 2 * len(steps) == page.count("```") > 0
    for code, promised in steps:
        output = subprocess.check_output(
            ["bash", "-eo", "pipefail", "-c", code], cwd=tmp_path, text=True, stderr=subprocess.STDOUT,
            env={**os.environ, "PATH": f"{BUILD}:{os.environ['PATH']}"})
        assert promised in output and "null" not in output  # what jq prints for a field that is not there
