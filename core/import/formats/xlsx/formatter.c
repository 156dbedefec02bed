#include "import/formats/xlsx/formatter.h"

#include "base/base.h"
#include "import/formats/named_weight.h"
#include "import/table/number.h"

#include <math.h>
#include <xxhash.h>

/* Smaller numbers are equal by chance: a count and a padded id. */
#define LONG_NUMBER 1e6

enum { HEADER_ROWS = 10 };

static bool is_whole(double number)
{
    return number >= 0 && number == floor(number) && number < 0x1p53;
}

/* One phone number under two formats must not become two people. Letters in a pattern do tell
 * things apart, as in P0001 and E0001. */
static irls_status compare_formats(cell_formatter *cells, double number)
{
    builder *build = cells->book->build;
    char key[CELL_TEXT_BYTES + 24];
    char *to = key + snprintf(key, sizeof key, "%lld", (long long)number);
    for (const char *from = cells->shown; *from; from++)
        if (!strchr("0123456789 -()./+", *from))
            *to++ = *from;
    *to = '\0';
    uint32_t known = cells->long_numbers.count, index;
    uint64_t hash = XXH3_64bits(cells->shown, strlen(cells->shown));
    if (!interner_add(&cells->long_numbers, key, &index) ||
        (index == known && !buffer_append(&cells->shown_hashes, &hash, sizeof hash)))
        return FAIL_MEMORY(build->error);
    if (((const uint64_t *)cells->shown_hashes.bytes)[index] != hash)
        memcpy(cells->clash, cells->shown, sizeof cells->clash);
    return builder_check_memory(build,
                                interner_bytes(&cells->long_numbers) + cells->shown_hashes.length);
}

static void mark_fraction(cell_formatter *cells)
{
    sheet_format *sheet = &cells->sheet;
    char *point = strchr(cells->shown, '.');
    if (!point)
        return;
    bool is_doubtful = strlen(point) == strlen(".125") && !number_decimal_mark(cells->shown);
    sheet->has_fractions = true;
    sheet->has_doubtful_fractions |= is_doubtful;
    if (sheet->fractions == FRACTIONS_WITH_COMMA)
        *point = ',';
    else if (sheet->fractions == FRACTIONS_PROVING_POINT && is_doubtful)
        memcpy(point + strlen(point), "0", sizeof "0");
}

irls_status formatter_number(cell_formatter *cells, const char *stored, uint64_t style,
                             const char **shown)
{
    const workbook *book = cells->book;
    double number;
    *shown = stored;
    if (strlen(stored) >= CELL_TEXT_BYTES || !number_parse(stored, '.', &number))
        return IRLS_OK;
    cells->sheet.cells++;
    *shown = cells->shown;
    cell_format format;
    workbook_format(book, style, number, &format);
    bool is_moment =
        format.kind == CELL_DATE || format.kind == CELL_DATE_TIME || format.kind == CELL_TIME;
    if (is_moment && cell_text_of_moment(number, format.kind, book->from_1904, cells->shown))
        return IRLS_OK;
    if (format.kind == CELL_ID && is_whole(number)) {
        cell_text_of_id(number, format.pattern, cells->bare_ids, cells->shown);
    } else {
        if (format.kind == CELL_DURATION)
            cell_text_of_quantity(round(number * SECONDS_PER_DAY * 1000) / 1000, NULL,
                                  cells->shown);
        else
            cell_text_of_quantity(number, stored, cells->shown);
        mark_fraction(cells);
    }
    return book->has_id_formats && number >= LONG_NUMBER && is_whole(number)
               ? compare_formats(cells, number)
               : IRLS_OK;
}

const char *formatter_boolean(cell_formatter *cells, const char *stored, uint64_t column)
{
    sheet_format *sheet = &cells->sheet;
    bool is_true = !strcmp(stored, "1") || !strcasecmp(stored, "true");
    sheet->cells++;
    sheet->booleans++;
    if (sheet->booleans_as_digits || column == sheet->weight_column)
        return is_true ? "1" : "0";
    return is_true ? "TRUE" : "FALSE";
}

void formatter_see_text(cell_formatter *cells, const char *value, uint64_t row, uint64_t column)
{
    sheet_format *sheet = &cells->sheet;
    sheet->cells++;
    if (row <= HEADER_ROWS && !sheet->weight_column && named_weight_rank(cells->book->build, value))
        sheet->weight_column = column;
    char mark = value[strspn(value, "+-0123456789")];
    if (sheet->has_comma_text || (mark != '.' && mark != ',') ||
        !number_parse(value, ',', &(double){0}))
        return;
    sheet->has_marked_text = true;
    sheet->has_comma_text = number_decimal_mark(value) == ',';
}

bool formatter_revise(cell_formatter *cells)
{
    sheet_format *sheet = &cells->sheet;
    char decimal = cells->book->build->options->decimal;
    /* Stored numbers follow the text where that has decimal commas. Where it only may, they must
     * at least not pass for thousands. */
    if (decimal == ',' && sheet->has_fractions && sheet->has_marked_text)
        sheet->fractions = FRACTIONS_WITH_COMMA;
    else if (!decimal && sheet->has_doubtful_fractions && sheet->has_comma_text)
        sheet->fractions = FRACTIONS_PROVING_POINT;
    /* A matrix of ticks. */
    sheet->booleans_as_digits = sheet->booleans > 0 && sheet->booleans * 2 >= sheet->cells - 1;
    bool strips_ids = cells->clash[0] && !cells->ids_are_settled;
    if (strips_ids) {
        builder_note(cells->book->build,
                     "  numbers such as %.60s have several formats: read without punctuation",
                     cells->clash);
        cells->bare_ids = true;
        cells->clash[0] = '\0';
        formatter_free(cells);
    }
    return strips_ids || sheet->booleans_as_digits || sheet->fractions != FRACTIONS_PLAIN;
}

char formatter_settle(cell_formatter *cells)
{
    builder *build = cells->book->build;
    if (cells->clash[0])
        builder_warn(build,
                     "the number shown as %.60s is shown otherwise elsewhere, which makes two ids; "
                     "give such cells one format",
                     cells->clash);
    bool has_points = cells->sheet.has_fractions && cells->sheet.fractions != FRACTIONS_WITH_COMMA;
    cells->clash[0] = '\0';
    cells->ids_are_settled = true;
    cells->sheet = (sheet_format){0};
    return build->options->decimal && has_points ? '.' : build->options->decimal;
}

void formatter_free(cell_formatter *cells)
{
    interner_free(&cells->long_numbers);
    buffer_free(&cells->shown_hashes);
}
