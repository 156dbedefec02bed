#include "import/table/amount.h"

#include "base/base.h"
#include "base/calendar.h"
#include "import/table/letters.h"
#include "import/table/names.h"
#include "import/table/number.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>

static const struct {
    const char *sign, *code;
} signs[] = {{"$", "USD"},  {"US$", "USD"}, {"€", "EUR"},   {"£", "GBP"},   {"¥", "JPY"},
             {"₹", "INR"},  {"Rs.", "INR"}, {"Rs", "INR"},  {"₽", "RUB"}, {"₴", "UAH"},
             {"₺", "TRY"},  {"₩", "KRW"},   {"₪", "ILS"},   {"₦", "NGN"},   {"₱", "PHP"},
             {"฿", "THB"},  {"₿", "BTC"}, {"R$", "BRL"},  {"C$", "CAD"},  {"CA$", "CAD"},
             {"A$", "AUD"}, {"AU$", "AUD"}, {"NZ$", "NZD"}, {"HK$", "HKD"}, {"S$", "SGD"},
             {"zł", "PLN"}, {"Kč", "CZK"},  {"Ft", "HUF"},  {"Fr.", "CHF"}, {"kr.", "KR"},
             {"kr", "KR"}};

const char *amount_currency(const char *text)
{
    for (size_t i = 0; i < COUNT_OF(signs); i++)
        if (text[0] == signs[i].sign[0] && !strcmp(text, signs[i].sign))
            return signs[i].code;
    return text;
}

static bool skip(const char **text, const char *start)
{
    size_t length = strlen(start);
    return !strncmp(*text, start, length) && (*text += length);
}

static bool read_currency(const char **text, amount *found)
{
    if (found->currency[0])
        return false;
    size_t length = strspn(*text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ");
    if (length == 3 || length == 4) {
        snprintf(found->currency, sizeof found->currency, "%.*s", (int)length, *text);
        *text += length;
    }
    for (size_t i = 0; i < COUNT_OF(signs) && !found->currency[0]; i++)
        if (skip(text, signs[i].sign))
            snprintf(found->currency, sizeof found->currency, "%s", signs[i].code);
    return found->currency[0];
}

/* What may stand on either side of the digits. */
static void read_marks(const char **text, amount *found, bool *is_negative)
{
    while (**text && !isdigit((unsigned char)**text)) {
        if (letters_skip_space(text) || read_currency(text, found) || skip(text, "+") ||
            skip(text, ")") || skip(text, "CR") || skip(text, "Cr"))
            continue;
        if (!skip(text, "-") && !skip(text, "−") && !skip(text, "(") && !skip(text, "DR") &&
            !skip(text, "Dr"))
            return;
        *is_negative = true;
    }
}

/* A space or an apostrophe before three digits, or India's comma before two and another comma. */
static void skip_grouping(const char **text)
{
    const char *next = *text;
    if (letters_skip_space(&next) || skip(&next, "'") || skip(&next, "’")
            ? strspn(next, DIGITS) == 3
            : skip(&next, ",") && strspn(next, DIGITS) == 2 && next[2] == ',')
        *text = next;
}

static bool read_money(const char *text, amount *found)
{
    bool is_negative = false;
    read_marks(&text, found, &is_negative);
    size_t length = 0;
    char digits[sizeof found->number - 1];
    while (*text && strchr(DIGITS ".,", *text) && length + 1 < sizeof digits) {
        digits[length++] = *text++;
        const char *before = text;
        skip_grouping(&text);
        /* 1,23,456 has lost its first comma, and so must lose its last. */
        if (text > before && *before == ',' && strspn(text + 3, DIGITS) == 3 &&
            length + 3 < sizeof digits) {
            digits[length++] = text[0];
            digits[length++] = text[1];
            text += 3;
        }
    }
    digits[length] = '\0';
    read_marks(&text, found, &is_negative);
    snprintf(found->number, sizeof found->number, "%s%s", is_negative ? "-" : "", digits);
    return !*text && number_is_any(digits);
}

/* h:mm:ss or m:ss, perhaps with a fraction. */
static bool read_clock(const char *text, int64_t *milliseconds)
{
    int part, parts = 1;
    if (!calendar_digits(&text, 1, 6, &part))
        return false;
    for (*milliseconds = part * 1000LL; parts < 3 && calendar_skip(&text, ':'); parts++) {
        if (!calendar_digits(&text, 2, 2, &part) || part > 59)
            return false;
        *milliseconds = *milliseconds * 60 + part * 1000LL;
    }
    if (calendar_skip(&text, '.') || calendar_skip(&text, ','))
        for (int64_t place = 100; isdigit((unsigned char)*text); place /= 10)
            *milliseconds += place * (*text++ - '0');
    return parts > 1 && !*text;
}

/* 1h 2m 3s. A lone "5m" may as well be millions or metres. */
static bool read_units(const char *text, int64_t *milliseconds)
{
    static const char *const units[] = {"h hr hrs hour hours std", "m min mins minute minutes",
                                        "s sec secs second seconds sek"};
    static const int64_t sizes[] = {MS_PER_HOUR, MS_PER_MINUTE, 1000};
    *milliseconds = 0;
    size_t unit = 0;
    for (int count; calendar_digits(&text, 1, 9, &count); unit++) {
        text += *text == ' ';
        size_t length = strcspn(text, DIGITS " ");
        if (unit == 0 && !strcasecmp(text, "m"))
            return false;
        while (unit < COUNT_OF(units) && !names_rank_among(units[unit], text, length))
            unit++;
        if (unit == COUNT_OF(units))
            return false;
        *milliseconds += count * sizes[unit];
        text += length + (text[length] == ' ');
    }
    return unit > 0 && !*text;
}

const char *amount_number(const char *text, amount *found)
{
    found->currency[0] = '\0';
    const char *rest = text;
    while ((*rest >= '0' && *rest <= '9') || *rest == '.')
        rest++;
    if (!*rest)
        return text;
    int64_t milliseconds;
    if (read_clock(text, &milliseconds) || read_units(text, &milliseconds)) {
        /* Without a decimal mark, which might not be the file's. */
        snprintf(found->number, sizeof found->number, "%" PRId64 "e-3", milliseconds);
        return found->number;
    }
    if (read_money(text, found))
        return found->number;
    found->currency[0] = '\0';
    return text;
}

int amount_sign(const char *text)
{
    amount found;
    double value;
    text = amount_number(text, &found);
    return number_parse(text, '.', &value) || number_parse(text, ',', &value)
               ? (value > 0) - (value < 0)
               : 0;
}
