"""Each figure that a report prints, against a count made from the rows; and casework as tables."""
import cmath
import collections
import csv
import datetime
import io
import itertools
import math
import random
import re
import urllib.parse

import pytest

from harness import Daemon, graph_of, irls, query
from samples import MARKUP
from test_report import Page

Record = collections.namedtuple("Record", "source target time kind amount tower note")
START = datetime.datetime(2024, 3, 1, tzinfo=datetime.timezone.utc)
CREW = [f"c{i}" for i in range(8)]
FORMULA = "=1+1"


def make_records():
    """A crew that uses one tower, in a town of small circles. c1 only calls; `old` becomes FORMULA on day 20."""
    rng = random.Random(5)
    town = [f"t{i}" for i in range(120)]
    circles = [pair for first in range(0, 120, 10) for pair in itertools.combinations(town[first:first + 10], 2)]
    pairs = [(*pair, 3) for pair in circles if rng.random() < 0.7]
    pairs += [(*rng.sample(town, 2), 1) for _ in range(80)] + [(each, rng.choice(town), 2) for each in CREW * 2]
    pairs += [(*pair, 6) for pair in itertools.combinations(CREW, 2)] + [("old", each, 30) for each in town[:60:10]]
    for a, b, count in pairs:
        for _ in range(count):
            time = START + datetime.timedelta(seconds=rng.randrange(40 * 86400))
            ends = sorted(rng.sample([a, b], 2), key=lambda each: each != "c1")
            ends = [FORMULA if each == "old" and (time - START).days >= 20 else each for each in ends]
            tower = "29" if b in CREW and rng.random() < 0.9 else str(rng.randrange(30))
            yield Record(*ends, time.strftime("%Y-%m-%dT%H:%M:%SZ"), rng.choice(["call", "sms"]),
                         rng.randrange(80, 120), tower, "@cmd " + MARKUP if a == "old" else "")


RECORDS = list(make_records())


@pytest.fixture(scope="module")
def calls(tmp_path_factory):
    folder = tmp_path_factory.mktemp("figures")
    with open(folder / "calls.csv", "w", newline="") as rows, open(folder / "nodes.csv", "w", newline="") as nodes:
        csv.writer(rows).writerows([Record._fields, *RECORDS])
        csv.writer(nodes).writerows([["id", "label", "trade"], [FORMULA, "Zoë " + MARKUP, ""]] +
                                    [[each, "", "docker"] for each in CREW[:6] + ["t7"]])
    irls("import", folder / "calls.csv", "--nodes", folder / "nodes.csv", "--weight", "amount",
         "--keep", "tower", "--keep", "note", "-o", folder / "calls.irlg")
    with Daemon(folder / "calls.irlg") as running:
        yield running


def fetch(daemon, route, **fields):
    reply = (daemon.post(fields, "/v1/watchlist") if route == "watchlist" else
             daemon.get(f"/v1/{route}?" + urllib.parse.urlencode(fields, doseq=True)))
    assert reply.status == 200, reply.body
    return reply


def rows_of(daemon, route, table=None, **fields):
    header, *rows = csv.reader(io.StringIO(fetch(daemon, route, **fields, format="csv").body.decode("utf-8-sig")))
    assert {len(row) for row in rows} == {len(header)}
    assert not [cell for row in rows for cell in row if cell.startswith(tuple("=+-@"))]
    rows = [{key: cell.removeprefix("'") for key, cell in zip(header, row)} for row in rows]
    return [row for row in rows if row.get("table") == table]


class Listing(Page):
    """A report of casework, whose facts come last."""

    def __init__(self, daemon, route, **fields):
        self.source = fetch(daemon, route, **fields, format="html").body.decode()
        facts = self.source.index('<section class="whole">')
        super().__init__(self.source[facts:] + self.source[:facts])
        self.rows = [[dict(zip(table[0], row, strict=True)) for row in table[1:]] for table in self.tables[1:]]


