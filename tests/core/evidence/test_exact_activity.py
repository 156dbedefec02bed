"""Activity is counted, not estimated, on graphs of a moderate size."""
import json
import random

from harness import irls, members, query


def test_activity_of_the_graph_and_of_a_layer_is_exact(tmp_path):
    chance = random.Random(1)
    rows = [(a, a // 40 * 40 + b, chance.choices(["call", "wire"], [99, 1])[0])
            for a in range(200) for b in range(a % 40) for _ in range(20)]
    rows += [(1, 0, chance.choice(["call", "wire"])) for _ in range(5000)]  # far more than its share of a sample
    source, graph = tmp_path / "log.csv", tmp_path / "log.irlg"
    source.write_text("source,target,kind\n" + "".join(f"{a},{b},{kind}\n" for a, b, kind in rows))
    irls("import", source, "-o", graph)
    whole = json.loads(irls("activity", graph, "--kinds", "wire").stdout)
    assert (whole["records"], whole["exact"]) == (sum(kind == "wire" for *_, kind in rows), True)
    answer = query(graph, 2, "--layers", 1, "--sizes", 40, "--include", "activity")
    inside, activity = members(answer)[0], answer["layers"][0]["activity"]
    assert {"0", "1"} <= inside and activity["exact"]
    assert activity["records"] == sum({str(a), str(b)} <= inside for a, b, _ in rows)
