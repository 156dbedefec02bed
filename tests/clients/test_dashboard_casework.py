"""Working a case on the dashboard. Every control is used by keyboard."""
import networkx
import pytest
from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.keys import Keys

from browser import emulated, phone
from harness import Daemon, graph_of, members, plain_build_only, wait_until
from samples import MARKUP

pytestmark = plain_build_only

ADA = "ada.quillby"


def press(page, selector, text=""):
    wait_until(lambda: not page.all("[aria-busy]"))
    page.find(selector, text).send_keys(Keys.ENTER)


def labels(nodes):
    return [node["label"] for node in nodes]


def test_a_persons_contacts_positions_and_expanding(page, recorded):
    page.open(recorded, f"?seed={ADA}&kinds=call")
    page.find("#evidence h3", "Ada Quillby")
    contacts = recorded.get(f"/v1/nodes/{ADA}?order=weight&kinds=call").json["neighbours"]
    assert page.texts("#person tbody button") == labels(contacts[:8])
    layers = recorded.post({"seed": ADA, "layers": "auto", "kinds": ["call"]}).json["layers"]
    assert page.column(5) == [member["position"] for layer in layers for member in layer["members"]]
    member, drawn = layers[0]["members"][3], set(page.texts("#network text"))
    press(page, "#members button", member["label"])
    page.find("#evidence", member["reason"])
    press(page, "#expand", "Show contacts")
    page.find("#expand:focus", "Hide contacts")
    added = set(labels(recorded.get(f"/v1/nodes/{member['id']}?order=weight&kinds=call&limit=25").json["neighbours"]))
    page.driver.refresh()
    page.find("#evidence h3", member["label"])
    assert set(page.texts("#network text")) == drawn | added != drawn
    page.shoot("expanded")
    press(page, "#evidence .added button", min(added - drawn))
    page.find("#evidence", "not a member")
    press(page, "#expand", "Show contacts")
    page.find("#expand:focus", "Hide contacts")
    ActionChains(page.driver).double_click(page.find("#network .seed path")).perform()
    wait_until(lambda: len(page.state()["expand"]) == 3)
    press(page, "#person tbody button")
    page.find("h2", contacts[0]["label"])
    assert "expand" not in page.state() and page.state()["kinds"] == ["call"]


