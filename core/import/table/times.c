#include "import/table/times.h"

#include "base/base.h"
#include "base/calendar.h"
#include "import/table/date_words.h"
#include "import/table/letters.h"
#include "import/table/number.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <time.h>

enum { SPREADSHEET_1970 = 25569, CENTURY_PIVOT = 69 };

/* Clocks that start before 1970, each known by the size of its readings from 1970 to about 2100. */
static const struct {
    uint64_t in_1970, most, per_millisecond;
} early_clocks[] = {{116444736000000000, 158000000000000000, 10000}, /* FILETIME */
                    {621355968000000000, 663000000000000000, 10000}, /* .NET ticks */
                    {11644473600000000, 15800000000000000, 1000}};   /* Chrome */

/* The pieces of a date, in whatever order they come. */
typedef struct {
    int numbers[3], digits[3], count;
    int named_month;
    bool has_clock;
    int64_t clock;
} date_pieces;

static bool set_half_of_day(date_pieces *date, char letter)
{
    bool is_late = date->clock >= 13 * MS_PER_HOUR;
    date->clock = date->clock % (12 * MS_PER_HOUR) + 12 * MS_PER_HOUR * (letter == 'p');
    return date->has_clock && (!is_late || letter == 'p');
}

/* The rest of "p.m." or "p. m." */
static bool skip_m(const char **text)
{
    const char *next = *text;
    calendar_skip(&next, '.');
    letters_skip_space(&next);
    if (letters_next(&next) != 'm' || isalpha((unsigned char)*next))
        return false;
    *text = next;
    return true;
}

static bool read_word(const char **text, date_pieces *date, written_time *time)
{
    char word[16] = "";
    for (size_t length = 0; length + 1 < sizeof word && (word[length] = letters_next(text));)
        length++;
    if (!word[0] || (word[0] == 't' && !word[1]))
        return word[0];
    if ((word[0] == 'a' || word[0] == 'p') && (word[1] ? !strcmp(word + 1, "m") : skip_m(text)))
        return set_half_of_day(date, word[0]);
    int month = word[2] ? date_word_month(word) : 0;
    int64_t offset;
    if (month) {
        date->named_month = month;
    } else if (date_word_zone(word, &offset)) {
        time->offset = time->has_offset ? time->offset : offset;
        time->has_offset = true;
    } else {
        return date_word_is_filler(word);
    }
    return true;
}

/* After a whole date: 14h05, or 14.05.30. */
static bool read_other_clock(const char **text, int64_t *clock)
{
    const char *next = *text;
    int hour, minute, second = 0;
    if (!calendar_digits(&next, 1, 2, &hour) ||
        (!calendar_skip(&next, 'h') && !calendar_skip(&next, '.')) ||
        !calendar_digits(&next, 2, 2, &minute) ||
        (calendar_skip(&next, '.') && !calendar_digits(&next, 2, 2, &second)))
        return false;
    *clock = ((hour * 60 + minute) * 60 + second) * 1000LL;
    *text = next;
    return hour < 24 && minute < 60 && second < 60;
}

static bool split(const char *text, date_pieces *date, written_time *time)
{
    while (*text) {
        const char *start = text;
        if (*text == '(' && time->has_offset)
            return true;
        if (date->has_clock && (*text == '+' || *text == '-') &&
            calendar_offset(&text, &time->offset)) {
            time->has_offset = true;
        } else if (isalpha((unsigned char)*text)) {
            if (!read_word(&text, date, time))
                return false;
        } else if (*text & 0x80) {
            if (!letters_skip_space(&text) && !read_word(&text, date, time))
                return false;
        } else if (!isdigit((unsigned char)*text)) {
            if (!strchr(" ,-./:", *text++))
                return false;
        } else if (!date->has_clock &&
                   (date->count + !!date->named_month >= 2 || date->count == 0) &&
                   (date->count != 2 - !!date->named_month || start[-1] == ' ') &&
                   calendar_time_of_day(&text, &date->clock)) {
            date->has_clock = true;
        } else if (!date->has_clock && date->count + !!date->named_month == 3) {
            date->has_clock = read_other_clock(&text, &date->clock);
            if (!date->has_clock)
                return false;
        } else if (date->count < 3 && calendar_digits(&text, 1, 4, &date->numbers[date->count])) {
            date->digits[date->count++] = (int)(text - start);
        } else {
            return false;
        }
    }
    return true;
}

