"""Which columns play which part, in layouts like those of published files. All values are made up."""
import csv
import random

import pytest

from harness import ROOT, info, irls

CASES = ROOT / "tests/fixtures/cases"


def cells(draw, row):
    """A and B are the ends, in several spellings."""
    a, b = draw.sample(range(60), 2)
    far_a, far_b = draw.sample(range(10 ** 6), 2)
    values = {"row": row + 1, "key": draw.randrange(10 ** 9), "epoch": 1600000000 + 997 * row, "tick": 20 * (row // 3),
              "anytime": draw.randrange(1500000000, 1600000000), "ms": 1600000000000 + 99999 * row,
              "date": f"2024-03-{1 + row // 12:02}", "clock": f"{row % 24:02}:{row % 60:02}:00",
              "secs": draw.randrange(900), "small": draw.randint(1, 5), "money": f"{draw.random() * 9999:.2f}",
              "kind": draw.choice(["MOC", "MTC", "SMS"]), "cell": draw.randrange(30), "year": draw.randint(1990, 2004),
              "later": draw.randint(2005, 2020), "hash": f"0x{draw.getrandbits(250):064x}", "text": f"Re: item {row}",
              "imei": 350000000000000 + a, "bank": draw.randrange(9), "bank2": draw.randrange(9), "none": "",
              "third": 9120000000 + draw.randrange(60),
              "country": draw.choice(["GBR", "USA", "CHE"]), "country2": draw.choice(["GBR", "USA", "CHE"])}
    for end, near, far in [("A", a, far_a), ("B", b, far_b)]:
        values |= {end: near, f"{end}phone": 9120000000 + near, f"{end}us": 2025550100 + near,
                   f"{end}plus": f"+4477009{near:05}",
                   f"{end}code": f"C{far:09}", f"{end}mail": f"p{near}@x.example",
                   f"{end}wallet": f"0x{near * 7919:040x}",
                   f"{end}name": f"{'Ann Bo Cy Di Ed Flo'.split()[near % 6]} {'abcdefghij'[near // 6].upper()}son",
                   f"{end}class": "abc"[near % 3] + "2", f"{end}far": far}
    return values


def table(header, layout, count):
    draw, separator = random.Random(layout), "," if "," in layout else "\t"
    rows = [cells(draw, row) for row in range(count)]
    names = layout.replace(",", " ").split()
    source, target = (next(name for name in names if name[0] == end) for end in "AB")
    lines = [header] * bool(header) + [separator.join(str(row[name]) for name in names) for row in rows]
    return "\n".join(lines) + "\n", {tuple(sorted((str(row[source]), str(row[target])))) for row in rows}


@pytest.mark.parametrize("count", [12, 300])
@pytest.mark.parametrize("header, layout, time, kind", [
    ("step,type,amount,nameOrig,oldbalanceOrg,newbalanceOrig,nameDest,oldbalanceDest,newbalanceDest,isFraud",
     "tick,kind,money,Acode,money,money,Bcode,money,money,small", "step", "type"),
    ("Timestamp,From Bank,Account,To Bank,Account,Amount Paid", "date,bank,Acode,bank2,Bcode,money", "Timestamp", None),
    ("id,filer_org_name,begin_date,end_date,originator_bank_id,originator_bank,originator_iso,beneficiary_bank_id,"
     "beneficiary_bank,beneficiary_iso,amount", "key,text,date,date,Awallet,Aname,country,Bwallet,Bname,country2,money",
     "begin_date", None),
    ("hash,nonce,from_address,to_address,gas,block_timestamp",
     "hash,small,Awallet,Bwallet,secs,epoch", "block_timestamp", None),
    ("debit_account,credit_account,amount,booking_date", "Aphone,Bphone,money,date", "booking_date", None),
    ("txId1,txId2", "Afar,Bfar", None, None),
    ("timestamp,caller,callee,duration", "tick,A,B,secs", "timestamp", None),
    ("timestamp,user_a,user_b,rssi", "tick,A,B,secs", "timestamp", None),
    ("user,other,direction,duration,timestamp", "Aphone,Bphone,kind,secs,date", "timestamp", None),
    ("msisdn,call_type,other_msisdn,imei,cell_id,start_time",
     "Aphone,kind,Bphone,imei,cell,epoch", "start_time", "call_type"),
    ("A Party,B Party,Date,Time,Dur,Call Type,IMEI", "Aplus,Bplus,date,clock,secs,kind,imei", "Date", "Call Type"),
    ("n,x1,x2,x3,x4", "row,kind,Aus,Bus,secs", None, None),
    ("Nr;Datum;Teilnehmer;Gegenstelle;Dauer".replace(";", ","), "row,date,Aplus,Bplus,secs", "Datum", None),
    ("主叫,被叫,时长", "Aphone,Bphone,secs", None, None),
    ("kto,komu", "Amail,Bmail", None, None),
    (",From,To,DateTime,Duration.seconds.,Cell.Tower", "row,A,B,date,secs,cell", "DateTime", None),
    ("SOURCE_SUBREDDIT,TARGET_SUBREDDIT,POST_ID,TIMESTAMP", "Aname,Bname,hash,date", "TIMESTAMP", None),
    ("source,target,source_name,target_name", "A,B,Aname,Bname", None, None),
    ("source_id,source_name,target_id,target_name", "A,Aname,B,Bname", None, None),
    ("source,target,source_country,target_country", "Acode,Bcode,country,country2", None, None),
    ("employee_id,manager_id,from,to", "A,B,year,later", None, None),
    ("hero1,hero2", "Aname,Bname", None, None),
    ("From,To,Date,Subject", "Amail,Bmail,date,text", "Date", None),
    ("Start,End,Calling Number,Dialed Number", "epoch,epoch,Aus,Bus", "Start", None),
    ("", "tick A B Aclass Bclass", 1, None), ("", "epoch A B", 1, None), ("", "A B anytime", 3, None),
    ("", "A B small anytime", 4, None), ("", "Aphone,kind,Bphone,ms", 4, 2), ("", "kind,Aus,Bus,date", 4, 1),
    ("", "Aus,Bus,secs,date", 4, None), ("", "Aname,kind,Bname", None, 2), ("", "date,clock,Aplus,Bplus", 1, None),
    ("", "A B secs", None, None), ("", "Afar Bfar money", None, None), ("", "Aname,B,small", None, None),
], ids=lambda value: str(value)[:40])
def test_the_ends_the_time_and_the_kind(load, header, layout, time, kind, count):
    text, pairs = table(header, layout, count)
    if not header and count < 20 and layout.startswith("tick"):
        time = None  # so few rows do not show a clock
    assert set(load.edges(text)) == pairs
    spelled = [
        "none" if name is None else f"column {name}" if isinstance(
            name, int) else f'"{name}"' for name in (
            time, kind)]
    assert (f"time {spelled[0]}" in load.report and f"kind {spelled[1]}" in load.report) or \
        (time is kind is None and "records" not in load.report)


@pytest.mark.parametrize("header, layout", [
    ("a,b,c", "Aphone,Bphone,third"), ("from,to,caller,callee", "Acode,Bcode,Aphone,Bphone"),
    ("", "Aname,Bname,Amail,Bmail")])
def test_close_readings_are_both_shown(load, header, layout):
    message = load.error(table(header, layout, 50)[0])
    assert message.count("would link") == 2 and message.count("--source") == 3


def test_a_table_without_two_ends_is_refused(load):
    text = table("interaction,correspondent_id,datetime,call_duration,balance", "kind,A,date,secs,money,B", 50)[0]
    assert "--source" in load.error("\n".join(line.rsplit(",", 1)[0] for line in text.splitlines()))


@pytest.mark.parametrize("text, edges", [
    ("2024-03-01,7,8\n", {("7", "8"): 1}), ("day,x,y\nmon,1,2\n", {("1", "2"): 1}),
    ("from,to,x,y\n2024-03-01,2024-03-02,a,b\n", {("a", "b"): 1}),
    ("from,to,value\na,b,350000000\nb,c,1200000000\n", {("a", "b"): 35e7, ("b", "c"): 12e8}),
    ("from,to,value\na,b,9400000123\nb,c,120\n", {("a", "b"): 9400000123, ("b", "c"): 120}),
    ('from,to\na@x.org,"""Lee, Bo"" <b@x.org>, c@x.org (Cy, boss); \'D\' <d@x.org>"\n'
     'b@x.org,undisclosed-recipients:;\n',
     dict.fromkeys([("a@x.org", "b@x.org"), ("a@x.org", "c@x.org"), ("a@x.org", "d@x.org")], 1)),
    ("sender,recipients\na@x.org,\"['b@x.org', 'c@x.org']\"\n", {("a@x.org", "b@x.org"): 1, ("a@x.org", "c@x.org"): 1}),
    ("From,To,Bcc\na@x.org,,b@x.org\n", {("a@x.org", "b@x.org"): 1}),
    ("from,to\nann,bo; cy\n", {("ann", "bo"): 1, ("ann", "cy"): 1}),
    ('from,to\nann,"Lee, Bo"\n', {("Lee, Bo", "ann"): 1}),
    ('from,to,note\na,b,"said "hi" twice"\n', {("a", "b"): 1}),
    ("caller,callee\n------,------\n1,2\n\n(1 rows affected)\n", {("1", "2"): 1}),
    ("id,from,to\n1,71,72\n2,72,73\nTotal,143,145\n", {("71", "72"): 1, ("72", "73"): 1}),
    ("employee_id,manager_id\n1,2\n2,3\n", {("1", "2"): 1, ("2", "3"): 1}),
    ("person_id,crime_id\n7,7\n8,7\n", {("crime:7", "person:7"): 1, ("crime:7", "person:8"): 1}),
    ("name,e1,e2,e3\nann,x,,x\nbo,,x,\n", {("ann", "e1"): 1, ("ann", "e3"): 1, ("bo", "e2"): 1}),
    (",1,2\n1,1,0\n2,0,1\n3,0,1\n", {("column:1", "row:1"): 1, ("column:2", "row:2"): 1, ("column:2", "row:3"): 1}),
    (",p,q\n0,5,7\n1,5,9\n2,7,9\n", {("5", "7"): 1, ("5", "9"): 1, ("7", "9"): 1}),
], ids=lambda value: str(value)[:50])
def test_right_values(load, text, edges):
    assert load.edges(text) == edges


def test_a_bad_cell_does_not_turn_a_matrix_into_an_edge_list(load):
    assert '"n/a"' in load.error(",p,q,r\nann,n/a,0,1\nbo,1,1,0\ncy,0,1,0\ndi,0,1,1\n")
    assert "--source" in load.error("p,q,r\n1,0,1\n1,1,0\n0,1,0\n0,1,1\n")


def test_hundreds_of_recipients(load):
    everyone = ", ".join(f"Person {i} <p{i}@x.example>" for i in range(900))
    assert len(load.edges(f'From,To\nboss@x.example,"{everyone}"\n')) == 900


def test_types_can_be_named_and_their_nodes_described(load, tmp_path):
    (tmp_path / "people").write_text("suspect_id,name\n1,Ann\n")
    edges = load.edges(
        "1 1\n2 1\n",
        "--source-type",
        "suspect",
        "--target-type",
        "raid",
        "--nodes",
        tmp_path /
        "people")
    assert set(edges) == {("raid:1", "suspect:1"), ("raid:1", "suspect:2")}
    assert (info(load.graph)["nodes"], info(load.graph)["attributes"]) == (3, ["label", "type"])


def test_a_late_decimal_mark_holds_for_a_whole_matrix(load):
    names = [f"n{i}" for i in range(210)]
    special = {(205, 0): "2,5", (206, 0): "1.234"}
    rows = [";".join([name] + [special.get((i, j), "0") for j in range(210)]) for i, name in enumerate(names)]
    assert load.edges(";" + ";".join(names) + "\n" + "\n".join(rows)) == {("n0", "n205"): 2.5, ("n0", "n206"): 1234}


@pytest.mark.parametrize("text, words, cure, edges", [
    ("a,a\n", "no edges", None, 0), ("a,b\nc,d\ne,f\n", "separate pairs", None, 3),
    ("".join(f"p{i},{'xy'[i % 2]}\n" for i in range(20)), "a few stars", None, 20),
    ("bar_id,foo_id\n1,2\n2,3\n", "--source-type", ["--source-type", "bar", "--target-type", "foo"], 2),
    ("a,b\nb,c\na,\\N\nc,\\N\n", "--missing", ["--missing"], 2),
    ("a,b\nb,c\na,Unknown\nc,Unknown\nb,-\n", "--missing 'Unknown'", ["--missing", "Unknown,-"], 2),
    ("1,2.0\n2,3\n", "--clean-ids", ["--clean-ids"], 2), ("a,b\u00a0\nb,c\n", "no-break", ["--clean-ids"], 2),
    ('from,to\n="01",="02"\n02,03\n', '="', ["--clean-ids"], 2),
], ids=lambda value: str(value)[:30])
def test_a_suspect_result_gets_a_warning_and_its_flag_cures_it(load, text, words, cure, edges):
    assert any(line.startswith("warning:") and words in line for line in load.run(text).splitlines())
    assert len(load.edges(text, *cure or [])) == edges
    assert not cure or "warning" not in load.report


def test_a_dry_run_shows_the_first_edges_and_writes_nothing(load, tmp_path):
    report = load.run("caller,callee,count\nann,bo,3\nbo,NULL,1\nann,NULL,1\n", "--dry-run")
    assert 'edge: "ann" - "bo", weight 3' in report and 'source "caller"' in report and "warning:" in report
    assert [path.name for path in tmp_path.iterdir()] == ["input"]
    assert "3 edges" in irls("import", tmp_path / "input", "--dry-run").stderr


def listed_cases():
    with open(CASES / "CASES.tsv") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


@pytest.mark.parametrize("case", listed_cases(), ids=lambda case: case["arguments"])
def test_the_listed_cases(load, case):
    done = irls("import", *case["arguments"].split(), "-o", load.graph, cwd=CASES, status=None)
    assert done.returncode == (case["outcome"] == "refusal"), done.stderr
    if case["outcome"] != "right":
        assert case["words"] and case["words"] in done.stderr
    else:
        assert info(load.graph)["nodes"] == int(case["nodes"])
        if case["edges"].isdigit():
            assert len(load.exported()) == int(case["edges"])
        else:
            pairs = [pair.split("~") + ["1"] for pair in case["edges"].split("|")]
            assert load.exported() == {tuple(sorted(pair[:2])): float(pair[2]) for pair in pairs}
