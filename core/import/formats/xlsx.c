/* A worksheet is written out as CSV, a line per row, and read like any other. */
#include "base/base.h"
#include "import/formats/readers.h"
#include "import/formats/workbook.h"
#include "import/table/number.h"

#include <math.h>
#include <time.h>

enum { LAST_ROW = 1 << 20, LAST_COLUMN = 1 << 14, DAYS_TO_1970 = 25569, SECONDS_PER_DAY = 86400 };

typedef struct {
    workbook *book;
    draft_file csv;               /* not open while only looking for a value */
    uint64_t row, column, commas; /* counted from 1; and those written on this line */
    uint64_t written;
    char type;
    cell_style style;
    bool has_values;
    buffer value;
} sheet_reader;

static irls_status emit(sheet_reader *sheet, const char *bytes, size_t length)
{
    sheet->written += length;
    /* Shared strings let a small sheet stand for a vast one. */
    uint64_t unpacked =
        ((const uint64_t *)sheet->book->part_ends.bytes)[sheet->book->parts.count - 1];
    if (sheet->written > MAX_LINE_BYTES + 100 * unpacked)
        return REJECT(sheet->book->graph,
                      "the sheet's cells add up to more than the limit of 100 times its size");
    return draft_write(&sheet->csv, bytes, length, sheet->book->graph->error);
}

static irls_status start_row(sheet_reader *sheet, const char **attributes)
{
    uint64_t row;
    if (!number_parse_count(xml_attribute(attributes, "r", ""), &row))
        row = sheet->row + 1;
    if (row <= sheet->row || row > LAST_ROW)
        return REJECT(sheet->book->graph, "the sheet's rows are out of order or out of range");
    for (; sheet->row < row; sheet->row++)
        TRY(emit(sheet, "\n", sheet->row > 0));
    sheet->column = sheet->commas = 0;
    return IRLS_OK;
}

static irls_status start_cell(sheet_reader *sheet, const char **attributes)
{
    uint64_t column = 0, style;
    for (const char *letter = xml_attribute(attributes, "r", "");
         *letter >= 'A' && *letter <= 'Z' && column <= LAST_COLUMN; letter++)
        column = column * 26 + (uint64_t)(*letter - 'A' + 1);
    column = column ? column : sheet->column + 1;
    if (column <= sheet->column || column > LAST_COLUMN)
        return REJECT(sheet->book->graph, "the sheet's cells are out of order or out of range");
    sheet->column = column;
    const char *type = xml_attribute(attributes, "t", "n");
    sheet->type = strlen(type) == 1 ? type[0] : 't';
    const buffer *styles = &sheet->book->styles;
    bool is_styled = number_parse_count(xml_attribute(attributes, "s", ""), &style) &&
                     style < styles->length / sizeof(cell_style);
    sheet->style = is_styled ? ((const cell_style *)styles->bytes)[style] : (cell_style){0};
    sheet->value.length = 0;
    return IRLS_OK;
}

static irls_status on_open(void *context, const char *element, const char **attributes)
{
    sheet_reader *sheet = context;
    if (!sheet->csv.stream)
        return IRLS_OK;
    if (!strcmp(element, "row"))
        return start_row(sheet, attributes);
    return strcmp(element, "c") ? IRLS_OK : start_cell(sheet, attributes);
}

/* A date as a date, and a number in a form that no convention can misread. */
static const char *format_number(const sheet_reader *sheet, const char *stored, char shown[64])
{
    double number;
    struct tm date;
    if (!number_parse(stored, '.', &number))
        return stored;
    if (sheet->style.is_date && fabs(number) < 3e6) {
        time_t seconds = (time_t)round((number - DAYS_TO_1970) * SECONDS_PER_DAY);
        return gmtime_r(&seconds, &date) && strftime(shown, 64, "%F %T", &date) ? shown : stored;
    }
    if (number != floor(number) || fabs(number) >= 0x1p53)
        return stored;
    snprintf(shown, 64, "%0*.0f", sheet->style.least_digits, number);
    return shown;
}

