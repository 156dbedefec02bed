/* Whether an edge list has a header, and where. */
#include "base/base.h"
#include "import/columns/layout.h"
#include "import/table/number.h"

enum { MOST_TITLES = 20 };

/* Whether a later row has an id that starts like this one. */
static bool recurs(const table *rows, size_t row, const char *start, size_t length)
{
    for (size_t i = row + 1; i < rows->head_count; i++)
        for (size_t column = 0; column < 2; column++)
            if (!strncmp(record_field(&rows->head[i], column), start, length))
                return true;
    return false;
}

static bool is_named_header(const irls_import_options *options, const record *row)
{
    const char *const given[] = {options->source, options->target, options->weight};
    uint64_t number;
    for (size_t i = 0; i < COUNT_OF(given); i++)
        if (given[i] && !number_parse_count(given[i], &number))
            return names_find(row, 0, given[i]) != NO_COLUMN;
    end_columns ends;
    if (!names_edge_ends(row, &ends))
        return false;
    /* "start,end,5" is an edge between two nodes with unlucky names. */
    for (size_t i = 0; i < row->count; i++)
        if (number_is_any(row->fields[i]) && row->count <= 3)
            return false;
    return true;
}

/* A title does not have the shape of the rows below, or is prose. */
static bool is_title(const record *row, const record *header)
{
    for (size_t i = 0; i < row->count; i++)
        if (!row->fields[i][0] || strchr(row->fields[i], ' ') || strchr(row->fields[i], ':'))
            return true;
    return row->count != header->count;
}

/* Words above columns of numbers. */
static bool stands_out(const table *rows, size_t row)
{
    const record *candidate = &rows->head[row];
    size_t words = 0;
    for (size_t column = 0; column < MIN(candidate->count, 8); column++) {
        const char *field = candidate->fields[column];
        if (number_is_any(field) || number_is_date(field))
            return false;
        if (field[0] && (head_all(rows, row + 1, column, number_is_any) ||
                         head_all(rows, row + 1, column, number_is_date)))
            words += column < 2 ? 1 : 2;
    }
    return words >= 2 && !recurs(rows, row, candidate->fields[0], strlen(candidate->fields[0]) + 1);
}

static bool is_unnamed_header(const table *rows, size_t row)
{
    const record *candidate = &rows->head[row];
    if (candidate->count < 2)
        return false;
    const char *first = candidate->fields[0];
    if (candidate->count > 2 && names_weight(candidate->fields[2]))
        return true;
    return stands_out(rows, row) ||
           (row + 1 < rows->head_count && names_numbered_pair(first, candidate->fields[1]) &&
            !recurs(rows, row, first, strlen(first) - 1) &&
            !number_is_any(record_field(candidate, 2)));
}

static void take_header(table *rows, size_t row, layout *columns)
{
    columns->header = &rows->head[row];
    columns->titles = row;
    rows->head_taken = row + 1;
}

irls_status layout_find_header(builder *graph, table *rows, layout *columns)
{
    const irls_import_options *options = graph->options;
    if (options->header == IRLS_HEADER_NO)
        return IRLS_OK;
    for (size_t row = 0; row < MIN(rows->head_count, MOST_TITLES + 1); row++) {
        bool fits = is_named_header(options, &rows->head[row]);
        for (size_t above = 0; fits && above < row; above++)
            fits = is_title(&rows->head[above], &rows->head[row]);
        if (fits) {
            take_header(rows, row, columns);
            return IRLS_OK;
        }
    }
    size_t row = 0;
    while (row + 1 < MIN(rows->head_count, MOST_TITLES) && rows->head[row].count < 2)
        row++;
    const record *first = &rows->head[row];
    if (rows->last_comment.count == first->count && is_named_header(options, &rows->last_comment)) {
        columns->header = &rows->last_comment;
    } else if (options->header == IRLS_HEADER_YES || is_unnamed_header(rows, row)) {
        take_header(rows, row, columns);
    } else {
        graph->line = first->line;
        for (size_t column = 0; column < MIN(first->count, 2); column++) {
            const char *name = first->fields[column];
            if (names_any_end(name) && !recurs(rows, row, name, strlen(name) + 1) &&
                !number_is_any(record_field(first, 2)))
                return REJECT(graph,
                              "\"%s\" could be a column's name or an id; say which with --header "
                              "or --no-header",
                              name);
        }
    }
    return IRLS_OK;
}
