#include "import/columns/parts.h"

#include "base/base.h"
#include "import/table/list.h"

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

/* The nearest after the amounts, in a table that has several. */
void parts_find_currency(const table_facts *facts, layout *columns)
{
    if (columns->weight >= facts->count)
        return;
    const char *title = facts->columns[columns->weight].title;
    if (names_duration(title) || (names_weight(title) && !names_money(title)))
        return;
    /* "Amount (EUR)" and "amount_usd" are in that, whatever was paid. */
    const char *last = title + strlen(title);
    last -= last > title && last[-1] == ')';
    const char *start = last;
    while (start > title && !strchr(" _(", start[-1]))
        start--;
    char word[CURRENCY_BYTES];
    snprintf(word, sizeof word, "%.*s", (int)(last - start), start);
    if (names_among("usd eur gbp chf jpy cny cad aud inr rub sek nok dkk pln czk brl mxn btc eth",
                    amount_currency(word))) {
        memcpy(columns->titled_currency, word, sizeof word);
        return;
    }
    for (size_t step = facts->count; --step > 0;) {
        size_t i = (columns->weight + step) % facts->count;
        if (names_currency(facts->columns[i].title) && !holds_dates(&facts->columns[i]) &&
            i != columns->source && i != columns->target)
            columns->currency = i;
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
