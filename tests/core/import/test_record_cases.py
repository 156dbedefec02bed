"""Records as they are exported: a test for each row of fixtures/record_cases/CASES.tsv. All values are made up.

A row gives the arguments of an import, and after each " ; " those of an update. It accepts some of three
outcomes: the graph that it describes, or a warning or a refusal that matches its `names`."""
import csv
import json
import re
from datetime import datetime

import pytest

from harness import ROOT, info, irls

FOLDER = ROOT / "tests/fixtures/record_cases"
with open(FOLDER / "CASES.tsv", encoding="utf-8") as listing:
    CASES = list(csv.DictReader(listing, delimiter="\t", quoting=csv.QUOTE_NONE))


def spelled(edges):
    return sorted((*sorted((a, b)), f"{float(weight):.2f}") for a, b, weight in edges)


def expected(case):
    facts = {name: case[name] for name in ("nodes", "edges", "records", "span", "kinds", "first") if case[name]}
    if "~" in case["edges"]:
        facts["pairs"] = spelled(edge.split("~") for edge in facts.pop("edges").split("|"))
    return facts


def observed(load, names):
    about, edges = info(load.graph), load.exported()
    facts = {name: str(about[name]) for name in ("nodes", "edges", "records")}
    facts["kinds"] = str(len(about["kinds"]))
    facts["span"] = f"{about['span']['first']} {about['span']['last']}" if about["span"] else "none"
    facts["pairs"] = spelled((*pair, weight) for pair, weight in edges.items())
    if "first" in names and about["span"]:
        lines = "".join(irls("links", load.graph, *pair, "--json").stdout for pair in edges).splitlines()
        timed = [record for record in map(json.loads, lines) if record["time"]]
        timed.sort(key=lambda record: datetime.fromisoformat(record["time"]))
        facts["first"] = f"{timed[0]['source']}>{timed[0]['target']}"
    return {name: facts.get(name) for name in names}


def names_the_cause(case, message, graph):
    """The name of a file does not count."""
    for name in [str(graph), *(path.name for path in FOLDER.iterdir() if path.name in case["arguments"].split())]:
        message = message.replace(name, "")
    return re.search(case["names"], message, re.IGNORECASE)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["arguments"])
def test_the_listed_cases(load, case):
    command, said = ["import"], ""
    for arguments in case["arguments"].split(" ; "):
        done = irls(*command, *arguments.split(), "-o", load.graph, cwd=FOLDER, status=None)
        if done.returncode != 0:
            assert done.returncode == 1 and "refusal" in case["accepted"], done.stderr
            assert names_the_cause(case, done.stderr.partition("irls: ")[2], load.graph), done.stderr
            return
        command, said = ["update", load.graph], said + done.stderr
    warnings = "\n".join(line.partition("warning:")[2] for line in said.splitlines() if "warning:" in line)
    if not ("warning" in case["accepted"] and warnings and names_the_cause(case, warnings, load.graph)):
        assert "right" in case["accepted"], said
        facts = expected(case)
        assert observed(load, facts) == facts, said
