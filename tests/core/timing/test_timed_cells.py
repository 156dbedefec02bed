"""Episodes, rhythms and relays: found whatever the unit of time, and none from habits alone."""
import datetime
import itertools
import random

import pytest

from harness import Daemon, irls, members, query

START = datetime.datetime(2026, 1, 5)
MINUTE, HOUR, DAY = 60, 3600, 86400
PEOPLE, DAYS = 240, 200
CELL = [7, 31, 58, 99, 142, 177, 215]
IDS = {str(member) for member in CELL}
TIMED = {"episode", "rhythm", "relay"}


def office(seed=1):
    """Teams of 20 who write in working hours: in bursts, with replies, and now and then to the whole team."""
    draw, rows = random.Random(seed), []
    for person in range(PEOPLE):
        team = [other for other in range(person // 20 * 20, person // 20 * 20 + 20) if other != person]
        contacts = draw.sample(team, 7) + draw.sample([other for other in range(PEOPLE) if other != person], 1)
        for _ in range(25):
            time = draw.randrange(DAYS) * DAY + draw.randrange(9 * HOUR, 17 * HOUR)
            for contact in draw.choices(contacts, k=draw.randint(1, 3)):
                time += draw.randrange(30, 5 * MINUTE)
                rows.append((person, contact, time))
                if draw.random() < 0.4:
                    rows.append((contact, person, time + draw.randrange(30, 10 * MINUTE)))
        rows += [(person, other, time + HOUR) for other in team]
    return rows


def moments(count):
    draw = random.Random(count)
    days = sorted(draw.sample(range(10, DAYS - 10, 9), count))
    return [day * DAY + draw.randrange(9 * HOUR, 15 * HOUR) for day in days]


def rhythm(people=CELL):
    draw = random.Random(2)
    return [(*draw.sample(link, 2), time + draw.randrange(20 * MINUTE))
            for time in moments(9) for link in itertools.pairwise(people)]


def episode():
    draw = random.Random(3)
    return [(*link, 90 * DAY + draw.randrange(4 * DAY))
            for link in itertools.combinations(CELL, 2) if sum(link) % 5 for _ in range(2)]


def fan(spread=HOUR):
    draw, rows = random.Random(4), []
    for time, mule in itertools.product(moments(6), CELL[1:-1]):
        sent = time + draw.randint(0, spread)
        rows += [(CELL[0], mule, sent), (mule, CELL[-1], sent + draw.randrange(5 * MINUTE, HOUR))]
    return rows


def chain(people, hop=HOUR):
    return [(*link, time + hop * step) for time in moments(8) for step, link in enumerate(itertools.pairwise(people))]


def written(seconds):
    return (START + datetime.timedelta(seconds=seconds)).isoformat()


def graph_with(folder, rows, when=written, header="source,target,time"):
    lines = (",".join(map(str, (source, target, when(time), *rest))) for source, target, time, *rest in rows)
    (folder / "rows.csv").write_text("\n".join([header, *lines]))
    irls("import", folder / "rows.csv", *["--weight", "amount"] * ("amount" in header), "-o", folder / "rows.irlg")
    return folder / "rows.irlg"


def timed_layers(graph, seed, *flags):
    return [layer for layer in query(graph, seed, "--layers", 4, *flags)["layers"]
            if layer["significant"] and layer["basis"] in TIMED]


def ids(layer):
    return {member["id"] for member in layer["members"]}


@pytest.fixture(scope="module")
def meeting(tmp_path_factory):
    return graph_with(tmp_path_factory.mktemp("rhythm"), office() + rhythm())


@pytest.mark.parametrize("seed", [CELL[0], CELL[3]])
def test_a_rhythm_lists_its_occasions(meeting, seed):
    cell, = timed_layers(meeting, seed)
    assert (cell["basis"], ids(cell)) == ("rhythm", IDS)
    assert len(cell["occasions"]) == 9 and cell["timing"]["expected"] < 0.1
    for occasion, time in zip(cell["occasions"], moments(9)):
        assert written(time) <= occasion["start"][:19] <= occasion["end"][:19] <= written(time + 20 * MINUTE)
        assert set(occasion["members"]) == IDS


def test_time_can_be_turned_off_and_filtered(meeting):
    assert not timed_layers(meeting, CELL[0], "--param", "use_times=0")
    assert not timed_layers(meeting, CELL[0], "--to", written(moments(9)[2]))
    cell, = timed_layers(meeting, CELL[0], "--from", written(moments(9)[2]))
    assert len(cell["occasions"]) == 7
    cell, = timed_layers(meeting, CELL[0], "--exclude", CELL[-1])
    assert ids(cell) == IDS - {str(CELL[-1])}


def test_earlier_layers_do_not_depend_on_how_many_are_asked_for(meeting):
    answers = [members(query(meeting, CELL[2], "--layers", count)) for count in (1, 2, 3, 4)]
    assert all(layers == answers[-1][:len(layers)] for layers in answers)


def test_hundreds_of_occasions_lose_no_member(tmp_path):
    rows = [(*link, turn * 15 * HOUR + 20 * step) for turn in range(300)
            for step, link in enumerate(itertools.pairwise(CELL))]
    assert [ids(layer) for layer in timed_layers(graph_with(tmp_path, office() + rows), CELL[0])] == [IDS]


def test_a_rhythm_on_old_links_is_found(tmp_path):
    rows, people = office(), [0]
    while len(people) < 7:
        people.append(next(b for a, b, _ in rows if a == people[-1] and b not in people))
    cell, = timed_layers(graph_with(tmp_path, rows + rhythm(people)), people[3])
    assert ids(cell) == set(map(str, people))


@pytest.mark.parametrize("factor", [0.01, 50])
def test_the_scale_comes_from_the_data(tmp_path, factor):
    graph = graph_with(tmp_path, office() + rhythm(), lambda time: written(time * factor))
    assert [ids(layer) for layer in timed_layers(graph, CELL[1])] == [IDS]


def test_an_episode_gives_its_stretch(tmp_path):
    rows = episode()
    cell, = timed_layers(graph_with(tmp_path, office() + rows), CELL[2])
    occasion, = cell["occasions"]
    assert (cell["basis"], ids(cell), cell["timing"]["links"]) == ("episode", IDS, len(rows) // 2)
    times = [written(time) for *_, time in rows]
    assert (occasion["start"][:19], occasion["end"][:19]) == (min(times), max(times))


@pytest.mark.parametrize("rows, last", [(fan(), CELL[-1]), (fan(spread=0), CELL[-1]), (chain(CELL), CELL[-1]),
                                        (chain(CELL + CELL[:1]), CELL[0])], ids=["fan", "batch", "chain", "ring"])
def test_a_relay_names_its_roles(tmp_path, rows, last):
    graph = graph_with(tmp_path, office() + rows)
    for seed in (CELL[0], CELL[3], CELL[-1]):
        cell, = timed_layers(graph, seed)
        assert cell["basis"] == "relay"
        assert {role: set(map(int, people)) for role, people in cell["roles"].items()} == {
            "senders": {CELL[0]}, "passers": set(CELL) - {CELL[0], last}, "collectors": {last}}


def test_amounts_passed_on_are_further_evidence(tmp_path):
    draw = random.Random(5)
    usual = [(*row, round(draw.lognormvariate(5, 1.5), 2) + 1) for row in office()]

    def relay(amount):
        rows = [(*row, amount(index // 6, index % 6)) for index, row in enumerate(chain(CELL))]
        return timed_layers(graph_with(tmp_path, usual + rows, header="source,target,time,amount"), CELL[3])[0]

    kept = relay(lambda turn, hop: 900 * (turn + 1) - 20 * hop)
    unrelated = relay(lambda turn, hop: 10 + 900 * (hop % 2))
    assert (kept["timing"]["passes"], kept["timing"]["passes_in_full"]) == (40, 40)
    assert unrelated["timing"]["passes_in_full"] == 0 and kept["group_p"] < unrelated["group_p"]


def dates(time):
    return written(time)[:10]


def test_dates_alone_are_enough(tmp_path):
    rows = [(a, b, time * 10) for a, b, time in office()] + [(a, b, time * 10) for a, b, time in chain(CELL, DAY // 10)]
    cell, = timed_layers(graph_with(tmp_path, rows, dates), CELL[3])
    assert (cell["basis"], ids(cell)) == ("relay", IDS)


@pytest.mark.parametrize("when", [written, dates])
def test_a_mailing_list_is_no_cell(tmp_path, when):
    draw = random.Random(6)
    threads = [(sender, other, time + 7 * MINUTE * turn) for time in moments(15)
               for turn, sender in enumerate(draw.sample(CELL, 3)) for other in CELL if other != sender]
    graph = graph_with(tmp_path, office() + threads, when)
    assert not any(timed_layers(graph, seed) for seed in CELL)


def test_writing_to_each_in_turn_is_no_cell(tmp_path):
    rounds = [(CELL[0], other, time + MINUTE * turn) for time in moments(15) for turn, other in enumerate(CELL[1:])]
    graph = graph_with(tmp_path, office() + rounds)
    assert not any(timed_layers(graph, seed) for seed in CELL)


def test_bursts_replies_and_office_hours_make_no_cell(tmp_path):
    with Daemon(graph_with(tmp_path, office(seed=7))) as daemon:
        layers = [layer for seed in range(0, PEOPLE, 6)
                  for layer in daemon.post({"seed": seed, "layers": "auto"}).json["layers"]]
    assert len(layers) >= 40 and sum(layer["basis"] in TIMED for layer in layers) <= 2


def test_a_seed_with_too_many_records_is_told_so(tmp_path):
    graph = graph_with(tmp_path, [(0, 1 + row % 50, row * MINUTE) for row in range(66000)])
    warning = "the seed has too many records to search by time: narrow from and to"
    assert warning in query(graph, 0)["warnings"]
    assert warning not in query(graph, 0, "--to", written(30 * DAY))["warnings"]
