/* From files to a graph: unpack each, tell its format by its content, and run that reader. */
#include "base/base.h"
#include "import/formats/readers.h"

#include <sys/stat.h>

typedef struct {
    const char *name;
    text_reader *read; /* NULL for delimited text */
    table_content content;
} format;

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

static bool begins(const char *at, const char *word)
{
    return !strncasecmp(at, word, strlen(word));
}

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

/* In an archive: the file that --member names, or any but the notes that come with data sets. */
static bool is_wanted(const builder *graph, const char *member)
{
    const char *slash = strrchr(member, '/'), *name = slash ? slash + 1 : member;
    const char *given = graph->options->member;
    if (given)
        return !strcmp(member, given) || !strcmp(name, given);
    return name[0] != '.' && !begins(member, "__MACOSX/") && !begins(name, "readme") &&
           !begins(name, "licen") && !begins(name, "meta.") && !begins(name, "ent.");
}

static irls_status read_members(builder *graph, input *source, const format *kind)
{
    bool found, done = false;
    TRY(input_next(source, &found));
    if (found && source->member && is_workbook_part(source->member))
        return read_xlsx(graph, source, kind ? kind->content : TABLE_DETECT);
    for (; found; graph->line = 0) {
        if (!source->member || is_wanted(graph, source->member)) {
            if (done)
                return REJECT(
                    graph, "the archive holds several files, such as %s; choose one with --member",
                    source->member);
            if (source->member)
                builder_note(graph, "  archive member: %s", source->member);
            text reader;
            irls_status status = read_text(graph, source, &reader, kind);
            text_close(&reader);
            TRY(status);
            done = true;
        }
        TRY(input_next(source, &found));
    }
    if (!done && graph->options->member)
        return REJECT(graph, "--member: the archive has no file \"%s\"", graph->options->member);
    return done ? IRLS_OK : REJECT(graph, "the file is empty");
}

static irls_status read_path(builder *graph, const char *path, const format *kind)
{
    struct stat in, out;
    if (stat(path, &in) == 0 && stat(graph->output, &out) == 0 && in.st_dev == out.st_dev &&
        in.st_ino == out.st_ino)
        return FAIL(graph->error, IRLS_BAD_INPUT, "%s is both an input and the output", path);
    input source;
    irls_status status = input_open(&source, path, graph->options->max_expansion, graph->error);
    graph->file = source.name;
    graph->line = 0;
    builder_note(graph, "%s", source.name);
    if (status == IRLS_OK)
        status = read_members(graph, &source, kind);
    input_close(&source);
    return status;
}

/* `-o *.csv` must not cost anyone a data file. A damaged graph can still be replaced. */
static irls_status check_output(builder *graph)
{
    const char *ending = strrchr(graph->output, '.');
    struct stat existing;
    if (stat(graph->output, &existing) != 0 || !S_ISREG(existing.st_mode) ||
        existing.st_size == 0 || (ending && !strcmp(ending, ".irlg")))
        return IRLS_OK;
    char magic[sizeof FORMAT_MAGIC] = "";
    FILE *file = fopen(graph->output, "re");
    bool is_graph = file && fread(magic, sizeof magic - 1, 1, file) && !strcmp(magic, FORMAT_MAGIC);
    if (file)
        fclose(file);
    return is_graph ? IRLS_OK
                    : FAIL(graph->error, IRLS_BAD_INPUT,
                           "%s is no graph file, and would be replaced; remove it or name another "
                           "output",
                           graph->output);
}

static irls_status read_all(builder *graph)
{
    const irls_import_options *options = graph->options;
    const format *kind = NULL;
    for (size_t i = 0; options->format && i < COUNT_OF(formats); i++)
        kind = strcmp(options->format, formats[i].name) ? kind : &formats[i];
    if (options->format && !kind)
        return FAIL(graph->error, IRLS_BAD_INPUT,
                    "--format must be edges, matrix, nodes, mtx, pajek, gml, graphml or gexf");
    for (size_t i = 0; i < options->path_count; i++)
        TRY(read_path(graph, options->paths[i], kind));
    if (options->nodes_path)
        TRY(read_path(graph, options->nodes_path, &formats[NODES]));
    if (graph->ids.count == 0)
        return FAIL(graph->error, IRLS_BAD_INPUT, "%s: there are no edges and no nodes",
                    graph->file ? graph->file : "no input");
    return builder_finish(graph);
}

irls_status irls_import(const irls_import_options *options, const char *output,
                        irls_import_report *report, irls_error *error)
{
    builder graph;
    *report = (irls_import_report){0};
    irls_status status = builder_open(&graph, options, output, report, error);
    if (status == IRLS_OK)
        status = check_output(&graph);
    if (status == IRLS_OK)
        status = read_all(&graph);
    builder_close(&graph);
    return status;
}