def contacts_of(records):
    contacts = collections.defaultdict(set)
    for record in records:
        contacts[record.source].add(record.target)
        contacts[record.target].add(record.source)
    return contacts


def merged(alias, node):
    renamed = [each._replace(source=node if each.source == alias else each.source,
                             target=node if each.target == alias else each.target) for each in RECORDS]
    return [each for each in renamed if each.source != each.target]


def figures(pattern, text):
    return [float(each) for each in re.search(pattern, text).groups()]


@pytest.mark.parametrize("fields, records", [
    ({}, RECORDS),
    ({"min_weight": 90, "max_weight": 115}, [each for each in RECORDS if 90 <= each.amount <= 115]),
    ({"same": "c2,c3"}, merged("c3", "c2"))], ids=["all", "weights", "same"])
def test_the_figures_of_a_layer(calls, fields, records):
    page = Page(fetch(calls, "communities", seed="c0", layers=1, include="activity", format="html", **fields).body)
    rows, text, contacts = page.layers[0], page.text, contacts_of(records)
    members = {row["Id"] for row in rows}
    inside = [each for each in records if {each.source, each.target} <= members]
    touching = [each for each in records if {each.source, each.target} & members]
    links = {each: len(contacts[each] & members) for each in members}
    assert members == set(CREW) & set(contacts)
    assert figures(r"(\d+) members, significant", text) == [len(members)]
    assert figures(r"These (\d+) have (\d+) links", text) == [len(members), sum(links.values()) / 2]
    inner, whole = (sum(each.amount for each in some) for some in (inside, touching))
    assert figures(r"weigh (\d+) in all. Of all their links, by weight, (\d+)% lead", text) == [
        inner, round(100 * (whole - inner) / whole)]
    for row in rows:
        assert int(row["Links"]) == links[row["Id"]]
        assert figures(r"(\d+) of the other (\d+) members.* average ([\d.]+)", row["Position"]) == [
            links[row["Id"]], len(members) - 1, round(sum(links.values()) / len(members), 1)]
    times, kinds = [each.time for each in inside], collections.Counter(each.kind for each in inside)
    assert (f"Records among them: {len(inside)}, from {min(times)} to {max(times)}. "
            f"By kind: call {kinds['call']}, sms {kinds['sms']}.") in text
    people = len(contacts_of(RECORDS))
    assert figures(r"of the graph's (\d+) nodes", text) == [people]
    assert figures(r"(\d+)% trade docker, against (\d+)%", text) == [
        round(100 * len(members & set(CREW[:6])) / len(members)), round(100 * 7 / people)]
    assert figures(r"(\d+)% through tower 29, against (\d+)%", text) == pytest.approx(
        [100 * sum(each.tower == "29" for each in some) / len(some) for some in (inside, records)], abs=1)


def test_a_layer_with_most_of_the_graph_gives_the_share_that_leaves_it(tmp_path):
    large, small = range(20), range(20, 24)
    edges = [*itertools.combinations(large, 2), *itertools.combinations(small, 2), *zip(large, small)]
    text = Page(irls("query", graph_of(tmp_path, edges), "--seed", 9, "--sizes", 20, "--format", "html").stdout).text
    assert f"Of all their links, {100 * 4 / 194:.0f}% lead outside" in text


def test_weights_that_count_records_are_given_as_records(tmp_path):
    """Everyone knows everyone, so the crew shows only in how often they call."""
    people = CREW + [f"t{i}" for i in range(30)]
    counts = {pair: 12 if pair[1] in CREW else 1 + i % 2 for i, pair in enumerate(itertools.combinations(people, 2))}
    graph = graph_of(tmp_path, [("source", "target", "kind")] + [
        (*pair, "call") for pair, count in counts.items() for _ in range(count)])
    text = Page(irls("query", graph, "--seed", "c0", "--layers", 1, "--format", "html").stdout).text
    leaving = sum(count for (a, b), count in counts.items() if a in CREW and b not in CREW)
    assert figures(r"rest on (\d+) records. Of all their records, (\d+)%", text) == [
        28 * 12, round(100 * leaving / (leaving + 28 * 12))]
    above = query(graph, "c0", "--layers", 1)["layers"][0]["tested_above"]
    assert figures(r"only pairs with (\d+) or more records", text) == [next(n for n in range(13) if n > above)]


