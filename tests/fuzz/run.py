"""Seeds each fuzzer with the tests' samples and runs it for the given number of seconds.

Further arguments name the only jobs to run.
"""
import itertools
import os
import subprocess
import sys
import tempfile
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import samples
from harness import ROOT, irls
from seeds import SEEDS

FUZZ = ROOT / "build" / "fuzz"
REQUESTS = [b'{"seeds": ["ada", 1], "layers": "auto", "exclude": ["bo"], "timeout_ms": 5}',
            b'{"seed": "ada", "method": "losp", "sizes": [3], "params": {"beta": 0.5}}',
            b"seed=ada&layers=2&params.gamma=1.1&exclude=bo,cy&include=edges&format=csv",
            b"seed=ada&member=bo&kinds=call", b"q=ad&offset=1&limit=2", b"id=ada&order=weight&from=2024-01-02",
            b"source=ada&target=z&directed=true", b"source=ada&target=bo&to=2025-01-01T10:00+01:00",
            b"node=cy&others_from=2024-01-03&limit=3", b'{"seeds": [1], "names": ["Ada Q", "b"], "case": "C"}', b""]


def graph_file(folder):
    rows = [f"{a},{b},{len(a + b)}" for a, b in itertools.combinations(["ada", "bo", "cy", "1"], 2)]
    rows += ["cy,x,1", "x,y,2", "y,z,1", "x,z,1"]
    (folder / "edges.csv").write_text("from,to,weight,date,kind\n" + "".join(
        f"{row},2024-01-{day:02},{('call', 'sms')[day % 2]}\n" for day, row in enumerate(rows, 1)))
    (folder / "nodes.csv").write_text("id,label,team\nada,Ada Q,red\nbo,Bo,red\n")
    irls("import", folder / "edges.csv", "--nodes", folder / "nodes.csv", "-o", folder / "sample.irlg")
    return (folder / "sample.irlg").read_bytes()


def fuzz(job):
    name, program, seeds, forced = job
    corpus = FUZZ / "corpus" / name
    corpus.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir="/dev/shm") as folder:
        graph = graph_file(Path(folder))
        for number, seed in enumerate(seeds or [graph]):
            (corpus / f"seed-{number}").write_bytes(seed)
        done = subprocess.run(
            [FUZZ / f"fuzz_{program}", corpus, f"-max_total_time={sys.argv[1]}", "-timeout=10",
             f"-artifact_prefix={FUZZ}/{name}-"], cwd=folder, stderr=subprocess.PIPE,
            env={**os.environ, **({"FUZZ_FORMAT": forced} if forced else {})})
    lines = done.stderr.decode(errors="replace").splitlines()
    print(f"{name}: " + "\n".join(lines[-60 if done.returncode else -1:]), flush=True)
    return done.returncode


def main():
    jobs = [(kind, "import", [text.encode() for text in texts.values()], kind)
            for kind, texts in samples.BY_FORMAT.items()]
    jobs += [(name, "import", [text.encode() for text in texts], kind) for name, kind, texts in SEEDS]
    jobs += [("detected", "import", [seed for job in jobs for seed in job[2]], None),
             ("xlsx", "import", [samples.zipped(samples.WORKBOOK, zipfile.ZIP_STORED)], None),
             ("graph", "graph", None, None), ("request", "request", REQUESTS, None)]
    if unknown := set(sys.argv[2:]) - {job[0] for job in jobs}:
        return f"no such job: {' '.join(sorted(unknown))}"
    jobs = [job for job in jobs if job[0] in sys.argv[2:]] if sys.argv[2:] else jobs
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return int(any(list(pool.map(fuzz, jobs))))


if __name__ == "__main__":
    sys.exit(main())
