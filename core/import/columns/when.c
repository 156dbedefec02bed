#include "import/columns/when.h"

#include "base/base.h"
#include "import/columns/ends.h"
#include "import/table/date_words.h"
#include "import/table/ids.h"
#include "import/table/number.h"

enum { FIRST_SPREADSHEET_DAY = 20000, LAST_SPREADSHEET_DAY = 60000 }; /* 1954 and 2064 */

static bool all_cells(const table_facts *facts, size_t index, bool (*test)(const char *cell))
{
    for (size_t row = 0; row < facts->row_count; row++)
        if (facts_cell(facts, row, index)[0] && !test(facts_cell(facts, row, index)))
            return false;
    return true;
}

/* Days since 1899 and steps are alike in size: only a name or a fraction tells. */
static time_numbers judge_numbers(const table_facts *facts, size_t index)
{
    const column_facts *column = &facts->columns[index];
    size_t votes[NUMBERS_STEPS + 1] = {0}, days = 0, short_days = 0;
    for (size_t row = 0; row < facts->row_count; row++) {
        const char *cell = facts_cell(facts, row, index);
        double value;
        if (!number_parse(cell, 0, &value))
            continue;
        votes[time_numbers_of(cell)]++;
        days += value >= FIRST_SPREADSHEET_DAY && value < LAST_SPREADSHEET_DAY;
        short_days += (strlen(cell) == 6 || strlen(cell) == 12) &&
                      time_read(cell, NUMBERS_SHORT_COMPACT, &(written_time){0});
    }
    bool is_named_date = names_hold("dat fecha day", column->title);
    if (2 * votes[NUMBERS_COMPACT] > column->filled)
        return NUMBERS_COMPACT;
    if (days > 0 && days == column->numbers &&
        (is_named_date || column->shapes[SHAPE_FRACTION] > 0 || column->shape == SHAPE_DATE))
        return NUMBERS_SPREADSHEET;
    if (2 * short_days > column->filled && 10 * short_days >= 9 * column->numbers &&
        (is_named_date || column->shape == SHAPE_LONG))
        return NUMBERS_SHORT_COMPACT;
    if (votes[NUMBERS_YEARS] > 0 && votes[NUMBERS_YEARS] == column->numbers)
        return NUMBERS_YEARS;
    size_t small = votes[NUMBERS_STEPS] + votes[NUMBERS_YEARS];
    if (2 * small <= column->numbers || holds_dates(column))
        return NUMBERS_EPOCH;
    return names_hold("year jahr annee", column->title) ? NUMBERS_YEARS : NUMBERS_STEPS;
}

/* How surely the column holds times; 0 if it does not. */
static int rank_values(const table_facts *facts, size_t index)
{
    const column_facts *column = &facts->columns[index];
    const char *title = column->title;
    int named = names_time(title);
    if (column->shape == SHAPE_DATE || (named && column->shapes[SHAPE_DATE] > 0))
        return named ? 5 : 4;
    if (column->holds_epochs)
        return named ? 5 : !title[0] || column->rises > 0 || names_weight(title) ? 3 : 0;
    if (all_cells(facts, index, id_is_placeholder)) /* they may begin further down */
        return named > 0;
    if (column->numbers < column->filled)
        return 0;
    time_numbers numbers = judge_numbers(facts, index);
    if (named && (numbers == NUMBERS_COMPACT || numbers == NUMBERS_SHORT_COMPACT))
        return 5;
    if (named && (numbers == NUMBERS_SPREADSHEET || numbers == NUMBERS_YEARS))
        return 3;
    return 2 * (named == NAMED_OUTRIGHT ||
                (!title[0] && index == 0 && !column->counts_up && ends_follow_clock(facts, 0)));
}

/* Among columns of times, the event's is named for it, and is not the same in every row. */
static int rank_time(const table_facts *facts, size_t index)
{
    const column_facts *column = &facts->columns[index];
    const char *title = column->title;
    int rank = names_other_time(title) || names_duration(title) ? 0 : rank_values(facts, index);
    if (rank == 0 || names_clerical_time(title))
        return rank > 1 && (column->distinct > 1 || !names_report_time(title));
    bool names_event = names_time(title) == NAMED_OUTRIGHT || names_event_time(title);
    return 4 * rank + 2 * names_event + (column->distinct > 1);
}

static size_t longest_cell(const table_facts *facts, size_t index)
{
    size_t longest = 0;
    for (size_t row = 0; row < facts->row_count; row++)
        longest = MAX(longest, strlen(facts_cell(facts, row, index)));
    return longest;
}

/* hhmmss or hhmm, perhaps without the zeros in front. */
static bool is_compact_clock(const char *cell)
{
    uint64_t number;
    return number_parse_count(cell, &number) && number < 240000 && number % 100 < 60 &&
           number / 100 % 100 < 60;
}

