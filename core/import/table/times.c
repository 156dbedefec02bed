#include "import/table/times.h"

#include "base/base.h"
#include "base/calendar.h"
#include "import/table/number.h"

#include <ctype.h>
#include <math.h>
#include <time.h>

enum { SPREADSHEET_1970 = 25569, CENTURY_PIVOT = 69 };

static const char *const months[] = {"january",   "february", "march",    "april",
                                     "may",       "june",     "july",     "august",
                                     "september", "october",  "november", "december"};

/* The pieces of a date, in whatever order they come. */
typedef struct {
    int numbers[3], digits[3], count;
    int named_month;
    bool has_clock;
    int64_t clock;
} date_pieces;

static int index_among(const char *const *names, int count, const char *word, size_t length)
{
    for (int i = 0; i < count; i++)
        if (length >= 3 && !strncasecmp(names[i], word, length))
            return i;
    return -1;
}

static bool is_word(const char *word, size_t length, const char *wanted)
{
    return length == strlen(wanted) && !strncasecmp(word, wanted, length);
}

static bool read_zone_name(const char *word, size_t length, written_time *time)
{
    /* Those that mail headers may have, and Europe's. Others, such as IST, mean several things. */
    static const struct {
        const char *name;
        int hours;
    } zones[] = {{"Z", 0},    {"UTC", 0},  {"UT", 0},   {"GMT", 0},  {"EST", -5},
                 {"EDT", -4}, {"CST", -6}, {"CDT", -5}, {"MST", -7}, {"MDT", -6},
                 {"PST", -8}, {"PDT", -7}, {"CET", 1},  {"CEST", 2}};
    for (size_t i = 0; i < COUNT_OF(zones); i++)
        if (is_word(word, length, zones[i].name)) {
            time->offset = time->has_offset ? time->offset : zones[i].hours * MS_PER_HOUR;
            time->has_offset = true;
            return true;
        }
    return false;
}

static bool read_word(const char **text, date_pieces *date, written_time *time)
{
    static const char *const days[] = {"monday", "tuesday",  "wednesday", "thursday",
                                       "friday", "saturday", "sunday"};
    const char *word = *text;
    while (isalpha((unsigned char)**text))
        ++*text;
    size_t length = (size_t)(*text - word);
    if (is_word(word, length, "T") || is_word(word, length, "at"))
        return true;
    if (is_word(word, length, "am") || is_word(word, length, "pm")) {
        bool fits = date->has_clock && date->clock < 13 * MS_PER_HOUR;
        date->clock = date->clock % (12 * MS_PER_HOUR) + (tolower(*word) == 'p') * 12 * MS_PER_HOUR;
        return fits;
    }
    int month = index_among(months, COUNT_OF(months), word, length);
    date->named_month = month < 0 ? date->named_month : month + 1;
    return month >= 0 || index_among(days, COUNT_OF(days), word, length) >= 0 ||
           read_zone_name(word, length, time);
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
        } else if (!isdigit((unsigned char)*text)) {
            if (!strchr(" ,-./:", *text++))
                return false;
        } else if (!date->has_clock &&
                   (date->count + !!date->named_month >= 2 || date->count == 0) &&
                   (date->count != 2 - !!date->named_month || start[-1] == ' ') &&
                   calendar_time_of_day(&text, &date->clock)) {
            date->has_clock = true;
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
    time->has_offset = calendar_offset(&text, &time->offset);
    time->local += clock + ((hour * 60 + minute) * 60 + second) * 1000LL;
    return !*text && hour < 24 && minute < 60 && second <= 60;
}

static bool read_number(double value, time_numbers numbers, written_time *time)
{
    if (!(fabs(value) < 1e19) || (numbers == NUMBERS_SPREADSHEET && fabs(value) > 1e6))
        return false;
    time->has_offset = numbers != NUMBERS_SPREADSHEET;
    /* A day's fraction is seldom written finely enough for more than seconds. */
    time->local = numbers == NUMBERS_SPREADSHEET
                      ? 1000 * llround((value - SPREADSHEET_1970) * 86400)
                      : llround(value >= 1e17         ? value / 1e6
                                : value >= 1e14       ? value / 1e3
                                : fabs(value) >= 1e11 ? MAX(value, -1e15)
                                                      : value * 1e3);
    return true;
}

bool time_read(const char *text, time_numbers numbers, written_time *time)
{
    *time = (written_time){0};
    size_t digits = strspn(text, DIGITS);
    if (numbers == NUMBERS_COMPACT || (digits == 8 && (text[8] == 'T' || text[8] == ' ')))
        return read_compact(text, time);
    double value;
    bool is_number = (digits > 4 || !strpbrk(text + 1, "-/: ")) && number_parse(text, 0, &value);
    if (is_number)
        return read_number(value, numbers, time);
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
    for (size_t i = 0; i < COUNT_OF(months); i++)
        if (strcasestr(text, (char[4]){months[i][0], months[i][1], months[i][2]}) &&
            (strstr(text, " 19") || strstr(text, " 20") || (first && mark == '-')))
            return true;
    return false;
}

bool time_looks_like_timestamp(const char *text)
{
    double value;
    if (text[0] == '0' || text[0] == '+' || !number_parse(text, 0, &value) || !isfinite(value))
        return false;
    /* From 1979 to 2033 in seconds; from 2001 in finer units. That leaves out most phone numbers.
     */
    bool is_epoch = value >= 3e8 && value < 2e9;
    for (int finer = 1; finer <= 3; finer++)
        is_epoch |= value >= pow(1000, finer + 3) && value < 2 * pow(1000, finer + 3);
    value = value >= 1e13 && value < 1e14 ? floor(value / 1e6) : value; /* YYYYMMDDhhmmss */
    bool is_day = value >= 19000101 && value <= 21001231 && fmod(value, 100) >= 1 &&
                  fmod(value, 100) <= 31 && fmod(value, 10000) >= 101 && fmod(value, 10000) <= 1231;
    return is_day || is_epoch;
}
