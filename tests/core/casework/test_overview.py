"""The overview against queries on the members of its groups."""
import json
import random

from harness import graph_of, irls, members, query


def test_most_members_of_a_group_have_it_among_their_own_layers(tmp_path):
    """The best connected people straddle circles, so their own layers are nobody else's."""
    chance = random.Random(1)
    rows = [(a, b) for a in range(48) for b in range(a) if chance.random() < (0.55 if a // 8 == b // 8 else 0.04)]
    rows += [(f"broker{n}", b) for n in range(3) for b in chance.sample(range(48), 16)]
    graph = graph_of(tmp_path, rows)
    groups = json.loads(irls("overview", graph).stdout)["groups"]
    assert len(groups) >= 3
    for group in groups:
        ids = {member["id"] for member in group["members"]}
        layers = {id: members(query(graph, id, "--layers", "auto")) for id in ids}
        assert layers[group["seed"]][group["layer"] - 1] == ids
        agreeing = [id for id in ids if any(3 * len(own & ids) >= len(own) + len(ids) for own in layers[id])]
        assert 2 * len(agreeing) > len(ids)
