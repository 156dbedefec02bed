"""Mailboxes, Zeek logs, times in graph formats, and what is refused by name."""
import json
import struct

import pytest

from harness import info, irls


def records(load, a, b):
    lines = irls("links", load.graph, a, b, "--json").stdout.splitlines()
    return [(r["source"], r["time"], r["kind"]) for r in map(json.loads, lines)]


def message(*fields, body="Hello\n", date="Fri, 1 Mar 2024 09:00:00 +0100"):
    lines = ["From a@x.org Fri Mar  1 08:30:00 2024", "From: a@x.org", *fields, *([f"Date: {date}"] if date else [])]
    return "\n".join(lines) + f"\n\n{body}\n"


@pytest.mark.parametrize("ending", ["\n", "\r\n"])
def test_mail_links_the_sender_to_each_recipient_once(load, ending):
    body = ">From b@x.org Fri Mar  1 08:30:00 2024\nTo: no@x.org\n\nFrom here on\nFrom: no@x.org\nTo: no@y.org\n"
    box = message('TO: "Vance, Teo" <b@x.org>,', "\tc@x.org", "Cc: b@x.org", "Cc: d@x.org", "Bcc:", " e@x.org",
                  "Reply-To: no@x.org", body=body) + message("To: undisclosed-recipients:;")
    assert load.edges(box.replace("\n", ending)) == {("a@x.org", f"{name}@x.org"): 1 for name in "bcde"}
    assert info(load.graph)["nodes"] == 5


def test_a_copy_of_a_message_adds_only_new_recipients(load):
    first = message("To: b@x.org", "Message-ID: <1@x>")
    box = first * 2 + message("To: b@x.org", "Bcc: c@x.org", "Message-Id:", " <1@x>") + message("To: d@x.org") * 2
    assert load.edges(box) == {("a@x.org", "b@x.org"): 1, ("a@x.org", "c@x.org"): 1, ("a@x.org", "d@x.org"): 2}
    assert "1 repeat a Message-ID" in load.report


@pytest.mark.parametrize("date, time", [
    ("1 Mar 24 09:00 EST", "2024-03-01T14:00:00Z"), ("Thu, 1 Jul 99 09:00:05 PDT", "1999-07-01T16:00:05Z"),
    ("Fri, 1 Mar 124 09:00:00 -0330 (NST (a) 12)", "2024-03-01T12:30:00Z"),
    ("1 Mar 2024 09:00 A", "2024-03-01T09:00:00Z"), ("Fri Mar  1 09:00:00 CET 2024", "2024-03-01T08:00:00Z"),
    ("1 Mar 2024 09:00:00 GMT+0200", "2024-03-01T07:00:00Z"), (None, "2024-03-01T08:30:00Z")])
def test_dates_of_mail(load, date, time):
    load.run(message("To: b@x.org", date=date))
    assert records(load, "a@x.org", "b@x.org") == [("a@x.org", time, None)]


def test_one_message_and_bodies_in_any_encoding(load):
    single = message("To: b@x.org", body="Grüße\n" * 99000).split("\n", 1)[1].encode()
    assert load.edges(single + "Привет\0\n".encode("koi8-r") * 99000) == {("a@x.org", "b@x.org"): 1}


def zeek(path, fields, *rows, mark="\t"):
    lines = [["#unset_field", "-"], ["#path", path], ["#fields", *fields.split()], *map(str.split, rows), ["#close"]]
    return f"#separator \\x{ord(mark):02x}\n" + "".join(mark.join(line) + "\n" for line in lines)


CONNECTIONS = zeek("conn", "ts id.orig_h id.resp_h proto orig_bytes", "1709283600.25 h1 h2 tcp 70",
                   "1709283660.0 h2 h1 udp -")


def test_joined_zeek_logs_have_their_own_fields(load):
    logs = CONNECTIONS + zeek("http", "id.resp_h id.orig_h ts", "h2 h1 1709283720", "- h1 1709283720", mark="|")
    assert load.edges(logs) == {("h1", "h2"): 3}
    assert "give no edge: 1" in load.report
    assert records(load, "h1", "h2") == [("h1", "2024-03-01T09:00:00.250Z", "tcp"),
                                         ("h2", "2024-03-01T09:01:00Z", "udp"), ("h1", "2024-03-01T09:02:00Z", "http")]
    assert load.edges(CONNECTIONS, "--weight", "orig_bytes") == {("h1", "h2"): 70}
    assert "--source" in load.error(zeek("x509", "ts serial", "1709283600 7"))
    assert "2 fields where #fields names 5" in load.error(CONNECTIONS + "1709283600\th1\n")


@pytest.mark.parametrize("flags", [[], ["--format", "zeek"]])
def test_zeek_as_json(load, flags):
    load.run('{"ts":1709283600.5,"uid":"C1","id.orig_h":"h2","id.orig_p":1,"id.resp_h":"h1","proto":"tcp"}\n'
             '{"ts":"2024-03-02T09:00:00.000000Z","_path":"ssh","id":{"orig_h":"h1","resp_h":"h2"}}\n', *flags)
    assert records(load, "h1", "h2") == [("h2", "2024-03-01T09:00:00.500Z", "tcp"),
                                         ("h1", "2024-03-02T09:00:00Z", "ssh")]


