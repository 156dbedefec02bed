"""The search by time across a change of id."""
import pytest

from test_timed_cells import CELL, IDS, chain, episode, graph_with, ids, office, rhythm, timed_layers


@pytest.mark.parametrize("cell", [rhythm(), episode(), chain(CELL)], ids=["rhythm", "episode", "relay"])
def test_a_member_with_two_ids_is_found_as_one(tmp_path, cell):
    member, rows = CELL[2], office() + cell
    whole = timed_layers(graph_with(tmp_path, rows), member)
    split = [(*("burner" if end == member and number % 2 else end for end in ends), time)
             for number, (*ends, time) in enumerate(rows)]
    joined = timed_layers(graph_with(tmp_path, split), "burner", "--same", f"{member},burner")
    assert ids(whole[0]) == IDS
    assert [(layer["basis"], ids(layer)) for layer in joined] == [(layer["basis"], ids(layer)) for layer in whole]
