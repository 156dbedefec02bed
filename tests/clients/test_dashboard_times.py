"""Episodes, rhythms, relays and local time on the dashboard, in headless Chromium against the real daemon."""
import csv
import random
from datetime import datetime, timedelta, timezone
from zoneinfo import ZoneInfo

import pytest
from selenium.webdriver.common.keys import Keys

from browser import phone
from harness import Daemon, irls, plain_build_only, wait_until
from samples import MARKUP

pytestmark = plain_build_only

ZONE = "America/Chicago"
REGULARS = [f"regular{number}" for number in range(6)]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """A town with a cell of every shape, and six people who ring round 300 times."""
    folder = tmp_path_factory.mktemp("times")
    irls("generate", "demo", "-o", folder / "town", "--cells", 12)
    with open(folder / "town.records.csv", "a", newline="") as rows:
        for hour in random.Random(1).sample(range(91 * 24), 300):
            start = datetime(2024, 1, 1, tzinfo=timezone.utc) + timedelta(hours=hour)
            csv.writer(rows, lineterminator="\n").writerows(
                (REGULARS[i - 1], REGULARS[i], (start - timedelta(seconds=20 * i)).isoformat(), "call")
                for i in range(len(REGULARS)))
    with open(folder / "town.nodes.csv", "a", newline="") as rows:
        csv.writer(rows, lineterminator="\n").writerow((REGULARS[0], MARKUP, "", ""))
    return folder


@pytest.fixture(scope="module")
def chicago(folder):
    irls("import", folder / "town.records.csv", "--nodes", folder / "town.nodes.csv", "--timezone", ZONE,
         "-o", folder / "town.irlg")
    with Daemon(folder / "town.irlg") as running:
        yield running


def table(path):
    with open(path) as file:
        return list(csv.DictReader(file))


def cell_of(folder, shape):
    return [row["id"] for row in table(folder / "town.cells.csv") if row["group"].startswith(shape)]


def open_layer(page, daemon, seed):
    """Gives the seed's timed layer, once its chart is on the page."""
    page.open(daemon, f"?seed={seed}")
    page.find(".occasion")
    [layer] = [each for each in daemon.post({"seed": seed, "layers": "auto"}).json["layers"] if "occasions" in each]
    return layer


def in_chicago(time):
    return datetime.fromisoformat(time).astimezone(ZoneInfo(ZONE))


def test_a_relay_names_its_roles_and_an_occasion_opens_its_records(page, chicago, folder):
    layer = open_layer(page, chicago, cell_of(folder, "fan")[1])
    names = {member["id"]: member["label"] for member in layer["members"]}
    [sender], [collector] = layer["roles"]["senders"], layer["roles"]["collectors"]
    assert page.texts(".card .basis") == ["relay"] and page.texts(".card .reason") == [layer["reason"]]
    assert page.texts(".names small") == ["sends", *6 * ["passes on"], "collects"]
    rows = page.texts(".names span")
    assert (rows[0], rows[-1]) == (names[sender], names[collector])
    marks = page.driver.execute_script("""return [...document.querySelectorAll(".occasion")].map((column) =>
        [...column.querySelectorAll(".mark")].map((mark) => mark.matches(".present")))""")
    assert [{name for name, present in zip(rows, column) if present} for column in marks] == [
        {names[id] for id in occasion["members"]} for occasion in layer["occasions"]]
    page.find("#evidence .part", "and passes on")
    page.shoot("relay")

    page.find(".occasion").send_keys(Keys.ARROW_RIGHT)
    page.type(Keys.ENTER)
    second = layer["occasions"][1]
    expected = sorted(in_chicago(row["time"]) for row in table(folder / "town.records.csv")
                      if {row["source"], row["target"]} <= set(second["members"])
                      and in_chicago(second["start"]) <= in_chicago(row["time"]) <= in_chicago(second["end"]))
    page.find("#range", f"of {len(expected)} records")
    page.shoot("occasion")
    page.type(Keys.ESCAPE)
    wait_until(lambda: "occasion" not in page.state())
    assert page.driver.switch_to.active_element == page.all(".occasion")[1]
    page.open(chicago, f"?seed={sender}&occasion={layer['layer']}-2")
    page.find("#rows", f"Time ({ZONE})")
    assert page.texts("#rows td:first-child") == [f"{time:%F %T}" for time in expected]


