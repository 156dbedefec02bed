"""One small graph, written in every format: Ann-Bob 2.5, Bob-Zoë 1, Ann-Zoë 4."""
import io
import zipfile

EDGES = {("Ann", "Bob"): 2.5, ("Bob", "Zoë"): 1, ("Ann", "Zoë"): 4}

MARKUP = '<img src=x onerror="document.title=\'hacked\'">'
ODD_IDS = ["=1+1", "+4420", "-2", "@sum", "007", "12345678901234567890", "1e5", "'quoted", 'a,"b"',
           "<a>&amp;", "two\nlines", "a/b?c#d", "Zoë"]

EDGE_LISTS = {
    "plain": "Ann\tBob\t2.5\nBob\tZoë\t1\nAnn\tZoë\t4\n",
    "spaces": "  Ann   Bob 2.5\nBob\tZoë  1 \nAnn Zoë 4",
    "bars": "Ann|Bob|2.5\nBob|Zoë|1\nAnn|Zoë|4\n",
    "padded": "Ann, Bob, 2.5\nBob, Zoë, 1\nAnn, Zoë, 4\n",
    "quoted": '"Source","Target","Weight"\n"Ann","Bob","2.5"\n"Bob","Zoë","1"\n"Ann","Zoë","4"\n',
    "excel": "sep=;\nVon;Nach;Weight\nAnn;Bob;2,5\n;;\nBob;Zoë;1\n\nAnn;Zoë;4,0\n",
    "decimal commas": "Ann;Bob;2,5\nBob;Zoë;1,0\nAnn;Zoë;4,0\n",
    "decimal commas and spaces": "Ann Bob 2,5\nBob Zoë 1\nAnn Zoë 4,0\n",
    "title": "Calls, March\n\nCALLEE,when,Caller,count\nBob,2024-03-01,Ann,2.5\n"
             'Zoë,"1 March,\nnoon",Bob,1\nZoë,,Ann,4\n',
    "snap": "# Directed graph\n#made today\n# FromNodeId\tToNodeId\tWeight\n"
            "Ann\tBob\t2.5\nBob\tZoë\t1\n# end of part one\nAnn\tZoë\t4\n",
    "konect": "% sym positive\n% 3 3 3\nAnn\tBob 2.5 1300000000\nBob\tZoë 1 1300000001\n"
              "Ann\tZoë 4 1300000002\n",
    "gephi": "Source,Target,Type,Id,Label,Weight\nAnn,Bob,Undirected,0,,2.5\n"
             "Bob,Zoë,Undirected,1,,1\nAnn,Zoë,Undirected,2,,4\n",
    "neo4j": ":START_ID,weight:float,:END_ID,:TYPE\nAnn,2.5,Bob,KNOWS\nBob,1,Zoë,KNOWS\n"
             "Ann,4,Zoë,KNOWS\n",
    "networkx": "Ann Bob {'kind': 'a, b', 'weight': 2.5}\nBob Zoë {}\n"
                "Ann Zoë {'weight': np.int64(4), 'note': \"'weight': 9\"}\n",
    "pandas": ",sender,recipient,weight\n0,Ann,Bob,2.5\n1,Bob,Zoë,1\n2,Ann,Zoë,4\n",
    "concatenated": "from,to,weight\nAnn,Bob,2\nBob,Zoë,1\nfrom,to,weight\nBob,Ann,.5\nAnn,Zoë,4e0\n",
}

MATRICES = {
    "symmetric": ",Ann,Bob,Zoë\nAnn,0,2.5,4\nBob,2.5,0,1\nZoë,4,1,0\n",
    "directed": "who;Ann;Bob;Zoë\nAnn;-;2;4\nBob;0,5;-;\nZoë;;1;-\n",
    "from R": '"Ann" "Bob" "Zoë"\n"Ann" 0 2.5 4\n"Bob" 2.5 0 1\n"Zoë" 4 1 0\n',
}

