#include "import/formats/xlsx/cell_format.h"

#include "base/base.h"
#include "import/table/number.h"

#include <stdio.h>
#include <string.h>

#define PLACES "\1\2"
#define CAPITALS "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define LETTERS CAPITALS "abcdefghijklmnopqrstuvwxyz"

/* What one section of a code holds. */
typedef struct {
    char *pattern;
    size_t length;
    bool has_date, has_month_or_minute, has_hours, has_seconds, is_elapsed;
    bool has_places, is_arithmetic, is_unmet;
} section;

/* 27 to 36 and 50 to 58 are Chinese, Japanese and Korean, and from 71 on Thai. Some are a date in
 * one language and a time in another, which the value settles. */
const char *cell_format_built_in(uint64_t id)
{
    if (id == 22 || id == 77)
        return "d h";
    if ((id >= 18 && id <= 21) || id == 32 || id == 33 || id == 75 || id == 76)
        return "h";
    if ((id >= 45 && id <= 47) || (id >= 78 && id <= 80))
        return "[h]";
    bool is_date = (id >= 14 && id <= 17) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ||
                   (id >= 71 && id <= 74) || id == 81;
    return is_date ? "d" : "General";
}

bool cell_format_has_conditions(const char *code)
{
    return strstr(code, "[<") || strstr(code, "[>") || strstr(code, "[=");
}

static void add_text(section *part, const char *text, size_t length)
{
    for (size_t i = 0; i < length && part->length < MAX_FORMAT_BYTES; i++)
        if ((unsigned char)text[i] >= ' ')
            part->pattern[part->length++] = text[i];
}

static void add_place(section *part, char place)
{
    part->has_places = true;
    if (part->length < MAX_FORMAT_BYTES)
        part->pattern[part->length++] = place;
}

/* Such as <=9999999. */
static bool meets(const char *condition, size_t length, double number)
{
    char written[32];
    size_t signs = strspn(condition, "<=>");
    double bound;
    snprintf(written, sizeof written, "%.*s", (int)(length - signs), condition + signs);
    if (!number_parse(written, '.', &bound))
        return true;
    return memchr(condition, number < bound ? '<' : number > bound ? '>' : '=', signs) != NULL;
}

/* A condition, elapsed time, a currency and language, or a colour. */
static void read_brackets(section *part, const char *content, size_t length, double number)
{
    if (length == 0)
        return;
    if (strchr("<=>", content[0]))
        part->is_unmet = !meets(content, length, number);
    else if (strspn(content, "hHmMsS") == length)
        part->is_elapsed = true;
    else if (content[0] == '$' && content[1] != '-')
        part->is_arithmetic = true;
}

static size_t character_bytes(const char *at)
{
    size_t length = *at != '\0';
    while (length && (at[length] & 0xc0) == 0x80)
        length++;
    return length;
}

static void read_symbol(section *part, char symbol)
{
    if (symbol == '0' || symbol == '#') {
        add_place(part, symbol == '0' ? ZERO_PLACE : DIGIT_PLACE);
        return;
    }
    part->is_arithmetic |= strchr(".,%?/@", symbol) != NULL;
    part->has_date |= strchr("yYdDeEgGbBaA", symbol) != NULL;
    part->has_month_or_minute |= symbol == 'm' || symbol == 'M';
    part->has_hours |= symbol == 'h' || symbol == 'H';
    part->has_seconds |= symbol == 's' || symbol == 'S';
    add_text(part, &symbol, 1);
}

/* Returns where the next token starts. */
static const char *read_token(section *part, const char *at, double number)
{
    if (*at == '"' || *at == '[') {
        size_t length = strcspn(at + 1, *at == '"' ? "\"" : "]");
        if (*at == '"')
            add_text(part, at + 1, length);
        else
            read_brackets(part, at + 1, length, number);
        return at + 1 + length + (at[1 + length] != '\0');
    }
    /* After _ and * the character only pads the cell. */
    if (strchr("\\_*", *at)) {
        size_t length = character_bytes(at + 1);
        add_text(part, at + 1, *at == '\\' ? length : 0);
        return at + 1 + length;
    }
    if (!strncasecmp(at, "General", strlen("General"))) {
        add_place(part, DIGIT_PLACE);
        return at + strlen("General");
    }
    if (!strncasecmp(at, "AM/PM", strlen("AM/PM")) || !strncasecmp(at, "A/P", strlen("A/P"))) {
        part->has_hours = true;
        return at + strlen(at[1] == '/' ? "A/P" : "AM/PM");
    }
    if (at[0] == '.' && !part->has_places && (part->has_seconds || part->is_elapsed))
        return at + 1 + strspn(at + 1, "0");
    part->is_arithmetic |= (*at == 'E' || *at == 'e') && (at[1] == '+' || at[1] == '-');
    read_symbol(part, *at);
    return at + 1;
}

/* Thousands set apart by hand, as in # ##0 and ##\,##\,##0. */
static bool is_grouping(const char *first, const char *end)
{
    return end - first > 3 && !strchr(PLACES, end[-4]) && strspn(end - 3, PLACES) == 3 &&
           !memchr(first, ZERO_PLACE, (size_t)(end - first) - 1) &&
           first + strspn(first, PLACES " ,.'\xc2\xa0") >= end;
}

/* "ID", "+44" and "No. ", but not "$" and "USD ". */
static bool is_id_prefix(const char *pattern, size_t length)
{
    bool is_currency = (length == 4 && strspn(pattern, CAPITALS) == 3 && pattern[3] == ' ') ||
                       memchr(pattern, '$', length);
    return !is_currency && strcspn(pattern, LETTERS "0123456789+") < length;
}

/* Cuts off a unit, which follows the digits after a space. */
static bool is_id_pattern(char *pattern)
{
    char *first = pattern + strcspn(pattern, PLACES), *end = first;
    size_t places = 0;
    for (char *next = first; *next; next++)
        if (strchr(PLACES, *next)) {
            places++;
            end = next + 1;
        }
    if (places == 0 || is_grouping(first, end))
        return false;
    if (*end == ' ')
        *end = '\0';
    bool is_padded = memchr(first, ZERO_PLACE, (size_t)(end - first) - 1);
    return is_padded || (size_t)(end - first) > places ||
           is_id_prefix(pattern, (size_t)(first - pattern));
}

static cell_kind kind_of(const section *part)
{
    if (part->is_elapsed)
        return CELL_DURATION;
    /* Beside places for digits, letters are text that was not quoted. */
    if (part->has_places)
        return !part->is_arithmetic && is_id_pattern(part->pattern) ? CELL_ID : CELL_QUANTITY;
    if (!strncmp(part->pattern, "G/", 2)) /* General, in Chinese and Japanese */
        return CELL_QUANTITY;
    if (part->has_date)
        return part->has_hours ? CELL_DATE_TIME : CELL_DATE;
    if (part->has_hours)
        return CELL_TIME;
    return part->has_seconds           ? CELL_DURATION
           : part->has_month_or_minute ? CELL_DATE
                                       : CELL_QUANTITY;
}

void cell_format_read(const char *code, double number, cell_format *format)
{
    section part;
    do {
        part = (section){.pattern = format->pattern};
        while (*code && *code != ';')
            code = read_token(&part, code, number);
    } while (part.is_unmet && *code++);
    format->pattern[part.length] = '\0';
    format->kind = part.is_unmet ? CELL_QUANTITY : kind_of(&part);
}
