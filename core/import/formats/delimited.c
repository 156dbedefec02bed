/* Delimited text is an edge list, an adjacency matrix or a table of nodes. */
#include "base/base.h"
#include "import/formats/readers.h"

#include <inttypes.h>

/* KONECT's first line, such as "% bip unweighted". */
static bool is_konect(const char *head, const char *kind)
{
    return head[0] == '%' && !strncmp(head + 1 + strspn(head + 1, " "), kind, strlen(kind));
}

static irls_status read_rows(builder *graph, text *reader, table *rows, table_content content,
                             char separator)
{
    const irls_import_options *options = graph->options;
    const char *head = text_here(reader);
    bool two_mode = is_konect(head, "bip ");
    bool mixes_blanks = (two_mode || is_konect(head, "sym ") || is_konect(head, "asym ")) &&
                        !strpbrk(head + strcspn(head, "\r\n"), ",;|");
    if (!separator && content != TABLE_NODES)
        separator = options->separator ? options->separator : mixes_blanks ? BLANKS : 0;
    TRY(table_open(rows, reader, separator, options->comments));
    if (rows->head_count == 0)
        return REJECT(graph, "the file has no rows");
    if (content == TABLE_DETECT && !options->source && !options->target)
        content = is_node_table(rows)  ? TABLE_NODES
                  : is_adjacency(rows) ? TABLE_MATRIX
                                       : TABLE_EDGES;
    if (content == TABLE_NODES)
        return read_node_table(graph, rows);
    return content == TABLE_MATRIX ? read_adjacency(graph, rows)
                                   : read_edge_list(graph, rows, two_mode);
}

irls_status read_delimited(builder *graph, text *reader, table_content content, char separator)
{
    table rows = {0};
    irls_status status = read_rows(graph, reader, &rows, content, separator);
    if (!separator)
        builder_note(graph, "  separator: %s", separator_name(rows.separator));
    if (rows.comments)
        builder_note(graph, "  comment lines skipped: %" PRIu64, rows.comments);
    if (rows.marked_rows)
        builder_note(graph,
                     "  rows that start with # or %% and were not taken for comments (see "
                     "--comments): %" PRIu64,
                     rows.marked_rows);
    table_close(&rows);
    return status;
}
