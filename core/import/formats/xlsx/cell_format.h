/* What a spreadsheet's format code says about a number (ECMA-376 part 1, 18.8.30 and 18.8.31). */
#ifndef IRLS_CELL_FORMAT_H
#define IRLS_CELL_FORMAT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { MAX_FORMAT_BYTES = 255 };

typedef enum {
    CELL_QUANTITY, /* its grouping, rounding, currency or unit is no part of the value */
    CELL_ID,       /* its zeros and the text among its digits are: 00000, 000-0000, "ID"0 */
    CELL_DATE,
    CELL_DATE_TIME,
    CELL_TIME,
    CELL_DURATION
} cell_kind;

/* In a pattern, these stand for a digit, and for one that is 0 where the number has none. */
#define DIGIT_PLACE '\1'
#define ZERO_PLACE '\2'

typedef struct {
    cell_kind kind;
    char pattern[MAX_FORMAT_BYTES + 1]; /* of an id: places for digits, and literal text */
} cell_format;

/* A code of the same kind as the one that the number stands for. */
const char *cell_format_built_in(uint64_t id);

/* Whether the code has conditions, and so reads differently for different numbers. */
bool cell_format_has_conditions(const char *code);

/* Reads the section of the code that applies to the number, which is not negative. */
void cell_format_read(const char *code, double number, cell_format *format);

#endif
