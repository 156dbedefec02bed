"""Each reader against the corners of its format."""
import bz2
import gzip
import io
import lzma
import subprocess
import tarfile
import unicodedata
from xml.sax.saxutils import quoteattr

import pytest

from harness import ROOT
from samples import zipped

CASES = ROOT / "tests/fixtures/cases"
AB = {("a", "b"): 1}
PACKERS = {"gzip": gzip.compress, "bzip2": bz2.compress, "xz": lzma.compress,
           "zstd": lambda data: subprocess.check_output(["zstd", "-c"], input=data)}


def case(name):
    return (CASES / name).read_bytes()


def holds(load, *texts):
    return all(text.encode() + b"\0" in load.graph.read_bytes() for text in texts)


def tarred(files):
    archive = io.BytesIO()
    with tarfile.open(fileobj=archive, mode="w") as writer:
        for name, content in files.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(content)
            writer.addfile(entry, io.BytesIO(content))
    return archive.getvalue()


def flipped(data, at):
    changed = bytearray(data)
    changed[at] ^= 1
    return bytes(changed)


@pytest.mark.parametrize("packer", PACKERS)
@pytest.mark.parametrize("padding", [0, 300000])
def test_a_tar_file_is_read_to_its_checksum(load, packer, padding):
    packed = PACKERS[packer](tarred({"calls.csv": b"a,b\n"}) + bytes(padding))
    assert load.edges(packed) == AB
    for damaged in (packed[:-1], flipped(packed, -2 if packer != "gzip" else -6)):
        assert "damaged" in load.error(damaged)


@pytest.mark.parametrize("packer", PACKERS)
def test_every_stream_counts(load, packer):
    first, second = PACKERS[packer](b"a,b\n"), PACKERS[packer](b"b,c\n")
    assert load.edges(first + second) == {**AB, ("b", "c"): 1}
    for rest in (second[:1], second[:3], second[:9], second[:-1], flipped(second, 0), b"b,c\n"):
        assert "damaged" in load.error(first + rest)


@pytest.mark.parametrize("packer", ["gzip", "bzip2", "xz"])
def test_zeros_after_a_stream_are_padding(load, packer):
    padded = PACKERS[packer](b"a,b\n") + bytes(200000)
    assert load.edges(padded) == AB
    load.error(padded + b"b,c\n")


@pytest.mark.parametrize("files", [
    {"license_plates.csv": "a,b\n", "LICENSE": "Free to use\n"},
    {"README.md": "x", "licence_holders.txt": "a,b\n"},
    {"license_terms.txt": "Free to use\n", "calls.txt": "a,b\n", "paper.pdf": "%PDF"},
    {"données.csv": "a,b\n", "__MACOSX/._données.csv": "x"},
    {"calls.csv.gz": gzip.compress(b"a,b\n")}])
def test_the_data_of_an_archive_is_found(load, files):
    assert load.edges(zipped(files)) == AB


def test_an_accented_member_can_be_chosen(load):
    name = "données.csv"
    legacy = zipped({"donn_es.csv": "a,b\n", "x.csv": "x,y\n"}).replace(b"donn_es", b"donn\x82es")
    assert load.edges(legacy, "--member", name) == AB
    for stored in (name, unicodedata.normalize("NFD", name)):
        for pack in (zipped, tarred):
            assert load.edges(pack({stored: b"a,b\n", "x.csv": b"x,y\n"}), "--member", name) == AB


def test_several_files_are_the_fault_that_is_named(load):
    assert "several files" in load.error(case("several.tgz"))
    assert "more follows" in load.error(tarred({"a.csv": b"a,b\n"}) + tarred({"b.csv": b"b,c\n"}))
    assert "input:2" in load.error(zipped({"calls.csv": "a,b\nc\n", "README": "x"}))


def test_archives_nest_within_limits(load):
    assert load.edges(zipped({"d/book.xlsx": workbook([["a", "b"]])}), "--member", "book.xlsx/S") == AB
    nested = "a,b\n"
    for _ in range(4):
        nested = zipped({"inner": nested})
    assert "limit of 3" in load.error(nested)
    rows = gzip.compress((b"# " + b"x" * 9997 + b"\n") * 100)
    assert "--max-expansion" in load.error(zipped({"rows.gz": rows * 1000}))


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_text_may_start_like_a_zip_file(load, pack):
    assert load.edges(pack(b"PK001,PK002\n")) == {("PK001", "PK002"): 1}


@pytest.mark.parametrize("encoding, last", [("windows-1258", "a"), ("windows-1255", "ש")])
def test_the_last_letter_is_decoded(load, encoding, last):
    assert load.edges(f"a,b{last}".encode(encoding), "--encoding", encoding) == {("a", "b" + last): 1}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_joined_files_lose_their_marks(load, encoding):
    assert load.edges("a,b\r\n".encode(encoding) * 70000) == {("a", "b"): 70000}


