"""A filter answers as a graph imported from only its rows would."""
import csv
import gzip
import random
from collections import Counter
from urllib.parse import urlencode

import pytest

from harness import METHODS, SHARED, Daemon, irls, members, needs_shared

ADA = "ada.quillby"
FILTERS = [{"from": "2024-02-01", "to": "2024-03-01"}, {"kinds": ["call", "payment"]},
           {"from": "2024-01-13T20:00:00Z", "kinds": ["mail"]}]


def imported(path, rows):
    with open(path.with_suffix(".csv"), "w", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)
    irls("import", path.with_suffix(".csv"), "-o", path)
    return path


@pytest.fixture(scope="module")
def records(tmp_path_factory):
    """The town without its timed cell."""
    town = tmp_path_factory.mktemp("town") / "town"
    irls("generate", "demo", "-o", town, "--cells", 1, "--cell-shape", "hub", "--cell-size", 7)
    with open(town.with_suffix(".records.csv")) as file:
        return list(csv.DictReader(file))


@pytest.fixture(scope="module")
def whole(records, tmp_path_factory):
    with Daemon(imported(tmp_path_factory.mktemp("records") / "whole.irlg", records)) as running:
        yield running


def passing(rows, fields):
    return [row for row in rows if fields.get("from", "") <= row["time"] < fields.get("to", "9")
            and row["kind"] in fields.get("kinds", [row["kind"]])]


def agreement(whole, part, seeds, fields, **more):
    scores = []
    for seed in seeds:
        found = members(whole.post({"seed": seed, **fields, **more}).json)
        for index, group in enumerate(members(part.post({"seed": seed, **more}).json)):
            other = found[index] if index < len(found) else set()
            scores.append(2 * len(group & other) / (len(group) + len(other)))
    return sum(scores) / len(scores)


@pytest.mark.parametrize("fields", FILTERS, ids=str)
def test_every_route_answers_as_the_imported_part(whole, records, tmp_path, fields):
    rows, text = passing(records, fields), urlencode(fields, doseq=True)
    with Daemon(imported(tmp_path / "part.irlg", rows)) as part:
        chosen = random.Random(1).sample(rows, 15)
        for row in chosen:
            a, b = row["source"], row["target"]
            for path in (f"/v1/nodes/{a}?limit=7", f"/v1/links?source={a}&target={b}", f"/v1/nodes?q={a}&limit=1"):
                reply = whole.get(f"{path}&{text}").json
                reply.pop("filter", None)
                assert reply == part.get(path).json
        seeds = [row["source"] for row in chosen]
        for method in METHODS:
            assert agreement(whole, part, seeds if method == "irls" else seeds[:4], fields, method=method,
                             params={"iterations": 1}) >= 0.95
        asked = {"seed": seeds[0], "layers": 1, "include": ["edges"]}
        edges = whole.post({**asked, **fields}).json["layers"][0]["edges"]
        assert edges == part.post(asked).json["layers"][0]["edges"] != []
        explained = [server.post({"seed": seeds[0], "member": seeds[0], **extra}, "/v1/explain").json
                     for server, extra in [(whole, fields), (part, {})]]
        assert explained[0]["member"] == explained[1]["member"]
        assert explained[0]["layers"][0]["linked_to"] == explained[1]["layers"][0]["linked_to"] != []


@needs_shared
def test_pupils_mix_at_lunch(tmp_path):
    with gzip.open(SHARED / "real/sp_primary_school.events.csv.gz", "rt") as file:
        rows = list(csv.DictReader(file))
    with Daemon(imported(tmp_path / "whole.irlg", rows)) as whole:
        lunch = {"from": "2009-10-01T12:00Z", "to": "2009-10-01T14:00Z"}
        part = [row for row in rows if 1254398400 <= int(row["time"]) < 1254405600]
        seeds = sorted({row["source"] for row in part})[::3]
        with Daemon(imported(tmp_path / "part.irlg", part)) as at_lunch:
            assert agreement(whole, at_lunch, seeds, lunch) >= 0.95
        assert agreement(whole, whole, seeds, lunch, layers=1) < 0.8


