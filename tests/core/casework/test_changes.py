"""What changed is found, dated and counted, and shuffled times show nothing."""
import itertools
import random
from datetime import datetime, timedelta

import pytest

from harness import Daemon, irls

START, DAYS, TURN = datetime(2026, 3, 1), 30, 20
TEAMS, SIZE = 12, 10


def moment(day):
    return (START + timedelta(days=day)).isoformat(timespec="seconds")


def calls():
    """On day 20, 0 becomes "new", 10 retires, and 30 moves to the team of 40. On day 9, 60 is busy."""
    draw = random.Random(1)
    for team in range(TEAMS):
        for pair in itertools.combinations(range(team * SIZE, (team + 1) * SIZE), 2):
            for _ in range(14):
                (a, b), day = pair, draw.uniform(0, DAYS)
                if day >= TURN and a == 10:
                    continue
                if day >= TURN:
                    a, b = ("new", b) if a == 0 else (a, b + SIZE) if a == 30 else (a, b)
                yield *draw.sample([a, b], 2), day
    yield from ((*draw.sample(range(50, TEAMS * SIZE), 2), draw.uniform(0, DAYS)) for _ in range(150))
    yield from ((60, draw.randrange(61, 70), draw.uniform(9, 9.5)) for _ in range(40))


def serve(folder, rows):
    (folder / "calls.csv").write_text("from,to,time\n" + "".join(f"{a},{b},{moment(day)}\n" for a, b, day in rows))
    irls("import", folder / "calls.csv", "-o", folder / "calls.irlg")
    return Daemon(folder / "calls.irlg")


@pytest.fixture(scope="module")
def daemon(tmp_path_factory):
    with serve(tmp_path_factory.mktemp("changes"), calls()) as running:
        yield running


def changes(daemon, query=""):
    return {change["id"]: change for change in daemon.get(f"/v1/changes?{query}").json["changes"]}


def test_each_kind_of_change_is_found_and_dated(daemon):
    found = changes(daemon)
    assert {name: change["change"] for name, change in found.items()} == {
        "0": "silent", "new": "appeared", "10": "silent", "30": "contacts", "60": "burst"}
    for name in ("0", "new", "10", "30"):  # a last gap can be two days long
        assert moment(TURN - 2.5) < found[name]["at"] < moment(TURN + 1), name
    assert moment(8.5) < found["60"]["at"] < found["60"]["until"] < moment(10)
    assert [change["chance"] for change in found.values()] == sorted(change["chance"] for change in found.values())


def test_counts_are_those_of_the_file(daemon):
    found, rows = changes(daemon), list(calls())
    assert (found["0"]["before"], found["0"]["after"]) == (sum(0 in row[:2] for row in rows), 0)
    assert (found["new"]["before"], found["new"]["after"]) == (0, sum("new" in row[:2] for row in rows))


def test_only_one_who_takes_the_contacts_over_is_a_successor(daemon):
    found = changes(daemon)
    assert (found["0"]["successor"], found["new"]["predecessor"]) == ("new", "0")
    assert set(found["0"]["taken_over"]) == set(map(str, range(1, SIZE)))
    assert "successor" not in found["10"]


def test_two_ids_taken_for_one_show_no_change(daemon):
    assert changes(daemon, "same=0,new").keys() == {"10", "30", "60"}


def test_since_fixes_the_date_and_compares_groups(daemon):
    reply = daemon.get(f"/v1/changes?seeds=1&seeds=10&seeds=41&seeds=90&since={moment(TURN)}").json
    assert [(each["id"], each["at"][:19]) for each in reply["changes"]] == [("10", moment(TURN))]
    assert {each["seed"]: (each["joined"], each["left"]) for each in reply["groups"]} == {
        "1": (["new"], ["0"]), "10": ([], ["10"]), "41": (["30"], [])}


def test_a_short_period_empties_no_group(daemon):
    assert daemon.get(f"/v1/changes?seeds=90&seeds=100&since={moment(DAYS - 0.2)}").json["groups"] == []


def test_a_date_outside_the_records_is_refused(daemon):
    reply = daemon.get(f"/v1/changes?since={moment(DAYS + 1)}")
    assert reply.status == 400 and b"since must have records both before it and from it on" in reply.body


def test_shuffled_times_show_nothing(tmp_path):
    rows = list(calls())
    days = random.Random(2).sample([day for *_, day in rows], len(rows))
    with serve(tmp_path, ((a, b, day) for (a, b, _), day in zip(rows, days))) as shuffled:
        assert changes(shuffled) == {}
