#include "import/table/table.h"

#include "base/base.h"

#include <inttypes.h>

static irls_status skip_comment(table *rows)
{
    char *line;
    TRY(text_line(rows->reader, &line));
    rows->comments++;
    if (rows->head_count > 0)
        return IRLS_OK;
    const char *content = line + strspn(line, " #%");
    split_outcome outcome = record_split(&content, true, rows->separator, &rows->last_comment);
    if (outcome != SPLIT_DONE)
        rows->last_comment.count = 0;
    return outcome == SPLIT_NO_MEMORY ? FAIL_MEMORY(rows->reader->error) : IRLS_OK;
}

/* "#tag" starts a row if the line has the shape of one, and a comment if not. */
static bool is_marked_comment(table *rows, const record *row, split_outcome outcome)
{
    if (rows->comment_marks || !is_comment_mark(*text_here(rows->reader)))
        return false;
    if (outcome != SPLIT_DONE || row->count < 2 ||
        (rows->separator == BLANKS && row->count != rows->usual_count))
        return true;
    if (rows->marked_rows++ == 0)
        rows->first_marked_line = rows->reader->line;
    return false;
}

/* What SQL consoles print around a result: dashes below the header, and "(2 rows affected)". */
static bool is_decoration(const table *rows, const record *row)
{
    const char *first = row->fields[0], *last = row->fields[row->count - 1];
    if (first[0] == '(' && row->count == 1)
        return strspn(first + 1, "0123456789") > 0 && strstr(first, " row") &&
               last[strlen(last) - 1] == ')';
    for (size_t i = 0; i < row->count && rows->head_count == 1; i++)
        if (strncmp(row->fields[i], "--", 2) != 0 || row->fields[i][strspn(row->fields[i], "-+")])
            return false;
    return rows->head_count == 1;
}

static irls_status read_row(table *rows, record *row, bool *found)
{
    text *reader = rows->reader;
    for (*found = false; !*found;) {
        const char *start = text_here(reader), *next = start;
        if (reader->ended && !*start)
            return IRLS_OK;
        bool has_two = reader->ended || (start[0] && start[1]);
        if (has_two && (rows->comment_marks ? strchr(rows->comment_marks, *start) != NULL
                                            : is_plain_comment(start))) {
            TRY(skip_comment(rows));
            continue;
        }
        split_outcome outcome = record_split(&next, reader->ended, rows->separator, row);
        if (outcome == SPLIT_NO_MEMORY)
            return FAIL_MEMORY(reader->error);
        if (outcome == SPLIT_NEEDS_MORE) {
            TRY(text_more(reader));
        } else if (is_marked_comment(rows, row, outcome)) {
            TRY(skip_comment(rows));
        } else if (outcome == SPLIT_BAD_QUOTE) {
            return FAIL(reader->error, IRLS_BAD_INPUT,
                        "%s:%" PRIu64
                        ": a quoted field is not closed, or text follows its closing quote",
                        reader->source->name, reader->line);
        } else {
            row->line = reader->line;
            reader->line += row->lines;
            reader->cursor += (size_t)(next - start);
            *found = row->count > 0 && !is_decoration(rows, row);
        }
    }
    return IRLS_OK;
}

/* The width of the first line that does not start like a comment. */
static irls_status measure_width(table *rows)
{
    rows->usual_count = 2;
    for (const char *next = text_here(rows->reader); *next;) {
        next += strspn(next, "\r\n");
        if (is_comment_mark(*next)) {
            next += strcspn(next, "\r\n");
            continue;
        }
        split_outcome outcome = record_split(&next, true, rows->separator, &rows->current);
        rows->usual_count = MAX(rows->current.count, 2);
        return outcome == SPLIT_NO_MEMORY ? FAIL_MEMORY(rows->reader->error) : IRLS_OK;
    }
    return IRLS_OK;
}

/* Excel's way of naming the separator. */
static irls_status read_sep_line(table *rows)
{
    const char *start = text_here(rows->reader);
    start += *start == '"';
    if (strncasecmp(start, "sep=", 4) != 0 || strchr("\r\n", start[4]) ||
        !strchr("\"\r\n,;\t", start[5]))
        return IRLS_OK;
    if (!rows->separator)
        rows->separator = start[4];
    char *line;
    return text_line(rows->reader, &line);
}

irls_status table_open(table *rows, text *reader, char separator, const char *comment_marks)
{
    *rows = (table){.reader = reader, .separator = separator, .comment_marks = comment_marks};
    TRY(read_sep_line(rows));
    if (!rows->separator)
        TRY(separator_detect(reader, &rows->separator));
    TRY(measure_width(rows));
    size_t bytes = 0;
    for (bool found = true; found && rows->head_count < HEAD_ROWS &&
                            (bytes < MAX_LINE_BYTES || rows->head_count < 3);) {
        record *row = &rows->head[rows->head_count];
        TRY(read_row(rows, row, &found));
        rows->head_count += found;
        bytes += row->text.capacity + row->starts.capacity;
    }
    return IRLS_OK;
}

/* Published tables of numbers have the odd space where a tab belongs. */
static irls_status mend_spaces(table *rows)
{
    char line[128];
    const char *field = rows->current.fields[0], *next = line;
    if (rows->separator != '\t' || field[strspn(field, "0123456789. ")] ||
        strlen(field) >= sizeof line)
        return IRLS_OK;
    for (size_t i = 0; i < rows->head_count; i++)
        for (size_t column = 0; column < rows->head[i].count; column++)
            if (strchr(rows->head[i].fields[column], ' '))
                return IRLS_OK;
    snprintf(line, sizeof line, "%s", field);
    return record_split(&next, true, BLANKS, &rows->current) == SPLIT_DONE
               ? IRLS_OK
               : FAIL_MEMORY(rows->reader->error);
}

irls_status table_next(table *rows, const record **row)
{
    if (rows->head_taken < rows->head_count) {
        *row = &rows->head[rows->head_taken++];
        return IRLS_OK;
    }
    bool found;
    TRY(read_row(rows, &rows->current, &found));
    *row = found ? &rows->current : NULL;
    return found && rows->current.width == 1 ? mend_spaces(rows) : IRLS_OK;
}

bool table_prepend(table *rows, const buffer *fields, size_t width)
{
    record spare = rows->head[rows->head_count];
    memmove(rows->head + 1, rows->head, rows->head_count++ * sizeof *rows->head);
    rows->head[0] = spare;
    return record_copy(fields, width, &rows->head[0]);
}

void table_close(table *rows)
{
    for (size_t i = 0; i < COUNT_OF(rows->head); i++)
        record_free(&rows->head[i]);
    record_free(&rows->last_comment);
    record_free(&rows->current);
}

static irls_status hand_over(input *source, text *reader, table *rows, row_handler *handle,
                             void *context)
{
    bool found;
    TRY(input_next(source, &found));
    if (!found)
        return IRLS_OK;
    TRY(text_open(reader, source, NULL, NULL));
    TRY(table_open(rows, reader, 0, NULL));
    for (const record *row;;) {
        TRY(table_next(rows, &row));
        if (!row)
            return IRLS_OK;
        TRY(handle(context, row));
    }
}

irls_status table_read_path(const char *path, row_handler *handle, void *context, irls_error *error)
{
    input source;
    text reader = {0};
    table rows = {0};
    irls_status status = input_open(&source, path, 0, error);
    if (status == IRLS_OK)
        status = hand_over(&source, &reader, &rows, handle, context);
    table_close(&rows);
    text_close(&reader);
    input_close(&source);
    return status;
}
