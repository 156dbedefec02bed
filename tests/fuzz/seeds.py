"""Where the fuzzer starts, for readers whose files tests/samples.py lacks: a name, a --format and texts."""
SEEDS = [
    ("node-link", "json", [
        '{"nodes": [{"id": "a", "team": ["x", 1]}, {"id": 2}], "links": [{"source": "a", "target": 2, "value": 1.5}]}',
        '{"graph": [], "nodes": [{"name": "a"}, {"name": "b"}], "edges": [{"from": 0, "to": 1}, [1, 0, 2]]}',
        '{"graph": {"nodes": {"a": {"label": "A"}}, "edges": [{"source": {"id": "a"}, "target": "b"}]}}',
        '{"elements": [{"data": {"id": "a"}}, {"group": "edges", "data": {"source": "a", "target": "a"}}]}',
        '[{"data": {"id": "a"}}, {"data": {"id": "b"}}, {"data": {"source": "a", "target": "b", "weight": NaN}}]']),
    ("json-records", "json", [
        '{"from": "a", "to": ["b", "c"]}\n{"from": "b\\"", "to": "c", "x": {"y": 1e3}, "z": [{}]}\n',
        '{"calls": [{"caller": 1, "callee": 12345678901234567890}]}', "[1, 2]\n[2, 3]\n", '[["a", "b", 2]]']),
    ("ftm", "json", [
        '{"id": "p", "schema": "Person", "properties": {"name": ["Ana"], "country": ["de", "fr"]}}\n'
        '{"id": "x", "schema": "Payment", "properties": {"payer": ["p"], "beneficiaryAccount": [{"id": "o"}]}}\n'
        '{"id": "m", "schema": "Email", "properties": {"from": ["A <a@x>"], "cc": ["b@x, c@x"]}}\n']),
    ("dl", "dl", [
        "DL N=2 NM=2\nlabels:\na,'b c'\nmatrix labels: x y\ndata:\n0 1\n1 0\n0 2\n1E38 0\n",
        "dl nr=2 nc=1 row labels embedded col labels embedded data:\ne\na 1\nb 2\n",
        "dl n=3 format=lowerhalf diagonal=absent data:\n1\n2 3\n", "dl n=2 format=nl1b data:\n1 2\n0\n",
        "dl n=3 format=edgelist1 labels embedded data:\na b 2\n!\nb c\n", "dl nr=2 nc=2 format=nl2 data:\n1 1 2\n"]),
    ("dot", "dot", [
        'strict graph "g" { node [label="\\N\\n"]; edge [weight=2] a:p:n -- {b, c} -- subgraph s { d } [weight=1.5] }',
        'digraph { /* x */ k=v; "a" + "b" -> <<b>c</b>> // y\n-1 [label=<<i>z</i>>] }']),
    ("sif", "sif", ["a pp b c\nd\na pp b\n", "source\tinteraction\ttarget\na b\tpd\tc\n"]),
    ("mbox", "mbox", [
        "From a@x Fri Mar  1 08:00:00 2024\nFrom: A <a@x>\nTo: b@x,\n c@x\nDate: 1 Mar 24 09:00 EST (x)\n"
        "Message-ID: <1@x>\n\n>From b\n", "From: a@x\r\nCc: b@x\r\nSubject: s\r\n\r\nbody"]),
    ("zeek", "zeek", [
        "#separator \\x09\n#path\tconn\n#fields\tts\tid.orig_h\tid.resp_h\n1709283600.5\ta\\x20\tb\n-\ta\t-\n",
        '{"ts": 1709283600.5, "id.orig_h": "a", "id": {"resp_h": "b"}, "proto": "tcp"}\n']),
    ("tgf", "tgf", ["1 Ana Q\n2\n#\n1 2 knows\n"]),
]
