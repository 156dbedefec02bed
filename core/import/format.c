#include "import/format.h"

#include "base/base.h"
#include "import/bytes/mail_head.h"
#include "import/formats/foreign.h"

enum {
    EDGES,
    MATRIX,
    NODES,
    MARKET,
    PAJEK,
    GML,
    GRAPHML,
    GEXF,
    JSON,
    DL,
    DOT,
    SIF,
    TGF,
    MBOX,
    ZEEK,
    DELIMITED
};

static const format formats[] = {
    [EDGES] = {"edges", NULL, TABLE_EDGES},
    [MATRIX] = {"matrix", NULL, TABLE_MATRIX},
    [NODES] = {"nodes", NULL, TABLE_NODES},
    [MARKET] = {"mtx", read_matrix_market, 0},
    [PAJEK] = {"pajek", read_pajek, 0},
    [GML] = {"gml", read_gml, 0},
    [GRAPHML] = {"graphml", read_graphml, 0},
    [GEXF] = {"gexf", read_gexf, 0},
    [JSON] = {"json", read_json, 0},
    [DL] = {"dl", read_dl, 0},
    [DOT] = {"dot", read_dot, 0},
    [SIF] = {"sif", read_sif, 0},
    [TGF] = {"tgf", read_tgf, 0},
    [MBOX] = {"mbox", read_mbox, 0},
    [ZEEK] = {"zeek", read_zeek, 0},
    [DELIMITED] = {"delimited", NULL, TABLE_DETECT},
};

static const format json_nodes = {"json", read_json_nodes, 0};
static const format json_zeek = {"zeek", read_zeek_json, 0};

/* "graph [" within the first lines, after such keys as Creator and Version. */
static bool is_gml(const char *line)
{
    for (int tries = 0; tries < 10; tries++, line = next_line(line))
        if (begins(line, "graph") && *skip_blanks(line + strlen("graph")) == '[')
            return true;
    return false;
}

static irls_status detect_format(builder *build, const text *reader, const format **found)
{
    const char *head = text_here(reader);
    const char *start = skip_blanks(head), *line = start;
    while (*line == '%' || *line == '#')
        line = next_line(line);
    int kind = DELIMITED;
    if (*head == '%' && begins(head + strspn(head, "% "), "MatrixMarket"))
        kind = MARKET;
    else if (is_mail(head))
        kind = MBOX;
    else if (is_zeek(start))
        kind = ZEEK;
    else if (begins(line, "*vertices") || begins(line, "*network"))
        kind = PAJEK;
    else if (*start == '<' && (strstr(start, "<graphml") || strstr(start, ":graphml")))
        kind = GRAPHML;
    else if (*start == '<' && (strstr(start, "<gexf") || strstr(start, ":gexf")))
        kind = GEXF;
    else if (is_dot(start)) /* before GML, as its body may start with "graph [" too */
        kind = DOT;
    else if (is_gml(line))
        kind = GML;
    else if (begins(start, "<?xml") || begins(start, "<!") || begins(start, "<html"))
        return REJECT(build, "this is XML or HTML, but neither GraphML nor GEXF");
    else if (is_json(start))
        kind = JSON;
    else if (is_dl(start))
        kind = DL;
    else if (has_ending(reader->source, "sif")) /* its content could be any table's */
        kind = SIF;
    else if (has_ending(reader->source, "tgf") || is_tgf(start))
        kind = TGF;
    if (kind == DELIMITED) {
        TRY(refuse_foreign_text(build, start));
        TRY(refuse_free_text(build, start));
    }
    *found = &formats[kind];
    return IRLS_OK;
}

irls_status format_named(builder *build, const char *name, const format **found)
{
    for (*found = formats; *found < formats + COUNT_OF(formats); ++*found)
        if (!strcmp(name, (*found)->name))
            return IRLS_OK;
    return FAIL(build->error, IRLS_BAD_INPUT,
                "--format must be edges, matrix, nodes, mtx, pajek, gml, graphml, gexf, json, dl, "
                "dot, sif, tgf, mbox or zeek");
}

static irls_status read_text(builder *build, input *source, text *reader, const format *kind)
{
    irls_status opened =
        text_open(reader, source, build->options->encoding, &build->options->progress);
    if (opened == IRLS_OK || opened == IRLS_BAD_INPUT)
        TRY(refuse_foreign_file(build, reader, opened == IRLS_OK));
    TRY(opened);
    if (!kind)
        TRY(detect_format(build, reader, &kind));
    else if (kind == &formats[NODES] && is_json(skip_blanks(text_here(reader))))
        kind = &json_nodes;
    else if (kind == &formats[ZEEK] && is_json(skip_blanks(text_here(reader))))
        kind = &json_zeek;
    build->weights_found = false;
    TRY(kind->read ? kind->read(build, reader) : read_delimited(build, reader, kind->content, 0));
    build->line = 0;
    if (kind->read && build->options->weight && !build->weights_found)
        return REJECT(build, "--weight: no edge has an attribute \"%s\"", build->options->weight);
    builder_note(build, "  encoding: %s", reader->encoding);
    return IRLS_OK;
}

irls_status read_file(builder *build, input *source, const format *kind)
{
    text reader;
    irls_status status = read_text(build, source, &reader, kind);
    text_close(&reader);
    return status;
}
