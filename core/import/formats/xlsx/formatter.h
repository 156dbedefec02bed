/* How the values of a sheet become text. A table's cells are all text, so the format of one must
 * suit the others: what a pass over the sheet sees may call for a second pass. */
#ifndef IRLS_FORMATTER_H
#define IRLS_FORMATTER_H

#include "import/formats/xlsx/cell_text.h"
#include "import/formats/xlsx/workbook.h"

typedef enum { FRACTIONS_PLAIN, FRACTIONS_PROVING_POINT, FRACTIONS_WITH_COMMA } fraction_style;

/* Of one sheet. */
typedef struct {
    fraction_style fractions;
    bool booleans_as_digits;
    uint64_t weight_column; /* by its name; from 1 */
    uint64_t cells, booleans;
    bool has_fractions, has_doubtful_fractions; /* stored: 1.5; 1.125, which could be thousands */
    bool has_marked_text, has_comma_text;       /* numbers as text: with any mark; such as 1,5 */
} sheet_format;

/* Of one workbook. All zero but `book` is a start. */
typedef struct {
    const workbook *book;
    sheet_format sheet;
    bool bare_ids, ids_are_settled;
    interner long_numbers;
    buffer shown_hashes;         /* uint64_t per long number: the hash of how it was first shown */
    char clash[CELL_TEXT_BYTES]; /* one that was then shown in another way */
    char shown[CELL_TEXT_BYTES];
} cell_formatter;

/* What these give lives until the next call. */
irls_status formatter_number(cell_formatter *cells, const char *stored, uint64_t style,
                             const char **shown);
const char *formatter_boolean(cell_formatter *cells, const char *stored, uint64_t column);
void formatter_see_text(cell_formatter *cells, const char *value, uint64_t row, uint64_t column);

/* After a first pass: whether the sheet must be formatted again. */
bool formatter_revise(cell_formatter *cells);

/* After the last: reports doubts, and returns what stands for --decimal in the sheet. */
char formatter_settle(cell_formatter *cells);
void formatter_free(cell_formatter *cells);

#endif