def test_a_seed_counts_once(calls):
    reply = fetch(calls, "communities", seeds="c0,c1,c0,c3,c2", same="c2,c3", format="html")
    assert b"<h1>Groups around c0 and 2 more</h1>" in reply.body
    assert "c0-and-2-more" in reply.headers["Content-Disposition"]


def test_arrows_point_the_way_that_the_records_go(calls):
    source = fetch(calls, "communities", seed="c0", layers=1, format="html").body.decode()
    places = {}
    for angle, radius, name in re.findall(r'rotate\((\S+)\)" x="(\S+)"[^>]*>(\w+)<', source):
        places[name] = cmath.rect(float(radius), math.radians(float(angle)))
    drawn = set()
    link_with_arrow = r'M(\S+) (\S+)Q\S+ \S+ (\S+) (\S+)"/>\n<polygon[^(]*\((\S+) (\S+)\)'
    for ax, ay, bx, by, x, y in re.findall(link_with_arrow, source):
        ends = sorted([complex(float(ax), float(ay)), complex(float(bx), float(by))],
                      key=lambda end: -abs(end - complex(float(x), float(y))))
        drawn.add(tuple(min(places, key=lambda name: abs(places[name] - end)) for end in ends))
    sent = collections.Counter((each.source, each.target) for each in RECORDS)
    assert drawn == {pair for pair in itertools.permutations(CREW, 2) if sent[pair] == 6} >= {("c1", "c0")}


QUESTIONS = {"paths": {"source": "old", "target": "c0"}, "similar": {"node": "old"},
             "watchlist": {"seeds": ["t0", "t1", "t10"], "names": [MARKUP + "?", "-nobody"]},
             "changes": {}, "records": {"node": "old"}}


@pytest.mark.parametrize("route", QUESTIONS)
def test_a_report_stands_alone_and_says_what_it_rests_on(calls, route):
    listed = route == "watchlist"
    page = Listing(calls, route, **QUESTIONS[route], case=MARKUP, timezone="Europe/Berlin", min_weight=81.5,
                   where=["tower:1", "tower:<2"], same=[["c2", "c3"]] if listed else "c2,c3", to="2024-04-01")
    assert page.facts.items() >= {
        "Case": MARKUP, "Time zone": "Europe/Berlin", "Period": "before 2024-04-01T00:00:00+02:00",
        "Weight of a record": "at least 81.5", "Fields of records": 'only records whose tower is "1" or "<2"',
        "Ids taken as one": '"c3" is assumed to be the same person as "c2".',
        "Graph fingerprint": calls.get("/v1/graph").json["fingerprint"]}.items()
    style = re.search("<style>.*</style>", fetch(calls, "communities", seed="c0", format="html").body.decode())[0]
    assert style in page.source and page.source.count("<main>") == 1 and "rests on an assumption" in page.text
    for page in page, Listing(calls, route, **QUESTIONS[route]):
        assert not page.tags & {"img", "script", "a", "link"} and not page.attributes & {"src", "href", "style", "id"}
    assert page.rows


def test_other_formats_are_refused(calls):
    reply = calls.get("/v1/similar?node=old&format=gexf")
    assert reply.status == 400 and b"json, csv or html" in reply.body


