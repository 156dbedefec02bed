#include "import/table/number.h"

#include <locale.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"

/* Like 1,234 or 12.345.678, up to the end or the other mark. */
static bool is_grouped(const char *text, char mark)
{
    text += *text == '-' || *text == '+';
    size_t lead = strspn(text, DIGITS);
    if (lead < 1 || lead > 3 || *text == '0' || text[lead] != mark)
        return false;
    for (text += lead; *text == mark; text += 4)
        if (strspn(text + 1, DIGITS) != 3)
            return false;
    return !*text || *text == '.' || *text == ',';
}

bool number_parse_count(const char *text, uint64_t *count)
{
    size_t length = 0;
    for (*count = 0; text[length] >= '0' && text[length] <= '9'; length++)
        *count = *count * 10 + (uint64_t)(text[length] - '0');
    return length > 0 && length <= 19 && !text[length];
}

bool number_parse(const char *text, char decimal, double *number)
{
    uint64_t whole;
    if (number_parse_count(text, &whole)) {
        *number = (double)whole;
        return true;
    }
    if (!decimal && is_grouped(text, ','))
        return false;
    decimal = decimal ? decimal : strchr(text, ',') ? ',' : '.';
    char grouping = decimal == ',' ? '.' : ',', copy[400], *end;
    bool grouped = is_grouped(text, grouping);
    size_t length = 0;
    for (; *text && length + 1 < sizeof copy; text++) {
        if (*text == grouping && !grouped)
            return false;
        grouped &= *text != decimal;
        if (*text != grouping)
            copy[length++] = *text == decimal ? localeconv()->decimal_point[0] : *text;
    }
    copy[length] = '\0';
    *number = strtod(copy, &end);
    return length > 0 && !*text && !*end && !strpbrk(copy, "xX(");
}

bool number_is_any(const char *text)
{
    double number;
    return number_parse(text, '.', &number) || number_parse(text, ',', &number);
}

char number_decimal_mark(const char *text)
{
    double number;
    bool as_point = number_parse(text, '.', &number), as_comma = number_parse(text, ',', &number);
    return as_point == as_comma ? 0 : as_point ? '.' : ',';
}

char number_settle_mark(const char *text, char *decimal)
{
    if (!*decimal && strpbrk(text, ".,") && number_parse(text, 0, &(double){0}))
        *decimal = strchr(text, ',') ? ',' : '.';
    return *decimal;
}

bool number_is_date(const char *text)
{
    static const char *const months[] = {"jan", "feb", "mar", "apr", "may", "jun",
                                         "jul", "aug", "sep", "oct", "nov", "dec"};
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
    for (size_t i = 0; i < sizeof months / sizeof *months; i++)
        if (strcasestr(text, months[i]) &&
            (strstr(text, " 19") || strstr(text, " 20") || (first && mark == '-')))
            return true;
    return false;
}

bool number_is_timestamp(const char *text)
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
