"""scripts/packages against the real apt-get, confined to a folder in which it has nothing to fetch."""
import fcntl
import os
import subprocess

import pytest

from harness import ROOT, plain_build_only

pytestmark = plain_build_only

STAND_INS = {"dpkg-query": "", "id": "echo 1000",
             "sudo": 'case "$*" in *apt-get*) exec "$@" ;; install*) cat >/dev/null ;; esac'}


@pytest.fixture
def start(tmp_path):
    for folder in ("bin", "etc/apt/apt.conf.d", "etc/apt/preferences.d", "etc/apt/sources.list.d", "var/log/apt",
                   "var/lib/apt/lists/partial", "var/cache/apt/archives/partial", "var/lib/dpkg"):
        (tmp_path / folder).mkdir(parents=True)
    for name, script in STAND_INS.items():
        (tmp_path / "bin" / name).write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / "bin" / name).chmod(0o755)
    status = tmp_path / "var/lib/dpkg/status"
    status.write_text("Package: curl\nStatus: install ok installed\nArchitecture: all\nVersion: 1\n")
    (tmp_path / "apt.conf").write_text(
        f'Dir "{tmp_path}"; Dir::State::status "{status}"; Dir::Bin::dpkg "/bin/true";\n')
    return lambda group, **variables: subprocess.Popen(
        [ROOT / "scripts/packages", group], stderr=subprocess.PIPE, text=True,
        env={"PATH": f"{tmp_path}/bin:{os.environ['PATH']}", "APT_CONFIG": tmp_path / "apt.conf", **variables})


@pytest.mark.parametrize("lock", ["lib/apt/lists/lock", "lib/dpkg/lock-frontend", "cache/apt/archives/lock"])
def test_it_waits_for_a_lock(start, tmp_path, lock):
    with open(tmp_path / "var" / lock, "w") as held:
        fcntl.lockf(held, fcntl.LOCK_EX)
        script = start("run")
        assert any(line.startswith(f"Waiting for the lock {held.name}") for line in script.stderr)
    errors = script.communicate()[1]
    assert script.returncode == 0, errors


def test_it_gives_up_on_a_lock_in_the_end(start, tmp_path):
    with open(tmp_path / "var/lib/apt/lists/lock", "w") as held:
        fcntl.lockf(held, fcntl.LOCK_EX)
        script = start("run", APT_WAIT_SECONDS="0")
        assert "Could not get lock" in script.communicate()[1] and script.returncode == 1


def test_another_failure_is_not_waited_for(start):
    script = start("fuzz")
    errors = script.communicate()[1]
    assert script.returncode == 1 and "Unable to locate package clang" in errors and "Waiting" not in errors