PAJEK = {
    "pairs": '% note\n*Network x\n*Vertices 3\n1 "Ann" 0.1 0.2\n2 Bob\n3 "Zoë"\n'
             "*Arcs\n1 2 2.5 c Red\n*Edges\n1 3 4\n*Edgeslist\n2 3\n",
    "matrix": '*vertices 3\n1 "Ann"\n2 "Bob"\n3 "Zoë"\n*matrix\n0 2.5 4\n0 0 1\n0 0 0\n',
}

GML = {"gml": '''Creator "test" # comment
graph [ directed 1 edge [ source 7 target 8 value 2.5 ]
  node [ id 7 label "Ann" team "red &amp; blue" graphics [ x 1 ] ]
  node [ id 8 label "Bob" ] node [ id 9 label "Zo&#235;" ]
  edge [ source 8 target 9 ] edge [ source 7 target 9 weight 4 ] ]'''}

GRAPHML = {"graphml": '''<?xml version="1.0"?><graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="w" for="edge" attr.name="weight"><default>4</default></key>
<key id="t" for="node" attr.name="team"><default>none</default></key>
<graph><node id="Ann"><data key="t">red &amp; blue</data></node><node id="Bob"/><node id="Zoë"/>
<edge source="Ann" target="Bob"><data key="w"> 2.5 </data></edge>
<edge source="Bob" target="Zoë"><data key="w">1</data></edge>
<edge source="Ann" target="Zoë"/></graph></graphml>'''}

GEXF = {"gexf": '''<gexf version="1.3"><graph>
<attributes class="node"><attribute id="0" title="team"/></attributes>
<attributes class="edge"><attribute id="0" title="weight"/></attributes>
<nodes><node id="Ann" label="Ann A."><attvalues><attvalue for="0" value="red &amp; blue"/>
</attvalues></node><node id="Bob"/><node id="Zoë"/></nodes>
<edges><edge source="Ann" target="Bob" weight="2.5"/><edge source="Bob" target="Zoë"/>
<edge source="Ann" target="Zoë"><attvalues><attvalue for="0" value="4"/></attvalues></edge>
</edges></graph></gexf>'''}

MARKET = {
    "coordinate": "%%MatrixMarket matrix coordinate real symmetric\n% note\n3 3 3\n"
                  "2 1 2.5\n3 2 1\n3 1 4\n",
    "array": "%%MatrixMarket matrix array real symmetric\n3 3\n0\n2.5\n4\n0\n1\n0\n",
}

NODES = {"nodes": "key:ID,name,team:string,:LABEL\nAnn,Ann A.,red,Person\nBob,,blue,Person\n"}

BY_FORMAT = {"edges": EDGE_LISTS, "matrix": MATRICES, "pajek": PAJEK, "gml": GML,
             "graphml": GRAPHML, "gexf": GEXF, "mtx": MARKET, "nodes": NODES}


def sheet_row(number, a, b, weight):
    return (f'<row r="{number}"><c r="A{number}" t="s"><v>{a}</v></c><c t="inlineStr"><is><t>{b}'
            f'</t></is></c><c r="C{number}"><v>{weight}</v></c><c s="1"><v>45000</v></c></row>')


WORKBOOK = {
    "xl/worksheets/a.xml": "<worksheet><sheetData>" + sheet_row(2, 0, "Bob", 2.5) +
    sheet_row(3, 1, "Zoë", 1) + sheet_row(5, 0, "Zoë", 4) + "</sheetData></worksheet>",
    "xl/workbook.xml": '<workbook xmlns:r="r"><sheet name="Calls" r:id="1"/></workbook>',
    "xl/_rels/workbook.xml.rels": '<R><Relationship Id="1" Target="worksheets/a.xml"/></R>',
    "xl/styles.xml": '<s><numFmt numFmtId="170" formatCode="d/m"/><cellXfs><xf numFmtId="0"/>'
                     '<xf numFmtId="170"/></cellXfs></s>',
    "xl/sharedStrings.xml": "<sst><si><r><t>A</t></r><r><t>nn</t></r></si><si><t>Bob</t></si></sst>",
}


def zipped(files, method=zipfile.ZIP_DEFLATED):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", method) as writer:
        for name, content in files.items():
            writer.writestr(name, content)
    return archive.getvalue()
