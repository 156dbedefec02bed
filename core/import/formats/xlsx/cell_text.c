#include "import/formats/xlsx/cell_text.h"

#include "base/base.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <utf8proc.h>

enum { DAYS_PER_YEAR = 366 };

/* Serial numbers in the 1900 system, which counts a 29 February in that year. */
enum { FALSE_LEAP_DAY = 60, YEAR_1904 = 1462, YEAR_1970 = 25569, YEAR_10000 = 2958466 };

enum { SHOWN_DIGITS = 15, DELIBERATE_DIGITS = 12, ESCAPE_BYTES = 7 };

bool cell_text_of_moment(double serial, cell_kind kind, bool from_1904, char shown[CELL_TEXT_BYTES])
{
    if (!(serial >= 0 && serial < YEAR_10000))
        return false;
    time_t seconds = (time_t)round(serial * SECONDS_PER_DAY);
    bool has_date = kind == CELL_TIME ? serial > DAYS_PER_YEAR : serial >= 1;
    /* A time that the format hides is kept: it orders a day's records. */
    bool has_time = kind != CELL_DATE || seconds % SECONDS_PER_DAY != 0;
    time_t shift = from_1904 ? YEAR_1904 : serial < FALSE_LEAP_DAY;
    seconds += (shift - YEAR_1970) * SECONDS_PER_DAY;
    struct tm moment;
    if (!gmtime_r(&seconds, &moment))
        return false;
    if (!has_date)
        return strftime(shown, CELL_TEXT_BYTES, "%T", &moment) > 0;
    return strftime(shown, CELL_TEXT_BYTES, has_time ? "%FT%T" : "%F", &moment) > 0;
}

/* Places are filled from the right, and the first takes all digits that are left. */
void cell_text_of_id(double number, const char *pattern, bool is_bare, char shown[CELL_TEXT_BYTES])
{
    uint64_t digits = (uint64_t)number;
    size_t first = strcspn(pattern, (const char[]){DIGIT_PLACE, ZERO_PLACE, '\0'});
    char *end = shown + CELL_TEXT_BYTES - 1, *to = end;
    bool has_digit = false;
    *end = '\0';
    for (size_t i = strlen(pattern); i-- > 0;) {
        if (pattern[i] != DIGIT_PLACE && pattern[i] != ZERO_PLACE) {
            if (!is_bare || !strchr(" -()./", pattern[i]))
                *--to = pattern[i];
            continue;
        }
        if (digits == 0 && has_digit && pattern[i] == DIGIT_PLACE)
            continue;
        has_digit = true;
        do {
            *--to = (char)('0' + digits % 10);
            digits /= 10;
        } while (i == first && digits > 0);
    }
    to += strspn(to, " ");
    memmove(shown, to, (size_t)(end - to) + 1);
}

/* Whatever the locale's decimal mark is. */
static void print_digits(double number, int digits, char shown[CELL_TEXT_BYTES])
{
    snprintf(shown, CELL_TEXT_BYTES, "%.*g", digits, number);
    char *mark = strchr(shown, ',');
    if (mark)
        *mark = '.';
}

/* A sheet shows 15 digits. They are the value if they end in zeros, as those of 0.1 + 0.2 do; a
 * third keeps all that is stored. */
void cell_text_of_quantity(double number, const char *stored, char shown[CELL_TEXT_BYTES])
{
    if (number == floor(number) && fabs(number) < 0x1p53) {
        snprintf(shown, CELL_TEXT_BYTES, "%lld", (long long)number);
        return;
    }
    if (stored && (strlen(stored) <= SHOWN_DIGITS || !(fabs(number) < 0x1p53))) {
        snprintf(shown, CELL_TEXT_BYTES, "%s", stored);
        return;
    }
    print_digits(number, SHOWN_DIGITS, shown);
    const char *significant = shown + strspn(shown, "-0.");
    if (stored && strcspn(significant, "e") > DELIBERATE_DIGITS + 1 &&
        strtod(shown, NULL) != number)
        snprintf(shown, CELL_TEXT_BYTES, "%s", stored);
}

/* The UTF-16 unit of an escape, or 0. */
static int32_t escaped_unit(const char *at)
{
    if (at[0] != '_' || at[1] != 'x' || strspn(at + 2, "0123456789abcdefABCDEF") != 4 ||
        at[6] != '_')
        return 0;
    return (int32_t)strtol(at + 2, NULL, 16);
}

size_t cell_text_unescape(char *string)
{
    char *to = strstr(string, "_x");
    if (!to)
        return strlen(string);
    for (const char *from = to; *from;) {
        int32_t code = escaped_unit(from);
        int32_t low = code >> 10 == 0xd800 >> 10 ? escaped_unit(from + ESCAPE_BYTES) : 0;
        if (low >> 10 == 0xdc00 >> 10) {
            code = 0x10000 + ((code & 0x3ff) << 10) + (low & 0x3ff);
            from += ESCAPE_BYTES;
        }
        if (code == 0 || !utf8proc_codepoint_valid(code)) {
            *to++ = *from++;
            continue;
        }
        to += utf8proc_encode_char(code, (utf8proc_uint8_t *)to);
        from += ESCAPE_BYTES;
    }
    *to = '\0';
    return (size_t)(to - string);
}
