/* A square matrix with the ids along its top and down its side. */
#include "base/base.h"
#include "import/columns/layout.h"
#include "import/formats/symmetry.h"
#include "import/formats/tables.h"
#include "import/sort/sorter.h"
#include "import/table/end_names.h"
#include "import/table/number.h"

typedef struct {
    builder *build;
    const record *header;
    size_t corner; /* 1 if the header has a cell above the row labels; R leaves it out */
    char decimal;
    interner labels;
    buffer nodes; /* uint32_t per column */
    buffer cells; /* the arcs, held back until it is known whether they are symmetric */
} matrix_reader;

const record *matrix_header(const table *rows)
{
    size_t row = 0;
    while (row + 1 < rows->head_count && rows->head[row].width < 2)
        row++;
    while (row + 1 < rows->head_count && rows->head[row].count < 2)
        row++;
    return &rows->head[row];
}

static size_t corner_of(const table *rows, const record *header)
{
    return header + 1 == rows->head + rows->head_count || header[1].count <= header->count;
}

bool is_adjacency(const table *rows)
{
    const record *header = matrix_header(rows), *end = rows->head + rows->head_count;
    size_t corner = corner_of(rows, header), order = header->count - corner;
    if (order < 2 || end - header < 3 || (size_t)(end - header - 1) > order)
        return false;
    if (corner && !header->fields[0][0])
        return header->fields[1][0] && !names_edge_ends(header) &&
               (number_is_any(header[1].fields[0]) == number_is_any(header->fields[1]));
    if (corner && number_is_any(header->fields[0]))
        return false;
    for (const record *row = header + 1; row < end; row++) {
        if (strcmp(row->fields[0], header->fields[corner + (size_t)(row - header - 1)]) != 0)
            return false;
        for (size_t column = 1; column < row->count; column++)
            if (column != (size_t)(row - header) && row->fields[column][0] &&
                !number_is_any(row->fields[column]))
                return false;
    }
    return true;
}

static irls_status read_labels(matrix_reader *reader)
{
    builder *build = reader->build;
    build->line = reader->header->line;
    const char *last = reader->header->fields[reader->header->count - 1];
    if (!build->options->format && names_total(last))
        return REJECT(build,
                      "the matrix's column \"%s\" looks like sums; remove them, or keep it as a "
                      "node with --format matrix",
                      last);
    for (size_t i = reader->corner; i < reader->header->count; i++) {
        uint32_t node, number;
        TRY(builder_node(build, reader->header->fields[i], &node));
        if (!interner_add(&reader->labels, reader->header->fields[i], &number) ||
            !buffer_append(&reader->nodes, &node, sizeof node))
            return FAIL_MEMORY(build->error);
        if (number != i - reader->corner)
            return REJECT(build, "the matrix has two columns \"%s\"", reader->header->fields[i]);
    }
    return IRLS_OK;
}

static irls_status read_cells(matrix_reader *reader, const record *row)
{
    builder *build = reader->build;
    const uint32_t *nodes = (const uint32_t *)reader->nodes.bytes;
    uint32_t own;
    build->line = row->line;
    if (!interner_find(&reader->labels, row->fields[0], &own))
        return REJECT(build,
                      "the matrix has a row \"%s\" but no such column; if it is an edge list, use "
                      "--format edges, and for two kinds of node, --source-type and --target-type",
                      row->fields[0]);
    if (row->count > reader->labels.count + 1 || row->width <= reader->labels.count)
        return REJECT(build, "%zu cells where the matrix has %u columns", row->width - 1,
                      reader->labels.count);
    for (uint32_t other = 0; other + 1 < row->count; other++) {
        const char *cell = row->fields[other + 1];
        double weight = 0;
        if (!cell[0] || (other == own && (!strcmp(cell, "-") || !strcmp(cell, "NA"))))
            continue;
        if (!number_parse(cell, number_settle_mark(cell, &reader->decimal), &weight) || weight != 0)
            TRY(builder_weight(build, cell, reader->decimal, &weight));
        if (weight > 0)
            TRY(builder_hold(build, &reader->cells, &(arc){nodes[own], nodes[other], weight},
                             sizeof(arc)));
    }
    return IRLS_OK;
}

static irls_status read_matrix(matrix_reader *reader, table *rows)
{
    builder *build = reader->build;
    rows->head_taken = (size_t)(reader->header - rows->head) + 1;
    TRY(read_labels(reader));
    TRY(layout_decimal_mark(build, rows, 1, SIZE_MAX, &reader->decimal));
    uint64_t count = 0;
    for (const record *row;; count++) {
        TRY(table_next(rows, &row));
        if (!row)
            break;
        TRY(read_cells(reader, row));
    }
    if (count != reader->labels.count)
        return REJECT(build, "the matrix has %zu rows for its %u columns", (size_t)count,
                      reader->labels.count);
    builder_note(build, "  format: adjacency matrix, %s", fold_symmetric(&reader->cells, 0));
    const arc *cells = (const arc *)reader->cells.bytes;
    for (size_t i = 0; i < reader->cells.length / sizeof *cells; i++)
        TRY(builder_edge(build, cells[i].from, cells[i].to, cells[i].weight));
    return IRLS_OK;
}

irls_status read_adjacency(builder *build, table *rows)
{
    matrix_reader reader = {.build = build, .header = matrix_header(rows)};
    reader.corner = corner_of(rows, reader.header);
    irls_status status = read_matrix(&reader, rows);
    interner_free(&reader.labels);
    buffer_free(&reader.nodes);
    buffer_free(&reader.cells);
    return status;
}