/* Spreadsheets write a bare date with the time 00:00:00. */
static size_t date_length(const char *cell)
{
    const char *colon = strchr(cell, ':');
    if (!colon || colon[strspn(colon, "0:.")])
        return strlen(cell);
    const char *start = colon;
    while (start > cell && start[-1] == '0')
        start--;
    return start > cell && strchr(" T", start[-1]) ? (size_t)(start - 1 - cell) : strlen(cell);
}

static bool lacks_clock(const char *cell)
{
    return !memchr(cell, ':', date_length(cell)) && strspn(cell, DIGITS) <= 8;
}

static bool is_half_of_day(const char *cell)
{
    return names_among("am pm", names_plain(cell).text);
}

static int rank_time_of_day(const table_facts *facts, const layout *columns, size_t index)
{
    const column_facts *column = &facts->columns[index];
    const char *title = column->title;
    if (layout_uses(columns, index) || names_amount(title) || names_other_time(title) ||
        names_zone(title) ||
        names_clerical_time(title) > names_clerical_time(facts->columns[columns->time].title))
        return 0;
    bool is_next = index == columns->time + 1, is_named = names_time(title);
    bool is_compact = is_named && !names_hold("dat step", title) &&
                      (column->filled ? longest_cell(facts, index) >= 3 &&
                                            all_cells(facts, index, is_compact_clock)
                                      : is_next);
    return column->shape == SHAPE_TIME_OF_DAY || is_compact ? 2 * is_named + is_next : 0;
}

/* As in "Time (CET)", "Date (UTC+1)" or "start_utc". */
static void find_zone_in_title(const char *title, layout *columns)
{
    const char *start = strpbrk(title, "([");
    if (!start)
        start = strrchr(title, strchr(title, ' ') ? ' ' : '_');
    if (!start)
        return;
    char zone[sizeof columns->titled_zone];
    snprintf(zone, sizeof zone, "%.*s", (int)strcspn(start + 1, ")]"), start + 1);
    if (date_word_zone(zone, &(int64_t){0}) || !strncmp(zone, "UTC", 3) || !strncmp(zone, "GMT", 3))
        memcpy(columns->titled_zone, zone, sizeof zone);
}

static void choose_companions(const table_facts *facts, layout *columns)
{
    bool may_have_clock =
        columns->time_numbers != NUMBERS_STEPS && columns->time_numbers != NUMBERS_YEARS &&
        columns->time_numbers != NUMBERS_SPREADSHEET && columns->time_of_day == NO_COLUMN &&
        all_cells(facts, columns->time, lacks_clock);
    int highest = 0;
    for (size_t i = 0; may_have_clock && i < facts->count; i++) {
        int rank = rank_time_of_day(facts, columns, i);
        columns->time_of_day = rank > highest ? i : columns->time_of_day;
        highest = MAX(highest, rank);
    }
    size_t clock = columns->time_of_day < facts->count ? columns->time_of_day : columns->time;
    columns->clock_lacks_seconds = facts->columns[clock].filled && longest_cell(facts, clock) <= 4;
    find_zone_in_title(facts->columns[columns->time].title, columns);
    find_zone_in_title(facts->columns[clock].title, columns);
    /* Of several, the first after the time. */
    for (size_t step = facts->count; --step > 0;) {
        size_t i = (clock + step) % facts->count;
        if (layout_uses(columns, i))
            continue;
        if (facts->columns[i].filled && all_cells(facts, i, is_half_of_day))
            columns->half_of_day = i;
        else if (names_zone(facts->columns[i].title) && !columns->titled_zone[0])
            columns->zone = i;
    }
}

void when_choose(const table_facts *facts, layout *columns)
{
    int highest = 0;
    size_t best = columns->time;
    for (size_t i = 0; columns->time == NO_COLUMN && i < facts->count; i++) {
        int rank = layout_uses(columns, i) ? 0 : rank_time(facts, i);
        best = rank > highest ? i : best;
        highest = MAX(highest, rank);
    }
    columns->time = best;
    if (best >= facts->count)
        return;
    columns->time_numbers = judge_numbers(facts, best);
    columns->has_seen_times = !all_cells(facts, best, id_is_placeholder);
    choose_companions(facts, columns);
}

const char *when_text(const layout *columns, const record *row, char joined[WHEN_BYTES])
{
    const char *date = record_field(row, columns->time),
               *clock = record_field(row, columns->time_of_day),
               *half = record_field(row, columns->half_of_day);
    if (!date[0] || (!clock[0] && !half[0]))
        return date;
    char spelled[16];
    uint64_t number;
    if (number_parse_count(clock, &number) && number < 240000) {
        unsigned digits =
            (unsigned)number * (columns->clock_lacks_seconds && strlen(clock) <= 4 ? 100 : 1);
        snprintf(spelled, sizeof spelled, "%02u:%02u:%02u", digits / 10000, digits / 100 % 100,
                 digits % 100);
        clock = spelled;
    }
    snprintf(joined, WHEN_BYTES, "%.*s%s%s%s%s", (int)(clock[0] ? date_length(date) : strlen(date)),
             date, clock[0] ? " " : "", clock, half[0] ? " " : "", half);
    return joined;
}