def test_a_case_keeps_the_member_and_names_downloads(page, daemon, tmp_path):
    page.driver.execute_cdp_cmd("Page.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(tmp_path)})
    page.open(daemon, f"?seed={ADA}")
    press(page, "#members tbody tr:last-child button")
    name = page.find("#evidence:focus h3").text
    page.find("#case").send_keys("24/117", Keys.ENTER)
    try:
        press(page, "#exports button", "JSON")
        wait_until((tmp_path / f"irls-{ADA}-24-117.json").exists)
        press(page, "#exports button", "Report")
        report = tmp_path / f"irls-{ADA}-24-117.html"
        wait_until(lambda: report.exists() and "24/117" in report.read_text())
        assert page.find("#evidence h3").text == name != "Ada Quillby"
    finally:
        page.driver.execute_script("sessionStorage.clear()")


def test_search_marks_near_matches_and_waits_for_a_choice(page, directory):
    page.open(directory)
    page.find("#search").send_keys("+44(20)7946-0123")
    page.find("#matches .badge", "by phone")
    page.open(directory)
    page.find("#search").send_keys("yousef")
    page.find("#matches .badge", "near match")
    page.type(Keys.ESCAPE)
    page.driver.execute_script("document.getElementById('search').value = 'yousef'")
    page.type(Keys.ENTER)
    page.find("#matches .badge", "near match")
    assert "seed" not in page.state()
    page.type(Keys.ENTER)
    page.find("h2", "Yusuf al-Karimi")
    page.find("#person", "Ann Lee")


def test_a_small_graph_opens_on_its_overview(page, tmp_path):
    with Daemon(graph_of(tmp_path, networkx.karate_club_graph().edges)) as daemon:
        groups = daemon.get("/v1/overview").json["groups"]
        page.open(daemon)
        page.find("h2", "Overview")
        assert (len(page.all("#whole .node")), len(page.all("#whole line"))) == (34, 78)
        assert len(page.all(".group")) == len(page.all("#whole .hull")) == len(groups) > 0
        press(page, ".group button", "evidence")
        page.find("h2", f"Groups of {groups[0]['seed']}")
        press(page, "#questions button", "Overview")
        page.find("#whole .hub", "33").find_element("tag name", "path").click()
        page.find("h2", "Groups of 33")


def test_how_two_people_are_connected(page, recorded):
    other = recorded.post({"seed": ADA}).json["layers"][1]["members"][-1]
    found = recorded.get(f"/v1/paths?source={ADA}&target={other['id']}").json
    page.open(recorded, f"?seed={ADA}")
    press(page, "#questions button", "Connection")
    page.find(".prompt")
    page.type(other["label"], Keys.ENTER)
    page.find("h2", f"Ada Quillby and {other['label']}")
    assert page.texts(".chain > :not(.step)") == [name for path in found["paths"] for name in labels(path["people"])]
    page.find("h3", f"{found['common_contact_count'] or 'No'} common contact")
    assert len(page.all(".group")) == len(found["groups"]) > 0
    page.shoot("paths")
    press(page, ".step")
    page.find("#pair", "Ada Quillby and")
    page.type(Keys.ESCAPE)
    wait_until(lambda: "link" not in page.state())
    page.find("#directed").send_keys(Keys.SPACE)
    page.find(".step", "→")
    page.find("#directed:checked:focus")
    press(page, "#swap")
    page.find("h2", "and Ada Quillby")
    assert page.state()["directed"] == ["true"]
    colleague = recorded.post({"seed": ADA}).json["layers"][0]["members"][1]
    common = recorded.get(f"/v1/paths?source={ADA}&target={colleague['id']}").json["common_contacts"]
    page.open(recorded, f"?seed={ADA}&member={colleague['id']}")
    press(page, "#evidence button", "Connection")
    page.find("h3", f"{len(common)} common contacts")
    assert page.texts("#casework .panel > .people span") == labels(common)


def test_the_two_kinds_of_no_path(page, tmp_path):
    with Daemon(graph_of(tmp_path, [*networkx.path_graph(400).edges, ("x", "y")])) as daemon:
        page.open(daemon, "?seed=x&view=paths&target=0")
        page.find("#casework", "Not connected")
        page.open(daemon, "?seed=0&view=paths&target=399")
        assert "Not connected" not in page.find("#casework", "Not found within the bound").text
        assert not page.all("#directed")


def test_a_watch_list_drops_nobody(page, daemon):
    ring = sorted(members(daemon.post({"seed": ADA}).json)[1] - {ADA})
    page.open(daemon)
    press(page, "#questions button", "Watch list")
    page.find("#list").send_keys("\n".join(["Ada Quillby", *ring[:3], "Bruno", MARKUP]), Keys.TAB)
    page.type(Keys.ENTER)
    page.find(".group", "4 from the list")
    page.driver.refresh()
    page.find(".unmatched li", f"{MARKUP} matches nobody")
    page.find(".unmatched li", "Bruno matches several")
    shared = daemon.post({"seeds": [ADA, *ring[:3]]}, "/v1/watchlist").json["shared"]
    assert page.texts("#casework td:first-child") == labels(shared) and len(page.all("img")) == 1
    page.shoot("watchlist")
    press(page, ".unmatched button", "Bruno")
    page.find("h3", "among 5 matched")
    press(page, "#casework td button", "Add")
    page.find("h3", "among 6 matched")
    press(page, "#casework td button")
    page.find("h2", "Groups of")
    press(page, "#questions button", "Watch list")
    page.find("h3", "among 6 matched")


def test_look_alikes_in_another_period(page, ledger):
    page.open(ledger, "?seed=b&to=2024-03-02")
    press(page, "#questions button", "Look-alikes")
    page.find("#casework", "Nobody shares a contact")
    page.find("#others-from").send_keys("03032024", Keys.ENTER)
    page.find("#casework td", "c")
    assert page.state()["others_from"] == ["2024-03-03"]
    press(page, "#casework td button", "in contact")
    page.find("h2", "b and c")


@pytest.mark.parametrize("rest", ["", "&view=similar", "&view=paths&target=ada.quillby",
                                  "&view=watch#watch=007&watch=ada.quillby"])
def test_at_phone_width_nothing_is_clipped_and_text_stays_text(page, odd_town, rest):
    with phone(page):
        page.open(odd_town, f"?seed=007{rest}")
        page.find("main", MARKUP)
        page.find("#casework .panel" if rest else "#evidence h3")
        assert len(page.all("img")) == 1 and (rest or page.all("#network text"))
        assert page.driver.execute_script("""
            const frame = document.getElementById("network").getBoundingClientRect();
            return [...document.querySelectorAll("html, .wide")].every((box) => box.scrollWidth <= box.clientWidth) &&
                [...document.querySelectorAll("#network text")].every((text) => {
                    text.style.display = "block";
                    const box = text.getBoundingClientRect();
                    return box.left >= frame.left && box.right <= frame.right;
                });""")


def test_print_shows_every_row(page, daemon):
    page.open(daemon, f"?seed={ADA}")
    page.find("#evidence h3")
    hidden = "const box = document.querySelector('#listing .scroll'); return box.scrollHeight - box.clientHeight"
    assert page.driver.execute_script(hidden) > 0
    with emulated(page, "setEmulatedMedia", {"media": "print"}, {"media": ""}):
        assert page.driver.execute_script(hidden) == 0