@pytest.mark.parametrize("content", [
    '{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": "b", "target": "a", "timestamp": 1709283600000,'
    ' "updated": "2025-01-01", "type": "Call"}, {"source": "a", "target": "b", "type": "arrow"}]}',
    '[{"data": {"id": "a"}}, {"data": {"id": "b"}}, {"data": {"source": "b", "target": "a", "time": "09:00",'
    ' "date": "2024-03-01", "interaction": "Call"}}, {"data": {"source": "a", "target": "b"}}]',
    'graph [ node [ id 1 label "a" ] node [ id 2 label "b" ] edge [ source 2 target 1 date "2024-03-01 09:00"'
    ' kind "Call" ] edge [ source 1 target 2 ] ]',
    '<graphml><key id="d" for="edge" attr.name="time"/><key id="k" for="edge" attr.name="relation"/><graph>'
    '<edge source="b" target="a"><data key="d"> 2024-03-01T09:00:00Z </data><data key="k">Call</data></edge>'
    '<edge source="a" target="b"/></graph></graphml>',
    '<gexf><graph><edges><edge source="b" target="a" type="directed" kind="Call" end="2025-01-01"'
    ' start="2024-03-01T09:00:00"/><edge source="a" target="b" type="directed"/></edges></graph></gexf>'])
def test_graph_formats_keep_time_kind_and_direction(load, content):
    load.run(content)
    assert records(load, "a", "b") == [("b", "2024-03-01T09:00:00Z", "Call"), ("a", None, None)]


def test_links_may_have_steps(load):
    load.run('{"links": [{"source": "b", "target": "a", "time": 2}, {"source": "a", "target": "b", "time": 0}]}')
    assert records(load, "a", "b") == [("a", "step 0", None), ("b", "step 2", None)]


def test_a_year_of_followthemoney_is_no_time(load):
    report = load.run("".join(
        json.dumps({"id": date, "schema": "Payment", "properties": {"payer": "b", "beneficiary": "a", "date": [date]}})
        + "\n" for date in ["2024-03-01", "2019"]))
    assert records(load, "a", "b") == [("b", "2024-03-01T00:00:00Z", "Payment"), ("b", None, "Payment")]
    assert "2019" in report


@pytest.mark.parametrize("name, content", [
    ("WhatsApp", "3/13/24, 9:05\u202fPM - Mira: are you\nthere\n3/13/24, 9:07\u202fPM - +44 20 7946 0000: no\n"),
    ("WhatsApp", "\u200e[13.03.24, 09:05:11] Mira: hello\n[13.03.24, 09:06:11] Teo: hi\n"),
    ("Signal", "[2024-03-13 09:05] Mira: hello\n[2024-03-13 09:06] Me: hi\n"),
    ("Telegram", "Mira Holt, [13.03.2024 09:05]\nhello\n\nTeo, [13.03.2024 09:06]\nhi\n"),
    ("Telegram", '{"name": "Teo", "messages": [{"date": "2024-03-13", "from": "M", "from_id": "u1", "text": "x"}]}'),
    ("Slack", '[{"type": "message", "user": "U1", "text": "hi", "ts": "1709283600.0002"}]'),
    ("IRC", "[09:05] <mira> hello\n[09:06] <teo> hi\n"),
    ("IRC", "2024-03-13 09:05:00\t<mira>\thello\n"),
    ("chat", "2024-03-13 09:05:00 Mira: hello\n2024-03-13 09:06:00 Teo: hi\n"),
    ("syslog", "Mar  1 09:00:00 gate sshd[71]: Accepted key\nMar  1 09:00:02 gate cron[9]: run\n"),
    ("web server", '192.0.2.1 - - [01/Mar/2024:09:00:00 +0000] "GET / HTTP/1.1" 200 5\n'),
    ("program's log", "2024-03-01 09:00:00,123 INFO started\n"),
    ("vCard", "BEGIN:VCARD\nFN:Mira Holt\nEND:VCARD\n"), ("iCalendar", "BEGIN:VCALENDAR\nVERSION:2.0\n"),
    ("Outlook", b"!BDN\x01\x02\0\0SM" + bytes(range(256))),
    ("pcap", struct.pack("<IHHiIII", 0xa1b2c3d4, 2, 4, 0, 0, 65535, 1)),
    ("pcap", struct.pack("<IIIHHqI", 0x0a0d0d0a, 28, 0x1a2b3c4d, 1, 0, -1, 28)),
    ("prose", "Mira met Teo at the yard on Friday, and they\nspoke of the crates that were left in it.\n")])
def test_what_is_no_table_is_refused_by_name(load, name, content):
    assert name in load.error(content)


def test_a_graph_file_is_refused_by_name(load):
    load.run("a,b\nb,c\n")
    assert "irls update" in load.error(load.graph.read_bytes())


@pytest.mark.parametrize("content", [
    "From To\na b\n", "From:,To:\na,b\n", "from,to,text\na,b,we met at the yard and spoke of the crates\n",
    "source target time\na b 2024-03-01T09:00:00\n", "a,b,2024-03-01 09:00 - noon\n"])
def test_tables_that_resemble_them_are_read(load, content):
    assert load.edges(content)[("a", "b")] == 1
