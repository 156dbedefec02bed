#include "import/formats/xlsx/worksheet.h"

#include "base/base.h"
#include "import/table/number.h"

enum { LAST_ROW = 1 << 20, LAST_COLUMN = 1 << 14 };

typedef struct {
    workbook *book;
    cell_formatter *cells;
    draft_file *csv;
    uint64_t row, column, commas; /* counted from 1; and those written on this line */
    uint64_t width;               /* of the widest row so far */
    uint64_t written;
    char type; /* the cell's, or 't' for text that it holds itself */
    uint64_t style;
    bool in_phonetics;
    buffer value;
} sheet_reader;

static irls_status emit(sheet_reader *sheet, const char *bytes, size_t length)
{
    sheet->written += length;
    /* Shared strings let a small sheet stand for a vast one. */
    if (sheet->written > MAX_LINE_BYTES + 100 * sheet->book->files.bytes)
        return REJECT(sheet->book->build,
                      "the sheet's cells add up to more than the limit of 100 times its size");
    return draft_write(sheet->csv, bytes, length, sheet->book->build->error);
}

static irls_status start_row(sheet_reader *sheet, const char **attributes)
{
    uint64_t row;
    if (!number_parse_count(xml_attribute(attributes, "r", ""), &row))
        row = sheet->row + 1;
    if (row <= sheet->row || row > LAST_ROW)
        return REJECT(sheet->book->build, "the sheet's rows are out of order or out of range");
    for (; sheet->row < row; sheet->row++)
        TRY(emit(sheet, "\n", sheet->row > 0));
    sheet->column = sheet->commas = 0;
    return IRLS_OK;
}

static irls_status start_cell(sheet_reader *sheet, const char **attributes)
{
    uint64_t column = 0;
    for (const char *letter = xml_attribute(attributes, "r", "");
         *letter >= 'A' && *letter <= 'Z' && column <= LAST_COLUMN; letter++)
        column = column * 26 + (uint64_t)(*letter - 'A' + 1);
    column = column ? column : sheet->column + 1;
    if (column <= sheet->column || column > LAST_COLUMN)
        return REJECT(sheet->book->build, "the sheet's cells are out of order or out of range");
    sheet->column = column;
    const char *type = xml_attribute(attributes, "t", "n");
    sheet->type = strlen(type) == 1 ? type[0] : 't';
    if (!number_parse_count(xml_attribute(attributes, "s", ""), &sheet->style))
        sheet->style = 0;
    sheet->value.length = 0;
    return IRLS_OK;
}

static irls_status on_open(void *context, const char *element, const char **attributes)
{
    sheet_reader *sheet = context;
    if (!strcmp(element, "c"))
        return start_cell(sheet, attributes);
    sheet->in_phonetics |= !strcmp(element, "rPh");
    return strcmp(element, "row") ? IRLS_OK : start_row(sheet, attributes);
}

static irls_status cell_value(sheet_reader *sheet, const char **value)
{
    const workbook *book = sheet->book;
    uint64_t index;
    /* #N/A is no id: as one, it would link everybody whose lookup failed. */
    *value = sheet->type == 'e' ? "" : buffer_text(&sheet->value);
    if (!**value)
        return IRLS_OK;
    if (sheet->type == 'n')
        return formatter_number(sheet->cells, *value, sheet->style, value);
    if (sheet->type == 'b') {
        *value = formatter_boolean(sheet->cells, *value, sheet->column);
        return IRLS_OK;
    }
    if (sheet->type == 's') {
        if (!number_parse_count(*value, &index) ||
            index >= book->string_starts.length / sizeof(size_t))
            return REJECT(book->build, "a cell refers to a shared string that the workbook lacks");
        *value = book->strings.bytes + ((const size_t *)book->string_starts.bytes)[index];
    }
    formatter_see_text(sheet->cells, *value, sheet->row, sheet->column);
    return IRLS_OK;
}

static irls_status move_to_column(sheet_reader *sheet, uint64_t column)
{
    for (; sheet->commas + 1 < column; sheet->commas++)
        TRY(emit(sheet, ",", 1));
    return IRLS_OK;
}

static irls_status end_cell(sheet_reader *sheet)
{
    const char *value;
    TRY(cell_value(sheet, &value));
    if (value[0])
        sheet->width = MAX(sheet->width, sheet->column);
    TRY(move_to_column(sheet, sheet->column));
    TRY(emit(sheet, "\"", 1));
    for (const char *quote; (quote = strchr(value, '"')); value = quote + 1) {
        TRY(emit(sheet, value, (size_t)(quote - value) + 1));
        TRY(emit(sheet, "\"", 1));
    }
    TRY(emit(sheet, value, strlen(value)));
    return emit(sheet, "\"", 1);
}

static bool holds_value(const char *element)
{
    return !strcmp(element, "v") || !strcmp(element, "t");
}

static irls_status add_to_value(sheet_reader *sheet, const char *content)
{
    size_t start = sheet->value.length;
    if (sheet->in_phonetics || start > MAX_VALUE_BYTES)
        return IRLS_OK;
    if (!buffer_append_text(&sheet->value, content, strlen(content)))
        return FAIL_MEMORY(sheet->book->build->error);
    if (sheet->type == 't')
        sheet->value.length = start + cell_text_unescape(sheet->value.bytes + start);
    return IRLS_OK;
}

static irls_status on_close(void *context, const char *element, const char *content)
{
    sheet_reader *sheet = context;
    if (holds_value(element))
        return add_to_value(sheet, content);
    if (!strcmp(element, "c"))
        return end_cell(sheet);
    sheet->in_phonetics &= strcmp(element, "rPh") != 0;
    /* Blank cells are not stored, and those that end a row count in a matrix. */
    return !strcmp(element, "row") && sheet->column ? move_to_column(sheet, sheet->width) : IRLS_OK;
}

irls_status worksheet_write(workbook *book, uint32_t number, cell_formatter *cells, draft_file *csv,
                            uint64_t *bytes)
{
    sheet_reader sheet = {.book = book, .cells = cells, .csv = csv};
    TRY(draft_open_scratch(csv, book->build->output, book->build->error));
    irls_status status =
        workbook_parse_sheet(book, number, (xml_handlers){on_open, on_close, &sheet});
    buffer_free(&sheet.value);
    *bytes = sheet.written;
    return status;
}

static irls_status stop_at_value(void *context, const char *element, const char **attributes)
{
    (void)context, (void)attributes;
    return holds_value(element) ? IRLS_STOPPED : IRLS_OK;
}

irls_status worksheet_has_values(workbook *book, uint32_t number, bool *has_values)
{
    irls_status status =
        workbook_parse_sheet(book, number, (xml_handlers){stop_at_value, NULL, NULL});
    *has_values = status == IRLS_STOPPED;
    return *has_values ? IRLS_OK : status;
}