static int full_year(const date_pieces *date, int index)
{
    int year = date->numbers[index];
    return date->digits[index] == 4   ? year
           : date->digits[index] != 2 ? 0
                                      : year + (year < CENTURY_PIVOT ? 2000 : 1900);
}

static bool find_day(const date_pieces *date, written_time *time)
{
    const int *numbers = date->numbers;
    bool year_first = date->digits[0] == 4;
    if (date->count != (date->named_month ? 2 : 3))
        return false;
    if (date->named_month)
        return calendar_day(full_year(date, !year_first), date->named_month, numbers[year_first],
                            &time->local);
    if (year_first)
        return calendar_day(numbers[0], numbers[1], numbers[2], &time->local);
    bool day_first = numbers[0] > 12;
    time->order = day_first                  ? ORDER_DAY_FIRST
                  : numbers[1] > 12          ? ORDER_MONTH_FIRST
                  : numbers[0] == numbers[1] ? ORDER_SAME
                                             : ORDER_EITHER;
    return calendar_day(full_year(date, 2), numbers[day_first], numbers[!day_first], &time->local);
}

/* YYYYMMDD, then perhaps hhmmss or a time of day. */
static bool read_compact(const char *text, written_time *time)
{
    int hour = 0, minute = 0, second = 0;
    int64_t clock = 0;
    if (!calendar_date(&text, "", &time->local))
        return false;
    text += *text == 'T' || *text == ' ';
    if (!calendar_time_of_day(&text, &clock) && calendar_digits(&text, 2, 2, &hour) &&
        calendar_digits(&text, 2, 2, &minute))
        calendar_digits(&text, 2, 2, &second);
    date_pieces rest = {.has_clock = true,
                        .clock = clock + ((hour * 60 + minute) * 60 + second) * 1000LL};
    if (!split(text, &rest, time) || rest.count > 0 || rest.named_month)
        return false;
    time->local += rest.clock;
    return hour < 24 && minute < 60 && second <= 60;
}

static bool read_short_compact(const char *text, written_time *time)
{
    char whole[64];
    int year;
    return calendar_digits(&(const char *){text}, 2, 2, &year) &&
           snprintf(whole, sizeof whole, "%d%s", year < CENTURY_PIVOT ? 20 : 19, text) <
               (int)sizeof whole &&
           read_compact(whole, time);
}

static bool read_early_clock(double value, const char *text, int64_t *time)
{
    for (size_t i = 0; i < COUNT_OF(early_clocks); i++)
        if (value >= (double)early_clocks[i].in_1970 && value < (double)early_clocks[i].most) {
            uint64_t ticks; /* a double is too coarse for them */
            if (!number_parse_count(text, &ticks))
                ticks = (uint64_t)value;
            *time = (int64_t)(ticks / early_clocks[i].per_millisecond) -
                    (int64_t)(early_clocks[i].in_1970 / early_clocks[i].per_millisecond);
            return true;
        }
    return false;
}

static bool read_number(double value, const char *text, time_numbers numbers, written_time *time)
{
    if (!(fabs(value) < 1e19) || (numbers == NUMBERS_SPREADSHEET && fabs(value) > 1e6))
        return false;
    if (numbers == NUMBERS_YEARS)
        return strlen(text) == 4 && calendar_day((int)value, 1, 1, &time->local);
    time->has_offset = numbers != NUMBERS_SPREADSHEET;
    time->is_step = numbers == NUMBERS_STEPS;
    if (time->is_step) {
        time->local = llround(fmax(fmin(value, 1e15), -1e15) * 1e3);
        return true;
    }
    if (numbers == NUMBERS_EPOCH && value > 1e16 && read_early_clock(value, text, &time->local))
        return true;
    /* A day's fraction is seldom written finely enough for more than seconds. */
    time->local = numbers == NUMBERS_SPREADSHEET
                      ? 1000 * llround((value - SPREADSHEET_1970) * 86400)
                      : llround(value >= 1e17         ? value / 1e6
                                : value >= 1e14       ? value / 1e3
                                : fabs(value) >= 1e11 ? MAX(value, -1e15)
                                                      : value * 1e3);
    return numbers == NUMBERS_SPREADSHEET || value != 0; /* which stands for no time */
}