@pytest.mark.parametrize("body", ['<node id="M&uuml;ller"/>', '<node id="a"><data key="k">&uuml;</data></node>'])
def test_an_undeclared_entity_is_refused(load, body):
    start = '<!DOCTYPE graphml SYSTEM "graphml.dtd"><graphml><edge source="&lt;&#97;" target="b"/>'
    assert "&uuml;" in load.error(f"{start}{body}</graphml>")
    assert load.edges(f"{start}</graphml>") == {("<a", "b"): 1}


def workbook(rows, properties=""):
    """A cell is text, a number, a boolean, None, or a stored number and its format's code or id."""
    formats, sheet = [0], ""
    for row in rows:
        sheet += "<row>"
        for column, cell in zip("ABCDEFGH", row):
            if isinstance(cell, str):
                sheet += f'<c r="{column}" t="inlineStr"><is><t>{cell}</t></is></c>'
            elif isinstance(cell, bool):
                sheet += f'<c r="{column}" t="b"><v>{cell:d}</v></c>'
            elif cell is not None:
                value, code = cell if isinstance(cell, tuple) else (cell, 0)
                sheet += f'<c r="{column}" s="{len(formats)}"><v>{value}</v></c>'
                formats.append(code)
        sheet += "</row>"
    codes = "".join(f'<numFmt numFmtId="{2000 + i}" formatCode={quoteattr(code)}/>'
                    for i, code in enumerate(formats) if isinstance(code, str))
    styles = "".join(f'<xf numFmtId="{2000 + i if isinstance(code, str) else code}"/>'
                     for i, code in enumerate(formats))
    return zipped({
        "_rels/.rels": '<R><Relationship Id="1" Type="x/officeDocument" Target="/book/main.xml"/></R>',
        "book/main.xml": f'<workbook><workbookPr {properties}/><sheet name="S" id="1"/></workbook>',
        "book/_rels/main.xml.rels": '<R><Relationship Id="1" Target="./Sheet.xml"/>'
                                    '<Relationship Id="2" Type="x/styles" Target="../looks.xml"/></R>',
        "book/sheet.xml": f"<worksheet><sheetData>{sheet}</sheetData></worksheet>",
        "looks.xml": f"<s><numFmts>{codes}</numFmts><cellXfs>{styles}</cellXfs></s>"})


US_PHONE = r"[<=9999999]###\-####;\(###\)\ ###\-####"


@pytest.mark.parametrize("cell, shown", [
    ((7700900123, r"00000\ 000000"), "07700 900123"), ((7700900123, "0##########"), "07700900123"),
    ((612345678, '0#" "##" "##" "##" "##'), "06 12 34 56 78"), ((4420, r"\+0"), "+4420"),
    ((5550123, US_PHONE), "555-0123"), ((2125550123, US_PHONE), "(212) 555-0123"),
    ((17, r"\I\D0000"), "ID0017"), ((17, '"day-"0'), "day-17"), ((123456, "000"), "123456"),
    ((17, "[Red]00000;@"), "00017"), ((0, "000"), "000"),
    ((1234, r"#,##0\ \U\S\D"), "1234"), ((1234, '0" days"'), "1234"), ((1234, r"#\ ##0"), "1234"),
    ((1234, '"USD "0'), "1234"), ((1234, "[$kr-414]0"), "1234"), ((12, "0_h"), "12"),
    ((12, "0.00E+00"), "12"), ((12, "General"), "12"), ((12, "G/標準"), "12"), ((0.25, "0%"), "0.25"),
    (("1.1000000000000001", 0), "1.1"), (0.1 + 0.2, "0.3"), (3.0000000000000004, "3"),
    (1 / 3, "0.3333333333333333"), (("4.47700900123E+11", 0), "447700900123"),
    ((45352, 14), "2024-03-01"), ((45352, 31), "2024-03-01"), ((45352, 57), "2024-03-01"),
    ((45352, 'yyyy"年"m"月"d"日"'), "2024-03-01"), ((45352, "[$-411]ggge"), "2024-03-01"),
    ((45352, "mmm"), "2024-03-01"), ((1, 14), "1900-01-01"), ((61, 14), "1900-03-01"),
    ((45352.375, 22), "2024-03-01T09:00:00"), ((45352, "d/m/y h:mm"), "2024-03-01T00:00:00"),
    ((0.375, 20), "09:00:00"), ((0.375, "h:mm AM/PM"), "09:00:00"), ((0.375, "hh:mm:ss.000"), "09:00:00"),
    ((1.5, "[h]:mm"), "129600"), ((200 / 86400, 45), "200"), ((1.5 / 86400, "mm:ss.0"), "1.5"),
    (True, "TRUE"), ("a_x0009_b_x005F_x0041__xD83D__xDE00__x0000_", "a\tb_x0041_😀_x0000_")])
def test_a_cell_is_what_the_sheet_shows(load, cell, shown):
    edges = load.edges(workbook([["source", "target"], [cell, "~"]]), "--source", 1, "--target", 2)
    assert edges == {(shown, "~"): 1}


