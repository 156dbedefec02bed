#include "import/table/number.h"

#include <locale.h>
#include <stdlib.h>
#include <string.h>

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
