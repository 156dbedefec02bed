#include "import/format.h"

#include "base/base.h"

enum { EDGES, MATRIX, NODES, MARKET, PAJEK, GML, GRAPHML, GEXF, DELIMITED };

static const format formats[] = {
    [EDGES] = {"edges", NULL, TABLE_EDGES},
    [MATRIX] = {"matrix", NULL, TABLE_MATRIX},
    [NODES] = {"nodes", NULL, TABLE_NODES},
    [MARKET] = {"mtx", read_matrix_market, 0},
    [PAJEK] = {"pajek", read_pajek, 0},
    [GML] = {"gml", read_gml, 0},
    [GRAPHML] = {"graphml", read_graphml, 0},
    [GEXF] = {"gexf", read_gexf, 0},
    [DELIMITED] = {"delimited", NULL, TABLE_DETECT},
};

static const char *skip_blanks(const char *at)
{
    return at + strspn(at, " \t\r\n");
}

static const char *next_line(const char *at)
{
    return skip_blanks(at + strcspn(at, "\r\n"));
}

/* "graph [" within the first lines, after such keys as Creator and Version. */
static bool is_gml(const char *line)
{
    for (int tries = 0; tries < 10; tries++, line = next_line(line))
        if (begins(line, "graph") && *skip_blanks(line + strlen("graph")) == '[')
            return true;
    return false;
}

static irls_status detect_format(builder *graph, const char *head, const format **found)
{
    const char *start = skip_blanks(head), *line = start;
    while (*line == '%' || *line == '#')
        line = next_line(line);
    int kind = DELIMITED;
    if (*head == '%' && begins(head + strspn(head, "% "), "MatrixMarket"))
        kind = MARKET;
    else if (begins(line, "*vertices") || begins(line, "*network"))
        kind = PAJEK;
    else if (*start == '<' && (strstr(start, "<graphml") || strstr(start, ":graphml")))
        kind = GRAPHML;
    else if (*start == '<' && (strstr(start, "<gexf") || strstr(start, ":gexf")))
        kind = GEXF;
    else if (is_gml(line))
        kind = GML;
    else if (begins(start, "<?xml") || begins(start, "<!") || begins(start, "<html"))
        return REJECT(graph, "this is XML or HTML, but neither GraphML nor GEXF");
    else if ((*start == '{' || *start == '[') && strchr("\"{[", *skip_blanks(start + 1)))
        return REJECT(graph, "this looks like JSON, which is not supported; if it is an edge list, "
                             "use --format edges");
    else if (begins(start, "nodedef>") || begins(start, "digraph ") || begins(start, "strict ") ||
             begins(start, "dl n") ||
             (begins(start, "graph") && memchr(start, '{', strcspn(start, "\r\n"))))
        return REJECT(graph, "this looks like GDF, DOT or UCINET DL, which are not supported; if "
                             "it is an edge list, use --format edges");
    *found = &formats[kind];
    return IRLS_OK;
}

irls_status format_named(builder *graph, const char *name, const format **found)
{
    for (*found = formats; *found < formats + COUNT_OF(formats); ++*found)
        if (!strcmp(name, (*found)->name))
            return IRLS_OK;
    return FAIL(graph->error, IRLS_BAD_INPUT,
                "--format must be edges, matrix, nodes, mtx, pajek, gml, graphml or gexf");
}

static irls_status read_text(builder *graph, input *source, text *reader, const format *kind)
{
    TRY(text_open(reader, source, graph->options->encoding, &graph->options->progress));
    if (!kind)
        TRY(detect_format(graph, text_here(reader), &kind));
    graph->weights_found = false;
    TRY(kind->read ? kind->read(graph, reader) : read_delimited(graph, reader, kind->content, 0));
    graph->line = 0;
    if (kind->read && graph->options->weight && !graph->weights_found)
        return REJECT(graph, "--weight: no edge has an attribute \"%s\"", graph->options->weight);
    builder_note(graph, "  encoding: %s", reader->encoding);
    return IRLS_OK;
}

irls_status read_file(builder *graph, input *source, const format *kind)
{
    text reader;
    irls_status status = read_text(graph, source, &reader, kind);
    text_close(&reader);
    return status;
}
