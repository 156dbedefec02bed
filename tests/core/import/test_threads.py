"""What only a long input reaches: batches of rows, many sorted runs, threads and the disk's limits."""
import collections
import random
import resource
import subprocess

import pytest

from harness import BUILD, irls, plain_build_only

SMALL = ("--memory", "16M")  # the least, so that these rows fill several runs
PAIRS = [f"{i % 251},{251 + i % 241}\n" for i in range(60000)]


def limits(**amounts):
    def apply():
        for name, amount in amounts.items():
            resource.setrlimit(getattr(resource, f"RLIMIT_{name}"), (amount, amount))
    return apply


def test_weights_of_every_length_survive_many_runs(load):
    draw = random.Random(1)
    rows = [(f"a{draw.randrange(150)}", f"b-with-a-long-id-{draw.randrange(150)}",
             draw.choice([1.0, 3.0, 1e-300, 1e200, draw.random()])) for _ in range(90000)]
    expected = collections.defaultdict(float)
    for a, b, weight in rows:
        expected[a, b] = max(expected[a, b], weight)
    content = "source,target,weight\n" + "".join(f"{a},{b},{weight!r}\n" for a, b, weight in rows)
    assert load.edges(content, "--duplicates", "max", *SMALL) == expected


@pytest.mark.parametrize("flags", [(), ("--keep", "note")])
def test_records_do_not_depend_on_memory(load, flags):
    content = "source,target,time,note\n" + "".join(
        f"{pair[:-1]},2024-01-{13 + i % 7}T10:00:00Z,n{i % 5}\n" for i, pair in enumerate(PAIRS[:12000] * 4))
    load.run(content, *flags)
    whole = load.graph.read_bytes()
    load.run(content, *flags, *SMALL)
    assert load.graph.read_bytes() == whole


@plain_build_only
def test_where_no_thread_can_start(load):
    load.run("".join(PAIRS))
    whole = load.graph.read_bytes()
    # A thread's stack is as large as the limit on it, which is more than may be mapped.
    load.run("".join(PAIRS), *SMALL, preexec_fn=limits(STACK=1 << 30, AS=1 << 29))
    assert load.graph.read_bytes() == whole


@pytest.mark.parametrize("gap", [0, 100, 20000])
@pytest.mark.parametrize("first, second", [("1,2,3\n", '"1"\t,"2\n'), ("#12,5\n", "1,2,3\n"), ("1,2,3\n", "#12,5\n")])
def test_the_first_fault_is_the_one_reported(load, first, second, gap):
    assert "input:5001: " in load.error("".join([*PAIRS[:5000], first, *PAIRS[:gap], second]), *SMALL)


def test_no_scratch_file_has_more_than_16_bytes_a_row(load):
    assert len(load.edges("".join(PAIRS))) == len(PAIRS)
    load.run("".join(PAIRS), preexec_fn=limits(FSIZE=16 * len(PAIRS)))


def test_a_file_that_will_not_fit_is_refused_early(load):
    message = load.error("".join(PAIRS * 10), *SMALL, preexec_fn=limits(FSIZE=4 << 20))
    assert "MiB of scratch space" in message and "there is room for 3 MiB" in message
    assert [path.name for path in load.folder.iterdir()] == ["input"]


@pytest.mark.parametrize("room", [10**5, 17 * len(PAIRS)], ids=["reading", "sorting"])
def test_a_pipe_that_fills_the_disk_leaves_nothing(tmp_path, room):
    draw = random.Random(1)
    content = "".join(f"{pair[:-1]},{draw.random()}\n" for pair in PAIRS)
    done = irls("import", "-", "-o", tmp_path / "graph.irlg", *SMALL, input=content.encode(), status=1,
                preexec_fn=limits(FSIZE=room))
    assert "cannot write" in done.stderr and "File too large" in done.stderr
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("flags, ending", [((), "edges.tsv"), (("--records",), "records.csv")])
def test_the_generator_prints_what_it_would_write(tmp_path, flags, ending):
    command = ("generate", "SynL3_3", "--nodes", 300, *flags, "-o")
    printed = irls(*command, "-", cwd=tmp_path).stdout
    assert list(tmp_path.iterdir()) == []
    irls(*command, tmp_path / "net")
    assert printed == (tmp_path / f"net.{ending}").read_text()


def test_the_generator_reports_a_full_output():
    with open("/dev/full", "w") as full:
        done = subprocess.run([BUILD / "irls", "generate", "SynL3_3", "-o", "-"], stdout=full,
                              stderr=subprocess.PIPE, text=True)
    assert done.returncode == 1 and "cannot write standard output: No space left" in done.stderr
