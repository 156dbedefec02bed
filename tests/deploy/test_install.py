"""What is installed runs the main job away from the checkout."""
import os
import re
import shutil
import subprocess

import pytest

from harness import BUILD, ROOT, Daemon, plain_build_only

pytestmark = plain_build_only

CLEAN = {name: value for name, value in os.environ.items() if not name.startswith(("MAKE", "MFLAGS"))}


def run(*command, env=CLEAN, **options):
    done = subprocess.run(command, capture_output=True, text=True, env=env, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def clone(tmp_path_factory):
    folder = tmp_path_factory.mktemp("clone")
    run("git", "clone", f"file://{ROOT}", folder)
    return folder


@pytest.fixture(scope="module")
def prefix(clone, tmp_path_factory):
    folder = tmp_path_factory.mktemp("prefix")
    run("make", f"-j{os.cpu_count()}", "install", f"PREFIX={folder}", "CFLAGS=-O0", cwd=clone)
    run("make", "clean", cwd=clone)
    return folder


def run_main_job(programs, folder):
    run(programs / "irls", "generate", "demo", "-o", "town", cwd=folder)
    run(programs / "irls", "import", "town.edges.tsv", "-o", "town.irlg", cwd=folder)
    with Daemon("town.irlg", program=programs / "irlsd", cwd=folder) as daemon:
        layers = daemon.get("/v1/communities?seed=ada.quillby&layers=2").json["layers"]
        assert [layer["significant"] for layer in layers] == [True, True]
        assert b"d3js.org" in daemon.get("/static/d3.js").body


def test_an_install_from_a_clone(prefix, tmp_path):
    run_main_job(prefix / "bin", tmp_path)
    assert r"\-\-skip\-bad\-rows" in (prefix / "share/man/man1/irls.1").read_text()
    assert r"\-\-audit\-log" in (prefix / "share/man/man8/irlsd.8").read_text()


def test_the_debian_package(clone, tmp_path):
    run("make", "deb", cwd=clone, env={**CLEAN, "DEB_BUILD_OPTIONS": "noopt"})
    package, = (clone / "build").glob("*.deb")
    assert "libmicrohttpd" in run("dpkg-deb", "--field", package, "Depends")
    run("dpkg-deb", "--extract", package, tmp_path / "root")
    assert (tmp_path / "root/etc/irlsd/irlsd.conf").exists()
    run_main_job(tmp_path / "root/usr/bin", tmp_path)


def test_a_c_program_links_against_the_library(prefix, town, tmp_path):
    flags = run("pkg-config", "--cflags", "--libs", "irls",
                env={**CLEAN, "PKG_CONFIG_PATH": f"{prefix}/lib/pkgconfig"}).split()
    run("cc", "-std=c11", "-Wall", "-Wextra", "-Werror", prefix / "share/doc/irlsd/layers.c", *flags,
        cwd=tmp_path)
    assert run(tmp_path / "a.out", town, "ada.quillby").count("significant") == 2
    exported = run("nm", "--extern-only", "--defined-only", "-j", prefix / "lib/libirls.a").split()
    assert "irls_detect" in exported
    assert [name for name in exported if not name.startswith("irls_")] == []


def test_the_unit_is_valid_and_hardened(prefix):
    unit = prefix / "lib/systemd/system/irlsd.service"
    verified = subprocess.run(["systemd-analyze", "verify", unit], capture_output=True, text=True)
    assert verified.returncode == 0 and "irlsd" not in verified.stderr
    report = run("systemd-analyze", "security", "--offline=true", unit)
    assert float(re.search(r"exposure level .*?: ([\d.]+)", report)[1]) < 2.0


def test_the_alert_rules_and_the_rotation(daemon, tmp_path):
    run("promtool", "check", "rules", ROOT / "config/alerts.yml")
    watched = set(re.findall(r"irlsd_\w+", (ROOT / "config/alerts.yml").read_text()))
    assert watched and watched <= set(re.findall(r"TYPE (\w+)", daemon.get("/metrics").body.decode()))
    text = (ROOT / "config/logrotate.conf").read_text().replace("/var/log/irlsd", str(tmp_path))
    (tmp_path / "conf").write_text(text.replace("su irlsd irlsd", ""))
    (tmp_path / "audit.jsonl").write_text("{}\n")
    run("/usr/sbin/logrotate", "--force", "--state", tmp_path / "state", tmp_path / "conf")
    assert [each.read_text() for each in tmp_path.glob("audit.jsonl-*")] == ["{}\n"]


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can check as another user")
def test_a_check_by_root_uses_the_rights_of_the_service(town, tmp_path):
    graph = shutil.copy(town, tmp_path / "graph")
    graph.chmod(0o600)
    run(BUILD / "irlsd", "--graph", graph, "--check-as", "root")
    done = subprocess.run([BUILD / "irlsd", "--graph", graph, "--check-as", "nobody"], capture_output=True, text=True)
    assert done.returncode == 1 and "Permission denied" in done.stderr


def test_the_daemon_loads_no_library_by_itself():
    assert "dlopen" not in run("nm", "--dynamic", BUILD / "irlsd")


def test_the_config_file_explains_every_key_with_its_default(town, tmp_path):
    text = (ROOT / "config/irlsd.conf").read_text()
    shown = dict(re.findall(r"^#?(\w+) = ?(.*)$", text, re.M))
    flags = dict(re.findall(r"^  --([\w-]+) .*?(?:\((\S+)\))?$", run(BUILD / "irlsd", "--help"), re.M))
    assert set(shown) == {flag.replace("-", "_") for flag in flags} - {"config", "check", "check_as", "reload"}
    defaults = {flag.replace("-", "_"): default for flag, default in flags.items() if default}
    assert {key: shown[key] for key in defaults} == defaults != {}
    (tmp_path / "conf").write_text(re.sub(r"^#(\w+ =)", r"\1", text, flags=re.M))
    run(BUILD / "irlsd", "--config", tmp_path / "conf", "--check", "--graph", town, "--keys", "",
        "--audit-log", tmp_path / "audit")
