/* A row per node: its id, its label and its attributes. */
#include "base/base.h"
#include "import/build/identity.h"
#include "import/formats/tables.h"
#include "import/table/ids.h"
#include "import/table/names.h"
#include "import/table/number.h"

#include <stdlib.h>

static const record *header_of(const table *rows)
{
    for (size_t row = 0; row < MIN(rows->head_count, 20); row++) {
        const record *candidate = &rows->head[row];
        if (candidate->count > 1 || names_best(candidate, names_node_id) != NO_COLUMN)
            return candidate;
    }
    return &rows->head[0];
}

const record *node_table_header(const table *rows)
{
    const record *header = header_of(rows);
    size_t id = names_best(header, names_node_id);
    if (id == NO_COLUMN)
        return NULL;
    bool is_id = names_node_id(header->fields[id]) >= names_node_id("node_id");
    return strstr(header->fields[id], ":ID") ||
                   (is_id && names_best(header, names_label) != NO_COLUMN)
               ? header
               : NULL;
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

static irls_status join_names(const node_reader *reader, const record *row, uint32_t node)
{
    const char *given = record_field(row, reader->given_name),
               *family = record_field(row, reader->family_name);
    char *label;
    if (asprintf(&label, "%s%s%s", given, given[0] && family[0] ? " " : "", family) < 0)
        return FAIL_MEMORY(reader->build->error);
    irls_status status = builder_attribute(reader->build, node, FORMAT_LABEL, label);
    free(label);
    return status;
}

irls_status read_node_row(const node_reader *reader, const record *row)
{
    builder *build = reader->build;
    const record *header = reader->header;
    build->line = row->line;
    if (row->count > header->width)
        return SKIP_OR_REJECT(build, "%zu fields where the header has %zu", row->count,
                              header->width);
    if (!record_field(row, reader->id)[0])
        return SKIP_OR_REJECT(build, "an id is empty");
    uint32_t node;
    char clean[MAX_ID_BYTES + 1];
    const char *id = row->fields[reader->id];
    id = build->options->clean_ids && id_clean(id, clean, sizeof clean) ? clean : id;
    TRY(builder_prefixed_node(build, reader->prefix, id, &node));
    for (size_t column = 0; column < MIN(row->count, header->count); column++) {
        char name[MAX_ID_BYTES + 2];
        if (column != reader->id)
            TRY(builder_attribute(build, node,
                                  column == reader->label
                                      ? FORMAT_LABEL
                                      : attribute_name(header->fields[column], name),
                                  row->fields[column]));
    }
    return reader->given_name == NO_COLUMN ? IRLS_OK : join_names(reader, row, node);
}

typedef struct {
    const record *rows;
    size_t column;
} head_column;

static const char *cell_at(const void *context, uint64_t row)
{
    const head_column *cells = context;
    return record_field(&cells->rows[row], cells->column);
}

static irls_status count_known(builder *build, const table *rows, size_t column, uint32_t *count)
{
    return identities_count_known(build, build->ids.count, cell_at,
                                  &(head_column){rows->head + rows->head_taken, column},
                                  (uint32_t)(rows->head_count - rows->head_taken), count);
}

/* Counting back from the last. */
static const char *latest_id(const void *context, uint64_t index)
{
    const interner *ids = context;
    return interner_text(ids, ids->count - 1 - (uint32_t)index);
}

static irls_status choose_id(node_reader *reader, const table *rows)
{
    builder *build = reader->build;
    const record *header = reader->header;
    const char *given = build->options->node_id;
    reader->id =
        given ? names_find(header, header->count, given) : names_best(header, names_node_id);
    if (given)
        return reader->id != NO_COLUMN
                   ? IRLS_OK
                   : REJECT(build, "--node-id: there is no column \"%s\"", given);
    for (size_t i = 0; reader->id == NO_COLUMN && i < header->count; i++)
        if (builder_type_is_prefixed(build, names_stem(header->fields[i]).text)) {
            reader->id = i;
            return IRLS_OK;
        }
    if (reader->id == 0)
        return IRLS_OK;
    uint32_t in_first, in_named = 0;
    TRY(count_known(build, rows, 0, &in_first));
    if (reader->id != NO_COLUMN && in_first)
        TRY(count_known(build, rows, reader->id, &in_named));
    if (reader->id != NO_COLUMN && (!in_first || in_named > 0))
        return IRLS_OK;
    if (interner_find(&build->ids, header->fields[0], &(uint32_t){0}))
        return REJECT(build,
                      "a table of nodes needs a header that names its columns, such as id,label");
    if (!in_first)
        return REJECT(build,
                      "no column is named id, and \"%s\" holds none of the graph's ids; choose "
                      "with --node-id",
                      header->fields[0]);
    reader->id = 0;
    return IRLS_OK;
}

static void choose_label(node_reader *reader)
{
    const record *header = reader->header;
    size_t given = names_best(header, names_given_name),
           family = names_best(header, names_family_name);
    bool joins = given != NO_COLUMN && family != NO_COLUMN &&
                 names_best(header, names_own_label) == NO_COLUMN;
    reader->given_name = joins ? given : NO_COLUMN;
    reader->family_name = family;
    reader->label = joins ? NO_COLUMN : names_best(header, names_label);
    size_t shown = joins ? given : reader->label;
    builder_note(reader->build, "  format: table of nodes\n  columns: id \"%s\", label %s%s%s",
                 header->fields[reader->id],
                 shown == NO_COLUMN || shown == reader->id ? "none" : header->fields[shown],
                 joins ? " and " : "", joins ? header->fields[family] : "");
}

node_reader node_reader_for(builder *build, const record *header, size_t id)
{
    node_reader reader = {.build = build, .header = header, .id = id};
    choose_label(&reader);
    return reader;
}

/* Where the ids of two types collide, the name of the id column says which these are. */
static void choose_prefix(node_reader *reader)
{
    builder *build = reader->build;
    const char *title = reader->header->fields[reader->id];
    names_id_space(title, reader->prefix, sizeof reader->prefix);
    if (builder_type_is_prefixed(build, names_stem(title).text))
        snprintf(reader->prefix, sizeof reader->prefix, "%s:", names_stem(title).text);
}

irls_status read_node_table(builder *build, table *rows)
{
    TRY(builder_settle_types(build));
    node_reader reader = {.build = build, .header = header_of(rows)};
    uint32_t known = build->ids.count;
    uint64_t count = 0;
    build->line = reader.header->line;
    rows->head_taken = (size_t)(reader.header - rows->head) + 1;
    TRY(choose_id(&reader, rows));
    choose_label(&reader);
    choose_prefix(&reader);
    for (const record *row;; count++) {
        TRY(table_next(rows, &row));
        if (!row)
            break;
        TRY(read_node_row(&reader, row));
    }
    uint32_t added = build->ids.count - known, respelled = 0;
    if (known > 0)
        TRY(identities_count_known(build, known, latest_id, &build->ids, added, &respelled));
    added -= respelled;
    if (known > 0 && added > 0)
        builder_note(build, "  nodes added that no earlier file has: %u", added);
    if (build->row_count > 0 && added > 0 && added == count)
        builder_warn(build, "no id here matches an edge's; ids are text, so 7 is not 007");
    return IRLS_OK;
}
