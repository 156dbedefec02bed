"""Profiles: learning one, and following it."""
import itertools
import json
import random

import pytest

from harness import ROOT, Daemon, graph_of, irls, members, put_in_place, query, timeless


@pytest.fixture(scope="module")
def nested(tmp_path_factory):
    """Cells of 8 in factions of 32."""
    draw = random.Random(0)
    return graph_of(tmp_path_factory.mktemp("nested"), [
        (a, b) for a, b in itertools.combinations(range(320), 2)
        if draw.random() < (0.9 if a // 8 == b // 8 else 0.25 if a // 32 == b // 32 else 0.005)])


def groups_file(folder, size, count, header="id,group\n"):
    path = folder / f"groups-{size}-{count}.csv"
    path.write_text(header + "".join(f"{node},g{node // size}\n" for node in range(size * count)))
    return path


def learn(graph, groups, profile):
    return json.loads(irls("learn", graph, "--groups", groups, "-o", profile, "--json").stdout)


def evaluate(graph, *flags):
    return json.loads(irls("evaluate", graph, "--json", "--seeds", 40, *flags).stdout)


def test_answers_follow_what_the_user_means_by_a_group(nested, tmp_path):
    gains = []
    for size in (8, 32):
        report = learn(nested, groups_file(tmp_path, size, 4), tmp_path / "mine.profile")
        everyone = groups_file(tmp_path, size, 320 // size)
        learned = evaluate(nested, "--groups", everyone, "--profile", tmp_path / "mine.profile")["f1"]
        assert learned >= 0.85 and report["groups_used"] == 4
        gains.append((learned - evaluate(nested, "--groups", everyone)["f1"], report["f1_after"] - report["f1_before"]))
    assert min(max(gains)) > 0.15


def test_a_profile_from_the_first_release_still_works(nested, tmp_path):
    """Its `irls learn` wrote this one from four of the cells."""
    cells = groups_file(tmp_path, 8, 40)
    with_profile = evaluate(nested, "--groups", cells, "--profile", ROOT / "tests/fixtures/format-1.profile")["f1"]
    assert with_profile >= 0.85 > evaluate(nested, "--groups", cells)["f1"]


def test_one_group_teaches_nothing(nested, tmp_path):
    said = irls("learn", nested, "--groups", groups_file(tmp_path, 8, 1, header=""), "-o", tmp_path / "p").stdout
    assert "8 members" in said and "changes nothing" in said
    answer = timeless(query(nested, 100, "--profile", tmp_path / "p"))
    assert answer.pop("profile")["name"] == "p"
    assert answer == timeless(query(nested, 100))


def test_unknown_ids_are_counted_or_refused(nested, tmp_path):
    (tmp_path / "groups").write_text("id,group\n1,a\nnobody,a\n")
    assert "not in the graph: 1" in irls("learn", nested, "--groups", tmp_path / "groups", "-o", tmp_path / "p").stderr
    (tmp_path / "groups").write_text("group,id\na,1\na,2\n")
    assert "id,group" in irls("learn", nested, "--groups", tmp_path / "groups", "-o", tmp_path / "q", status=1).stderr
    assert not (tmp_path / "q").exists()


@pytest.mark.parametrize("text, cause", [
    ("id,group\n", "no profile"), ("irls-profile 1\ntrust 1\n",
                                   "cut short"), ("irls-profile 1\ntrust nan\nend", ":2: a value"),
    ("irls-profile 1\nmood 0 1 0 0\nend", "no such feature"), ("irls-profile 1\nsize 0 0 1 0\nend", "spread above 0")])
def test_a_bad_profile_is_refused(nested, tmp_path, text, cause):
    (tmp_path / "p").write_text(text)
    assert cause in irls("query", nested, "--seed", 1, "--profile", tmp_path / "p", status=1).stderr


def test_the_daemon_reads_its_profile_again_on_reload(nested, tmp_path):
    profile = tmp_path / "mine.profile"
    put_in_place(b"irls-profile 1\nsize 2.08 0.3 0 -1\nend\n", profile)
    with Daemon(nested, "--profile", profile, "--audit-log", tmp_path / "audit") as daemon:
        small = daemon.post({"seed": 100}).json
        baseline = daemon.post({"seed": 100, "method": "losp"}).json
        assert small["profile"]["name"] == "mine" and baseline["layers"] and "profile" not in baseline
        assert json.loads((tmp_path / "audit").read_text().splitlines()[0])["profile"] == small["profile"]
        put_in_place(b"rubbish", profile)
        assert "refused" in daemon.reload() and timeless(daemon.post({"seed": 100}).json) == timeless(small)
        put_in_place(b"irls-profile 1\nsize 3.47 0.3 0 -1\nend\n", profile)
        daemon.reload()
        large = daemon.post({"seed": 100}).json
        assert large["profile"] != small["profile"] and len(members(large)[0]) > 2 * len(members(small)[0])


def test_evaluate_takes_overlapping_groups_under_either_flag(tmp_path):
    groups = [range(0, 12), range(11, 23), range(30, 42), range(50, 62)]
    graph = graph_of(tmp_path, [pair for group in groups for pair in itertools.combinations(group, 2)])
    (tmp_path / "groups").write_text("id,group\n0,0\n" + "".join(
        f"{node},{name}\n" for name, group in enumerate(groups) for node in group))
    for flag in ("--groups", "--truth"):
        result = evaluate(graph, flag, tmp_path / "groups", "--seeds", 100)
        assert (result["seeds"], result["f1"], result["f1_first"]) == (47, 1, 1)
