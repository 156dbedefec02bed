"""The daily update: overlapping exports, two writers at once, and who may read the result."""
import os
import random
import struct
import subprocess
from collections import Counter
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest

from harness import BUILD, info, irls

HEADER = "source,target,time,kind,weight\n"
CALL = "a,b,2024-03-01 09:00,call,2\n"
ACL = "system.posix_acl_access"


def table(path, *rows):
    path.write_text(HEADER + "".join(rows))
    return path


def update(load, *rows, flags=(), output=None):
    return irls("update", load.graph, table(load.folder / "new", *rows), "-o", output or load.graph, *flags).stderr


@pytest.mark.parametrize("rule", ["sum", "mean"])
def test_a_record_is_kept_as_often_as_any_one_source_has_it(load, tmp_path, rule):
    draw = random.Random(1)
    pool = [f"p{draw.randrange(4)},q{draw.randrange(4)},2024-03-0{draw.randint(1, 3)},{draw.choice(['call', 'sms'])},"
            f"{draw.randint(1, 2)}\n" for _ in range(80)]
    sources = [draw.choices(pool, k=count) for count in [100] + [9] * 300]
    union = Counter()
    for rows in sources:
        union |= Counter(rows)
    load.run(HEADER + "".join(union.elements()), "--duplicates", rule)
    whole = load.graph.read_bytes()
    load.run(HEADER + "".join(sources[0]), "--duplicates", rule)
    new = [table(tmp_path / f"{i}.csv", *rows) for i, rows in enumerate(sources[1:])]
    said = irls("update", load.graph, *new, "-o", load.graph).stderr
    assert load.graph.read_bytes() == whole
    assert f"--keep-repeats): {sum(map(len, sources)) - union.total()}\n" in said


@pytest.mark.parametrize("row, records", [
    (CALL, 2), ("a,b,2024-03-01T10:00+01:00,call,2.0\n", 2), (CALL * 2, 3), ("b,a,2024-03-01 09:00,call,2\n", 3),
    ("a,b,2024-03-01 09:01,call,2\n", 3), ("a,b,2024-03-01 09:00,sms,2\n", 3), ("a,b,2024-03-01 09:00,call,3\n", 3),
    ("a,b,,call,2\n", 3)])
def test_a_repeat_has_a_time_and_agrees_in_everything(load, row, records):
    load.run(HEADER + CALL + "a,b,,call,2\n")
    update(load, row)
    assert info(load.graph)["records"] == records


def test_repeats_can_be_kept(load):
    load.run(HEADER + CALL)
    assert "skipped" not in update(load, CALL, flags=["--keep-repeats"])
    assert load.exported() == {("a", "b"): 4}


def test_files_of_two_kinds_of_node_may_overlap(load, tmp_path):
    load.run("person_id,event_id,date\n1,1,2024-03-01\n2,1,2024-03-01\n")
    (tmp_path / "new").write_text("person_id,event_id,date\n2,7,2024-03-02\n")
    irls("update", load.graph, tmp_path / "new", tmp_path / "new", "-o", load.graph)
    assert load.exported()["event:7", "person:2"] == 1


def start(*arguments):
    return subprocess.Popen([BUILD / "irls", *arguments], stderr=subprocess.PIPE, text=True)


def open_files(process):
    found = []
    with suppress(FileNotFoundError):
        for link in Path(f"/proc/{process.pid}/fd").iterdir():
            with suppress(FileNotFoundError):
                found.append(link.stat())
    return found


@contextmanager
def under_way(load, *command):
    """A writer that waits for its input, a link of c and d, until the block ends."""
    os.mkfifo(load.folder / "pipe")
    process = start(*command, load.folder / "pipe", "-o", load.graph)
    with open(load.folder / "pipe", "w") as pipe:
        yield process
        pipe.write("c,d\n")
    process.said = process.communicate()[1]


def start_behind(name, *arguments):
    process, file = start("update", name, *arguments, "-o", name), name.stat()
    while process.poll() is None and not any(os.path.samestat(file, other) for other in open_files(process)):
        os.sched_yield()
    return process


