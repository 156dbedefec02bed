"""The further columns that records keep. The file is read here as docs/graph-file.md specifies it."""
import collections
import json
import random
import struct
import unicodedata

import pytest

from harness import info, irls, query
from samples import zipped

HEADER = "from,to,time,Cell.Tower,Note\n"
CALLS = ["ann,bob,2024-03-01 09:00,29,lunch\n", "ann,bob,2024-03-01 09:00,29,dinner\n",
         "bob,cy,2024-03-02 09:00,7,\n", "cy,eve,2024-03-03 09:00,666,secret plan\n",
         "eve,ann,2024-03-04 09:00,29,lunch\n", "cy,ann,2024-03-05 09:00,,\n"]


def parts(graph):
    content = graph.read_bytes()
    count, = struct.unpack_from("<I", content, 12)
    entries = struct.iter_unpack("<32s3Q", content[len(content) - 56 * count:])
    return {name.rstrip(b"\0").decode(): content[at:at + size] for name, at, size, _ in entries}


def strings(table):
    return table[8 * (struct.unpack_from("<Q", table)[0] + 2):].decode().split("\0")[:-1]


def fields(graph):
    """How many records have each combination of fields."""
    irls("check", graph)
    found = parts(graph)
    names, values = strings(found["field names"]), [""] + strings(found["field values"])
    rows = list(struct.iter_unpack(f"<{len(names)}I", found["field combinations"]))
    ends = collections.Counter(number for number, in struct.iter_unpack("<I", found["record fields"]))
    return names, {tuple(values[code] for code in rows[number]): n // 2 for number, n in ends.items()}


def update(load, content, *flags):
    (load.folder / "new.csv").write_text(content)
    return irls("update", load.graph, load.folder / "new.csv", "-o", load.graph, *flags).stderr


def test_the_summary_suggests_keeping_and_a_graph_without_fields_has_no_parts(load):
    assert "--keep COLUMN" in load.run(HEADER + "".join(CALLS))
    assert parts(load.graph) == {}


def test_columns_are_kept_by_name_by_number_or_all_in_any_order_of_rows(load):
    assert 'fields kept: "Cell.Tower", "Note"' in load.run(HEADER + "".join(CALLS), "--keep", "all")
    assert fields(load.graph) == (["Cell.Tower", "Note"], {
        ("29", "lunch"): 2, ("29", "dinner"): 1, ("7", ""): 1, ("666", "secret plan"): 1, ("", ""): 1})
    first = load.graph.read_bytes()
    load.run(HEADER + "".join(reversed(CALLS)), "--keep", "note", "--keep", "4")
    assert load.graph.read_bytes() == first


def test_fields_alone_make_records(load):
    load.run("a,b,x\nb,c,y\n", "--no-header", "--source", "1", "--target", "2", "--keep", "3")
    assert fields(load.graph) == (["column 3"], {("x",): 1, ("y",): 1})
    update(load, "c,d,x\n", "--no-header", "--source", "1", "--target", "2")
    assert fields(load.graph)[1] == {("x",): 2, ("y",): 1}


def test_an_update_gives_what_one_import_would_and_skips_repeats(load):
    load.run(HEADER + "".join(CALLS), "--keep", "all")
    whole = load.graph.read_bytes()
    load.run(HEADER + CALLS[0] + CALLS[3], "--keep", "all")
    assert "which the graph had (see --keep-repeats): 1" in update(load, HEADER + "".join(CALLS[1:]))
    assert load.graph.read_bytes() == whole


def test_an_update_that_adds_a_field_still_skips_repeats(load):
    load.run(HEADER + "".join(CALLS[:3]), "--keep", "Note")
    update(load, HEADER + "".join(CALLS[:4]), "--keep", "Cell.Tower")
    assert fields(load.graph)[1] == {("", "lunch"): 1, ("", "dinner"): 1, ("", ""): 1, ("666", "secret plan"): 1}


@pytest.mark.parametrize("way", ["remove", "suppress in an update", "suppress in an import"])
def test_erasure_leaves_no_value_behind(load, way):
    load.run(HEADER + "".join(row for row in CALLS if "eve" not in row), "--keep", "all")
    without = load.graph.read_bytes()
    (load.folder / "list").write_text("eve\n")
    flags = ["--remove", "eve"] if way == "remove" else ["--suppress", load.folder / "list"]
    load.run(HEADER + "".join(CALLS), "--keep", "all", *(flags if "import" in way else []))
    if "import" not in way:
        assert b"secret plan" in load.graph.read_bytes()
        irls("update", load.graph, "-o", load.graph, *flags)
    assert load.graph.read_bytes() == without


@pytest.mark.parametrize("written, shown", [
    ("plain\n\tand folded", "plain and folded"),
    ("Re: =?ISO-8859-1?Q?caf=E9_?=\n =?utf-8?B?w6AgMTBo?= ok", "Re: café à 10h ok"),
    ("=?nonsense?Q?x?= =?utf-8?Q?open", "=?nonsense?Q?x?= =?utf-8?Q?open")])
def test_subjects_of_mail(load, written, shown):
    load.run("From a@x.org Mon Mar  4 09:00:00 2024\nFrom: a@x.org\nTo: b@x.org, c@x.org\n"
             f"Subject: {written}\n\nbody\n", "--keep", "subject")
    assert fields(load.graph) == (["Subject"], {(shown,): 2})


@pytest.mark.parametrize("log", [
    "#separator \\x09\n#fields\tts\tid.orig_h\tid.resp_h\tid.resp_p\tservice\n"
    "1709283600\t10.0.0.1\t10.0.0.2\t22\t-\n1709283601\t10.0.0.1\t10.0.0.3\t53\tdns\n",
    '{"ts":1709283600,"id.orig_h":"10.0.0.1","id.resp_h":"10.0.0.2","id.resp_p":22}\n'
    '{"ts":1709283601,"id.orig_h":"10.0.0.1","id.resp_h":"10.0.0.3","id.resp_p":53,"service":"dns"}\n'])
def test_columns_of_zeek_logs(load, log):
    load.run(log, "--keep", "all")
    assert fields(load.graph) == (["id.resp_p", "service"], {("22", ""): 1, ("53", "dns"): 1})


def test_what_cannot_be_kept_is_refused(load):
    assert 'no column "Mast"' in load.error(HEADER + CALLS[0], "--keep", "Mast")
    assert "contradicts --keep" in load.error(HEADER + CALLS[0], "--keep", "Note", "--no-records")
    assert "have columns to keep" in load.error("graph { a -- b }", "--keep", "all")
    wide = "from,to" + "".join(f",x{i}" for i in range(65)) + "\na,b" + ",v" * 65 + "\n"
    assert "the limit is 64 fields" in load.error(wide, "--keep", "all")
    rows = "".join(f"a,b,2024-03-01,1,{f'n{i}' * 200}\n" for i in range(15000))
    assert "--keep fewer columns" in load.error(HEADER + rows, "--keep", "Note", "--memory", "16M")


def test_bad_options_fail_before_any_input_is_read(load):
    absent = ["import", load.folder / "absent.csv", "-o", load.graph]
    assert "no calling code" in irls(*absent, "--country", "x", status=1).stderr
    assert "no-list" in irls(*absent, "--suppress", load.folder / "no-list", status=1).stderr


def test_normal_forms_of_ids_and_kinds_are_one(load):
    apart = unicodedata.normalize("NFD", "Zoë")
    rows = f"from,to,kind\nZoë,b,SMS\n{apart},c,ＳＭＳ\nb,c,dépôt\nb,c,{unicodedata.normalize('NFD', 'Dépôt')}\n"
    assert {end for pair in load.edges(rows, "--kind", "kind") for end in pair} == {"Zoë", "b", "c"}
    assert len(info(load.graph)["kinds"]) == 2
    assert len({end for pair in load.edges(rows, "--exact-ids") for end in pair}) == 4


def test_member_chooses_the_sheet_of_a_workbook_of_nodes(load):
    def sheet(*rows):
        return "<worksheet><sheetData>" + "".join(
            "<row>" + "".join(f'<c t="inlineStr"><is><t>{cell}</t></is></c>' for cell in row) + "</row>"
            for row in rows) + "</sheetData></worksheet>"
    book = load.folder / "people.xlsx"
    book.write_bytes(zipped({
        "xl/worksheets/a.xml": sheet(["id", "label"], ["a", "Former"]),
        "xl/worksheets/b.xml": sheet(["id", "label"], ["a", "Present"]),
        "xl/workbook.xml": '<workbook xmlns:r="r"><sheet name="Old" r:id="1"/>'
                           '<sheet name="Staff" r:id="2"/></workbook>',
        "xl/_rels/workbook.xml.rels": '<R><Relationship Id="1" Target="worksheets/a.xml"/>'
                                      '<Relationship Id="2" Target="worksheets/b.xml"/></R>'}))
    load.run("a,b\n", "--nodes", book, "--member", "Staff")
    assert b"Present" in load.graph.read_bytes() and b"Former" not in load.graph.read_bytes()


@pytest.fixture
def calls(load):
    """Twelve groups of ten. The first mostly uses tower 29; in the second, one busy pair uses tower 30."""
    draw = random.Random(1)
    pairs = [(a, b) for a in range(120) for b in range(a) if draw.random() < (0.8 if a // 10 == b // 10 else 0.01)]
    rows = [(a, b, draw.randint(1, 9), "29" if a < 10 and draw.random() < 0.8 else str(draw.randrange(25)))
            for a, b in pairs for _ in range(3)] + [(11, 10, 1, "30")] * 60
    load.run("from,to,weight,Tower\n" + "".join("p%d,p%d,%d,%s\n" % row for row in rows), "--keep", "Tower")
    return rows


def test_a_layer_names_what_its_records_share_but_not_one_pair_s_habit(load, calls):
    layer = query(load.graph, "p3")["layers"][0]
    inside = {int(member["id"][1:]) for member in layer["members"]}
    towers = [tower for a, b, _, tower in calls if a in inside and b in inside]
    trait, = layer["record_traits"]
    assert (trait["field"], trait["value"]) == ("Tower", "29")
    assert trait["share"] == pytest.approx(towers.count("29") / len(towers), rel=1e-3)
    assert trait["base_rate"] == pytest.approx(sum(row[3] == "29" for row in calls) / len(calls), rel=1e-3)
    inner = sum(weight for a, b, weight, _ in calls if a in inside and b in inside)
    cut = sum(weight for a, b, weight, _ in calls if (a in inside) != (b in inside))
    assert (layer["inner_weight"], layer["leaving_share"]) == pytest.approx((inner, cut / (cut + inner)), rel=1e-3)
    assert not query(load.graph, "p13")["layers"][0].get("record_traits")
    filtered = query(load.graph, "p3", "--where", "Tower:29", "--layers", "1")["layers"][0]
    assert not filtered.get("record_traits")


def test_conditions_on_one_field_are_alternatives_and_weights_are_inclusive(load, calls):
    flags = ["--where", "Tower:29", "--where", "tower:3", "--min-weight", "2", "--max-weight", "7"]
    counted = json.loads(irls("activity", load.graph, "--json", *flags).stdout)
    assert counted["records"] == sum(tower in ("29", "3") and 2 <= weight <= 7 for _, _, weight, tower in calls)
