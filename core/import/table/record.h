/* Splitting delimited text into fields, with RFC 4180's quoting. */
#ifndef IRLS_RECORD_H
#define IRLS_RECORD_H

#include "base/buffer.h"

#include <stdint.h>
#include <string.h>

/* As a separator: any run of spaces and tabs. A field in braces then runs to the end of the line,
 * as networkx writes its attributes. */
#define BLANKS ' '

typedef struct {
    buffer text, starts;
    const char **fields;
    size_t count; /* with empty fields at the end left out: 0 for a blank line */
    size_t width; /* with them */
    uint64_t line;
    uint32_t lines; /* how many it spans */
} record;

typedef enum { SPLIT_DONE, SPLIT_NEEDS_MORE, SPLIT_BAD_QUOTE, SPLIT_NO_MEMORY } split_outcome;

/* Splits the record at *cursor and moves past it. `ended` says that the text's NUL is the end of
 * the file. Spaces around a field are dropped, unless they are inside its quotes. */
split_outcome record_split(const char **cursor, bool ended, char separator, record *row);
/* Makes the row from the `text` and `width` of another. Returns false when out of memory. */
bool record_copy(const buffer *fields, size_t width, record *row);
void record_free(record *row);

static inline bool is_comment_mark(char character)
{
    return character == '#' || character == '%';
}

/* A mark, and then anything but the rest of a word: "#tag" may be an id. */
static inline bool is_plain_comment(const char *line)
{
    return is_comment_mark(line[0]) && strchr(" #%-=*!\r\n", line[1]) != NULL;
}

static inline const char *record_field(const record *row, size_t column)
{
    return column < row->count ? row->fields[column] : "";
}

#endif
