#include "import/columns/ends.h"

#include "base/base.h"
#include "import/table/number.h"

#include <math.h>

/* Points of evidence. A reading needs PLAUSIBLE, and CLEAR_LEAD more than the next. */
enum {
    PLAUSIBLE = 4,
    CLEAR_LEAD = 2,
    LEAD_OVER_NAMED = 6, /* over a pair that is as surely named as the ends */

    /* the values of one column */
    DATES = -7,
    FLAGS = -6,
    FRACTIONS = -4,
    ROW_NUMBER = -6,
    CLOCK = -6,
    FEW_VALUES = -3,
    MOSTLY_EMPTY = -2,
    /* the values of two */
    ALIKE = 2,
    ALIKE_AND_LONG = 3,
    UNLIKE = -2,
    SHARED_VALUES = 3,
    SAME_IN_EACH_ROW = -8,
    NEVER_TOGETHER = -8,
    DEBIT_AND_CREDIT = -20,
    A_SPAN = -9,
    /* names */
    NAMED_OTHERWISE = -3,
    NAMED_A_PARTY = 1,
    CARRIES_CALLS = -5,
    TWO_KINDS = 4,
    NUMBERED_PAIR = 6,
    /* places */
    USUAL_LAYOUT = 6,
    FIRST_TWO = 1,
    SIDE_BY_SIDE = 1,
    AROUND_A_RELATION = 4
};

static const int points_for_names[] = {[ENDS_UNRELATED] = 0,
                                       [ENDS_HINTED] = 3,
                                       [ENDS_LIKELY] = 6,
                                       [ENDS_OF_IDS] = 9,
                                       [ENDS_OUTRIGHT] = 12};

#define WELL_SHARED 0.2

static double mutual_share(const table_facts *facts, size_t a, size_t b)
{
    return MIN(facts_share_in(facts, a, b), facts_share_in(facts, b, a));
}

/* Whether the two columns after this one draw alike on the same ids, as an id and a weight do not.
 */
static bool ends_come_next(const table_facts *facts, size_t column)
{
    const column_facts *next = &facts->columns[column + 1];
    return column + 2 < facts->count && mutual_share(facts, column + 1, column + 2) > WELL_SHARED &&
           3 * MIN(next[0].distinct, next[1].distinct) >=
               2 * MAX(next[0].distinct, next[1].distinct);
}

/* A sorted column of ids rises too, but they recur at the other end. */
bool ends_follow_clock(const table_facts *facts, size_t column)
{
    const column_facts *own = &facts->columns[column];
    if (holds_dates(own))
        return true;
    if (column + 2 >= facts->count || facts_share_in(facts, column, column + 1) >= 0.05)
        return false;
    if (own->holds_epochs && !own[1].holds_epochs)
        return own->rises >= 10 || (own[1].shape == own[2].shape && !own[2].holds_epochs &&
                                    mutual_share(facts, column + 1, column + 2) > WELL_SHARED);
    return own->rises >= 3 && facts->row_count >= 20 &&
           mutual_share(facts, column + 1, column + 2) > WELL_SHARED;
}

static bool is_row_number(const table_facts *facts, size_t index)
{
    const column_facts *column = &facts->columns[index];
    if (column->distinct < facts->row_count || end_name_is_end(&column->name))
        return false;
    bool has_header = facts->columns[facts->count - 1].title[0];
    if (has_header && (names_row_id(column->title) || (index == 0 && !column->title[0])))
        return true;
    if (!column->counts_up || facts->row_count < 10 || names_node_kind(column->title))
        return false;
    /* In a tree or a path, one end counts up too, and the other draws on the same numbers. */
    return index + 1 == facts->count ||
           (has_header && facts_share_in(facts, index + 1, index) < 0.25) ||
           (facts->row_count >= 20 && ends_come_next(facts, index));
}

static bool is_kind(const column_facts *column)
{
    return holds_text(column) && (holds_few(column) || names_kind(column->title));
}

static bool lists_calls(const table_facts *facts)
{
    size_t ends = 0;
    for (size_t i = 0; i < facts->count; i++)
        ends += end_name_is_caller(&facts->columns[i].name) &&
                !names_equipment(facts->columns[i].title);
    return ends >= 2;
}

