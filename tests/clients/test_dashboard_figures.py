"""The dashboard's figures, each against a count made from the imported rows, and where the drawing stands."""
import re
from collections import Counter

import networkx
import pytest
from selenium.webdriver.common.keys import Keys

from browser import screen
from harness import Daemon, graph_of, plain_build_only, wait_until
from samples import MARKUP

pytestmark = plain_build_only


def ends(row):
    return frozenset((row["source"], row["target"]))


def facts(page, place):
    return dict(zip(page.texts(f"{place} dt"), page.texts(f"{place} dd")))


def flow(rows, side, *ids):
    chosen = [row for row in rows if row[side] in ids]
    return len(chosen), sum(row["weight"] for row in chosen)


@pytest.mark.parametrize("rest, ids, passes", [
    ("", ["p0"], lambda row: True), ("&same=p0,new0", ["p0", "new0"], lambda row: True),
    ("&where=subject:lunch&min_weight=25&max_weight=35", ["p0"],
     lambda row: row["subject"] == "lunch" and 25 <= row["weight"] <= 35)])
def test_a_persons_totals_and_contacts(page, calls, rest, ids, passes):
    own = [row for row in calls.rows if ends(row) & set(ids) and passes(row)]
    page.open(calls, f"?seed=p0{rest}")
    page.find("#person table")
    assert facts(page, "#person") == {
        "Id": "p0", "Contacts": str(len(set().union(*map(ends, own)) - set(ids))),
        "Out": "{} records, weight {:,}".format(*flow(own, "source", *ids)),
        "In": "{} records, weight {:,}".format(*flow(own, "target", *ids)),
        "First record": own[0]["time"][:16], "Last record": own[-1]["time"][:16]}
    assert len(page.rows("#person")) == 8
    for name, sent, received, last in page.rows("#person"):
        for shown, side in ((sent, "target"), (received, "source")):
            assert shown == "{}\nweight {:,}".format(*flow(own, side, name)).removesuffix("\nweight 0")
        assert last == [row for row in own if name in ends(row)][-1]["time"][:10]


def test_more_counts_every_contact(page, calls):
    page.open(calls, "?seed=pdesk&view=similar")
    page.click("#person .more", "and 62 more")
    page.click("#person .more", "and 12 more")
    wait_until(lambda: len(set(page.texts("#person tbody button"))) == 70)
    assert not page.all("#person .more")[0].is_displayed()


def test_a_layers_card_table_evidence_and_arrows(page, calls):
    page.open(calls, "?seed=p1&layers=1")
    page.find("#evidence h3")
    group = set(page.column(1))
    inside = [row for row in calls.rows if ends(row) <= group]
    links, card = set(map(ends, inside)), page.find(".card:not(.all)").text
    weights = [sum(row["weight"] for row in calls.rows if len(ends(row) & group) == count) for count in (1, 2)]
    assert f"{len(group)} members · {len(links)} links among them · {weights[0] / sum(weights):.0%} of" in card
    assert f"{len(inside):,} records" in card and f"{len(group)} members" in page.find("#legend").text
    assert f"First contact {inside[0]['time'][:10]}" in card and f"last {inside[-1]['time'][:10]}" in card
    overall = sum(row["tower"] == "north" for row in calls.rows) / len(calls.rows)
    assert f"100% through tower north, against {overall:.0%}" in card
    degrees = Counter(id for link in links for id in link)
    assert dict(zip(page.column(1), map(int, page.column(4)))) == degrees
    page.find("#evidence", f"{degrees['p1']} links to its members")
    sent = Counter((row["source"], row["target"]) for row in inside)
    arrows = page.driver.execute_script("return d3.selectAll('#network .arrow').data()")
    assert ["p1", "p2"] in arrows and all(sent[a, b] >= 9 * sent[b, a] for a, b in arrows)
    assert page.find("footer").text.startswith(
        f"calls: 123 nodes, {len(set(map(ends, calls.rows))):,} edges, {len(calls.rows):,} records.")
    page.click(".record-traits button")
    assert page.state()["where"] == ["tower:north"]


def test_a_layer_that_holds_most_of_the_graph(page, tmp_path):
    """Conductance divides by the smaller side, and would make this several times too large."""
    graph = networkx.disjoint_union(networkx.complete_graph(14), networkx.cycle_graph(3))
    graph.add_edges_from((n, 14 + n % 3) for n in range(1, 6))
    with Daemon(graph_of(tmp_path, graph.edges)) as daemon:
        page.open(daemon, "?seed=0&layers=1")
        page.find("#evidence h3")
        group = set(map(int, page.column(1)))
        leaving, inside = networkx.cut_size(graph, group), graph.subgraph(group).size()
        assert leaving and inside > graph.size() / 2
        page.find(".card", f"{inside} links among them · {leaving / (leaving + inside):.0%} of their links go to")


