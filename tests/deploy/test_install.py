"""What is installed runs the main job away from the checkout."""
import os
import re
import shutil
import subprocess
import sys

import pytest

from harness import BUILD, ROOT, Daemon, needs_root, plain_build_only

pytestmark = plain_build_only

CLEAN = {name: value for name, value in os.environ.items() if not name.startswith(("MAKE", "MFLAGS"))}


def run(*command, env=CLEAN, **options):
    done = subprocess.run(command, capture_output=True, text=True, env=env, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    """The build under test, installed. The packages' test builds and installs from a fresh clone."""
    folder = tmp_path_factory.mktemp("prefix")
    run("make", "--old-file=all", "install", f"PREFIX={folder}", f"BUILD={os.path.relpath(BUILD, ROOT)}", cwd=ROOT)
    return folder


def run_main_job(programs, folder):
    run(programs / "irls", "generate", "demo", "-o", "town", cwd=folder)
    run(programs / "irls", "import", "town.edges.tsv", "-o", "town.irlg", cwd=folder)
    with Daemon("town.irlg", program=programs / "irlsd", cwd=folder) as daemon:
        layers = daemon.get("/v1/communities?seed=ada.quillby&layers=2").json["layers"]
        assert [layer["significant"] for layer in layers] == [True, True]
        assert b"d3js.org" in daemon.get("/static/d3.js").body


def test_an_install_under_a_prefix(prefix, tmp_path):
    run_main_job(prefix / "bin", tmp_path)
    assert r"\-\-skip\-bad\-rows" in (prefix / "share/man/man1/irls.1").read_text()
    assert r"\-\-audit\-log" in (prefix / "share/man/man8/irlsd.8").read_text()


def test_the_debian_packages_from_a_clone(daemon, tmp_path):
    clone, root = tmp_path / "clone", tmp_path / "root"
    run("git", "clone", "--depth=1", f"file://{ROOT}", clone)
    run("make", "deb", cwd=clone, env={**CLEAN, "DEB_BUILD_OPTIONS": "noopt noautodbgsym",
                                       "DEB_CFLAGS_APPEND": "-g0 -pipe", "DPKG_DEB_COMPRESSOR_TYPE": "none"})
    programs, client = sorted((clone / "build").glob("*.deb"))
    assert "libmicrohttpd" in run("dpkg-deb", "--field", programs, "Depends")
    for package in (programs, client):
        run("dpkg-deb", "--extract", package, root)
    shutil.rmtree(clone)
    for file in ("etc/irlsd/irlsd.conf", "lib/systemd/system/irlsd@.service", "usr/sbin/irlsd-add-case"):
        assert (root / file).exists()
    run_main_job(root / "usr/bin", tmp_path)
    script = f"import irlsd_client; print(irlsd_client.Client('{daemon.url}').graph().nodes)"
    assert run(sys.executable, "-ESc", script, cwd=root / "usr/lib/python3/dist-packages") == "1200\n"


def test_a_c_program_links_against_the_library(prefix, town, tmp_path):
    flags = run("pkg-config", "--cflags", "--libs", "irls",
                env={**CLEAN, "PKG_CONFIG_PATH": f"{prefix}/lib/pkgconfig"}).split()
    run("cc", "-std=c11", "-Wall", "-Wextra", "-Werror", prefix / "share/doc/irlsd/layers.c", *flags,
        cwd=tmp_path)
    assert run(tmp_path / "a.out", town, "ada.quillby").count("significant") == 2
    exported = run("nm", "--extern-only", "--defined-only", "-j", prefix / "lib/libirls.a").split()
    assert "irls_detect" in exported
    assert [name for name in exported if not name.startswith("irls_")] == []


@pytest.mark.parametrize("name", ["irlsd.service", "irlsd@alpha.service"])
def test_the_unit_is_valid_and_hardened(prefix, name):
    unit = prefix / "lib/systemd/system" / name
    verified = subprocess.run(["systemd-analyze", "verify", unit], capture_output=True, text=True)
    assert verified.returncode == 0 and "irlsd" not in verified.stderr
    report = run("systemd-analyze", "security", "--offline=true", unit)
    assert float(re.search(r"exposure level .*?: ([\d.]+)", report)[1]) < 2.0


def test_a_case_has_the_sandbox_of_the_plain_unit_and_a_user_of_its_own():
    plain, case = ((ROOT / "systemd" / name).read_text().partition("[Service]")[2]
                   for name in ("irlsd.service", "irlsd@.service"))
    assert case.replace("irlsd-%i", "irlsd") == plain
    assert re.findall(r"^(\w+)=.*irlsd-%i", case, re.M) == ["ExecStart", "User", "Group", "LogsDirectory"]


@needs_root
def test_an_added_case_is_where_its_unit_looks(prefix, tmp_path):
    run(prefix / "sbin/irlsd-add-case", "alpha", "8741", tmp_path)
    unit = (prefix / "lib/systemd/system/irlsd@.service").read_text().replace("%i", "alpha")
    config = tmp_path / re.search(r"--config /(.*)", unit)[1]
    assert f"keys = {config.with_name('keys')}\n" in config.read_text()
    assert f"/var/log/{re.search('LogsDirectory=(.*)', unit)[1]}/audit.jsonl" in config.read_text()
    assert (tmp_path / "etc/passwd").read_text().startswith(re.search("User=(.*)", unit)[1] + ":")


def test_the_alert_rules_and_the_rotation(daemon, tmp_path):
    run("promtool", "check", "rules", ROOT / "config/alerts.yml")
    watched = set(re.findall(r"irlsd_\w+", (ROOT / "config/alerts.yml").read_text()))
    assert watched and watched <= set(re.findall(r"TYPE (\w+)", daemon.get("/metrics").body.decode()))
    text = (ROOT / "config/logrotate.conf").read_text().replace("/var/log/irlsd", str(tmp_path))
    (tmp_path / "conf").write_text(text.replace("su irlsd irlsd", ""))
    (tmp_path / "audit.jsonl").write_text("{}\n")
    run("/usr/sbin/logrotate", "--force", "--state", tmp_path / "state", tmp_path / "conf")
    assert [each.read_text() for each in tmp_path.glob("audit.jsonl-*")] == ["{}\n"]


@needs_root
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