def test_the_workbooks_among_the_cases(load):
    load.run(case("date1904.xlsx"))
    assert holds(load, "2024-03-01", "09:00:00", "4.1", "TRUE")
    load.run(case("escaped-id.xlsx"))
    assert holds(load, "ID0017", "ID0018")
    assert load.edges(case("xstring.xlsx")) == {("Ann\r\nLee", "part_x0041_"): 1}


def test_one_number_in_two_formats_is_one_id_or_a_warning(load):
    assert load.edges(case("phone.xlsx")) == {("07700900123", "07700900456"): 1,
                                              ("07700900123", "07700900789"): 1}
    rows = [["source", "target"], [(7700900123, "0" * 11), "a"], [7700900123, "b"]]
    assert "two ids" in load.run(workbook(rows))


def test_decimal_is_for_numbers_in_text(load):
    rows = [["source", "target", "weight"], [1.5, "b", 1.125]]
    assert load.edges(workbook(rows), "--decimal", "comma") == {("1.5", "b"): 1.125}
    mixed = workbook([rows[0], ["a", "b", 1.125], ["b", "c", "2,5"]])
    assert load.edges(mixed, "--decimal", "comma") == {("a", "b"): 1.125, ("b", "c"): 2.5}
    load.error(mixed)


def test_booleans_can_be_weights(load):
    assert load.edges(workbook([[None, "a", "b"], ["a", False, True], ["b", True, False]])) == AB
    assert load.edges(workbook([["from", "to", "weight"], ["a", "b", True], ["b", "c", False]])) == AB


def test_yed_labels_and_defaults_for_all(load):
    load.run(case("yed.graphml").replace(b"</y:NodeLabel>", b"\n  </y:NodeLabel><y:NodeLabel>2</y:NodeLabel>"))
    assert holds(load, "Ann", "Bo")
    load.run(case("default-all.graphml"))
    assert holds(load, "team", "red")


def with_values(kind, values):
    if kind == "gml":
        return "graph [" + "".join(f"edge [ source 0 target {i} value {value} ]"
                                   for i, value in enumerate(values, 1)) + "]"
    head, data = {"graphml": ('<key id="v" for="edge" attr.name="value"/>', '<data key="v">{}</data>'),
                  "gexf": ('<attributes class="edge"><attribute id="v" title="value"/></attributes>',
                           '<attvalue for="v" value="{}"/>')}[kind]
    return f"<{kind}>{head}" + "".join(f'<edge source="0" target="{i}">{data.format(value)}</edge>'
                                       for i, value in enumerate(values, 1)) + f"</{kind}>"


@pytest.mark.parametrize("kind", ["gml", "graphml", "gexf"])
def test_amounts_are_told_from_times(load, kind):
    for amounts in ([350000000], [1500000000, 450000000], [1612345678, 20, 5000],
                    [312456789, 1587234101, 541002345]):
        assert list(load.edges(with_values(kind, amounts)).values()) == amounts
    for times in ([1700000000, 1700000060], [0, 1612345678, 1212345678], [20240301, 20240302],
                  [1700000000123], [1, 912345678, 912349999]):
        assert "weights or times" in load.error(with_values(kind, times))


def test_a_default_can_be_a_time_too(load):
    assert "weights or times" in load.error(
        '<graphml><key id="v" attr.name="value"><default>1700000000</default></key>'
        '<edge source="a" target="b"/></graphml>')


def test_dynamic_weights_merge_like_repeated_edges(load):
    text = case("dynamic_weight.gexf").replace(b'target="b"', b'target="b" weight="9"').replace(b"Weight", b"Poids")
    assert load.edges(text) == {("a", "b"): 12, ("b", "c"): 2}
    assert load.edges(text, "--duplicates", "max") == {("a", "b"): 7, ("b", "c"): 2}
    assert load.edges(text, "--no-weights") == {("a", "b"): 1, ("b", "c"): 1}


def test_gml_entities(load):
    assert load.edges('graph [ edge [ source "&Aring;&yuml;&euro;&#xE9;&amp;lt;" target "AT&T;&thetasym;" ] ]') == {
        ("AT&T;ϑ", "Åÿ€é&lt;"): 1}


@pytest.mark.parametrize("written, label", [
    (r'"A \"B\" C" 0.1 0.2', 'A "B" C'), ('"A "B" C" 0.1 ic "Red"', 'A "B" C'), ('"A &#34;B&#34;"', 'A "B"'),
    (r'"C:\dir\" 0.1', "C:\\dir\\"), ('"O"Neil"', 'O"Neil')])
def test_pajek_quotes(load, written, label):
    assert load.edges(f"*Vertices 2\n1 {written}\n2 b\n*Edges\n1 2\n") == {(label, "b"): 1}


def test_pajek_matrices(load):
    assert load.edges("*Vertices 2\n*Matrix :1\n0 3\n3 0\n*Matrix :2\n0 1\n4 0\n") == {("1", "2"): 8}
    text = "*Vertices 2\n*Matrix\n0 1,234\n1,234 0\n"
    assert "--decimal" in load.error(text)
    assert load.edges(text, "--decimal", "comma") == {("1", "2"): 1.234}
    assert load.edges(text, "--decimal", "point") == {("1", "2"): 1234}
