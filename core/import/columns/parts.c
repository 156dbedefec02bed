#include "import/columns/parts.h"

#include "base/base.h"
#include "import/columns/ends.h"
#include "import/table/list.h"
#include "import/table/number.h"
#include "import/table/times.h"

enum { FIRST_SPREADSHEET_DAY = 20000, LAST_SPREADSHEET_DAY = 60000 }; /* 1954 and 2064 */
enum { CLOCK_RISES = 10 }; /* a column that rises so often, and never falls, may be a clock */

irls_status parts_choose_weight(builder *build, const table_facts *facts, layout *columns)
{
    const irls_import_options *options = build->options;
    if (options->ignore_weights || options->weight)
        return IRLS_OK;
    size_t index = columns->header ? names_best(columns->header, names_weight) : 2;
    if (index >= columns->width || layout_uses(columns, index))
        return IRLS_OK;
    if (index >= facts->count || (columns->header && names_weight(columns->header->fields[index]) ==
                                                         names_weight("weight"))) {
        columns->weight = index;
        return IRLS_OK;
    }
    const column_facts *column = &facts->columns[index];
    columns->skips_timestamps = holds_dates(column) || column->holds_epochs;
    if (columns->skips_timestamps)
        return IRLS_OK;
    if (!columns->header) {
        if (options->source || options->target || columns->source + columns->target != 1 ||
            (column->numbers == 0 && column->shape != SHAPE_BRACES))
            return IRLS_OK;
        if (column->holds_years || (column->rises >= CLOCK_RISES &&
                                    column->shape != SHAPE_FRACTION && column->last > 1000))
            return REJECT(
                build,
                "column 3 could hold weights or times; say which with --weight 3 or --no-weights");
        for (size_t later = 3; later < facts->count; later++)
            if (facts->columns[later].numbers > 0 && !facts->columns[later].holds_epochs)
                return REJECT(build,
                              "column 3 or column %zu could hold the weights; say which with "
                              "--weight, or --no-weights",
                              later + 1);
    }
    columns->weight = index;
    return IRLS_OK;
}

/* Days since 1899 and seconds since a start are alike in size: only a name or a fraction tells. */
static time_numbers judge_time_numbers(const table_facts *facts, size_t index)
{
    const column_facts *column = &facts->columns[index];
    size_t compact = 0, days = 0;
    for (size_t row = 0; row < facts->row_count; row++) {
        const char *cell = facts_cell(facts, row, index);
        double value;
        compact += (strlen(cell) == 8 || strlen(cell) == 14) && time_looks_like_timestamp(cell);
        days += number_parse(cell, 0, &value) && value >= FIRST_SPREADSHEET_DAY &&
                value < LAST_SPREADSHEET_DAY;
    }
    if (2 * compact > column->filled)
        return NUMBERS_COMPACT;
    bool are_days = strcasestr(column->title, "dat") || column->shapes[SHAPE_FRACTION] > 0 ||
                    column->shape == SHAPE_DATE;
    return are_days && days > 0 && days == column->numbers ? NUMBERS_SPREADSHEET : NUMBERS_EPOCH;
}

/* How surely the column says when each row happened; 0 if it does not. */
static int rank_time(const table_facts *facts, size_t index)
{
    const column_facts *column = &facts->columns[index];
    const char *title = column->title;
    int named = names_time(title);
    if (column->shape == SHAPE_DATE)
        return names_other_time(title) ? 0 : named ? 4 : 3;
    if (column->holds_epochs)
        return named ? 4 : !title[0] || column->rises > 0 || names_weight(title) ? 2 : 0;
    if (column->numbers > 0 && column->numbers == column->filled)
        return (named && judge_time_numbers(facts, index) == NUMBERS_SPREADSHEET) ||
               (named == NAMED_OUTRIGHT && !column->holds_years) ||
               (!title[0] && index == 0 && !column->counts_up && ends_follow_clock(facts, 0));
    return 0;
}

void parts_choose_time(const table_facts *facts, layout *columns)
{
    int highest = 0;
    size_t best = columns->time;
    for (size_t i = 0; columns->time == NO_COLUMN && i < facts->count; i++)
        if (!layout_uses(columns, i) && rank_time(facts, i) > highest) {
            highest = rank_time(facts, i);
            best = i;
        }
    columns->time = best;
    columns->time_numbers = best < facts->count ? judge_time_numbers(facts, best) : NUMBERS_EPOCH;
    if (best >= facts->count || columns->time_of_day != NO_COLUMN ||
        strchr(facts->row_count ? facts_cell(facts, 0, best) : "", ':'))
        return;
    /* A duration looks like a time of day too. */
    for (size_t i = facts->count; i-- > 0;) {
        const column_facts *column = &facts->columns[i];
        if (column->shape == SHAPE_TIME_OF_DAY && !layout_uses(columns, i) &&
            !names_amount(column->title) && !names_other_time(column->title) &&
            (names_time(column->title) || i == best + 1))
            columns->time_of_day = i;
    }
}

