/* A row per node: its id, its label and its attributes. */
#include "base/base.h"
#include "import/names.h"
#include "import/number.h"
#include "import/readers.h"

static const record *header_of(const table *rows)
{
    for (size_t row = 0; row < MIN(rows->head_count, 20); row++) {
        const record *candidate = &rows->head[row];
        if (candidate->count > 1 || names_best(candidate, names_node_id) != NO_COLUMN)
            return candidate;
    }
    return &rows->head[0];
}

bool is_node_table(const table *rows)
{
    const record *header = header_of(rows);
    size_t id = names_best(header, names_node_id);
    if (id == NO_COLUMN || names_edge_ends(header, &(end_columns){0}))
        return false;
    return strstr(header->fields[id], ":ID") ||
           (!strcasecmp(header->fields[id], "id") && names_best(header, names_label) != NO_COLUMN);
}

/* Without Neo4j's ":type". Its ":LABEL" becomes "kind". */
static const char *attribute_name(const char *column, char name[MAX_ID_BYTES + 2])
{
    const char *type = strrchr(column, ':');
    bool is_typed = type && type[1] && !strchr(type, ' ');
    if (is_typed && !strcmp(type, ":LABEL"))
        return "kind";
    snprintf(name, MAX_ID_BYTES + 2, "%.*s",
             (int)(is_typed ? (size_t)(type - column) : strlen(column)), column);
    return name;
}

static irls_status read_node(builder *graph, const record *header, const record *row, size_t id,
                             size_t label, const char *prefix)
{
    graph->line = row->line;
    if (row->count > header->width)
        return SKIP_OR_REJECT(graph, "%zu fields where the header has %zu", row->count,
                              header->width);
    if (!record_field(row, id)[0])
        return SKIP_OR_REJECT(graph, "an id is empty");
    uint32_t node;
    TRY(builder_prefixed_node(graph, prefix, row->fields[id], &node));
    for (size_t column = 0; column < MIN(row->count, header->count); column++) {
        char name[MAX_ID_BYTES + 2];
        if (column != id)
            TRY(builder_attribute(graph, node,
                                  column == label ? FORMAT_LABEL
                                                  : attribute_name(header->fields[column], name),
                                  row->fields[column]));
    }
    return IRLS_OK;
}

irls_status read_node_table(builder *graph, table *rows)
{
    const record *header = header_of(rows);
    const char *given = graph->options->node_id;
    size_t id =
        given ? names_find(header, header->count, given) : names_best(header, names_node_id);
    uint32_t known = graph->ids.count, node;
    graph->line = header->line;
    if (id == NO_COLUMN && given)
        return REJECT(graph, "--node-id: there is no column \"%s\"", given);
    if (id == NO_COLUMN && interner_find(&graph->ids, header->fields[0], &node))
        return REJECT(graph,
                      "a table of nodes needs a header that names its columns, such as id,label");
    bool guessed = id == NO_COLUMN;
    id = guessed ? 0 : id;
    size_t label = names_best(header, names_label), matched = 0;
    char prefix[64];
    names_id_space(header->fields[id], prefix, sizeof prefix);
    rows->head_taken = (size_t)(header - rows->head) + 1;
    for (size_t i = rows->head_taken; i < rows->head_count; i++)
        matched += interner_find(&graph->ids, record_field(&rows->head[i], id), &node);
    if (guessed && matched == 0)
        return REJECT(graph,
                      "no column is named id, and \"%s\" holds none of the graph's ids; choose "
                      "with --node-id",
                      header->fields[0]);
    builder_note(graph, "  format: table of nodes\n  columns: id \"%s\", label %s",
                 header->fields[id],
                 label == NO_COLUMN || label == id ? "none" : header->fields[label]);
    for (const record *row;;) {
        TRY(table_next(rows, &row));
        if (!row)
            break;
        TRY(read_node(graph, header, row, id, label, prefix));
    }
    if (known > 0 && graph->ids.count > known)
        builder_note(graph, "  nodes added that no earlier file has: %u", graph->ids.count - known);
    return IRLS_OK;
}
