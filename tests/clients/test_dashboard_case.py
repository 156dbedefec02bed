"""A whole case on the dashboard: what changed, who is who, the case file and its report."""
import csv
import json
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace

import pytest
from selenium.webdriver.common.keys import Keys

from browser import emulated
from harness import Daemon, info, plain_build_only, wait_until
from samples import MARKUP

pytestmark = plain_build_only

FINDING = {"title": MARKUP, "note": MARKUP, "path": "v1/similar", "fields": {"node": "p0"}, "address": "?seed=p0",
           "graph": {"name": MARKUP, "fingerprint": "an earlier one"}}


@pytest.fixture(autouse=True)
def fresh_case(page, tmp_path):
    page.save_to(tmp_path)
    yield
    page.driver.execute_script("sessionStorage.clear()")


def saved(folder, pattern):
    return wait_until(lambda: [each for each in folder.glob(pattern) if each.stat().st_size])[0]


def report_text(page):
    page.find("#report")
    return page.driver.execute_script(
        "return document.getElementById('report').shadowRoot.querySelector('main').innerText")


def open_case(page, folder, content):
    (folder / "given.json").write_text(content if isinstance(content, str) else json.dumps(content))
    page.settle()
    page.all("#case-file")[0].send_keys(str(folder / "given.json"))


def case_of(*findings):
    return {"irls_case": 1, "reference": "24/117", "findings": findings}


def test_changed_phones_from_a_blank_page_to_the_report_in_six_actions(page, calls, tmp_path):
    page.open(calls)
    page.click("#to-changes")
    assert {tuple(row[:2]) for row in page.rows(".changes")[:4]} == {
        ("p0", "fell silent"), ("p10", "fell silent"), ("new0", "appeared"), ("new10", "appeared")}
    page.find("h3", "among 123 examined")
    page.shoot("changes")
    page.click("#pin")
    page.click("#casework button", "Take all 2 successors")
    assert sorted(page.state()["same"]) == ["p0,new0", "p10,new10"]
    page.click("#pin")
    page.type("One caller, two phones")
    page.shoot("pinned")
    page.click("#pinned button", "Report")

    text = report_text(page)
    page.shoot("case-report")
    for part in ("1. What changed", "GET /v1/changes?", "2. Groups of", "POST /v1/communities", "Layer 1",
                 "One caller, two phones", "p0 and new0 are one person", info(calls.graph)["fingerprint"]):
        assert part in text
    assert "graph has changed" not in text and "could not be answered" not in text
    with emulated(page, "setEmulatedMedia", {"media": "print"}, {"media": ""}):
        assert [each.get_attribute("id") for each in page.all("header, footer, h2, button, .panel")
                if each.is_displayed()] == ["report"]
    page.click("#casework button", "Save the report")
    page.driver.get(saved(tmp_path, "irls-case.html").as_uri())
    assert page.driver.execute_script("return document.querySelector('main').innerText") == text
    assert page.find("table").value_of_css_property("border-collapse") == "collapse"
    page.open(calls)


def test_every_kind_of_finding_is_exported_pinned_saved_and_opened_again(page, calls, tmp_path):
    pages = ["?seed=p0&view=records", "?seed=p0&view=similar", "?seed=p0&view=paths&target=p1&same=p0,new0",
             "?view=watch#watch=p1&watch=p2", "?view=changes&watched=true&since=2024-03-11#watch=p0&watch=p1",
             "?seed=p1"]
    for number, rest in enumerate(pages):
        page.open(calls, rest)
        for title, pattern in (("CSV", "*.csv"), ("Report", "*.html")):
            page.click("#exports button", title)
            file = saved(tmp_path, pattern)
            assert "p1" in file.read_text()
            if (number, title) == (0, "CSV"):
                assert len(list(csv.DictReader(file.open()))) == sum("p0" in row.values() for row in calls.rows)
            file.unlink()
        page.click("#pin" if rest != pages[-1] else ".foot > button")
        page.type(f"note {number}")
    page.click("#to-case", "(6)")
    page.shoot("case")
    page.click("#casework button", "Save the case")
    content = saved(tmp_path, "irls-case.json").read_text()
    page.find("#casework button", "Start a new case").click()
    page.driver.switch_to.alert.accept()
    page.find("h3", "Nothing is pinned")
    open_case(page, tmp_path, content)
    page.click("#casework button", "Report")
    text = report_text(page)
    assert all(f"note {number}" in text for number in range(6)) and "could not be answered" not in text
    page.click("#to-case")
    page.click(".finding button", "Remove")
    page.click(".finding button", "Show")
    page.find("h2", "Look-alikes of p0")


