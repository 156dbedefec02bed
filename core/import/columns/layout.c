#include "import/columns/layout.h"

#include "base/base.h"
#include "import/columns/direction.h"
#include "import/columns/ends.h"
#include "import/columns/parts.h"
#include "import/columns/when.h"
#include "import/table/number.h"

irls_status layout_decimal_mark(builder *build, const table *rows, size_t first, size_t last,
                                char *decimal)
{
    const char *doubtful = NULL;
    bool groups_by_commas = false;
    *decimal = build->options->decimal;
    for (size_t i = rows->head_taken; i < rows->head_count && !*decimal; i++)
        for (size_t column = first; column <= last && column < rows->head[i].count && !*decimal;
             column++) {
            amount found;
            const char *field = amount_number(rows->head[i].fields[column], &found);
            *decimal = number_decimal_mark(field);
            groups_by_commas |= names_among("USD GBP JPY INR", found.currency);
            /* Where semicolons separate, a point is as likely to group thousands. */
            if (!doubtful && strpbrk(field, rows->separator == ';' ? ",." : ",") &&
                number_is_any(field)) {
                doubtful = rows->head[i].fields[column];
                build->line = rows->head[i].line;
            }
        }
    if (!*decimal && groups_by_commas && rows->separator != ';')
        *decimal = '.';
    if (!*decimal && doubtful)
        return REJECT(build,
                      "the weight \"%s\" could have a decimal mark or a mark for thousands; name "
                      "the decimal mark with --decimal",
                      doubtful);
    return IRLS_OK;
}

static irls_status find_given(builder *build, const layout *columns, const char *flag,
                              const char *given, size_t *column)
{
    *column = given ? names_find(columns->header, columns->width, given) : NO_COLUMN;
    return !given || *column != NO_COLUMN
               ? IRLS_OK
               : REJECT(build, "%s: there is no column \"%s\"", flag, given);
}

/* One column, or those of the date and of the time of day with a comma between. */
static irls_status find_given_time(builder *build, layout *columns)
{
    const char *given = build->options->time, *comma = given ? strchr(given, ',') : NULL;
    columns->time_of_day = NO_COLUMN;
    if (!comma || names_find(columns->header, columns->width, given) != NO_COLUMN)
        return find_given(build, columns, "--time", given, &columns->time);
    char date[MAX_ID_BYTES];
    snprintf(date, sizeof date, "%.*s", (int)(comma - given), given);
    TRY(find_given(build, columns, "--time", date, &columns->time));
    return find_given(build, columns, "--time", comma + 1, &columns->time_of_day);
}

/* By its name if that finds it again, and otherwise by its number. */
static column_name flag_value(const layout *columns, size_t column)
{
    const char *title = columns->header ? record_field(columns->header, column) : "";
    column_name value;
    if (title[0] && strlen(title) < 60 && !strchr(title, '\'') &&
        names_find(columns->header, columns->width, title) == column)
        snprintf(value.text, sizeof value.text, "'%s'", title);
    else
        snprintf(value.text, sizeof value.text, "%zu", column + 1);
    return value;
}

static irls_status refuse_ends(builder *build, const table_facts *facts, const layout *columns,
                               ends_verdict verdict, const reading best[2])
{
    char lines[2][300] = {"", ""};
    for (int i = 0; i < 2 && best[i].source != NO_COLUMN; i++)
        snprintf(lines[i], sizeof lines[i],
                 "\n  --source %s --target %s would link \"%.40s\" and \"%.40s\"",
                 flag_value(columns, best[i].source).text, flag_value(columns, best[i].target).text,
                 facts->row_count ? facts_cell(facts, 0, best[i].source) : "",
                 facts->row_count ? facts_cell(facts, 0, best[i].target) : "");
    return REJECT(build, "%s; name the ends with --source and --target%s%s",
                  verdict == ENDS_CLOSE ? "two readings of the columns are about as likely"
                                        : "no two columns look like the ends of an edge",
                  lines[0], lines[1]);
}

static irls_status choose_ends(builder *build, const table_facts *facts, layout *columns)
{
    if (columns->source != NO_COLUMN && columns->source == columns->target)
        return REJECT(build, "--source and --target must be different columns");
    if (columns->source != NO_COLUMN && columns->target != NO_COLUMN)
        return IRLS_OK;
    reading best[2];
    settled_columns given = {columns->source, columns->target,
                             columns->weight, build->options->ignore_weights,
                             columns->time,   columns->kind};
    ends_verdict verdict = ends_rank(facts, &given, best);
    if (verdict != ENDS_CLEAR)
        return refuse_ends(build, facts, columns, verdict, best);
    columns->source = best[0].source;
    columns->target = best[0].target;
    return IRLS_OK;
}

