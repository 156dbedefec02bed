#include "base/zone_rule.h"

#include "base/calendar.h"

#include <string.h>

enum { MOST_OFFSET_HOURS = 24, MOST_CHANGE_HOURS = 167, LAST_WEEK = 5 };

/* After 400 years, dates and weekdays repeat. */
#define CYCLE_MS (146097 * MS_PER_DAY)

/* CET or <+03> */
static bool skip_abbreviation(const char **text)
{
    bool is_quoted = calendar_skip(text, '<');
    size_t length = strspn(*text, is_quoted ? ASCII_LETTERS "0123456789+-" : ASCII_LETTERS);
    *text += length;
    return length > 0 && (!is_quoted || calendar_skip(text, '>'));
}

static bool read_number(const char **text, int least, int most, int *number)
{
    return calendar_digits(text, 1, 3, number) && *number >= least && *number <= most;
}

/* [+-]h[:mm[:ss]] */
static bool read_duration(const char **text, int most_hours, int64_t *duration)
{
    int sign = !calendar_skip(text, '+') && calendar_skip(text, '-') ? -1 : 1;
    int hours, minutes = 0, seconds = 0;
    if (!read_number(text, 0, most_hours, &hours) ||
        (calendar_skip(text, ':') && !read_number(text, 0, 59, &minutes)) ||
        (calendar_skip(text, ':') && !read_number(text, 0, 59, &seconds)))
        return false;
    *duration = 1000LL * sign * ((hours * 60 + minutes) * 60 + seconds);
    return true;
}

/* POSIX counts westward. */
static bool read_offset(const char **text, int64_t *offset)
{
    if (!read_duration(text, MOST_OFFSET_HOURS, offset))
        return false;
    *offset = -*offset;
    return true;
}

static bool read_day(const char **text, yearly_change *change)
{
    if (calendar_skip(text, 'M')) {
        change->form = DAY_OF_WEEK;
        return read_number(text, 1, 12, &change->month) && calendar_skip(text, '.') &&
               read_number(text, 1, LAST_WEEK, &change->week) && calendar_skip(text, '.') &&
               read_number(text, 0, 6, &change->day);
    }
    change->form = calendar_skip(text, 'J') ? DAY_WITHOUT_LEAP : DAY_FROM_ZERO;
    return read_number(text, change->form == DAY_WITHOUT_LEAP, 365, &change->day);
}

static bool read_change(const char **text, yearly_change *change)
{
    *change = (yearly_change){.month = 1, .time = 2 * MS_PER_HOUR};
    return calendar_skip(text, ',') && read_day(text, change) &&
           (!calendar_skip(text, '/') || read_duration(text, MOST_CHANGE_HOURS, &change->time));
}

bool zone_rule_parse(const char *text, zone_rule *rule)
{
    *rule = (zone_rule){0};
    if (!skip_abbreviation(&text) || !read_offset(&text, &rule->standard))
        return false;
    rule->daylight = rule->standard + (*text ? MS_PER_HOUR : 0);
    return !*text ||
           (skip_abbreviation(&text) && (*text == ',' || read_offset(&text, &rule->daylight)) &&
            read_change(&text, &rule->start) && read_change(&text, &rule->end) && !*text);
}

/* On the clocks before the change. */
static int64_t local_time_of(const yearly_change *change, int year)
{
    enum { MARCH_1 = 60 };
    int64_t month_start = 0, unused;
    calendar_day(year, change->month, 1, &month_start);
    int days = change->day;
    if (change->form == DAY_WITHOUT_LEAP)
        days += (days >= MARCH_1 && calendar_day(year, 2, 29, &unused)) - 1;
    if (change->form == DAY_OF_WEEK) {
        /* POSIX counts weekdays from Sunday. */
        days = (change->day + 6 - calendar_weekday(month_start) + 7) % 7 + 7 * (change->week - 1);
        if (!calendar_day(year, change->month, days + 1, &unused))
            days -= 7;
    }
    return month_start + days * MS_PER_DAY + change->time;
}

int64_t zone_rule_offset(const zone_rule *rule, int64_t time)
{
    if (rule->standard == rule->daylight)
        return rule->standard;
    time = (time % CYCLE_MS + CYCLE_MS) % CYCLE_MS;
    /* The latest change decides, and a year's may lie a week outside it. Where daylight saving time
     * lasts all year, one year's end is the next one's start, which is met first. */
    for (int year = 1970 + (int)(time / (CYCLE_MS / 400)) + 1;; year--) {
        int64_t start = local_time_of(&rule->start, year) - rule->standard,
                end = local_time_of(&rule->end, year) - rule->daylight;
        if (start <= time || end <= time)
            return start <= time && (time < end || end < start) ? rule->daylight : rule->standard;
    }
}
