"""A graph whose times are step numbers shows them as steps at every door."""
import itertools
import json

import pytest

from harness import Daemon, info, irls, plain_build_only

PAIRS = [pair for team in ("abcdef", "ghijkl") for pair in itertools.combinations(team, 2)] + [("f", "g")]


@pytest.fixture(scope="module")
def graph(tmp_path_factory):
    source = tmp_path_factory.mktemp("steps") / "steps.csv"
    source.write_text("source,target,time\n" + "".join(f"{a},{b},{step}\n" for step in (1, 2, 7) for a, b in PAIRS))
    irls("import", source, "-o", source.with_suffix(".irlg"))
    return source.with_suffix(".irlg")


def test_info_gives_steps_and_no_span(graph):
    assert (info(graph)["steps"], info(graph)["span"]) == ({"first": 1, "last": 7}, None)
    assert "from step 1 to step 7" in irls("info", graph).stdout


def test_a_period_is_of_steps(graph):
    lines = irls("links", graph, "a", "b", "--from", 2, "--to", "step 7", "--json").stdout.splitlines()
    assert [json.loads(line)["time"] for line in lines] == ["step 2"]
    assert "number of a step" in irls("links", graph, "a", "b", "--from", "2024-03-01", status=2).stderr


def test_no_route_shows_a_date(graph):
    with Daemon(graph) as daemon:
        activity = daemon.get("/v1/activity?timezone=Europe/Berlin").json
        assert activity["histogram"]["counts"] == [len(PAIRS) * (step in (1, 2, 7)) for step in range(1, 8)]
        assert (activity["first"], activity["weekdays"], activity["hours"]) == ("step 1", [], [])
        for path in ["paths?source=a&target=l&directed=true", "links?source=a&target=b",
                     *(f"communities?seed=a&include=activity&from=2&format={name}" for name in ("json", "html"))]:
            body = daemon.get(f"/v1/{path}").body.decode()
            assert "step " in body and "1970-" not in body


@plain_build_only
def test_the_dashboard_filters_by_step(graph, page):
    with Daemon(graph) as daemon:
        page.open(daemon, "?seed=a&from=2")
        page.find("#earliest", "step 1")
        page.find(".activity", "First contact step 2, last step 7")
        assert page.find("#from").get_attribute("value") == "2"
        assert "1970" not in page.find("body").text
        page.shoot("steps")