/* In a table of both nodes and edges, some rows have an id and no ends. */
static size_t find_node_id(const table_facts *facts, const layout *columns)
{
    size_t id = columns->header ? names_best(columns->header, names_node_id) : NO_COLUMN;
    for (size_t row = 0; id != NO_COLUMN && !layout_uses(columns, id) && row < facts->row_count;
         row++)
        if (facts_cell(facts, row, id)[0] && !facts_cell(facts, row, columns->source)[0] &&
            !facts_cell(facts, row, columns->target)[0])
            return row == 0 || !facts_cell(facts, 0, id)[0] ? id : NO_COLUMN;
    return NO_COLUMN;
}

static irls_status choose_parts(builder *build, const table_facts *facts, layout *columns)
{
    const irls_import_options *options = build->options;
    columns->copies[0] = columns->copies[1] = columns->node_id = NO_COLUMN;
    columns->half_of_day = columns->zone = NO_COLUMN;
    columns->direction = columns->debit = columns->currency = NO_COLUMN;
    TRY(find_given_time(build, columns));
    TRY(find_given(build, columns, "--kind", options->kind, &columns->kind));
    TRY(find_given(build, columns, "--weight", options->weight, &columns->weight));
    TRY(find_given(build, columns, "--source", options->source, &columns->source));
    TRY(find_given(build, columns, "--target", options->target, &columns->target));
    TRY(choose_ends(build, facts, columns));
    TRY(parts_choose_weight(build, facts, columns));
    columns->node_id = find_node_id(facts, columns);
    if (options->no_records) {
        columns->time = columns->time_of_day = columns->kind = NO_COLUMN;
    } else {
        when_choose(facts, columns);
        if (!build->stamps.file.kind)
            parts_choose_kind(facts, columns);
    }
    if (MAX(columns->source, columns->target) < facts->count) {
        TRY(direction_choose(build, facts, columns));
        const column_facts *source = &facts->columns[columns->source],
                           *target = &facts->columns[columns->target];
        columns->ends_are_numbers =
            source->numbers + target->numbers + 2 >= 2 * facts->row_count && source->numbers > 0;
        parts_find_recipients(facts, columns);
        if (!options->source_type && !options->target_type && columns->direction == NO_COLUMN)
            parts_find_types(build, facts, columns);
    }
    if (columns->weight == NO_COLUMN)
        return IRLS_OK;
    columns->weight_in_braces =
        columns->weight < facts->count && facts->columns[columns->weight].shape == SHAPE_BRACES;
    parts_find_currency(facts, columns);
    bool has_two = layout_weighs_both_sides(columns);
    return layout_decimal_mark(
        build, facts->rows, has_two ? MIN(columns->debit, columns->direction) : columns->weight,
        has_two ? MAX(columns->debit, columns->direction) : columns->weight, &columns->decimal);
}

irls_status layout_choose(builder *build, const table *rows, layout *columns)
{
    /* Without a header, the widest row of the head sets the width, so that a first row that lacks
     * its weight does not hide the column. */
    columns->width = columns->header ? MAX(columns->header->width, 2) : 2;
    for (size_t i = 0; !columns->header && i < rows->head_count; i++)
        columns->width = MAX(columns->width, rows->head[i].count);
    build->line = columns->header ? columns->header->line : rows->head[0].line;
    for (size_t i = rows->head_count; !columns->header && i-- > 0;)
        build->line = rows->head[i].count == columns->width ? rows->head[i].line : build->line;
    table_facts facts;
    irls_status status = facts_gather(build, rows, columns->header, columns->width, &facts);
    if (status == IRLS_OK)
        status = choose_parts(build, &facts, columns);
    facts_free(&facts);
    return status;
}

irls_status layout_has_ends(builder *build, table *rows, const record *header, bool *has_ends)
{
    table_facts facts;
    rows->head_taken = (size_t)(header - rows->head) + 1;
    irls_status status = facts_gather(build, rows, header, header->width, &facts);
    if (status == IRLS_OK) {
        reading best[2];
        size_t id = names_best(header, names_node_id);
        *has_ends =
            ends_rank(&facts,
                      &(settled_columns){NO_COLUMN, NO_COLUMN, id, false, NO_COLUMN, NO_COLUMN},
                      best) != ENDS_IMPLAUSIBLE &&
            end_names_match(&facts.columns[best[0].source].name,
                            &facts.columns[best[0].target].name, &(bool){0}) != ENDS_UNRELATED &&
            best[0].score >= ENDS_BEYOND_DOUBT;
    }
    rows->head_taken = 0;
    facts_free(&facts);
    return status;
}
