"""A person's groups on the dashboard, in headless Chromium against the real daemon."""
import networkx
import pytest
from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.keys import Keys

from harness import Daemon, graph_of, irls, members, new_key, plain_build_only, wait_until
from samples import MARKUP

pytestmark = plain_build_only

ADA = "ada.quillby"
TALA = "tala.quillby"
SAVED = f"irls-{ADA}.csv"


def test_from_a_name_to_evidence_by_keyboard(page, daemon):
    page.open(daemon)
    page.find("#status.empty", "Search")
    page.type(Keys.TAB)
    page.type("ADA qui")
    page.find("#matches [aria-selected=true]", "Ada Quillby")
    page.shoot("search")
    page.type(Keys.ENTER)
    page.find("h2", "Groups of Ada Quillby")
    assert f"seed={ADA}" in page.driver.current_url
    groups = members(daemon.post({"seed": ADA}).json)
    wait_until(lambda: len(page.all("#network .node")) == len(set.union(*groups)))
    page.all("#members tbody button")[-1].send_keys(Keys.ENTER)
    page.find("#evidence", "→ Ada Quillby")
    assert page.all("#network line.path")
    page.shoot("dashboard")
    page.type(Keys.TAB)
    page.type(Keys.ENTER)
    wait_until(lambda: f"seed={ADA}" not in page.driver.current_url)
    page.driver.back()
    page.find("h2", "Ada Quillby")


def test_one_layer_the_matrix_sorting_and_excluding(page, daemon):
    ring = daemon.post({"seed": ADA}).json["layers"][1]
    page.open(daemon, f"?seed={ADA}&layers=2")
    page.find(".face", "Layer 2").click()
    assert len(page.all("#network .node")) == len(page.column(1)) == ring["size"]
    colours = page.driver.execute_script(
        "const canvas = document.getElementById('matrix');"
        "const pixels = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);"
        "return [...new Set(new Uint32Array(pixels.data.buffer))]")
    assert 0xff005ed5 in colours and 0xffb27200 not in colours
    for reverse in (False, True):
        page.find("th button", "Links").click()
        assert list(map(int, page.column(4))) == sorted(
            (member["links"] for member in ring["members"]), reverse=reverse)
    page.shoot("layer")
    page.all("#network .node:not(.seed) path")[-1].click()
    page.find("#evidence button", "Exclude")
    name = page.find("#evidence h3").text
    page.find("#evidence button", "Exclude").click()
    wait_until(lambda: (names := page.column(1)) and name not in names)
    assert "exclude=" in page.driver.current_url
    page.find("#excluded button").click()
    wait_until(lambda: name in page.column(1))


def test_a_cell_gives_its_reason_and_its_links_stand_out(page, daemon):
    workplace, cell = daemon.post({"seed": TALA, "layers": "auto"}).json["layers"]
    assert (workplace["basis"], cell["basis"]) == ("dense", "unexpected_links")
    page.open(daemon, f"?seed={TALA}")
    card = page.find(".card", "Layer 2").text
    assert "unexpected links" in card and cell["reason"] in card and "no guilty one" in card
    assert page.texts(".card .basis") == ["unexpected links"] and page.texts(".card .reason") == [cell["reason"]]
    bold, plain = page.all("#network line.cell"), page.all("#network line:not(.cell):not(.edge):not(.path)")[0]
    assert len(bold) == cell["links"]
    for style in ("stroke-width", "stroke-opacity"):
        usual, *marked = (float(line.value_of_css_property(style).removesuffix("px")) for line in (plain, *bold))
        assert min(marked) > usual
    member = cell["members"][-1]
    page.find("#members tbody button", member["label"]).click()
    page.find("#evidence h3", member["label"])
    assert page.find("#evidence", "their other circles would give them").text.count("%)") == member["links"]
    page.shoot("cell")


