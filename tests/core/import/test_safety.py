import bz2
import resource
import subprocess

import pytest

from harness import BUILD, SANITIZER, irls

MANY_ROWS = "".join(f"{i},{i + 1}\n" for i in range(200000))


@pytest.fixture
def old(load):
    """A graph file that must survive, with no other file left beside it."""
    load.run("a,b\n")
    before = load.graph.read_bytes()
    yield
    assert load.graph.read_bytes() == before
    assert sorted(path.name for path in load.folder.iterdir()) == ["graph.irlg", "input"]


def limit(kind, amount):
    return lambda: resource.setrlimit(kind, (amount, amount))


def test_a_failed_import(load, old):
    assert "input:200001: " in load.error(MANY_ROWS + "x\n")


@pytest.mark.parametrize("room", [10**5, 4 * 10**6])
def test_a_full_disk(load, old, room):
    assert "cannot write" in load.error(MANY_ROWS, preexec_fn=limit(resource.RLIMIT_FSIZE, room))


def test_a_killed_import(load, old):
    with subprocess.Popen([BUILD / "irls", "import", "-", "-o", load.graph],
                          stdin=subprocess.PIPE) as process:
        process.stdin.write(MANY_ROWS.encode())
        process.stdin.flush()
        process.kill()


def test_the_input_is_never_overwritten(load, old):
    assert "both" in irls("import", load.graph, "-o", load.graph, status=1).stderr


def test_a_data_file_is_never_overwritten(tmp_path):
    for name in ("jan.csv", "feb.csv"):
        (tmp_path / name).write_text("a,b\n")
    assert "no graph file" in irls("import", "-o", tmp_path / "jan.csv", tmp_path / "feb.csv",
                                   status=1).stderr
    assert (tmp_path / "jan.csv").read_text() == "a,b\n"
    for _ in range(2):
        irls("import", tmp_path / "feb.csv", "-o", tmp_path / "any.name")


def test_a_private_graph_stays_private(load):
    load.run("a,b\n")
    load.graph.chmod(0o600)
    load.run("a,c\n")
    assert load.graph.stat().st_mode & 0o777 == 0o600


BOMBS = {
    "line": (lambda: "a," + "b" * 10**7, "limit of 4 MiB"),
    "open quote": (lambda: 'a,b\n"' + "a,b\n" * 2 * 10**6, "limit of 4 MiB"),
    "id": (lambda: "a," + "b" * 1025, "limit of 1024"),
    "xml depth": (lambda: "<graphml>" + "<node id='a'>" * 10**5, "limit of 64"),
    "xml tag": (lambda: "<graphml a='" + "b" * 10**7, "limit of 4 MiB"),
    "gml depth": (lambda: "graph [ " * 10**5, "limit of 64"),
    "entities": (lambda: '<!DOCTYPE g [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><graphml>&b;</graphml>',
                 "entity"),
    "pajek count": (lambda: "*Vertices 2000000000\n", "--memory"),
    "matrix size": (lambda: "%%MatrixMarket matrix coordinate pattern general\n"
                            "4000000000 4000000000 1\n1 2\n", "--memory"),
    "expansion": (lambda: bz2.compress((b"# " + b"x" * 9997 + b"\n") * 100) * 1000,
                  "--max-expansion"),
}


@pytest.mark.parametrize("name", BOMBS)
def test_limits_hold_under_a_memory_cap(load, old, name):
    make, message = BOMBS[name]
    cap = None if SANITIZER else limit(resource.RLIMIT_AS, 256 << 20)
    assert message in load.error(make(), preexec_fn=cap)


def test_xml_loads_no_external_entity(load, tmp_path):
    (tmp_path / "secret.dtd").write_text('<!ENTITY name "SECRET">')
    body = '<graphml><node id="a"><data key="k">&name;</data></node></graphml>'
    assert "entity" in load.error(f'<!DOCTYPE g [<!ENTITY name SYSTEM "{tmp_path}/secret.dtd">]>{body}')
    assert "&name;" in load.error(f'<!DOCTYPE graphml SYSTEM "{tmp_path}/secret.dtd">{body}')
