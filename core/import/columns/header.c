/* Whether an edge list has a header, and where. */
#include "base/base.h"
#include "import/columns/layout.h"
#include "import/table/number.h"
#include "import/table/times.h"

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
    if (!names_edge_ends(row))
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

/* How surely a column's cells show that the word above them is none of them: 2 for numbers and
 * dates, 1 for another shape that all share, or for a few values that each recur. */
static size_t contrast_below(const table *rows, size_t row, size_t column)
{
    const char *title = rows->head[row].fields[column];
    if (head_all(rows, row + 1, column, number_is_any) ||
        head_all(rows, row + 1, column, time_looks_like_date))
        return 2;
    size_t filled = 0, same_shape = 0, with_digits = 0, lone = 0;
    for (size_t i = row + 1; i < rows->head_count; i++) {
        const char *cell = record_field(&rows->head[i], column);
        if (!strcmp(cell, title))
            return 0;
        size_t twin = row + 1;
        while (twin < rows->head_count &&
               (twin == i || strcmp(record_field(&rows->head[twin], column), cell) != 0))
            twin++;
        filled += cell[0] != '\0';
        lone += cell[0] && twin == rows->head_count;
        same_shape += shape_of(cell) == shape_of(title);
        with_digits += strpbrk(cell, "0123456789@") != NULL;
    }
    if (same_shape == 0 && filled >= (10 * with_digits >= 9 * filled ? 2 : 8))
        return 1;
    return filled >= 40 && lone == 0;
}

/* Words above columns that are unlike them. */
static bool stands_out(const table *rows, size_t row)
{
    const record *candidate = &rows->head[row];
    size_t contrast = 0;
    for (size_t column = 0; column < MIN(candidate->count, 8); column++) {
        const char *field = candidate->fields[column];
        if (number_is_any(field) || time_looks_like_date(field))
            return false;
        if (field[0])
            contrast += MIN(contrast_below(rows, row, column), column < 2 ? 1 : 2);
    }
    for (size_t column = 0; column < 2; column++)
        if (candidate->fields[column][0] &&
            recurs(rows, row, candidate->fields[column], strlen(candidate->fields[column]) + 1))
            return false;
    return contrast >= 2;
}

static bool is_numbered_header(const table *rows, size_t row)
{
    const record *candidate = &rows->head[row];
    const char *first = candidate->fields[0];
    return row + 1 < rows->head_count && names_numbered_pair(first, record_field(candidate, 1)) &&
           !recurs(rows, row, first, strlen(first) - 1) &&
           !number_is_any(record_field(candidate, 2));
}

/* Such as "person,event", above ids that are words too. */
static bool names_kinds_of_node(const table *rows, size_t row)
{
    const record *candidate = &rows->head[row];
    for (size_t column = 0; column < 2; column++) {
        const char *name = candidate->fields[column];
        if (!names_node_kind(name) || recurs(rows, row, name, strlen(name) + 1))
            return false;
    }
    return !number_is_any(record_field(candidate, 2));
}

static bool is_unnamed_header(const table *rows, size_t row)
{
    const record *candidate = &rows->head[row];
    if (candidate->count < 2)
        return false;
    if (candidate->count > 2 && names_weight(candidate->fields[2]))
        return true;
    return stands_out(rows, row) || names_kinds_of_node(rows, row);
}

static void take_header(table *rows, size_t row, layout *columns)
{
    columns->header = &rows->head[row];
    columns->titles = row;
    rows->head_taken = row + 1;
}

irls_status layout_find_header(builder *build, table *rows, layout *columns)
{
    const irls_import_options *options = build->options;
    if (options->header == IRLS_HEADER_NO)
        return IRLS_OK;
    for (size_t row = 0; row < MIN(rows->head_count, MOST_TITLES + 1); row++) {
        bool fits = is_named_header(options, &rows->head[row]) || is_numbered_header(rows, row);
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
    } else if (options->header == IRLS_HEADER_YES || first->line == 0 ||
               is_unnamed_header(rows, row)) {
        take_header(rows, row, columns);
    } else {
        build->line = first->line;
        for (size_t column = 0; column < MIN(first->count, 2); column++) {
            const char *name = first->fields[column];
            end_name parsed = end_name_of(name);
            if (end_name_is_end(&parsed) && !recurs(rows, row, name, strlen(name) + 1) &&
                !number_is_any(record_field(first, 2)))
                return REJECT(build,
                              "\"%s\" could be a column's name or an id; say which with --header "
                              "or --no-header",
                              name);
        }
    }
    return IRLS_OK;
}
