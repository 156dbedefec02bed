#include "wire/formats/spreadsheet.h"

#include <stdlib.h>
#include <string.h>

enum { LONGEST_PLAIN_NUMBER = 11 }; /* spreadsheets show longer ones with an exponent */

/* Whether a spreadsheet would run the text as a formula. An apostrophe counts too, so that one at
 * the start of a cell is always ours. */
static bool is_dangerous(const char *text)
{
    text += strspn(text, " ");
    return *text && strchr("=+-@'\t\r\n", *text);
}

/* Whether it would turn the id into a number, date or truth value that reads differently. */
static bool would_change(const char *id)
{
    size_t digits = strspn(id, "0123456789");
    if (!id[digits])
        return digits > LONGEST_PLAIN_NUMBER || (digits > 1 && id[0] == '0');
    for (const char *month = "janfebmaraprmayjunjulaugsepoctnovdec"; *month; month += 3)
        if (!strncasecmp(id, month, 3) && strpbrk(id, "0123456789"))
            return true;
    return digits > 0 || strchr(".,($ ", id[0]) || !strcasecmp(id, "true") ||
           !strcasecmp(id, "false");
}

void spreadsheet_open_cell(FILE *out, const char *start, bool is_id)
{
    fputs(is_dangerous(start) || (is_id && would_change(start)) ? "\"'" : "\"", out);
}

void spreadsheet_text(FILE *out, const char *text)
{
    for (; *text; text++) {
        if (*text == '"')
            putc('"', out);
        putc(*text, out);
    }
}

void spreadsheet_cell(FILE *out, const char *text, bool is_id)
{
    text = text ? text : "";
    spreadsheet_open_cell(out, text, is_id);
    spreadsheet_text(out, text);
    putc('"', out);
}

char *spreadsheet_marked(char *text)
{
    const char *next = text;
    while (*next && !(*next & 0x80))
        next++;
    if (!*next)
        return text;
    char *marked;
    if (asprintf(&marked, "\xef\xbb\xbf%s", text) < 0)
        marked = NULL;
    free(text);
    return marked;
}
