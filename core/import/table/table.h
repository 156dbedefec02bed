/* Delimited text: its separator, its comments and its rows. The first rows can be looked at
 * before any is consumed. */
#ifndef IRLS_TABLE_H
#define IRLS_TABLE_H

#include "import/bytes/text.h"
#include "import/table/record.h"

enum { HEAD_ROWS = 200 };

typedef struct {
    text *reader;
    char separator;
    const char *comment_marks;  /* as the user gave them, or NULL */
    record head[HEAD_ROWS + 1]; /* one more, for a header from another file */
    size_t head_count;
    size_t head_taken;   /* raise it to skip rows of the head */
    record last_comment; /* the one just above the first row, without its mark */
    record current;
    size_t usual_count; /* of fields */
    uint64_t comments;
    uint64_t marked_rows; /* that start like a comment, but are read as data */
    uint64_t first_marked_line;
} table;

/* Detects the separator if that is 0. Call table_close afterwards, whatever this returns. */
irls_status table_open(table *rows, text *reader, char separator, const char *comment_marks);

/* The next row that is neither blank nor a comment, or NULL. It lives until the next call. */
irls_status table_next(table *rows, const record **row);

/* Puts a row, as for record_copy, before the first. Returns false when out of memory. */
bool table_prepend(table *rows, const buffer *fields, size_t width);
void table_close(table *rows);

/* Chooses among tab, semicolon, bar, comma and blanks by the lines at the cursor. */
irls_status separator_detect(text *reader, char *separator);
const char *separator_name(char separator);

typedef irls_status row_handler(void *context, const record *row);

/* Hands over every row of a file, its header included. */
irls_status table_read_path(const char *path, row_handler *handle, void *context,
                            irls_error *error);

#endif