def test_a_layer_that_is_not_significant_looks_it(page, daemon):
    page.open(daemon, f"?seed={ADA}&layers=3")
    assert "Layer 3" in page.find(".card.doubtful", "not significant").text
    assert len(page.all(".hull.doubtful")) == 1 and page.all("tr.doubtful")
    page.find("#evidence", "Layer 3")
    page.shoot("doubtful")


def test_with_no_significant_layer_the_best_is_tentative(page, tmp_path):
    (tmp_path / "edges.csv").write_text("source,target\na,b\nb,c\nc,a\nc,d\nd,e\nx,y\n")
    (tmp_path / "nodes.csv").write_text("id,label\na,Ann\nx,Xan\n")
    irls("import", tmp_path / "edges.csv", "--nodes", tmp_path / "nodes.csv", "-o", tmp_path / "g.irlg")
    page.driver.execute_cdp_cmd("Page.setDownloadBehavior",
                                {"behavior": "allow", "downloadPath": str(tmp_path)})
    with Daemon(tmp_path / "g.irlg") as daemon:
        assert daemon.post({"seed": "a", "layers": "auto"}).json["layers"] == []
        best = daemon.post({"seed": "a", "layers": 1}).json["layers"][0]
        page.open(daemon, "?seed=a")
        page.find("h2", "Groups of Ann")
        page.find("#status", "clears nobody")
        card = page.find(".card.doubtful", "tentative").text
        assert ("may be chance" in card, "too few" in card) == (best["group_p"] > 0.05, best["seed_p"] > 0.05)
        assert len(page.all("#network .node")) == len(page.all("tr.doubtful")) == best["size"]
        page.find("#evidence section", "tentative")
        page.shoot("tentative")
        page.find("#exports button", "CSV").click()
        wait_until(lambda: (tmp_path / "irls-a.csv").exists() and "Ann" in (tmp_path / "irls-a.csv").read_text())
        page.open(daemon, "?seed=x&exclude=y")
        page.find("h2", "Groups of Xan")
        page.find("#status.empty", "no edges")


@pytest.mark.parametrize("scale", ["tighter", "wider"])
def test_switching_scale_by_keyboard(page, tmp_path, scale):
    club = networkx.relabel_nodes(networkx.karate_club_graph(), str)
    with Daemon(graph_of(tmp_path, club.edges)) as daemon:
        layers = {seed: daemon.post({"seed": seed, "layers": 1, "include": ["scales"]}).json["layers"][0]
                  for seed in club}
        seed, layer = next(each for each in layers.items() if each[1]["scales"][scale])
        ids, found = set(layer["scales"][scale]), {member["id"] for member in layer["members"]}
        matrix = "return document.getElementById('matrix').toDataURL()"
        page.open(daemon, f"?seed={seed}&layers=1")
        choice = page.find(".scales button", scale.title())
        before = page.driver.execute_script(matrix)
        assert [each.is_enabled() for each in page.all(".scales button")] == \
            [bool(layer["scales"]["tighter"]), True, bool(layer["scales"]["wider"])]
        choice.send_keys(Keys.ENTER)
        assert scale.title() in page.driver.switch_to.active_element.text
        assert f"{scale}=1" in page.driver.current_url and page.driver.execute_script(matrix) != before
        page.driver.refresh()
        page.find(".scales [aria-pressed=true]", scale.title())
        inside = club.subgraph(ids)
        assert dict(zip(page.column(1), map(int, page.column(4)))) == dict(inside.degree)
        assert (len(page.all("#network .node")), len(page.all("#network line"))) == (len(ids), inside.size())
        assert {id for id, score in zip(page.column(1), page.column(3)) if "no score" in score} == ids - found
        page.all("#members tbody button")[-1].send_keys(Keys.ENTER)
        page.find("#evidence", "no score" if scale == "wider" else "confidence")
        page.shoot(scale)
        page.driver.back()
        wait_until(lambda: set(page.column(1)) == found)
        page.open(daemon, f"?seed={seed}&method=losp&{scale}=1&wider=x")
        page.find(".scales [aria-pressed=true]", "As found")


