/* A cell's stored value as text. */
#ifndef IRLS_CELL_TEXT_H
#define IRLS_CELL_TEXT_H

#include "import/formats/xlsx/cell_format.h"

enum { CELL_TEXT_BYTES = MAX_FORMAT_BYTES + 64, SECONDS_PER_DAY = 86400 };

/* ISO 8601, for a format of dates or times. Returns false if the number is outside the calendar. */
bool cell_text_of_moment(double serial, cell_kind kind, bool from_1904,
                         char shown[CELL_TEXT_BYTES]);

/* A whole number from 0 to 2^53 in a pattern. If `is_bare`, without its spaces and punctuation. */
void cell_text_of_id(double number, const char *pattern, bool is_bare, char shown[CELL_TEXT_BYTES]);

/* With a decimal point, and without the noise of binary fractions. `stored` is the number as the
 * file has it, or NULL. */
void cell_text_of_quantity(double number, const char *stored, char shown[CELL_TEXT_BYTES]);

/* Decodes escapes such as _x000D_ in place, and returns the new length. */
size_t cell_text_unescape(char *string);

#endif