def test_records_their_timeline_words_and_filters(page, calls):
    own = [row for row in calls.rows if "p0" in ends(row)]
    page.open(calls, "?seed=p0")
    page.click("#to-records")
    page.find("h3", f"{len(own)} records")
    for chart, side in ((":first-child", "source"), (".received", "target")):
        bins = [each.split(": ") for each in page.driver.execute_script(
            "return [...document.querySelectorAll(arguments[0])].map((bar) => bar.title)", f".flow .bars{chart} span")]
        starts = [start for start, _ in bins]
        expected = Counter(max(each for each in starts if each <= row["time"]) for row in own if row[side] == "p0")
        assert [int(count.split()[0]) for _, count in bins] == [expected[start] for start in starts]
    page.click("#casework button", "Later")
    assert page.rows("#casework") == [[str(row[name]) for name in (
        "time", "source", "target", "weight", "subject", "tower")] for row in own[25:50]]
    assert MARKUP in page.texts(".value") and len(page.all("img")) == 1
    page.shoot("person-records")
    page.find("#q").send_keys("parcel", Keys.ENTER)
    own = [row for row in own if "parcel" in row["subject"]]
    page.find("h3", f"{len(own)} records")
    page.find("#min_weight").send_keys("30", Keys.ENTER)
    page.find("h3", f"{sum(row['weight'] >= 30 for row in own)} records within the filter")
    page.find("#field").send_keys("tower")
    page.find("#value").send_keys("t1", Keys.ENTER)
    page.find("h3", "0 records")
    page.click("#clear")
    page.find("h3", f"{len(own)} records")


def test_look_alikes_paths_and_round_trips(page, calls):
    graph = networkx.Graph((row["source"], row["target"]) for row in calls.rows)
    page.open(calls, "?seed=p0&view=similar")
    page.find("#casework td")
    for name, _, common, linked, _ in page.rows("#casework"):
        count = len(set(graph["p0"]) & set(graph[name]))
        assert common.startswith(f"{count} of their {graph.degree[name]}:") and f"and {count - 4} more" in common
        assert (linked == "in contact") == graph.has_edge("p0", name)
    page.open(calls, "?seed=p0&view=paths&target=p1")
    page.find("h3", f"{len(set(graph['p0']) & set(graph['p1']))} common contacts")
    assert page.texts(".step")[0] == f"weight {sum(r['weight'] for r in calls.rows if ends(r) == {'p0', 'p1'}):,}"
    page.open(calls, "?seed=p0")
    page.click("#person button", "Round trips")
    page.find("h2", "Round trips of p0")
    chain = page.texts(".paths li:first-child .chain > *")
    assert chain[0] == chain[-1] == "p0" and chain[1::2] == sorted(chain[1::2])
    for source, step, target in zip(chain[::2], chain[1::2], chain[2::2]):
        time, weight = re.fullmatch(r"(.*) · weight (\d+) →", step).groups()
        assert any((row["source"], row["target"], row["weight"]) == (source, target, int(weight))
                   and row["time"].startswith(time) for row in calls.rows)


def test_changes_and_a_watch_list(page, calls):
    graph = networkx.Graph((row["source"], row["target"]) for row in calls.rows)
    page.open(calls, "?view=changes")
    page.find("h3", f"among {len(graph)} examined")
    [sentence] = [row[3] for row in page.rows(".changes") if row[0] == "p0"]
    assert f"{sum('p0' in ends(row) for row in calls.rows)} records before and 0 since" in sentence
    assert f"and {len(set(graph['p0']) & set(graph['new0'])) - 4} more" in sentence
    listed = {"p1", "p2", "p3"}
    page.open(calls, "?view=watch#watch=p1&watch=p2&watch=p3")
    page.find("h3", "among 3 matched")
    ties = {row[0]: int(re.search(r"(\d+); chance", row[2])[1]) for row in page.rows("#casework")}
    assert ties == {id: count for id in set(graph) - listed if (count := len(listed & set(graph[id]))) >= 2}


def test_the_overview_gives_each_group_its_own_colour(page, calls):
    page.open(calls)
    page.find("#whole")
    colours = [hull.get_attribute("fill") for hull in page.all("#whole .hull")]
    assert len(set(colours)) == len(colours) > 8
    assert [int(text.split()[0]) for text in page.texts(".group .quiet")] == page.driver.execute_script(
        "return [...document.querySelectorAll('.group .people')].map((list) => list.querySelectorAll('span').length)")


def test_an_estimate_is_shown_as_one(page, calls):
    page.open(calls)
    assert "about 1,300 records" in page.driver.execute_async_script("""import("./static/activity.js").then(
        (module) => arguments[0](module.describeActivity({ records: 1294, exact: false, kinds: [] }).textContent))""")


@pytest.mark.parametrize("width, height", [(1400, 900), (375, 740)])
def test_the_drawing_is_in_the_first_screen_with_hubs_named(page, recorded, width, height):
    with screen(page, width, height):
        page.open(recorded, "?seed=ada.quillby")
        page.find("#evidence h3")
        page.shoot(f"first-screen-{width}")
        drawing, person = page.find("#network").rect, page.find("#person").rect
        assert drawing["y"] + drawing["height"] <= height
        assert width < 900 or person["y"] <= drawing["y"] and person["x"] > drawing["x"] + drawing["width"]
        assert page.texts("dt").count("workplace") == 1
        assert not any(each.is_displayed() for each in page.all("#method, #matrix"))
        rows = [row for row in page.rows("#members") if row[2] != "seed"]
        page.find("#network .hub text", max(rows, key=lambda row: int(row[3]))[0])
        page.click("#more summary")
        assert all(each.is_displayed() for each in page.all("#method, #matrix"))