def test_too_many_edges_drop_the_scales_and_no_layer_lists_contacts(page, daemon):
    page.open(daemon, f"?seed={ADA}")
    page.find("#evidence", "Ada Quillby")
    stand_in = """const [real, when, status, reply] = [window.fetch, ...arguments];
        window.fetch = async (path, options) => (path + options.body).includes(when)
            ? new Response(JSON.stringify(reply), { status }) : real(path, options);
        window.dispatchEvent(new Event("popstate"));"""
    page.driver.execute_script(stand_in, '"scales"', 400,
                               {"code": "bad_field", "detail": "the layers have more than 100000 edges"})
    wait_until(lambda: len(page.all(".scales :disabled")) == 2 * len(page.all(".scales")) > 0)
    assert page.find("#members", "Ada Quillby")
    page.driver.execute_script(stand_in, "v1/communities", 200, {"seeds": [ADA], "layers": [], "warnings": []})
    page.find("#status.empty", "clears nobody")
    page.find("h2", "Ada Quillby")
    page.find("#person", "workplace")
    assert len(page.all("#person tbody tr")) == 8


def test_heavy_links_and_the_profile_are_named(page, tmp_path):
    rows = [(a, b, 30 if a // 6 == b // 6 else 1) for a in range(18) for b in range(a)]
    graph = graph_of(tmp_path, [("source", "target", "weight"), *rows])
    (tmp_path / "groups.csv").write_text("id,group\n0,a\n1,a\n2,a\n3,a\n")
    irls("learn", graph, "--groups", tmp_path / "groups.csv", "-o", tmp_path / "profile")
    with Daemon(graph, "--profile", tmp_path / "profile") as daemon:
        page.open(daemon, "?seed=0")
        page.find("#profile", daemon.post({"seed": 0}).json["profile"]["name"])
        page.find(".card:not(.doubtful)", "heavy links")
        assert "no more" not in page.find("#evidence", "stronger than a typical one").text
        page.shoot("weights")


def test_loading_and_error_states(page, town, layered):
    with Daemon(layered, "--timeout-ms", 1500) as slow:
        page.open(slow, "?seed=1&layers=8&method=hicode")
        page.find("#status.loading")
        page.find("#status.error", "Try again")
    with Daemon(town) as daemon:
        page.open(daemon, "?seed=ada.quilby")
        page.find("#status.error", "Did you mean")
        page.shoot("error")
        page.find("#status button", "Ada Quillby").click()
        page.find("#evidence", "Ada Quillby")
    page.find("#layers").send_keys("3")
    page.find("#status.error", "cannot be reached")
    assert not page.all("#answer")[0].is_displayed()


def test_the_key_field_and_exports(page, town, tmp_path):
    key = new_key(tmp_path / "keys", "desk")
    page.driver.execute_cdp_cmd("Page.setDownloadBehavior",
                                {"behavior": "allow", "downloadPath": str(tmp_path)})
    with Daemon(town, "--keys", tmp_path / "keys") as daemon:
        page.open(daemon, f"?seed={ADA}")
        page.find("#status.error", "needs an API key")
        page.find("#key").send_keys(key, Keys.ENTER)
        page.find("#exports button", "CSV").click()
        wait_until(lambda: (tmp_path / SAVED).exists() and ADA in (tmp_path / SAVED).read_text())
        assert key not in page.driver.current_url


def test_markup_in_labels_stays_text(page, odd_town):
    policy = odd_town.get("/").headers["Content-Security-Policy"]
    assert "default-src 'none'" in policy and "unsafe" not in policy
    page.open(odd_town, "?seed=007")
    for place in ("h2", "#members", "#evidence", "#network", "#cards"):
        page.find(place, MARKUP)
    page.find("#search").send_keys("img")
    page.find("#matches", MARKUP)
    assert len(page.all("img")) == 1 and page.driver.title == "irlsd"


def test_without_records_there_is_no_filter(page, daemon):
    page.open(daemon, f"?seed={ADA}&kinds=call")
    page.find("#status.error button", "Use all records").click()
    page.find("#evidence", "Ada Quillby")
    assert not page.all("#filter")[0].is_displayed() and not page.all(".activity, line.edge, .arrow, #evidence .link")


def test_records_activity_and_kinds(page, recorded, tmp_path):
    page.driver.execute_cdp_cmd("Page.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(tmp_path)})
    page.open(recorded, f"?seed={ADA}")
    page.find(".activity", "Saturdays")
    page.find("#evidence", "Ada Quillby")
    page.all("#members tbody button")[-1].send_keys(Keys.ENTER)
    page.find("#evidence", "→ Ada Quillby")
    page.driver.execute_script("scrollTo(0, 0)")
    page.shoot("activity")
    page.find("#kinds button", "payment").send_keys(Keys.ENTER)
    query = {"seed": ADA, "layers": "auto", "kinds": ["payment"], "include": ["attributes"]}
    wait_until(lambda: len(page.column(1)) == sum(map(len, members(recorded.post(query).json))) > 0)
    assert page.state()["kinds"] == [page.driver.switch_to.active_element.text] == ["payment"]
    page.find("#evidence h3", "Ada Quillby")
    page.find("#evidence summary").click()
    page.find("#evidence .link").send_keys(Keys.ENTER)
    assert "call" not in page.find("#rows", "payment").text and page.state()["link"][0] == ADA
    page.type(Keys.ESCAPE)
    wait_until(lambda: "link" not in page.state())
    uncovered = page.driver.execute_script("""return [...document.querySelectorAll("line.edge")].findLast((line) => {
        const box = line.getBoundingClientRect();
        return document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2) === line; })""")
    ActionChains(page.driver).move_to_element(uncovered).click().perform()
    page.find("#range", "within the filter")
    page.find("#close").click()
    page.find("#exports button", "CSV").click()
    expected = recorded.post({**query, "format": "csv"}).body
    wait_until(lambda: (tmp_path / SAVED).exists() and (tmp_path / SAVED).read_bytes() == expected)


def test_records_timeline_by_pointer_keys_and_dates(page, recorded):
    page.open(recorded, f"?seed={ADA}")
    page.find("#volume .bars")
    ActionChains(page.driver).click_and_hold(page.find("#track")).move_by_offset(300, 0).release().perform()
    first = wait_until(lambda: "to" in page.state() and page.state())
    wait_until(lambda: page.find("#from").get_attribute("value") == first["from"][0])
    page.find("#end").send_keys(Keys.END)
    wait_until(lambda: "to" not in page.state())
    assert page.state()["from"] == first["from"]
    page.driver.back()
    wait_until(lambda: page.find("#to").get_attribute("value") == first["to"][0])
    page.shoot("period")
    page.find("#clear").click()
    wait_until(lambda: not page.find("#to").get_attribute("value"))
    page.find("#to").send_keys("01011999", Keys.ENTER)
    page.find("#status.empty", "no contacts within this filter, which clears nobody")
    assert page.state()["to"] == ["1999-01-01"]
    page.find("#status button", "Use all records").click()
    page.find(".activity", "Saturdays")


def test_records_page_and_stay_text(page, ledger):
    page.open(ledger, "?seed=a&from=2024-03-02T02:00%2B02:00&to=2024-03-03&link=a&link=b")
    page.find("#range", "1 to 15 of 24 records")
    assert page.find("#from").get_attribute("value") == "2024-03-02T00:00"
    page.shoot("records")
    page.find("#later").click()
    page.find("#range", "16 to 24")
    page.driver.refresh()
    page.find("#rows", "2024-03-02 23:00")
    assert not page.find("#later").is_enabled()
    page.open(ledger, "?seed=a&link=a&link=c")
    for place in ("#rows", "#kinds"):
        page.find(place, MARKUP)
    assert len(page.all("img")) == 1
