#include "import/table/record.h"

#include <string.h>

static inline bool ends_line(char character)
{
    return character == '\n' || character == '\r' || character == '\0';
}

static inline bool is_padding(char character, char separator)
{
    return character == ' ' || (character == '\t' && separator != '\t');
}

static inline bool ends_field(char character, char separator)
{
    return character == separator || ends_line(character) ||
           (separator == BLANKS && character == '\t');
}

static const char *skip_padding(const char *next, char separator)
{
    while (is_padding(*next, separator))
        next++;
    return next;
}

/* Text after the closing quote, as in "Desk A" <201>: the field is taken as it stands, if it lies
 * on one line and its quotes pair up. */
static split_outcome copy_misquoted(const char *start, const char **cursor, bool ended,
                                    char separator, record *row)
{
    const char *end = *cursor;
    if (separator == BLANKS || strchr(",;|\t", *end))
        return SPLIT_BAD_QUOTE;
    while (!ends_field(*end, separator))
        end++;
    *cursor = end;
    size_t quotes = 0;
    for (const char *next = start; next < end; next++) {
        if (ends_line(*next))
            return SPLIT_BAD_QUOTE;
        quotes += *next == '"';
    }
    if (quotes % 2)
        return *end || ended ? SPLIT_BAD_QUOTE : SPLIT_NEEDS_MORE;
    bool is_enclosed = end[-1] == '"';
    if (!buffer_append_text(&row->text, start + is_enclosed,
                            (size_t)(end - start) - 2 * is_enclosed))
        return SPLIT_NO_MEMORY;
    row->text.length++;
    return SPLIT_DONE;
}

static split_outcome copy_quoted(const char **cursor, bool ended, char separator, record *row)
{
    const char *start = *cursor, *next = start + 1;
    size_t before = row->text.length;
    for (;;) {
        const char *quote = strchr(next, '"');
        if (!quote)
            return ended ? SPLIT_BAD_QUOTE : SPLIT_NEEDS_MORE;
        bool doubled = quote[1] == '"';
        if (!buffer_append(&row->text, next, (size_t)(quote - next) + doubled))
            return SPLIT_NO_MEMORY;
        for (; next < quote; next++)
            row->lines += *next == '\n' || (*next == '\r' && next[1] != '\n');
        next += 1 + doubled;
        if (!doubled)
            break;
    }
    *cursor = separator == BLANKS ? next : skip_padding(next, separator);
    if (!ends_field(**cursor, separator)) {
        row->text.length = before;
        return copy_misquoted(start, cursor, ended, separator, row);
    }
    return buffer_append(&row->text, "", 1) ? SPLIT_DONE : SPLIT_NO_MEMORY;
}

static split_outcome copy_plain(const char **cursor, char separator, record *row)
{
    const char *start = *cursor, *end = start;
    if (separator == BLANKS && *start == '{' && row->width >= 2)
        end += strcspn(start, "\r\n");
    while (!ends_field(*end, separator))
        end++;
    *cursor = end;
    while (end > start && is_padding(end[-1], separator))
        end--;
    if (!buffer_append_text(&row->text, start, (size_t)(end - start)))
        return SPLIT_NO_MEMORY;
    row->text.length++;
    return SPLIT_DONE;
}

static bool index_fields(record *row)
{
    if (!buffer_reserve(&row->starts, row->width * sizeof *row->fields))
        return false;
    row->fields = (const char **)row->starts.bytes;
    const char *field = row->text.bytes;
    for (size_t i = 0; i < row->width; i++) {
        row->fields[i] = field;
        row->count = *field ? i + 1 : row->count;
        while (*field++)
            continue;
    }
    return true;
}

split_outcome record_split(const char **cursor, bool ended, char separator, record *row)
{
    const char *next = *cursor;
    row->text.length = row->count = row->width = 0;
    row->lines = 1;
    for (;; next++) {
        next = skip_padding(next, separator);
        if (separator == BLANKS && ends_line(*next))
            break;
        split_outcome outcome = *next == '"' ? copy_quoted(&next, ended, separator, row)
                                             : copy_plain(&next, separator, row);
        if (outcome != SPLIT_DONE)
            return outcome;
        row->width++;
        if (ends_line(*next))
            break;
    }
    /* A CR at the window's end may be half of a CRLF. */
    if (!ended && (!next[0] || !next[1]))
        return SPLIT_NEEDS_MORE;
    *cursor = next + (next[0] != '\0') + (next[0] == '\r' && next[1] == '\n');
    return index_fields(row) ? SPLIT_DONE : SPLIT_NO_MEMORY;
}

bool record_copy(const buffer *fields, size_t width, record *row)
{
    row->text.length = row->count = row->line = 0;
    row->width = width;
    return buffer_append(&row->text, fields->bytes, fields->length) && index_fields(row);
}

void record_free(record *row)
{
    buffer_free(&row->text);
    buffer_free(&row->starts);
    *row = (record){0};
}