def test_links_page_through_both_directions_oldest_first(whole, records):
    (a, b), _ = Counter(tuple(sorted((row["source"], row["target"]))) for row in records).most_common(1)[0]
    expected = sorted(({**row, "weight": 1} for row in records if {row["source"], row["target"]} == {a, b}),
                      key=lambda row: row["time"])
    for kinds in ("", "&kinds=call,text,mail,payment"):
        first = whole.get(f"/v1/links?source={b}&target={a}&limit=4{kinds}").json
        second = whole.get(f"/v1/links?source={a}&target={b}&offset={first['next_offset']}{kinds}").json
        assert (first["records"] + second["records"], first["total"], second["next_offset"]) == (expected, 6, None)
    until = expected[2]["time"]
    assert whole.get(f"/v1/links?source={a}&target={b}&to={until}").json["records"] == expected[:2]
    assert whole.get(f"/v1/links?source={a}&target={b}&from={until}").json["records"] == expected[2:]


def test_activity_tells_a_ring_from_a_workplace(whole, records):
    answer = whole.post({"seed": ADA, "include": ["activity"]}).json
    for layer, group in zip(answer["layers"], members(answer)):
        own = [row for row in records if {row["source"], row["target"]} <= group]
        activity = layer["activity"]
        assert {each["kind"]: each["records"] for each in activity["kinds"]} == Counter(row["kind"] for row in own)
        assert (activity["first"], activity["last"]) == (min(row["time"]
                                                             for row in own), max(row["time"] for row in own))
        assert sum(activity["histogram"]["counts"]) == sum(activity["hours"]) == len(own)
    said = " ".join(answer["layers"][1]["activity"]["sentences"])
    assert "on Saturdays" in said and '"payment"' in said and "between 20:00 and 24:00" in said
    assert "Saturdays" not in " ".join(answer["layers"][0]["activity"]["sentences"])


def test_no_pattern_is_stated_where_times_and_kinds_are_random(records, tmp_path):
    shuffled = random.Random(0).sample(records, len(records))
    rows = [{**row, "time": other["time"], "kind": other["kind"]} for row, other in zip(records, shuffled)]
    with Daemon(imported(tmp_path / "random.irlg", rows)) as daemon:
        said = [layer["activity"]["sentences"] for row in rows[::1500]
                for layer in daemon.post({"seed": row["source"], "include": "activity"}).json["layers"]]
    assert len(said) > 50 and sum(map(bool, said)) <= 1


def test_a_hub_with_very_many_records_is_sampled_and_says_so(tmp_path):
    rows = [{"source": "hub", "target": i % 9000, "time": 1700000000 + i} for i in range(280000)]
    with Daemon(imported(tmp_path / "hub.irlg", rows)) as daemon:
        answer = daemon.post({"seed": "hub", "from": "2023-11-16"}).json
        assert answer["layers"] and any("only some were filtered" in warning for warning in answer["warnings"])
        assert daemon.get("/v1/nodes/hub?from=2023-11-16").json["degree"] == 9000


@pytest.mark.parametrize("text, words", [
    ("from=March", "ISO 8601"), ("to=2024-02-30", "ISO 8601"), ("from=2024-02-01&to=2024-02-01", "later than from"),
    ("kinds=fax", '"fax"'), ("kinds=", "a kind or more")])
def test_a_bad_filter_is_named(whole, text, words):
    reply = whole.get(f"/v1/communities?seed={ADA}&{text}")
    assert reply.status == 400 and words in reply.json["detail"]


@pytest.mark.parametrize("path", [
    f"/v1/communities?seed={ADA}&kinds=call", f"/v1/communities?seed={ADA}&include=activity",
    f"/v1/nodes/{ADA}?to=2024-01-01",
    f"/v1/links?source={ADA}&target={ADA}", "/v1/activity"])
def test_a_graph_without_records_says_so(daemon, path):
    reply = daemon.get(path)
    assert reply.status == 400 and "has no records" in reply.json["detail"]
