#include "import/layout.h"

#include "base/base.h"
#include "import/number.h"

#include <math.h>

enum { TREND_ROWS = 10 };

static bool is_moment(const char *field)
{
    return number_is_date(field) || number_is_timestamp(field);
}

static bool is_braced(const char *field)
{
    return field[0] == '{';
}

static bool is_year(const char *field)
{
    uint64_t year;
    return number_parse_count(field, &year) && year >= 1900 && year <= 2100;
}

static bool holds_moments(const table *rows, size_t column)
{
    return 2 * head_count_of(rows, rows->head_taken, column, is_moment) >
           rows->head_count - rows->head_taken;
}

/* Large whole numbers that keep rising, as a clock's would. */
static bool only_rises(const table *rows, size_t column)
{
    uint64_t previous = 0, value = 0;
    size_t rises = 0;
    for (size_t i = rows->head_taken; i < rows->head_count; i++, previous = value) {
        if (!number_parse_count(record_field(&rows->head[i], column), &value) || value < previous)
            return false;
        rises += value > previous;
    }
    return rises >= TREND_ROWS && value > 1000;
}

static irls_status find_given(builder *graph, const layout *columns, const char *flag,
                              const char *given, size_t *column)
{
    if (!given)
        return IRLS_OK;
    *column = names_find(columns->header, columns->width, given);
    return *column != NO_COLUMN ? IRLS_OK
                                : REJECT(graph, "%s: there is no column \"%s\"", flag, given);
}

/* Whether the first two columns can be taken for the ends without a name that says so. */
static bool ends_come_first(const table *rows, const layout *columns)
{
    const record *header = columns->header;
    if (columns->width == 2 ||
        (header && names_numbered_pair(header->fields[0], record_field(header, 1))))
        return true;
    if (head_all(rows, rows->head_taken, 0, number_is_date) ||
        head_all(rows, rows->head_taken, 1, number_is_date) ||
        (holds_moments(rows, 0) && only_rises(rows, 0) && !holds_moments(rows, 1)))
        return false;
    if (header && (!header->fields[0][0] || names_weight(header->fields[0]) ||
                   names_weight(record_field(header, 1))))
        return false;
    if (holds_moments(rows, 2) || (header && names_weight(record_field(header, 2))))
        return true;
    if (header)
        return false;
    bool third_fits =
        head_count_of(rows, 0, 2, number_is_any) > 0 || head_all(rows, 0, 2, is_braced);
    return (third_fits && (columns->width == 3 || (columns->width == 4 && holds_moments(rows, 3))));
}

static irls_status choose_ends(builder *graph, const table *rows, layout *columns)
{
    const irls_import_options *options = graph->options;
    end_columns ends = {0, 1, false};
    bool named = columns->header && names_edge_ends(columns->header, &ends);
    bool given = options->source && options->target;
    if (!given && ends.ambiguous)
        return REJECT(
            graph,
            "several columns could be the ends of an edge; choose with --source and --target");
    if (!given && !named && !options->weight && !options->ignore_weights &&
        !ends_come_first(rows, columns))
        return REJECT(
            graph,
            "it is unclear what the %zu columns hold, or a weight like \"%.40s\" is unreadable; "
            "name the ends with --source "
            "and --target and any weight with --weight, or take the first two with --no-weights",
            columns->width,
            rows->head_taken < rows->head_count ? record_field(&rows->head[rows->head_taken], 2)
                                                : "");
    columns->source = ends.source;
    columns->target = ends.target;
    TRY(find_given(graph, columns, "--source", options->source, &columns->source));
    TRY(find_given(graph, columns, "--target", options->target, &columns->target));
    if (columns->source == columns->target)
        return REJECT(graph, "--source and --target must be different columns");
    return IRLS_OK;
}

static irls_status choose_weight(builder *graph, const table *rows, layout *columns)
{
    const irls_import_options *options = graph->options;
    columns->weight = NO_COLUMN;
    if (options->ignore_weights || options->weight)
        return find_given(graph, columns, "--weight", options->weight, &columns->weight);
    size_t column = columns->header ? names_best(columns->header, names_weight) : 2;
    if (column >= columns->width || column == columns->source || column == columns->target ||
        (!columns->header && (options->source || options->target)))
        return IRLS_OK;
    bool is_declared =
        columns->header && names_weight(columns->header->fields[column]) == names_weight("weight");
    columns->skips_timestamps = !is_declared && holds_moments(rows, column);
    if (columns->skips_timestamps)
        return IRLS_OK;
    if (!columns->header && (head_all(rows, 0, column, is_year) || only_rises(rows, column)))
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
    TRY(choose_ends(graph, rows, columns));
    TRY(choose_weight(graph, rows, columns));
    if (columns->weight == NO_COLUMN)
        return IRLS_OK;
    columns->weight_in_braces = head_all(rows, rows->head_taken, columns->weight, is_braced);
    return layout_decimal_mark(graph, rows, columns->weight, columns->weight, &columns->decimal);
}