def test_records_are_the_rows_that_were_imported(calls):
    own = sorted((each for each in RECORDS if FORMULA in each[:2]), key=lambda each: each.time)
    rows = rows_of(calls, "records", node=FORMULA, limit=1000)
    assert [Record(row["source"], row["target"], row["time"], row["kind"], int(row["weight"]),
                   row["tower"], row["note"]) for row in rows] == own
    page = Listing(calls, "records", node=FORMULA, offset=5, limit=10)
    assert f"Records 6 to 15 of {len(own)}," in page.text
    assert [(row["Time"], row["note"]) for row in page.rows[0]] == [(each.time, each.note) for each in own[5:15]]
    assert fetch(calls, "records", node=FORMULA, format="csv").body.startswith("\ufeff".encode())


def test_the_steps_of_a_path_are_links_or_records(calls):
    steps = rows_of(calls, "paths", "step", source="old", target=FORMULA)
    assert [int(row["weight"]) for row in steps] == [
        sum(each.amount for each in RECORDS if {*each[:2]} == {row["source"], row["target"]}) for row in steps]
    assert [row["Weight"] for row in Listing(calls, "paths", source="old", target=FORMULA).rows[0]] == [
        row["weight"] for row in steps]
    contacts = contacts_of(RECORDS)
    [row] = rows_of(calls, "paths", "contacts", source="old", target=FORMULA)
    common = contacts["old"] & contacts[FORMULA]
    assert (int(row["common_contact_count"]), set(row["common_contacts"].split("; "))) == (len(common), common)
    trips = rows_of(calls, "paths", "step", source="c0", target="c0", directed="true")
    assert trips[0]["source"] == trips[-1]["target"] == "c0"
    assert {(row["source"], row["target"], row["time"], row["kind"], int(row["weight"])) for row in trips} <= {
        each[:5] for each in RECORDS}


def test_the_figures_of_look_alikes(calls):
    contacts = contacts_of(RECORDS)
    rows, page = rows_of(calls, "similar", node="old"), Listing(calls, "similar", node="old")
    assert rows[0]["id"] == FORMULA and page.rows[0][0]["Who"] == f"Zoë {MARKUP} ({FORMULA})"
    assert f"old has {len(contacts['old'])} contacts" in page.text
    for row, shown in zip(rows, page.rows[0], strict=True):
        own = contacts[row["id"]]
        assert set(row["common_contacts"].split("; ")) == own & contacts["old"]
        assert (int(shown["Contacts"]), int(shown["Shared"]), shown["In touch"] == "yes") == (
            len(own), len(own & contacts["old"]), "old" in own)


def test_the_figures_of_a_watch_list(calls):
    asked, contacts = QUESTIONS["watchlist"], contacts_of(RECORDS)
    rows = rows_of(calls, "watchlist", "shared", **asked)
    assert [row["id"] for row in rows] == [each["id"] for each in fetch(calls, "watchlist", **asked).json["shared"]]
    for row in rows:
        assert int(row["degree"]) == len(contacts[row["id"]])
        assert set(row["linked_to"].split("; ")) - {""} == contacts[row["id"]] & set(asked["seeds"])
    assert [row["name"] for row in rows_of(calls, "watchlist", "unmatched", **asked)] == asked["names"]
    assert figures(r"on the list: (\d+). Others tied to two or more of them: (\d+).*left out: (\d+)",
                   Listing(calls, "watchlist", **asked).text.replace("\n", " ")) == [3, len(rows), 2]


def test_the_figures_of_changes(calls):
    rows = rows_of(calls, "changes", "change")
    assert {(row["id"], row["change"], row["successor"]) for row in rows} >= {
        ("old", "silent", FORMULA), (FORMULA, "appeared", "")}
    for row in rows:
        times = [each.time for each in RECORDS if row["id"] in each[:2]]
        if row["change"] in ("silent", "appeared"):
            assert (int(row["before"]), int(row["after"])) == (
                sum(time < row["at"] for time in times), sum(time >= row["at"] for time in times))
    assert [row["What happened"] for row in Listing(calls, "changes").rows[0]] == [row["sentence"] for row in rows]