time_numbers time_numbers_of(const char *text)
{
    double value;
    size_t length = strlen(text);
    if (!number_parse(text, 0, &value))
        return NUMBERS_EPOCH;
    if ((length == 8 || length == 12 || length == 14) && strspn(text, DIGITS) == length &&
        strncmp(text, "19", 2) >= 0 && strncmp(text, "21", 2) < 0 &&
        read_compact(text, &(written_time){0}))
        return NUMBERS_COMPACT;
    if (length == 4 && value >= 1800 && value <= 2100)
        return NUMBERS_YEARS;
    return fabs(value) < LEAST_EPOCH ? NUMBERS_STEPS : NUMBERS_EPOCH;
}

/* Most times are written so, and this reads them in half the time of split. */
static bool read_iso(const char *text, written_time *time)
{
    int64_t clock;
    if (!calendar_date(&text, "-", &time->local))
        return false;
    if (calendar_skip(&text, 'T') || calendar_skip(&text, ' ')) {
        if (!calendar_time_of_day(&text, &clock))
            return false;
        time->local += clock;
        time->has_offset = calendar_offset(&text, &time->offset);
    }
    return !*text;
}

bool time_read(const char *text, time_numbers numbers, written_time *time)
{
    *time = (written_time){0};
    if (read_iso(text, time))
        return true;
    *time = (written_time){0};
    size_t digits = strspn(text, DIGITS);
    if (numbers == NUMBERS_SHORT_COMPACT && digits >= 6)
        return read_short_compact(text, time);
    if ((numbers == NUMBERS_COMPACT && digits >= 8) ||
        (digits == 8 && (text[8] == 'T' || text[8] == ' ')))
        return read_compact(text, time);
    double value;
    bool is_number = (digits > 4 || !strpbrk(text + 1, "-/: ")) && number_parse(text, 0, &value);
    if (is_number)
        return numbers != NUMBERS_COMPACT && numbers != NUMBERS_SHORT_COMPACT &&
               read_number(value, text, numbers, time);
    date_pieces date = {0};
    if (!split(text, &date, time) || !find_day(&date, time))
        return false;
    time->local += date.clock;
    return true;
}

int64_t time_swap_day_and_month(int64_t local)
{
    int64_t day = floor_divide(local, MS_PER_DAY), swapped = day * MS_PER_DAY;
    struct tm date;
    if (gmtime_r(&(time_t){day * 86400}, &date))
        calendar_day(date.tm_year + 1900, date.tm_mday, date.tm_mon + 1, &swapped);
    return swapped + local - day * MS_PER_DAY;
}

bool time_looks_like_date(const char *text)
{
    size_t first = strspn(text, DIGITS);
    char mark = text[first];
    if (first == 8 && mark == 'T' && strspn(text + 9, DIGITS) >= 4) /* 20240301T0905 */
        return true;
    if (first >= 1 && first <= 4 && mark && strchr("-/.:", mark)) {
        const char *rest = text + first + 1;
        size_t second = strspn(rest, DIGITS);
        if (second >= 1 && second <= 2 && (rest[second] == mark || (mark == ':' && second == 2)))
            return mark != '.' || !strchr(rest + second + 1, '.'); /* not an IP address */
    }
    date_pieces date = {0};
    written_time time = {0};
    bool is_whole = split(text, &date, &time) && find_day(&date, &time);
    if (date.named_month)
        return is_whole || strstr(text, " 19") || strstr(text, " 20") || (first && mark == '-');
    return is_whole && (date.has_clock || strstr(text, ". "));
}

bool time_looks_like_timestamp(const char *text)
{
    double value;
    if (text[0] == '0' || text[0] == '+' || !number_parse(text, 0, &value) || !isfinite(value))
        return false;
    /* From 1979 to 2033 in seconds; from 2001 in finer units. That leaves out most phone numbers.
     */
    bool is_epoch = value >= 3e8 && value < 2e9;
    is_epoch |= read_early_clock(value, text, &(int64_t){0});
    for (int finer = 1; finer <= 3; finer++)
        is_epoch |= value >= pow(1000, finer + 3) && value < 2 * pow(1000, finer + 3);
    value = value >= 1e13 && value < 1e14 ? floor(value / 1e6) : value; /* YYYYMMDDhhmmss */
    bool is_day = value >= 19000101 && value <= 21001231 && fmod(value, 100) >= 1 &&
                  fmod(value, 100) <= 31 && fmod(value, 10000) >= 101 && fmod(value, 10000) <= 1231;
    return is_day || is_epoch;
}