static irls_status end_cell(sheet_reader *sheet)
{
    const workbook *book = sheet->book;
    const char *value = buffer_text(&sheet->value);
    char formatted[64];
    uint64_t index;
    if (sheet->type == 's' && value[0]) {
        if (!number_parse_count(value, &index) ||
            index >= book->string_starts.length / sizeof(size_t))
            return REJECT(book->graph, "a cell refers to a shared string that the workbook lacks");
        value = book->strings.bytes + ((const size_t *)book->string_starts.bytes)[index];
    } else if (sheet->type == 'n') {
        value = format_number(sheet, value, formatted);
    } else if (sheet->type == 'e') {
        value = ""; /* #N/A is no id: as one, it would link everybody whose lookup failed */
    }
    for (; sheet->commas + 1 < sheet->column; sheet->commas++)
        TRY(emit(sheet, ",", 1));
    TRY(emit(sheet, "\"", 1));
    for (const char *quote; (quote = strchr(value, '"')); value = quote + 1) {
        TRY(emit(sheet, value, (size_t)(quote - value) + 1));
        TRY(emit(sheet, "\"", 1));
    }
    TRY(emit(sheet, value, strlen(value)));
    return emit(sheet, "\"", 1);
}

static irls_status on_close(void *context, const char *element, const char *content)
{
    sheet_reader *sheet = context;
    bool is_value = !strcmp(element, "v") || !strcmp(element, "t");
    sheet->has_values |= is_value;
    if (!sheet->csv.stream)
        return is_value ? IRLS_STOPPED : IRLS_OK;
    if (is_value && sheet->value.length <= MAX_VALUE_BYTES &&
        !buffer_append_text(&sheet->value, content, strlen(content)))
        return FAIL_MEMORY(sheet->book->graph->error);
    return strcmp(element, "c") ? IRLS_OK : end_cell(sheet);
}

static irls_status parse_sheet(sheet_reader *sheet, uint32_t number)
{
    workbook *book = sheet->book;
    const char *part = xml_keys_name(&book->sheet_parts, interner_text(&book->sheets.ids, number));
    irls_status status = workbook_parse(book, part, (xml_handlers){on_open, on_close, sheet});
    book->graph->line = 0;
    return status == IRLS_STOPPED ? IRLS_OK : status;
}

static irls_status read_sheet(workbook *book, uint32_t number, table_content content)
{
    builder *graph = book->graph;
    sheet_reader sheet = {.book = book};
    text reader = {0};
    builder_note(graph, "  xlsx sheet: \"%s\"", buffer_text(&book->sheets.names[number]));
    irls_status status = draft_open_scratch(&sheet.csv, graph->output, graph->error);
    if (status == IRLS_OK)
        status = parse_sheet(&sheet, number);
    input source = input_of_scratch(&sheet.csv, 0, sheet.written, book->name, graph->error);
    if (status == IRLS_OK)
        status = text_open(&reader, &source, "UTF-8", &graph->options->progress);
    if (status == IRLS_OK)
        status = read_delimited(graph, &reader, content, ',');
    text_close(&reader);
    draft_close(&sheet.csv);
    buffer_free(&sheet.value);
    return status;
}

/* The sheet that --member names, or the only one with values, or those named edges and nodes. */
static irls_status read_sheets(workbook *book, table_content content)
{
    builder *graph = book->graph;
    const char *given = content == TABLE_NODES ? NULL : graph->options->member;
    const char *wanted = given ? given : content == TABLE_NODES ? "nodes" : "edges";
    uint32_t count = book->sheets.ids.count, named = count, nodes = count, last = count, filled = 0;
    for (uint32_t number = 0; number < count; number++) {
        const char *name = buffer_text(&book->sheets.names[number]);
        sheet_reader probe = {.book = book};
        TRY(parse_sheet(&probe, number));
        filled += probe.has_values;
        last = probe.has_values ? number : last;
        named = strcasecmp(name, wanted) ? named : number;
        nodes = probe.has_values && !strcasecmp(name, "nodes") ? number : nodes;
    }
    if (named == count && given)
        return REJECT(graph, "--member: the workbook has no sheet \"%s\"", given);
    if (named == count && filled != 1)
        return REJECT(graph, "%u sheets hold values; choose one with --member, or name it \"%s\"",
                      filled, wanted);
    TRY(read_sheet(book, named < count ? named : last, content));
    bool has_nodes = named < count && nodes < count && nodes != named;
    if (filled > 1U + has_nodes)
        builder_note(graph, "  other sheets, not used: %u", filled - 1 - has_nodes);
    return has_nodes ? read_sheet(book, nodes, TABLE_NODES) : IRLS_OK;
}

irls_status read_xlsx(builder *graph, input *source, table_content content)
{
    workbook book;
    irls_status status = workbook_open(&book, graph, source);
    if (status == IRLS_OK)
        status = read_sheets(&book, content);
    workbook_close(&book);
    return status;
}