static double judge_column(const table_facts *facts, size_t index)
{
    const column_facts *column = &facts->columns[index];
    const char *title = column->title;
    double score = holds_dates(column) || column->shape == SHAPE_BRACES ? DATES
                   : column->shape == SHAPE_FRACTION                    ? FRACTIONS
                   : is_row_number(facts, index)                        ? ROW_NUMBER
                   : ends_follow_clock(facts, index)                    ? CLOCK
                                                                        : 0;
    if (column->holds_flags && title[0] && !end_name_is_end(&column->name))
        score += FLAGS;
    /* Sorted by this end, the first rows may well hold few of its values. */
    if (holds_few(column) && facts->row_count >= 3)
        score += column->runs == column->distinct && (column->distinct > 1 || index == 0)
                     ? FEW_VALUES / 3.0
                     : FEW_VALUES;
    score += column->filled > 0 && 2 * column->filled < facts->row_count ? MOSTLY_EMPTY : 0;
    if (names_equipment(title) && lists_calls(facts))
        return score + CARRIES_CALLS;
    if (names_amount(title) || names_time(title) || names_kind(title) || names_detail(title) ||
        names_direction(title) || names_zone(title))
        return score + NAMED_OTHERWISE;
    return score + (end_name_is_end(&column->name) || names_node_kind(title) ? NAMED_A_PARTY : 0);
}

static bool are_alike(const column_facts *a, const column_facts *b)
{
    double common = 0, words[2] = {0};
    for (cell_shape shape = SHAPE_WHOLE; shape < SHAPE_COUNT; shape++) {
        double shares[2] = {(double)a->shapes[shape] / (double)a->filled,
                            (double)b->shapes[shape] / (double)b->filled};
        bool is_words = shape == SHAPE_WORD || shape == SHAPE_WORDS;
        common += is_words ? 0 : MIN(shares[0], shares[1]);
        words[0] += is_words * shares[0];
        words[1] += is_words * shares[1];
    }
    bool is_fixed = a->shape == SHAPE_LONG || a->shape == SHAPE_CODE;
    return common + MIN(words[0], words[1]) >= 0.5 &&
           (!is_fixed || fabs(a->mean_length - b->mean_length) <= 3);
}

/* "From" and "to", or "start" and "end", may be the ends of a span of time. */
static bool are_a_span(const table_facts *facts, size_t first, size_t second)
{
    const column_facts *a = &facts->columns[first], *b = &facts->columns[second];
    bool could_be = (a->holds_years && b->holds_years) || (a->holds_epochs && b->holds_epochs) ||
                    (end_name_is_limit(&a->name) && end_name_is_limit(&b->name) && first > 0 &&
                     a->filled == facts->row_count);
    bool is_named = end_name_is_end(&a->name) || names_time(a->title);
    if (!could_be || !is_named ||
        (first == 0 && a->holds_years && facts_share_in(facts, first, second) >= 0.5) ||
        facts->count <= 3 || a->numbers == 0)
        return false;
    for (size_t row = 0; row < facts->row_count; row++) {
        double start, end;
        if (number_parse(facts_cell(facts, row, first), 0, &start) &&
            number_parse(facts_cell(facts, row, second), 0, &end) && end >= 0 && start > end)
            return false;
    }
    return true;
}

static double judge_values(const table_facts *facts, size_t first, size_t second, bool two_kinds)
{
    const column_facts *a = &facts->columns[first], *b = &facts->columns[second];
    if (!a->filled || !b->filled)
        return 0;
    size_t same = 0, together = 0;
    for (size_t row = 0; row < facts->row_count; row++) {
        same += a->hashes[row] && a->hashes[row] == b->hashes[row];
        together += a->hashes[row] && b->hashes[row];
    }
    if (facts_are_debit_and_credit(facts, first, second) ||
        facts_are_debit_and_credit(facts, second, first))
        return DEBIT_AND_CREDIT;
    if (together == 0)
        return NEVER_TOGETHER;
    if (facts->row_count >= 2 && 10 * same >= 9 * facts->row_count)
        return SAME_IN_EACH_ROW;
    if (are_a_span(facts, first, second))
        return A_SPAN;
    if (!are_alike(a, b))
        return two_kinds ? 0 : UNLIKE;
    /* Small numbers, and the few values of a kind, meet by accident. */
    double shared = a->shape == SHAPE_WHOLE ? mutual_share(facts, first, second)
                                            : MAX(facts_share_in(facts, first, second),
                                                  facts_share_in(facts, second, first));
    bool is_long = a->shape == SHAPE_LONG || a->shape == SHAPE_MAIL;
    return (is_long ? ALIKE_AND_LONG : ALIKE) + SHARED_VALUES * MIN(shared / WELL_SHARED, 1);
}

/* Whether a column after the first two is a weight, a time or a kind, and so no end. */
static bool is_accounted_for(const table_facts *facts, const settled_columns *given, size_t index)
{
    const column_facts *column = &facts->columns[index];
    if (is_settled_otherwise(given, index) || !column->filled || holds_dates(column) ||
        column->shape == SHAPE_BRACES)
        return true;
    if (column->title[0] &&
        (names_amount(column->title) || names_time(column->title) || names_kind(column->title)))
        return true;
    for (size_t end = 0; end < 2; end++)
        if (column->shape == SHAPE_LONG && are_alike(column, &facts->columns[end]) &&
            (!column->holds_epochs ||
             (facts->columns[end].holds_epochs && mutual_share(facts, 0, 1) == 0) ||
             facts_share_in(facts, index, end) > 0))
            return false;
    if (column->holds_epochs || given->ignores_weights)
        return true;
    return !column->title[0] && index == 2 && column->numbers > 0;
}

