"""One node for each phone, mailbox or account; lists of addresses; ids that are never let in."""
import csv
import io
import json
import random
import shutil

import pytest

from harness import ROOT, info, irls


def write(path, rows):
    with open(path, "w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(rows)
    return path


def build(folder, rows, *flags, header=("source", "target"), name="g"):
    graph = folder / f"{name}.irlg"
    report = irls("import", write(folder / "rows.csv", [header, *rows]), "-o", graph, *flags).stderr
    irls("check", graph)
    return graph, report


def update(graph, rows, *flags, header=("source", "target")):
    report = irls("update", graph, write(graph.parent / "more.csv", [header, *rows]), "-o", graph, *flags).stderr
    irls("check", graph)
    return report


def edges(graph):
    return {(a, b): float(weight) for a, b, weight in list(csv.reader(io.StringIO(irls("export", graph).stdout)))[1:]}


def star(ids):
    return [(each, "hub") for each in ids]


def listed(folder, *ids):
    (folder / "never.txt").write_text("".join(f"{each}\r\n" for each in ids), encoding="utf-8-sig")
    return "--suppress", folder / "never.txt"


@pytest.mark.parametrize("spellings", [
    ["+447700900123", "+44 (0)7700 900123", "0044 7700 900123", "07700-900123", "447700900123", "7700900123",
     "tel:+44-7700-900123", "sip:+447700900123@ims.example;user=phone", "011447700900123", "+4407700900123",
     "\u202a+44\u00a07700\u2011900123\u202c"],
    ["2025550141", "(202) 555-0141", "202.555.0141", "1-202-555-0141", "12025550141", "sip:2025550141@192.0.2.1"],
    ["+390612345678", "06 1234 5678"], ["+79161234567", "8 (916) 123-45-67"], ["0612345678", "06.12.34.56.78"],
    ["mira@example.org", "Mira@Example.ORG", "mailto:mira@example.org", '"mira"@example.org'],
    ["sip:101@pbx.example", "sip:101@PBX.example:5060;transport=tcp", '"Desk" <sip:101@pbx.example>;tag=9'],
    ["SIP/101", "SIP/101-0000002a", "SIP/101-0000002b"], ["0x" + "ab12" * 10, "0x" + "Ab12" * 10],
    ["GB82WEST12345698765432", "GB82 WEST 1234 5698 7654 32", "gb82 west 12345698765432"],
    ["2001:db8::1", "2001:0DB8:0:0:0:0:0:1"], ["00:1a:2b:3c:4d:5e", "00-1A-2B-3C-4D-5E"]])
def test_spellings_are_one_node_in_any_order(tmp_path, spellings):
    graph, report = build(tmp_path, star(spellings))
    assert edges(graph) == {tuple(sorted((spellings[0], "hub"))): len(spellings)}
    assert f"(see --exact-ids): {len(spellings) - 1}" in report and "is taken for" in report
    assert build(tmp_path, star(reversed(spellings)), name="other")[0].read_bytes() == graph.read_bytes()
    assert info(build(tmp_path, star(spellings), "--exact-ids")[0])["nodes"] == len(spellings) + 1


@pytest.mark.parametrize("ids", [
    ["007", "7"], ["0012345678901", "012345678901", "12345678901"], ["12-3456789", "123-456789", "123456789"],
    ["192.168.1.11", "192.168.11.1", "+447700900123"], ["-1001234567890", "1001234567890", "+447700900123"],
    ["1234.56789", "12345.6789", "+447700900123"], ["Mira", "mira"], ["sip:101@a.example", "sip:101@b.example"],
    ["12345678901@a.example", "12345678901@b.example"], ["a.b@x.example", "ab@x.example"],
    ["tel:+12025550111;ext=1", "tel:+12025550111;ext=2"], ["+447700900123", "+337700900123"]])
def test_what_is_not_certain_stays_apart(tmp_path, ids):
    assert info(build(tmp_path, star(ids))[0])["nodes"] == len(ids) + 1


@pytest.mark.parametrize("ids", [["+447700900123", "+497700900123", "07700900123"], ["447700900123", "07700900123"]])
def test_an_unclear_country_is_asked_for_and_remembered(tmp_path, ids):
    graph, report = build(tmp_path, star(ids))
    assert info(graph)["nodes"] == len(ids) + 1 and "with --country" in report
    graph, report = build(tmp_path, star(ids), "--country", "+44")
    assert "with --country" not in report
    update(graph, star(["07700900999", "447700900999"]))
    assert info(graph)["nodes"] == len(ids) + 1
    assert "+44" in irls("update", graph, tmp_path / "more.csv", "-o", graph, "--country", "49", status=1).stderr
    assert "calling code" in irls("import", tmp_path / "more.csv", "-o", graph, "--country", "UK", status=1).stderr


def test_a_merged_spelling_is_an_id_until_it_is_erased(tmp_path):
    graph, report = build(tmp_path, [("+447700900123", "07700900123"), ("07700 900123", "b"), ("b", "c")])
    assert edges(graph) == {("+447700900123", "b"): 1, ("b", "c"): 1}
    update(graph, [("00447700900123", "c")])
    for spelling in ["07700900123", "07700 900123", "00447700900123"]:
        found = irls("search", graph, spelling, "--json").stdout
        assert found.count('"+447700900123"') == 1
    update(graph, [("tel:+447700900123", "c")], "--remove", "07700 900123")
    assert edges(graph) == {("b", "c"): 1} and b"900123" not in graph.read_bytes()


def test_a_contact_of_the_erased_stays_if_a_new_spelling_has_rows(tmp_path):
    graph, _ = build(tmp_path, [("+447700900123", "gone"), ("lone", "gone"), ("b", "c")])
    update(graph, [("07700900123", "b")], "--remove", "gone")
    assert edges(graph) == {("+447700900123", "b"): 1, ("b", "c"): 1} and info(graph)["nodes"] == 3


def test_a_table_of_nodes_may_spell_ids_otherwise(tmp_path):
    nodes = write(tmp_path / "nodes.csv", [("line", "name"), ("07700 900123", "Mira Holt")])
    graph, report = build(tmp_path, [("+447700900123", "+447700900456")], "--nodes", nodes)
    assert info(graph)["nodes"] == 2 and "no id here" not in report
    assert "+447700900123" in irls("search", graph, "Mira", "--json").stdout


def test_an_update_keeps_the_nodes_and_the_rule(tmp_path):
    graph, _ = build(tmp_path, star(["A@x.org", "a@x.org"]), "--exact-ids")
    update(graph, star(["A@X.ORG"]))
    assert info(graph)["nodes"] == 4
    shutil.copy(ROOT / "tests/fixtures/spellings-1.irlg", graph)
    update(graph, star(["A@x.org", "A@X.ORG"]))
    assert edges(graph) == {("A@x.org", "hub"): 2, ("a@x.org", "hub"): 2}


def test_the_suppressed_leave_no_trace(tmp_path):
    header = ("source", "target", "time", "kind")
    kept = [(f"+44770090020{i}", f"+44770090020{(i + 1) % 5}", f"2024-03-0{i + 1}", "call") for i in range(5)]
    rows = kept + [("07700 900123", kept[0][0], "2023-01-01", "fax"),
                   ("only.theirs", "07700900123", "2025-01-01", "call"),
                   ("Ina@X.org", kept[1][0], "2024-03-01", "mail")]
    random.Random(1).shuffle(rows)
    nodes = "--nodes", write(tmp_path / "nodes.csv", [("id", "label", "illness"), ("INA@x.org", "Ina", "gout")])
    never = listed(tmp_path, "+447700900123", " ina@x.org ", "", "absent")
    clean = build(tmp_path, kept, header=header, name="clean")[0].read_bytes()
    graph, report = build(tmp_path, rows, *never, *nodes, header=header)
    assert graph.read_bytes() == clean and "rows suppressed: 3" in report
    build(tmp_path, rows, *nodes, header=header)
    irls("update", graph, "-o", graph, *never)
    assert graph.read_bytes() == clean
    update(graph, [("00447700900123", "new", "2024-05-01", "sms")], *never, header=header)
    assert graph.read_bytes() == clean


def test_suppression_reaches_other_formats_and_does_not_guess(tmp_path):
    (tmp_path / "g.json").write_text(json.dumps({
        "nodes": [{"id": each} for each in ["a", "b", "Ina@x.org"]],
        "links": [{"source": "a", "target": "b"}, {"source": "a", "target": "Ina@x.org"}]}))
    graph = tmp_path / "g.irlg"
    irls("import", tmp_path / "g.json", "-o", graph, *listed(tmp_path, "ina@x.org"))
    assert edges(graph) == {("a", "b"): 1}
    rows = write(tmp_path / "rows.csv", [("source", "target"), *star(["+447700900123", "+497700900123"])])
    assert "--country" in irls("import", rows, "-o", graph, *listed(tmp_path, "07700900123"), status=1).stderr
    assert "absent.txt" in irls("import", rows, "-o", graph, "--suppress", tmp_path / "absent.txt", status=1).stderr


LISTS = [
    ('"john doe"@y.org, "jane doe"@y.org', ['"john doe"@y.org', '"jane doe"@y.org']),
    (r'"Al \"x@y, z\" B" <a@y.org>, b@y.org', ["a@y.org", "b@y.org"]),
    ("Undisclosed recipients: ;", []), ("<Undisclosed-Recipient:;>", []), ("j@[192.0.2.1]", ["j@[192.0.2.1]"]),
    ("bob, k@y.org", ["bob", "k@y.org"]), ("k@y.org, bob, Kim <l@y.org>", ["k@y.org", "bob", "l@y.org"]),
    ("Team: a@y.org, B <b@y.org>;, c@y.org", ["a@y.org", "b@y.org", "c@y.org"]),
    ("Doe, John <j@y.org>; Roe, Jane", ["j@y.org", "Roe, Jane"]),
    ("(a (nested, x@y) one) a(b)@y.org (Al, B), b @ y.org", ["a@y.org", "b@y.org"]),
    ("<@relay.org,@other.org:a@y.org>", ["a@y.org"]), ("a@y.org b@y.org|c@y.org", ["a@y.org", "b@y.org", "c@y.org"]),
    ("['a@y.org', 'Bo <b@y.org>', \"o'c@y.org\"]", ["a@y.org", "b@y.org", "o'c@y.org"]),
    ('["a@y.org","Bo <b@y.org>","c@y.org"]', ["a@y.org", "b@y.org", "c@y.org"]),
    ("Al B [mailto:a@y.org]; Bo C b@y.org", ["a@y.org", "b@y.org"]), ("'x@y.org' <a@y.org>", ["a@y.org"]),
    ('"x@y.org" <a@y.org>, "a@b"@y.org', ["a@y.org", '"a@b"@y.org']), ("Sten.Berg Jr.@y.org", ["Sten.Berg Jr.@y.org"])]


def test_lists_of_addresses(tmp_path):
    rows = [(f"!{i}@x.org", cell) for i, (cell, _) in enumerate(LISTS)]
    found = edges(build(tmp_path, rows, "--exact-ids", header=("from", "to"))[0])
    for (sender, cell), (_, expected) in zip(rows, LISTS):
        assert sorted(b for a, b in found if a == sender) == sorted(expected), cell
