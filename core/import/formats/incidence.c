/* A matrix with one kind of node down its side and another along its top. */
#include "base/base.h"
#include "import/columns/layout.h"
#include "import/formats/tables.h"
#include "import/table/number.h"

static bool is_tick(const char *cell)
{
    return !strcasecmp(cell, "x") || !strcasecmp(cell, "yes") || !strcasecmp(cell, "true");
}

static bool is_absent(const char *cell)
{
    double value;
    return !cell[0] || !strcmp(cell, "-") || !strcmp(cell, "NA") || !strcasecmp(cell, "no") ||
           !strcasecmp(cell, "false") || (number_parse(cell, 0, &value) && value == 0);
}

static bool is_column_label(const record *header, const char *label)
{
    for (size_t column = 1; column < header->count; column++)
        if (!strcmp(header->fields[column], label))
            return true;
    return false;
}

/* Mostly empty cells, or only ticks, beside labels that differ from each other and from the top's.
 */
bool is_incidence(const table *rows, bool has_types)
{
    const record *header = matrix_header(rows), *end = rows->head + rows->head_count;
    size_t count = (size_t)(end - header - 1), absent = 0, ticks = 0, shared = 0, named = 0,
           odd = 0;
    bool has_corner = header->count > 0 && header->fields[0][0];
    if (header->count < (has_corner ? 4 : 3) || count < 2 || names_edge_ends(header) ||
        number_is_any(header->fields[0]))
        return false;
    for (const record *row = header + 1; row < end; row++) {
        if (row->count > header->count ||
            (row > header + 1 && !strcmp(row->fields[0], row[-1].fields[0])))
            return false;
        shared += is_column_label(header, row->fields[0]);
        named += !number_is_any(row->fields[0]);
        for (size_t column = 1; column < header->count; column++) {
            const char *cell = record_field(row, column);
            absent += is_absent(cell);
            ticks += is_tick(cell) || !strcmp(cell, "1");
            odd += !is_absent(cell) && !is_tick(cell) && !number_is_any(cell);
        }
    }
    size_t cells = count * (header->count - 1);
    /* The odd bad cell is for the reader to report. */
    bool is_sparse = 10 * odd <= cells && odd < count / 2 &&
                     (absent + ticks + odd == cells || absent * (has_corner ? 2 : 3) >= cells);
    /* Rows and columns may both be numbered from 1, but then a square one is an adjacency matrix.
     */
    bool is_oblong = named == 0 && count != header->count - 1 && rows->reader->ended &&
                     rows->head_count < HEAD_ROWS;
    return has_types
               ? is_sparse || !has_corner
               : is_sparse && (shared == 0 || is_oblong || (named == 0 && count >= header->count));
}

typedef struct {
    builder *build;
    const record *header;
    const char *row_type;
    buffer nodes; /* uint32_t per column */
    char decimal;
} incidence_reader;

static irls_status refuse_sums(builder *build, const char *label)
{
    return names_total(label)
               ? REJECT(build, "the matrix's \"%s\" looks like sums; remove them", label)
               : IRLS_OK;
}

static irls_status read_row(incidence_reader *reader, const record *row)
{
    builder *build = reader->build;
    uint32_t node;
    build->line = row->line;
    if (row->count > reader->header->count)
        return REJECT(build, "%zu cells where the matrix has %zu columns", row->count - 1,
                      reader->header->count - 1);
    TRY(refuse_sums(build, row->fields[0]));
    TRY(builder_typed_node(build, reader->row_type, row->fields[0], &node));
    for (size_t column = 1; column < row->count; column++) {
        const char *cell = row->fields[column];
        double weight;
        if (is_absent(cell))
            continue;
        TRY(builder_weight(build, is_tick(cell) ? NULL : cell,
                           number_settle_mark(cell, &reader->decimal), &weight));
        if (weight != SKIPPED_WEIGHT)
            TRY(builder_typed_edge(build, node, ((const uint32_t *)reader->nodes.bytes)[column - 1],
                                   weight));
    }
    return IRLS_OK;
}

static irls_status read_matrix(incidence_reader *reader, table *rows, const char *column_type)
{
    builder *build = reader->build;
    build->line = reader->header->line;
    rows->head_taken = (size_t)(reader->header - rows->head) + 1;
    for (size_t column = 1; column < reader->header->count; column++) {
        uint32_t node;
        TRY(refuse_sums(build, reader->header->fields[column]));
        TRY(builder_typed_node(build, column_type, reader->header->fields[column], &node));
        if (!buffer_append(&reader->nodes, &node, sizeof node))
            return FAIL_MEMORY(build->error);
    }
    TRY(layout_decimal_mark(build, rows, 1, SIZE_MAX, &reader->decimal));
    builder_note(
        build,
        "  format: incidence matrix\n  two kinds of node: %.60s down the side, %.60s along the top",
        reader->row_type, column_type);
    for (const record *row;;) {
        TRY(table_next(rows, &row));
        if (!row)
            return IRLS_OK;
        TRY(read_row(reader, row));
    }
}

irls_status read_incidence(builder *build, table *rows)
{
    const irls_import_options *options = build->options;
    incidence_reader reader = {.build = build, .header = matrix_header(rows)};
    plain_name corner = names_stem(reader.header->fields[0]);
    reader.row_type = options->source_type           ? options->source_type
                      : names_node_kind(corner.text) ? corner.text
                                                     : "row";
    irls_status status =
        read_matrix(&reader, rows, options->target_type ? options->target_type : "column");
    buffer_free(&reader.nodes);
    return status;
}
