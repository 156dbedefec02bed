"""irlsd-add-case gives each case a user and files of its own."""
import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest

from harness import BUILD, ROOT, Daemon, bearer, irls, needs_root, new_key, plain_build_only

pytestmark = plain_build_only


def add_case(*arguments):
    return subprocess.run([ROOT / "scripts/add-case", *arguments], capture_output=True, text=True)


@pytest.fixture
def root():
    """Other users cannot enter pytest's folders."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder).chmod(0o755)
        for name, port in (("alpha", "8741"), ("beta", "8742")):
            done = add_case(name, port, folder)
            assert done.returncode == 0, done.stderr
        yield Path(folder)


@needs_root
def test_a_case_reads_its_own_files_and_no_others(root, town):
    program = shutil.copy(BUILD / "irlsd", root)
    accounts = [line.split(":") for line in (root / "etc/passwd").read_text().splitlines()]
    users = {name: {"user": int(user), "group": int(group), "extra_groups": []}
             for name, _, user, group, *_ in accounts}
    for name, user in users.items():
        graph = root / f"var/lib/{name}/graph.irlg"
        irls("import", town.with_suffix(".edges.tsv"), "-o", graph)
        key = new_key(root / f"etc/{name}/keys", "ann")
        with Daemon(graph, "--config", root / f"etc/{name}/irlsd.conf", program=program, **user) as daemon:
            assert daemon.get("/v1/graph", bearer(key)).status == 200
            assert daemon.get("/v1/graph").status == 401
        rotation = (root / "etc/logrotate.d" / name).read_text()
        assert f"{root}/var/log/{name}/audit.jsonl {{\n    su {name} {name}\n" in rotation
    for owner in ("irlsd-alpha", "irlsd-beta"):
        for file in (f"var/lib/{owner}/graph.irlg", f"etc/{owner}/keys", f"var/log/{owner}/audit.jsonl"):
            readers = [name for name, user in users.items()
                       if subprocess.run(["test", "-r", root / file], **user).returncode == 0]
            assert readers == [owner]


@needs_root
def test_a_name_or_port_in_use_is_refused(root):
    for name, port, cause in (("alpha", "8743", "the case alpha exists"), ("gamma", "8742", "irlsd-beta/irlsd.conf")):
        done = add_case(name, port, root)
        assert done.returncode == 1 and cause in done.stderr
    assert "gamma" not in (root / "etc/passwd").read_text()


@pytest.mark.parametrize("name, port, cause", [
    *((name, "8741", "NAME") for name in ("", "a/b", "Alpha", "-a", "a b", "a\nb", 26 * "a")),
    *(("alpha", port, "PORT") for port in ("", "80", "1023", "65536", "http"))])
def test_a_bad_name_or_port_makes_nothing(tmp_path, name, port, cause):
    done = add_case(name, port, tmp_path)
    assert done.returncode == 2 and f"{cause} must be" in done.stderr
    assert list(tmp_path.iterdir()) == []
