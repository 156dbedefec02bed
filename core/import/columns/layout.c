#include "import/columns/layout.h"

#include "base/base.h"
#include "import/table/number.h"

static bool is_year(const char *field)
{
    uint64_t year;
    return number_parse_count(field, &year) && year >= 1900 && year <= 2100;
}

static irls_status choose_weight(builder *graph, const table *rows, layout *columns)
{
    const irls_import_options *options = graph->options;
    if (options->ignore_weights || options->weight)
        return IRLS_OK;
    size_t column = columns->header ? names_best(columns->header, names_weight) : 2;
    if (column >= columns->width || column == columns->source || column == columns->target ||
        (!columns->header && (options->source || options->target)))
        return IRLS_OK;
    bool is_declared =
        columns->header && names_weight(columns->header->fields[column]) == names_weight("weight");
    columns->skips_timestamps = !is_declared && head_holds_moments(rows, column);
    if (columns->skips_timestamps)
        return IRLS_OK;
    if (!columns->header &&
        (head_all(rows, 0, column, is_year) || head_rises_to(rows, column, CLOCK_RISES) > 1000))
        return REJECT(
            graph,
            "column 3 could hold weights or times; say which with --weight 3 or --no-weights");
    columns->weight = column;
    return IRLS_OK;
}

irls_status layout_decimal_mark(builder *graph, const table *rows, size_t first, size_t last,
                                char *decimal)
{
    const char *doubtful = NULL;
    *decimal = graph->options->decimal;
    for (size_t i = rows->head_taken; i < rows->head_count && !*decimal; i++)
        for (size_t column = first; column <= last && column < rows->head[i].count && !*decimal;
             column++) {
            const char *field = rows->head[i].fields[column];
            *decimal = number_decimal_mark(field);
            /* Where semicolons separate, a point is as likely to group thousands. */
            if (!doubtful && strpbrk(field, rows->separator == ';' ? ",." : ",") &&
                number_is_any(field)) {
                doubtful = field;
                graph->line = rows->head[i].line;
            }
        }
    if (!*decimal && doubtful)
        return REJECT(graph,
                      "the weight \"%s\" could have a decimal mark or a mark for thousands; name "
                      "the decimal mark with --decimal",
                      doubtful);
    return IRLS_OK;
}

irls_status layout_choose(builder *graph, const table *rows, layout *columns)
{
    /* Without a header, the widest row of the head sets the width, so that a first row that lacks
     * its weight does not hide the column. */
    columns->width = columns->header ? MAX(columns->header->width, 2) : 2;
    for (size_t i = 0; !columns->header && i < rows->head_count; i++)
        columns->width = MAX(columns->width, rows->head[i].count);
    graph->line = columns->header ? columns->header->line : rows->head[0].line;
    for (size_t i = rows->head_count; !columns->header && i-- > 0;)
        graph->line = rows->head[i].count == columns->width ? rows->head[i].line : graph->line;
    columns->weight = NO_COLUMN;
    TRY(layout_find_given(graph, columns, "--weight", graph->options->weight, &columns->weight));
    TRY(layout_choose_ends(graph, rows, columns));
    TRY(choose_weight(graph, rows, columns));
    if (columns->weight == NO_COLUMN)
        return IRLS_OK;
    columns->weight_in_braces = head_holds_braces(rows, columns->weight);
    return layout_decimal_mark(graph, rows, columns->weight, columns->weight, &columns->decimal);
}