static double judge_place(const table_facts *facts, const settled_columns *given, size_t first,
                          size_t second)
{
    size_t lead = 0;
    while (lead < first && (is_settled_otherwise(given, lead) || ends_follow_clock(facts, lead) ||
                            is_row_number(facts, lead)))
        lead++;
    if (second == first + 2 && is_kind(&facts->columns[first + 1]) &&
        !is_kind(&facts->columns[second]))
        return first == lead ? AROUND_A_RELATION : SIDE_BY_SIDE;
    if (second != first + 1 || first != lead)
        return second == first + 1 ? SIDE_BY_SIDE : 0;
    /* Under a header, further columns are as they are named, and it is enough that the third is no
     * end. */
    size_t end = facts->columns[second].title[0] ? MIN(second + 2, facts->count) : facts->count;
    bool is_usual = (first == 0 || second + 1 == facts->count) && !is_row_number(facts, first);
    for (size_t other = second + 1; other < end; other++)
        is_usual &= is_accounted_for(facts, given, other);
    return SIDE_BY_SIDE +
           (is_usual ? first == 0 ? USUAL_LAYOUT : USUAL_LAYOUT / 2.0 : FIRST_TWO / 2.0);
}

static reading judge_pair(const table_facts *facts, const settled_columns *given,
                          const double *alone, size_t first, size_t second)
{
    const column_facts *a = &facts->columns[first], *b = &facts->columns[second];
    bool reversed, two_kinds = names_two_kinds(a->title, b->title);
    double names = points_for_names[end_names_match(&a->name, &b->name, &reversed)];
    if (names_numbered_pair(a->title, b->title) ||
        (a->title[0] && !strcmp(a->title, b->title) && names_node_kind(a->title)))
        names = MAX(names, NUMBERED_PAIR);
    names = MAX(names, two_kinds ? TWO_KINDS : 0);
    reading pair = {reversed ? second : first, reversed ? first : second,
                    names + alone[first] + alone[second] +
                        judge_values(facts, first, second, two_kinds) +
                        judge_place(facts, given, first, second),
                    names};
    /* Where nodes come before the edges, only names can show ends that the first rows lack. */
    if ((!a->filled || !b->filled) && facts->count > 2 && names < points_for_names[ENDS_LIKELY])
        pair.score = -INFINITY;
    return pair;
}

static bool fits_flags(const settled_columns *given, reading *pair)
{
    if (pair->target == given->source || pair->source == given->target)
        *pair = (reading){pair->target, pair->source, pair->score, pair->of_names};
    return !is_settled_otherwise(given, pair->source) &&
           !is_settled_otherwise(given, pair->target) &&
           (given->source == NO_COLUMN || pair->source == given->source) &&
           (given->target == NO_COLUMN || pair->target == given->target);
}

ends_verdict ends_rank(const table_facts *facts, const settled_columns *given, reading best[2])
{
    double alone[MOST_JUDGED];
    for (size_t i = 0; i < facts->count; i++)
        alone[i] = judge_column(facts, i);
    best[0] = best[1] = (reading){NO_COLUMN, NO_COLUMN, -INFINITY, 0};
    for (size_t first = 0; first < facts->count; first++)
        for (size_t second = first + 1; second < facts->count; second++) {
            reading pair = judge_pair(facts, given, alone, first, second);
            if (!fits_flags(given, &pair) || !(pair.score > best[1].score))
                continue;
            best[1] = pair.score > best[0].score ? best[0] : pair;
            best[0] = pair.score > best[0].score ? pair : best[0];
        }
    if (best[0].source == NO_COLUMN)
        return ENDS_IMPLAUSIBLE;
    const column_facts *source = &facts->columns[best[0].source],
                       *target = &facts->columns[best[0].target];
    if (holds_dates(source) && holds_dates(target) && source->title[0])
        return ENDS_IMPLAUSIBLE;
    if (best[1].source == NO_COLUMN)
        return ENDS_CLEAR;
    bool both_named = best[1].score >= best[1].of_names &&
                      best[1].of_names >= MAX(best[0].of_names, points_for_names[ENDS_OF_IDS]);
    if (best[0].score < best[1].score + (both_named ? LEAD_OVER_NAMED : CLEAR_LEAD))
        return ENDS_CLOSE;
    /* With three columns there is little else that the file could mean. */
    return best[0].score >= PLAUSIBLE || (facts->count == 3 && best[0].score >= 0)
               ? ENDS_CLEAR
               : ENDS_IMPLAUSIBLE;
}