@pytest.mark.parametrize("command", ["import", "update"])
def test_writers_take_turns_under_any_name(load, tmp_path, command):
    load.run("a,b\n")
    (tmp_path / "link").symlink_to(load.graph.name)
    with under_way(load, command, *[load.graph] * (command == "update")) as first:
        others = [start_behind(name, table(tmp_path / f"{end}.csv", f"c,{end},,,1\n"))
                  for name, end in [(load.graph, "e"), (tmp_path / "link", "f")]]
    for process in others:
        process.communicate()
    assert [process.returncode for process in [first, *others]] == [0, 0, 0]
    earlier = {("a", "b")} if command == "update" else set()
    assert set(load.exported()) == earlier | {("c", "d"), ("c", "e"), ("c", "f")}


def test_a_writer_behind_another_hard_link_fails(load, tmp_path):
    load.run("a,b\nb,c\n")
    os.link(load.graph, tmp_path / "twin")
    with under_way(load, "update", load.graph) as first:
        second = start_behind(tmp_path / "twin", "--remove", "a")
    assert "another hard link" in second.communicate()[1] and (first.returncode, second.returncode) == (0, 1)


def test_a_graph_that_was_moved_in_meanwhile_is_not_overwritten(load, tmp_path):
    load.run("a,b\n")
    irls("import", table(tmp_path / "other.csv", "x,y,,,1\n"), "-o", tmp_path / "other")
    with under_way(load, "update", load.graph) as process:
        (tmp_path / "other").rename(load.graph)
    assert process.returncode == 1 and "changed meanwhile" in process.said and set(load.exported()) == {("x", "y")}


def test_scratch_files_are_private(load):
    with under_way(load, "import") as process:
        assert {file.st_mode for file in open_files(process) if file.st_nlink == 0 and file.st_mode & 0o100000} \
            == {0o100600}


def access_of(path):
    file = path.stat()
    return file.st_uid, file.st_gid, file.st_mode, ACL in os.listxattr(path) and os.getxattr(path, ACL)


def acl_for(reader):
    owner, user, group, mask, others, nobody = 1, 2, 4, 16, 32, 0xffffffff
    entries = [(owner, 6, nobody), (user, 4, reader), (group, 0, nobody), (mask, 4, nobody), (others, 0, nobody)]
    return struct.pack("<I", 2) + b"".join(struct.pack("<HHI", *entry) for entry in entries)


@pytest.mark.parametrize("name", ["graph.irlg", "next.irlg"])
@pytest.mark.parametrize("mode, reader", [(0o600, None), (0o440, None), (0o640, 4321)])
def test_owner_group_mode_and_acl_are_kept(load, tmp_path, name, mode, reader):
    load.run(HEADER + CALL)
    load.graph.chmod(mode)
    if os.geteuid() == 0:
        os.chown(load.graph, 1234, 2345)
    with suppress(OSError):  # a file system without ACLs
        os.setxattr(tmp_path, "system.posix_acl_default", acl_for(9999))
        if reader:
            os.setxattr(load.graph, ACL, acl_for(reader))
    before = access_of(load.graph)
    assert "warning" not in update(load, CALL, output=tmp_path / name)
    assert access_of(tmp_path / name) == before


def test_an_output_that_more_people_can_read_is_pointed_out(load, tmp_path):
    load.run(HEADER + CALL)
    load.graph.chmod(0o600)
    (tmp_path / "public").touch()
    (tmp_path / "public").chmod(0o644)
    assert "lets more people read" in update(load, CALL, output=tmp_path / "public")


def test_symbolic_links_lead_to_the_file_that_is_replaced(load, tmp_path):
    (tmp_path / "store").mkdir()
    (tmp_path / "store/current").symlink_to("real")
    load.graph.symlink_to(tmp_path / "store/current")
    load.run("secret,b\nb,c\n")
    irls("update", load.graph, "--remove", "secret", "-o", load.graph)
    assert load.graph.is_symlink() and (tmp_path / "store/current").is_symlink()
    assert b"secret" not in (tmp_path / "store/real").read_bytes() and set(load.exported()) == {("b", "c")}


def test_a_loop_of_links_is_refused(load):
    load.graph.symlink_to(load.graph.name)
    assert "symbolic links" in load.error("a,b\n")


def test_an_erasure_warns_of_hard_links(load, tmp_path):
    load.run("secret,b\nb,c\n")
    os.link(load.graph, tmp_path / "backup")
    said = irls("update", load.graph, "--remove", "secret", "-o", load.graph).stderr
    assert "warning: the graph had other hard links, which keep the old contents, with everyone just erased" in said