def test_an_episode_pages_through_its_records_and_times_can_be_turned_off(page, chicago, folder):
    layer = open_layer(page, chicago, cell_of(folder, "episode")[0])
    assert layer["basis"] == "episode" and len(page.all(".occasion")) == 1
    assert page.find(".occasion").size["width"] < page.find(".columns").size["width"] / 4
    page.shoot("episode")
    page.find(".occasion").click()
    page.find("#range", "1 to 15 of")
    page.find("#later").click()
    page.find("#range", "16 to")
    page.find("#close").click()
    page.find("#more summary").click()
    page.find("#use-times").click()
    wait_until(lambda: not page.all(".occasion"))
    assert page.state()["use_times"] == ["0"] and page.all(".card")
    page.driver.back()
    page.find(".occasion")
    assert page.find("#use-times").is_selected()


def test_many_occasions_scroll_on_a_phone_and_are_one_stop_for_tab(page, chicago):
    with phone(page):
        layer = open_layer(page, chicago, REGULARS[0])
        columns = page.all(".occasion")
        assert len(columns) == len(layer["occasions"]) > 200 and columns[0].size["width"] >= 24
        assert page.driver.execute_script("return document.documentElement.scrollWidth <= innerWidth")
        assert MARKUP in page.texts(".names span") and len(page.all("img")) == 1
        columns[0].send_keys(Keys.END)
        assert page.all(".occasion[tabindex='0']") == [page.driver.switch_to.active_element] == columns[-1:]
        page.shoot("occasions-phone")
        page.type(Keys.ENTER)
        page.find("#pair", f"{in_chicago(layer['occasions'][-1]['start']):%a %F %H:%M}")
        page.shoot("occasion-phone")


def test_a_graph_without_times_has_no_switch_and_names_no_zone(page, daemon):
    page.open(daemon, "?seed=ada.quillby")
    page.find(".card")
    page.find("#more summary").click()
    assert not page.all("#use-times")[0].is_displayed() and "UTC" not in page.find("footer").text


@pytest.mark.parametrize("zone, title, hours", [(ZONE, ZONE, 23), ("+05:30", "UTC+05:30", 24)])
def test_times_are_read_and_shown_in_the_graphs_zone(page, tmp_path, zone, title, hours):
    """One record an hour for ten weeks. Chicago's clocks went forward on 10 March."""
    start = datetime(2024, 2, 1, 0, 30, tzinfo=timezone.utc)
    (tmp_path / "rows.csv").write_text("source,target,time\n" + "".join(
        f"a,b,{(start + timedelta(hours=hour)).isoformat()}\n" for hour in range(70 * 24)))
    irls("import", tmp_path / "rows.csv", "--timezone", zone, "-o", tmp_path / "rows.irlg")
    with Daemon(tmp_path / "rows.irlg") as running:
        page.open(running, "?seed=a&from=2024-03-10&to=2024-03-11&link=a&link=b")
        page.find("#range", f"of {hours} records")
        assert page.texts("#rows td")[0].startswith("2024-03-10 00:") and page.texts("#zone") == [title]
        assert page.find("#to").get_attribute("value") == "2024-03-11"
        page.find("#close").click()
        page.find("#volume .bars")
        assert not any(":" in text for text in page.texts("#earliest, #latest"))
        page.find("#end").send_keys(Keys.ARROW_RIGHT)
        wait_until(lambda: page.state()["to"] != ["2024-03-11"])
        # Bins are of two days, and end at local midnight after the change too.
        assert (page.state()["from"], page.state()["to"]) == (["2024-03-10"], ["2024-03-14"])
