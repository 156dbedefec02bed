"""Dependencies point one way, between rooms and within them."""
import collections
import graphlib
import re
import subprocess

from harness import BUILD, ROOT, plain_build_only

ROOMS = """core core/base core/graph core/import/bytes core/import/table core/import/sort core/import/build
    core/import/columns core/import/formats core/import/formats/logs core/import/formats/dl core/import/formats/dot
    core/import/formats/json core/import/formats/xml core/import/formats/xlsx core/import
    core/sample core/paper core/evidence core/cells core/timing core/groups core/query
    core/casework
    core/bench core/learn core/wire core/wire/formats core/operations
    server/setup server/work server/access server/http server/routes server""".split()
SOURCES = sorted(path.relative_to(ROOT) for top in ("core", "server") for path in (ROOT / top).rglob("*.[ch]"))


def rank(path):
    return ROOMS.index(str(path.parent))


def symbols(sources, *flags):
    """Pairs of a source and a name."""
    objects = {str(BUILD / "obj" / source.with_suffix(".o")): source for source in sources}
    listing = subprocess.run(["nm", "--print-file-name", *flags, *objects], check=True, text=True, capture_output=True)
    return [(objects[line.rsplit(":", 1)[0]], line.split()[-1]) for line in listing.stdout.splitlines()]


def test_no_folder_holds_more_than_20_c_files():
    counts = collections.Counter(str(path.parent.relative_to(ROOT)) for top in ("core", "server", "clients", "tests")
                                 for path in (ROOT / top).rglob("*.c"))
    assert counts
    assert {folder: count for folder, count in counts.items() if count > 20} == {}


def test_headers_come_from_earlier_rooms():
    by_name = {str(path.relative_to(path.parts[0])): path for path in SOURCES}
    upward = [(source, name) for source in SOURCES
              for name in re.findall(r'#include "(.*)"', (ROOT / source).read_text())
              if rank(by_name[name]) > rank(source)]
    assert upward == []


@plain_build_only
def test_calls_go_to_earlier_rooms_and_never_in_a_circle():
    sources = [path for path in SOURCES if path.suffix == ".c"]
    home = {name: source for source, name in symbols(sources, "--defined-only", "--extern-only")}
    calls = {source: set() for source in sources}
    for source, name in symbols(sources, "--undefined-only"):
        calls[source] |= {home[name]} if name in home else set()
    assert any(calls.values())
    assert [(a, b) for a in calls for b in calls[a] if rank(b) > rank(a)] == []
    assert len(list(graphlib.TopologicalSorter(calls).static_order())) == len(sources)