def test_an_assumption_shows_on_every_page_until_it_is_removed(page, calls):
    page.open(calls, "?seed=p0&view=similar")
    page.click("#casework td button", "Same person")
    for tab in ("Records", "Look-alikes", "Watch list", "What changed"):
        page.click("#questions button", tab)
        page.find("#assumed", "p0 = new0")
    assert "p0" not in page.texts(".changes td:first-child")
    page.click("#assumed button")
    assert "p0" in page.texts(".changes td:first-child") and "same" not in page.state()


def test_a_watch_list_since_a_date(page, calls):
    page.open(calls, "?view=watch#watch=p0&watch=p1&watch=nobody")
    page.click("#casework button", "What changed")
    page.find(".unmatched", "nobody matches nobody")
    page.driver.execute_script("document.getElementById('since').value = '2024-03-11'")
    page.click("#look")
    page.find("h3", "among 2 examined")
    assert ["p1", "1", "new0", "p0"] in [row[:4] for row in page.rows("#casework")]


def test_a_case_file_is_only_text_and_a_changed_graph_is_flagged(page, calls, tmp_path):
    page.open(calls, "?view=case")
    for content, fault in [
            ("{", "not JSON"), ("null", "not a case file"), (" " * 2_000_001, "larger than"),
            ({**case_of(), "irls_case": 2}, "another version"), (case_of(*101 * [FINDING]), "at most 100"),
            (case_of({**FINDING, "path": "metrics"}), "cannot hold"), (case_of({**FINDING, "note": 1}), "lacks"),
            (case_of({**FINDING, "address": "elsewhere"}), "outside this page"),
            (case_of({**FINDING, "fields": {"same": "p0"}}), "malformed")]:
        open_case(page, tmp_path, content)
        page.find("#status.error", fault)
    open_case(page, tmp_path, case_of(FINDING, {**FINDING, "fields": {"node": "erased"}}))
    page.find(".finding", "graph has changed")
    page.click("#casework button", "Report")
    text = report_text(page)
    for part in ("Case 24/117", MARKUP, "graph has changed since 2 findings", "an earlier one",
                 "could not be answered", "new0"):
        assert part in text
    page.click("#casework button", "Save the report")
    assert "<img" not in saved(tmp_path, "*.html").read_text()


@contextmanager
def behind_proxy(daemon):
    """Serves the daemon under /irls/, and holds a watch list until its client hangs up."""
    seen = SimpleNamespace(held=threading.Event(), dropped=threading.Event(), strays=[])

    class Proxy(BaseHTTPRequestHandler):
        def do_GET(self):
            body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
            if self.path == "/irls/v1/watchlist":
                seen.held.set()
                self.rfile.read(1)
                return seen.dropped.set()
            if not self.path.startswith("/irls/"):
                seen.strays.append(self.path)
            reply = daemon.request(self.command, self.path.removeprefix("/irls"), body or None)
            self.send_response(reply.status)
            self.send_header("Content-Type", reply.headers["Content-Type"])
            self.end_headers()
            self.wfile.write(reply.body)

        do_POST = do_GET

    with ThreadingHTTPServer(("127.0.0.1", 0), Proxy) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        seen.url = f"http://127.0.0.1:{server.server_port}/irls"
        try:
            yield seen
        finally:
            server.shutdown()


def test_under_a_prefix_a_long_request_can_be_cancelled(page, calls):
    with behind_proxy(calls) as proxy:
        page.open(proxy, "?view=watch#watch=p1&watch=p2")
        wait_until(proxy.held.is_set)
        page.find("#status.loading button", "Cancel").click()
        wait_until(proxy.dropped.is_set)
        page.find("#status", "Cancelled")
        assert page.find("#list").get_attribute("value") == "p1\np2\n"
        page.find("#search").send_keys("p1", Keys.ENTER)
        page.click("#pin")
        page.click("#pinned button", "Report")
        assert "Groups of p1" in report_text(page) and not proxy.strays


def test_a_long_job_shows_its_progress_and_cancelling_stops_the_daemon(page, layered):
    with Daemon(layered, "--workers", 1, "--timeout-ms", 600000) as daemon:
        page.open(daemon, "?view=watch#" + "&".join(f"watch={seed}" for seed in range(1000)))
        bar = page.find("#status progress:not([hidden])")
        assert 0 < bar.get_property("value") < 1
        page.find("#status.loading button", "Cancel").click()
        wait_until(lambda: b'"/v1/watchlist",status="499"' in daemon.get("/metrics").body)