/* Gephi's column "Type" says nothing of the tie. */
static bool holds_directedness(const table_facts *facts, size_t index)
{
    const char *cell = facts->row_count ? facts_cell(facts, 0, index) : "";
    return !strcasecmp(cell, "directed") || !strcasecmp(cell, "undirected");
}

void parts_choose_kind(const table_facts *facts, layout *columns)
{
    int highest = 0;
    bool is_given = columns->kind != NO_COLUMN;
    for (size_t i = 0; !is_given && i < facts->count; i++) {
        const column_facts *column = &facts->columns[i];
        bool is_between = i + 1 == columns->target && i == columns->source + 1;
        int rank = columns->header ? names_kind(column->title)
                                   : holds_text(column) && (is_between || holds_few(column));
        bool is_free_text =
            column->distinct > 40 || holds_dates(column) || column->shape == SHAPE_FRACTION;
        if (!rank || layout_uses(columns, i) || is_free_text || holds_directedness(facts, i))
            continue;
        /* Two such columns without names more likely describe the two ends. */
        if (!columns->header && highest > 0)
            columns->kind = NO_COLUMN;
        if (rank > highest) {
            highest = rank;
            columns->kind = i;
        }
    }
}

static bool is_an_end(const table_facts *facts, const layout *columns, const char *id)
{
    for (size_t row = 0; row < facts->row_count; row++)
        if (!strcmp(facts_cell(facts, row, columns->source), id) ||
            !strcmp(facts_cell(facts, row, columns->target), id))
            return true;
    return false;
}

/* The cells that have the mark are lists if no source has it, and their items are phone numbers or
 * occur on their own. So "Lee, Ann" stays one person. */
static bool holds_lists(const table_facts *facts, const layout *columns, char mark)
{
    size_t items = 0, known = 0;
    for (size_t row = 0; row < facts->row_count; row++) {
        const char *cell = facts_cell(facts, row, columns->target);
        if (strchr(facts_cell(facts, row, columns->source), mark))
            return false;
        if (!strchr(cell, mark))
            continue;
        for (list_item item; items < HEAD_ROWS && list_next(&cell, mark, &item); items++)
            known += shape_of(item.text) == SHAPE_LONG || is_an_end(facts, columns, item.text);
    }
    bool is_named = mark != ',' && names_recipients(facts->columns[columns->target].title);
    return items > 0 && (is_named || 2 * known >= items);
}

void parts_find_recipients(const table_facts *facts, layout *columns)
{
    const column_facts *source = &facts->columns[columns->source],
                       *target = &facts->columns[columns->target];
    columns->holds_mail =
        source->shape == SHAPE_MAIL && (target->shapes[SHAPE_MAIL] || !target->filled);
    for (const char *mark = ";|,"; *mark && !columns->holds_mail && !columns->list_mark; mark++)
        columns->list_mark = holds_lists(facts, columns, *mark) ? *mark : 0;
    bool is_mail = columns->holds_mail || names_recipients(target->title);
    for (size_t i = 0, count = 0; is_mail && i < facts->count && count < MOST_COPIES; i++) {
        const column_facts *column = &facts->columns[i];
        bool is_alike = !column->filled || column->shape == source->shape ||
                        column->shape == target->shape ||
                        (holds_text(column) && holds_text(target));
        if (names_copies(column->title) && is_alike && !layout_uses(columns, i))
            columns->copies[count++] = i;
    }
    if (!columns->holds_mail && !columns->list_mark && columns->copies[0] != NO_COLUMN)
        columns->list_mark = ';';
}

void parts_find_types(builder *build, const table_facts *facts, layout *columns)
{
    const column_facts *source = &facts->columns[columns->source],
                       *target = &facts->columns[columns->target];
    if (end_names_match(&source->name, &target->name, &(bool){0}) != ENDS_UNRELATED)
        return;
    plain_name a = names_stem(source->title), b = names_stem(target->title);
    bool shares_ids = facts_share_in(facts, columns->source, columns->target) > 0;
    /* Small numbers collide by accident. A name or a long number in both columns is one node. */
    if (names_two_kinds(source->title, target->title) &&
        (!shares_ids || source->shape == SHAPE_WHOLE)) {
        columns->types[0] = a;
        columns->types[1] = b;
    } else if (shares_ids && source->shape == SHAPE_WHOLE &&
               names_may_be_two_kinds(source->title, target->title)) {
        builder_warn(build,
                     "%s and %s share ids, which are taken for the same nodes; if they are two "
                     "kinds of node, name them with --source-type and --target-type",
                     layout_name(columns, columns->source).text,
                     layout_name(columns, columns->target).text);
    }
}
