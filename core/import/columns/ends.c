/* Which columns of an edge list are the ends. A wrong guess links the wrong people, so any doubt
 * stops the import. */
#include "base/base.h"
#include "import/columns/layout.h"
#include "import/table/number.h"

#define NAME_THEM "name the ends with --source and --target"

static bool holds_dates(const table *rows, size_t column)
{
    return head_all(rows, rows->head_taken, column, number_is_date);
}

/* A clock or a row number, and then two columns that draw on the same ids. */
static bool starts_with_a_counter(const table *rows)
{
    if (head_holds_moments(rows, 0) && !head_holds_moments(rows, 1) &&
        head_rises_to(rows, 0, CLOCK_RISES))
        return true;
    return rows->head_count >= 20 && head_rises_to(rows, 0, 3) &&
           head_share_in(rows, 0, 1) < 0.05 && head_share_in(rows, 1, 2) > 0.2 &&
           head_share_in(rows, 2, 1) > 0.2;
}

static bool first_two_could_be_ends(const table *rows, const record *header)
{
    if (holds_dates(rows, 0) || holds_dates(rows, 1))
        return false;
    if (header && (!header->fields[0][0] || names_weight(header->fields[0]) ||
                   names_weight(record_field(header, 1))))
        return false;
    return !starts_with_a_counter(rows);
}

static bool third_is_no_end(const builder *graph, const table *rows, const layout *columns)
{
    const record *header = columns->header;
    if (head_holds_moments(rows, 2) || (header && names_weight(record_field(header, 2))))
        return true;
    if (graph->options->ignore_weights)
        return !header || !names_node_id(header->fields[0]);
    bool could_weigh = head_count_of(rows, 0, 2, number_is_any) > 0 || head_holds_braces(rows, 2);
    return !header && could_weigh &&
           (columns->width == 3 || (columns->width == 4 && head_holds_moments(rows, 3)));
}

/* Whether the first two columns can be taken for the ends without a name that says so. */
static bool ends_come_first(const builder *graph, const table *rows, const layout *columns)
{
    const record *header = columns->header;
    if (columns->weight < 2)
        return false;
    if (columns->width == 2 || (columns->weight == 2 && columns->width == 3) ||
        (header && names_numbered_pair(header->fields[0], record_field(header, 1))))
        return true;
    return first_two_could_be_ends(rows, header) &&
           (columns->weight == 2 || third_is_no_end(graph, rows, columns));
}

/* "From" and "to", or "start" and "end", may also be the ends of a span of time. */
static bool are_times(const table *rows, const layout *columns, end_columns ends)
{
    if (!strcasecmp(columns->header->fields[ends.source], "start") &&
        head_holds_moments(rows, ends.source) && head_holds_moments(rows, ends.target))
        return columns->width > 3;
    return holds_dates(rows, ends.source) && holds_dates(rows, ends.target);
}

static irls_status guess_ends(builder *graph, const table *rows, const layout *columns,
                              end_columns *ends)
{
    bool named = columns->header && names_edge_ends(columns->header, ends);
    if (ends->ambiguous)
        return REJECT(graph, "several columns could be the ends of an edge; " NAME_THEM);
    if (named && are_times(rows, columns, *ends))
        return REJECT(graph, "the columns \"%.60s\" and \"%.60s\" hold times; " NAME_THEM,
                      columns->header->fields[ends->source], columns->header->fields[ends->target]);
    if (named || ends_come_first(graph, rows, columns))
        return IRLS_OK;
    if (!columns->header && columns->width == 3 && head_count_of(rows, 0, 2, number_is_any) == 0)
        return REJECT(graph,
                      "\"%.40s\" in column 3 is no weight; " NAME_THEM
                      ", or take the first two columns with --no-weights",
                      record_field(&rows->head[0], 2));
    return REJECT(graph,
                  "it is unclear which of the %zu columns are the ends of an edge; " NAME_THEM
                  ", and any weight with --weight",
                  columns->width);
}

irls_status layout_find_given(builder *graph, const layout *columns, const char *flag,
                              const char *given, size_t *column)
{
    if (!given)
        return IRLS_OK;
    *column = names_find(columns->header, columns->width, given);
    return *column != NO_COLUMN ? IRLS_OK
                                : REJECT(graph, "%s: there is no column \"%s\"", flag, given);
}

irls_status layout_choose_ends(builder *graph, const table *rows, layout *columns)
{
    const irls_import_options *options = graph->options;
    end_columns ends = {0, 1, false};
    if (!options->source || !options->target)
        TRY(guess_ends(graph, rows, columns, &ends));
    columns->source = ends.source;
    columns->target = ends.target;
    TRY(layout_find_given(graph, columns, "--source", options->source, &columns->source));
    TRY(layout_find_given(graph, columns, "--target", options->target, &columns->target));
    if (columns->source == columns->target)
        return REJECT(graph, "--source and --target must be different columns");
    return IRLS_OK;
}
